import {type Item, type Rule, ruleText, type SymbolId} from '../grammar/grammar.js';
import {type Tokens} from '../input/tokens.js';
import {type InputError} from '../run/errors.js';
import {expectation} from '../run/expectation.js';
import {type Parts, type WeighedRepair} from '../run/parts.js';
import {Run} from '../run/run.js';
import {type StepId} from '../run/step-log.js';
import {countUpTo, times} from '../support/collections.js';
import {type Action, type Actions} from '../tables/action.js';
import {type Phrase} from '../text/phrase.js';
import {type Place} from '../text/source.js';
import {some} from '../text/words.js';
import {forbiddenBy} from './forbidden.js';
import {LoopGuard} from './loop-guard.js';
import {consumes, type Machine} from './machine.js';
import {Probe} from './probe.js';
import {type Detection, type Strategy} from './recovery.js';
import {type CellId, type Stacks} from './stacks.js';
import {PushdownLog, type PushdownStep} from './steps.js';
import {type BottomUpTree, eachTaken, type History, type TopDownTree} from './trees.js';

/** By step, the index of the action to take where the table offers several. */
export type Choices = ReadonlyMap<StepId, number>;

/** `isAsked` says that the detection or the strategy was named, and is not just the default. */
export type PushdownOptions = {detect: Detection; strategy: Strategy; choices: Choices; isAsked?: boolean};

/** Why recovery made the steps from `step` to `until`, and the repairs that it chose among. */
export type Reason = {step: StepId; until?: StepId; reason: () => Phrase; weighed?: () => WeighedRepair[]};

/** All that differs between parsing top-down and bottom-up, apart from the machine itself. */
export type Technique = {
	/** The kind of move that can be made on a wrong token, and the sentence on which of two rules wins. */
	earlyMove: string;
	tieBreak: string;
	treeAt(history: History, step: StepId): TopDownTree | BottomUpTree;
	/** The innermost rule that is begun and cannot end on this stack. */
	unfinished(run: Recorder, top: CellId): Item | undefined;
	/** The symbols that the rules under way on this stack could go on with. */
	awaited(run: Recorder, top: CellId): SymbolId[];
	/** Whether buffered detection may take a step back. */
	isBuffered(run: Recorder, step: StepId): boolean;
	/** What a wrong token cannot do. */
	obstacle(run: Recorder, top: CellId): Phrase;
	whyMoves(run: Recorder, step: StepId): Phrase;
	whyFails(run: Recorder, step: StepId): Phrase;
	whyRewinds(run: Recorder, step: StepId, where: Phrase): Phrase;
	/** For practice: the moves that a learner might think of, and why one by a rule is wrong. */
	plausibleMoves(run: Recorder, top: CellId, token: SymbolId): Actions;
	whyNot(run: Recorder, step: StepId, rule: Rule): string;
	parts(run: Recorder): Parts;
};

/** An error that works out its details from its stack when it is asked. A run may hold half a million, so it keeps no closures. */
class StackError implements InputError {
	readonly position: number;
	deleted: number[] = [];
	inserted: SymbolId[] = [];
	popped: SymbolId[] = [];
	readonly #run: Recorder;
	readonly #top: CellId;

	constructor(
		run: Recorder,
		top: CellId,
		readonly kind: InputError['kind'],
		readonly step: StepId,
	) {
		this.#run = run;
		this.#top = top;
		this.position = run.position;
	}

	get place(): Place {
		return this.#run.tokens.place(this.position);
	}

	expected(): SymbolId[] {
		return this.#run.probe.expected(this.#top);
	}

	awaited(): SymbolId[] {
		return this.#run.technique.awaited(this.#run, this.#top);
	}

	within(): Item | undefined {
		return this.#run.technique.unfinished(this.#run, this.#top);
	}

	forbiddenBy(): string | undefined {
		return forbiddenBy(this.#run.machine, this.#top, this.#run.tokens.terminal(this.position));
	}
}

/** Makes a machine's moves, and writes them into the log. The driver loop and error recovery both work through this. */
export abstract class Recorder extends Run<PushdownLog> implements History {
	readonly stacks: Stacks;
	readonly probe: Probe;
	readonly rewinds: StepId[] = [];
	readonly retries = new Map<CellId, CellId>();
	readonly reasons: Reason[] = [];
	top: CellId;
	position = 0;
	consumed = 0;
	/** The last step that a wrong token cannot have caused: a token was consumed, recovery ended, or the user chose. */
	checkpoint: StepId = 0;
	isRecovering = false;
	readonly lastChoice: StepId;
	/** Whether context detection has checked the lookahead since the checkpoint. */
	protected isChecked = false;
	readonly #guard: LoopGuard;

	constructor(
		tokens: Tokens,
		readonly machine: Machine,
		readonly technique: Technique,
		readonly options: PushdownOptions,
	) {
		super(tokens, new PushdownLog());
		this.stacks = machine.stacks;
		this.probe = new Probe(machine);
		this.top = machine.initial;
		this.#guard = new LoopGuard(machine);
		this.lastChoice = Math.max(0, ...options.choices.keys());
		this.log.append({kind: 'start', ...this.here});
		this.stacks.step = 1;
	}

	/** The fields of a step that changes nothing. */
	get here(): Pick<PushdownStep, 'top' | 'position' | 'token'> {
		return {top: this.top, position: this.position, token: this.tokens.terminal(this.position)};
	}

	/** How errors are detected is beside the point, until there is one or the user has asked. */
	get mentionsDetection(): boolean {
		return this.errors.length > 0 || this.options.isAsked === true;
	}

	/** What can come next on a stack, in words. */
	expectationAt(top: CellId): Phrase {
		return expectation(this.grammar, this.probe.expected(top), () => this.technique.awaited(this, top));
	}

	/** Makes one of the moves that a table offers: the first, or the one that the user chose. */
	move(token: SymbolId, actions: Actions, isInserted = false): 'moved' | 'consumed' | 'stuck' {
		const choice = this.#choiceAmong(actions);
		if (actions.length === 0 || (this.machine.canLoop && choice === undefined && this.#reportLoop())) {
			return 'stuck';
		}

		const action = actions[choice ?? 0];
		const isConsumed = consumes(this.machine, action, token);
		if (isConsumed && !isInserted) {
			this.position++;
			this.consumed++;
		}

		const rule = this.#make(action, token, isInserted, actions.length > 1 && this.machine.table !== undefined);
		if (isConsumed || choice !== undefined) {
			this.markCheckpoint();
		}

		if (rule?.action && !isInserted) {
			this.obeyAction(rule);
		}

		return isConsumed ? 'consumed' : 'moved';
	}

	/** Appends a step, and marks the cells that it takes off the stack. That is all that the tree needs. */
	record(step: PushdownStep): StepId {
		const {stacks} = this;
		const id = this.log.append(step);
		let kept = step.top;
		while (stacks.madeAt(kept) === id) {
			kept = stacks.below(kept);
		}

		for (let cell = this.top; cell !== kept && step.kind !== 'rewind'; cell = stacks.below(cell)) {
			stacks.setTakenAt(cell, id);
		}

		this.top = step.top;
		stacks.step = id + 1;
		return id;
	}

	markCheckpoint(): void {
		this.checkpoint = this.log.last;
		this.isChecked = false;
		this.#guard.reset();
	}

	/** Records an error at the lookahead. What was expected is judged at the checkpoint, before any move on that token. */
	report(kind: InputError['kind']): InputError {
		const top = this.log.top(this.checkpoint);
		const error = new StackError(this, top, kind, this.record({kind: 'error', ...this.here}));
		this.errors.push(error);
		return error;
	}

	/** Puts the stack and the input back as they were after a step. The tree follows, since the cells are no longer marked as taken. */
	rewind(checkpoint = this.checkpoint): void {
		const {log} = this;
		log.noteRetreat(log.position(checkpoint));
		this.consumed -= this.position - log.position(checkpoint);
		this.position = log.position(checkpoint);
		for (let step = checkpoint + 1; step <= log.last; step++) {
			eachTaken(this, step, cell => {
				this.stacks.setTakenAt(cell, 0);
			});
		}

		this.rewinds.push(this.record({kind: 'rewind', ...this.here, top: log.top(checkpoint), checkpoint}));
	}

	/** The rewind that undoes a step, or Infinity. */
	rewindOf(step: StepId): StepId {
		const {rewinds, log} = this;
		const rewind = rewinds.at(countUpTo(rewinds.length, index => rewinds[index], step));
		return rewind !== undefined && log.checkpointOf(rewind) < step ? rewind : Infinity;
	}

	/** The latest reason that recovery gave, as of a step. */
	reasonAt(step: StepId): Reason | undefined {
		return this.reasons[countUpTo(this.reasons.length, index => this.reasons[index].step, step) - 1];
	}

	override ruleAt(id: StepId): Rule | undefined {
		const step = this.log.at(id);
		return 'rule' in step ? this.grammar.rules[step.rule] : undefined;
	}

	override symbolsAt(step: StepId): SymbolId[] {
		const {kind, token} = this.log.at(step);
		const head = this.ruleAt(step)?.head;
		return [...(head === undefined ? [] : [head]), ...(/match|shift|delete/v.test(kind) ? [token] : [])];
	}

	override treeAt(step: StepId): TopDownTree | BottomUpTree {
		return this.technique.treeAt(this, step);
	}

	/** Told of each reduction by a rule whose action has `yyerrok` or the like. */
	protected abstract obeyAction(rule: Rule): void;

	/** Applies an action and records it. Returns its rule, which with --fold a shift can have too. */
	#make(action: Action, token: SymbolId, isInserted: boolean, isConflict: boolean): Rule | undefined {
		const {table} = this.machine;
		const folded = action.kind === 'shift' && table?.kind !== 'll1' ? table?.foldedRule(action.state) : undefined;
		const rule = action.kind === 'predict' || action.kind === 'reduce' ? action.rule : folded;
		this.isFinished = action.kind === 'accept';
		const top = this.isFinished ? this.top : this.machine.apply(this.top, action, token);
		const kind = folded ? 'shift-reduce' : action.kind;
		this.record({kind, top, rule: rule?.number ?? 0, position: this.position, token, isInserted, isConflict});
		return rule;
	}

	/** The user's choice for the next step, if there is one. Recovery has planned on the defaults, so it keeps to them. */
	#choiceAmong(actions: Actions): number | undefined {
		const choice = this.log.last < this.lastChoice ? this.options.choices.get(this.log.last + 1) : undefined;
		return choice !== undefined && choice < actions.length && !this.isRecovering ? choice : undefined;
	}

	/** Ends the run if its moves would repeat for ever, and says whether they would. */
	#reportLoop(): boolean {
		const since = this.#guard.repeats(this.top, this.log.last + 1);
		if (since !== undefined) {
			const rules = times(this.log.last + 1 - since, index => this.ruleAt(since + index) ?? []).flat();
			const cycle = some(
				rules.map(rule => `${ruleText(this.grammar, rule)},`),
				6,
			);
			this.report('no-progress').cycle = cycle.replace(/,$/v, '') || 'a shift of the end of input';
			this.isFinished = true;
		}

		return since !== undefined;
	}
}
