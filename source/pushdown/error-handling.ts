import {follow} from '../grammar/analysis/follow.js';
import type {Grammar, Rule, SymbolId} from '../grammar/grammar.js';
import {piecesOf} from '../grammar/pieces.js';
import type {Tokens} from '../input/tokens.js';
import {type InputError, lexicalError} from '../run/errors.js';
import type {WeighedRepair} from '../run/parts.js';
import type {StepId} from '../run/step-log.js';
import {finish, type Work} from '../support/work.js';
import type {Actions} from '../tables/action.js';
import {type Phrase, tell} from '../text/phrase.js';
import {number} from '../text/words.js';
import type {Machine} from './machine.js';
import type {Probe} from './probe.js';
import type {Recorder} from './recorder.js';
import type {Recoverer, RecoveryContext} from './recovery.js';
import type {CellId} from './stacks.js';

/** A reason keeps all that its strategy weighed, which is most of the memory that an error takes. */
const mostExplained = 20_000;
const unexplained = () => tell`The reasons for repairs are kept only for the first ${number(mostExplained)} errors.`;

/** Reports a run's errors, rewinds if the detection says so, and carries out what the strategy decides. */
export class ErrorHandling implements RecoveryContext {
	readonly grammar: Grammar;
	readonly machine: Machine;
	readonly probe: Probe;
	readonly tokens: Tokens;
	readonly the: RecoveryContext['the'];
	#recoverer: Recoverer | undefined;
	/** The syntax error that is being recovered from. It lists what recovery deletes, inserts and pops. */
	#error!: InputError;
	/** The index of the token at which an edit would go on from the last one. */
	#editPosition = 0;
	/** After a rewind, the terminal that is known not to fit. */
	#misfit: SymbolId | undefined;
	#badRunsReported = 0;
	/** The step at which the last recovery ended. No rewind goes back past it. */
	#recoveredAt: StepId = 0;
	/** The strategy has yet to say how far to rewind. Meanwhile it sees the stack of the checkpoint. */
	#isRewindDue = false;

	constructor(readonly run: Recorder) {
		this.grammar = run.grammar;
		this.machine = run.machine;
		this.probe = run.probe;
		this.tokens = run.tokens;
		this.the = piecesOf(run.grammar);
	}

	get top(): CellId {
		return this.#isRewindDue ? this.run.log.top(this.run.checkpoint) : this.run.top;
	}

	get position(): number {
		return this.run.position;
	}

	get token(): SymbolId {
		return this.tokens.terminal(this.run.position);
	}

	get consumed(): number {
		return this.run.consumed;
	}

	get isFinished(): boolean {
		return this.run.isFinished;
	}

	get hasLookahead(): boolean {
		const {log, stacks} = this.run;
		const {table} = this.machine;
		for (let step = log.last; step > 0 && log.position(step - 1) === this.position; step--) {
			const {kind} = log.at(step);
			const isDecided =
				kind === 'reduce' && table?.kind !== 'll1' && !table?.needsNoLookahead(stacks.state(log.top(step - 1)));
			if (kind === 'error' || isDecided) {
				return true;
			}
		}

		return false;
	}

	noteReduction(rule: Rule): void {
		this.#recoverer?.reduced?.(rule);
		// A rewind could not bring back a token that yyclearin has discarded.
		if (rule.action?.clearsLookahead) {
			this.run.markCheckpoint();
		}
	}

	/** Reports the next run of bad characters, if it stands before the lookahead. */
	reportBadCharacters(): boolean {
		const {run, tokens} = this;
		if (
			this.#badRunsReported === tokens.badRuns.length ||
			tokens.badRuns[this.#badRunsReported].before > run.position
		) {
			return false;
		}

		const error = lexicalError(
			tokens,
			tokens.badRuns[this.#badRunsReported++],
			run.record({kind: 'error', ...run.here}),
		);
		const {top} = run;
		error.expected = () => this.probe.expected(top);
		run.errors.push(error);
		run.markCheckpoint();
		if (run.options.strategy.stopsAtOnce) {
			this.#error = error;
			finish(this.#recover());
		}

		return true;
	}

	/** The machine has no move for the lookahead. */
	*fail(): Work<void> {
		const {run, machine} = this;
		const {detect, strategy} = run.options;
		const checkpoint = run.log.top(run.checkpoint);
		this.#recoverer ??= strategy.start(this);
		if (this.#recoverer.isQuiet?.()) {
			run.record({kind: 'error', ...run.here});
		} else {
			this.#error = run.report('syntax');
			this.#editPosition = run.position;
		}

		this.#isRewindDue = strategy.goesBack === true;
		const shouldRewind =
			!this.#isRewindDue && run.top !== checkpoint && (detect === 'buffered' || strategy.rewinds === true);
		if (shouldRewind) {
			run.rewind();
		}

		// If recovery only popped a symbol that the token would have made empty anyway, the error is still there. So recovery goes on.
		const {position, token} = this;
		let isSameError: boolean;
		do {
			const {top} = run;
			const wouldVanish = !strategy.goesBack && machine.family === 'll' && machine.choices(top, token).length > 0;
			this.#misfit = shouldRewind && wouldVanish ? token : undefined;
			yield* this.#recover();
			isSameError =
				wouldVanish &&
				!run.isFinished &&
				run.position === position &&
				run.stacks.depth(run.top) < run.stacks.depth(top);
		} while (isSameError && !this.probe.canTake(run.top, token));

		run.markCheckpoint();
		this.#recoveredAt = run.log.last;
	}

	*earlierStacks(): ReturnType<RecoveryContext['earlierStacks']> {
		const {log, checkpoint, lastChoice} = this.run;
		const first = Math.min(checkpoint, Math.max(this.#recoveredAt, lastChoice));
		for (let step = checkpoint, later = Infinity; step >= first; step--) {
			const position = log.position(step);
			if (position < later && (step === checkpoint || step === first || log.position(step - 1) < position)) {
				later = position;
				yield {position, step, top: log.top(step)};
			}
		}
	}

	rewindTo(step = this.run.checkpoint): void {
		const {run} = this;
		this.#isRewindDue = false;
		if (run.log.position(step) < run.position) {
			this.#error.repairedAt = run.log.position(step);
			this.#editPosition = run.log.position(step);
		}

		if (run.top !== run.log.top(step) || run.log.position(step) < run.position) {
			run.rewind(step);
		}
	}

	followOf(cell: CellId): ReturnType<RecoveryContext['followOf']> {
		const {grammar, probe, the} = this;
		const {stacks, options} = this.run;
		const symbol = stacks.symbol(cell);
		const below = stacks.below(cell);
		if (options.detect === 'context') {
			return {
				has: token => probe.canTake(below, token),
				text: () => tell`what can follow this ${the.symbol(symbol)} = { ${the.symbols(probe.expected(below))} }`,
			};
		}

		const set = follow(grammar)[symbol];
		const misfit =
			this.#misfit !== undefined && set.has(this.#misfit) && !probe.canTake(below, this.#misfit)
				? this.#misfit
				: undefined;
		const has = (token: SymbolId) => set.has(token) && token !== misfit;
		const less = misfit === undefined ? '' : tell` less ${the.symbol(misfit)}`;
		const members = () => set.members().filter(token => has(token));
		return {has, text: () => tell`FOLLOW(${the.symbol(symbol)})${less} = { ${the.symbols(members())} }`};
	}

	expectationAt(top: CellId): Phrase {
		return this.run.expectationAt(top);
	}

	parentOf(cell: CellId): CellId | undefined {
		return this.run.treeAt(this.run.log.last).parent(cell);
	}

	because(reason: () => Phrase, weighed?: () => WeighedRepair[]): void {
		const {reasons, log, errors} = this.run;
		reasons.push(
			errors.length > mostExplained ? {step: log.last + 1, reason: unexplained} : {step: log.last + 1, reason, weighed},
		);
	}

	noteFallback(): void {
		this.#error.didFallBack = true;
	}

	delete(): void {
		const {run, token} = this;
		this.#reportAllBadCharacters();
		this.#noteEdit();
		this.#error.deleted.push(run.position++);
		this.#editPosition++;
		run.deletions.push(run.record({kind: 'delete', ...run.here, token}));
	}

	insert(terminal: SymbolId): void {
		const {run} = this;
		this.#noteEdit();
		this.#error.inserted.push(terminal);
		run.insertions.push(run.record({kind: 'insert', ...run.here, token: terminal, isInserted: true}));
		this.#parse(terminal, true);
	}

	consume(): boolean {
		this.#reportAllBadCharacters();
		return this.probe.canTake(this.top, this.token) && this.#parse(this.token, false);
	}

	pop(): void {
		const {run} = this;
		this.#error.popped.push(run.stacks.symbol(run.top));
		run.record({kind: 'pop', ...run.here, top: run.stacks.below(run.top)});
	}

	retry(cell: CellId): void {
		const {run} = this;
		const {stacks} = run;
		const below = stacks.below(cell);
		for (const dropped of stacks.cells(run.top, stacks.depth(run.top) - stacks.depth(below))) {
			this.#error.popped.push(stacks.symbol(dropped));
		}

		run.retries.set(cell, stacks.push(below, stacks.state(cell)));
		run.record({kind: 'retry', ...run.here, top: run.retries.get(cell)!, cell});
	}

	reduceByDefault(): void {
		const {table, stacks} = this.machine;
		const actionsNow = (): Actions => {
			const {token} = this;
			const actions = this.machine.choices(this.top, token);
			return actions.length === 0 && table && table.kind !== 'll1'
				? table.defaultCell(stacks.state(this.top), token)
				: actions;
		};

		this.run.markCheckpoint();
		while (actionsNow()[0]?.kind === 'reduce' && this.run.move(this.token, actionsNow()) === 'moved') {
			// Each move is recorded as it is made.
		}
	}

	shiftErrorToken(): void {
		this.#parse(this.grammar.error!, true);
	}

	stop(cause: string, reason: Phrase): void {
		this.because(() => reason);
		this.#error.stop = cause;
		this.run.record({kind: 'stop', ...this.run.here});
		this.run.isFinished = true;
	}

	*#recover(): Work<void> {
		this.#recoverer ??= this.run.options.strategy.start(this);
		yield* this.#recoverer.search?.() ?? [];
		this.run.isRecovering = true;
		this.#recoverer.recover();
		this.run.isRecovering = false;
		const reason = this.run.reasons.at(-1);
		if (reason) {
			reason.until ??= this.run.log.last;
		}
	}

	#noteEdit(): void {
		const {position} = this;
		if (position !== this.#editPosition) {
			const {deleted, inserted} = this.#error;
			this.#error.laterEdits ??= [];
			this.#error.laterEdits.push({position, deletions: deleted.length, insertions: inserted.length});
			this.#editPosition = position;
		}
	}

	#parse(token: SymbolId, isInserted: boolean): boolean {
		const {run} = this;
		let result: ReturnType<Recorder['move']> = 'moved';
		run.markCheckpoint();
		while (result === 'moved' && !run.isFinished) {
			result = run.move(token, this.machine.choices(run.top, token), isInserted);
		}

		return result === 'consumed';
	}

	#reportAllBadCharacters(): void {
		this.tokens.has(this.position);
		while (this.reportBadCharacters()) {
			// One report for each run of them.
		}
	}
}
