/** Compares a run with the trace of the user's own parser, move by move. */
import {type Grammar, type Rule, ruleText} from '../grammar/grammar.js';
import {isUndefined, type Trace, type TracedMove} from '../input/trace/trace.js';
import {type Divergence} from '../run/divergence.js';
import {type StepId} from '../run/step-log.js';
import {type LrTable} from '../tables/lr/table.js';
import {ownKind} from '../tables/tables.js';
import {lineOf} from '../text/source.js';
import {type Recorder} from './recorder.js';

const stale = 'the program was probably built from another version of this grammar';

function moveText({error}: Grammar, move: TracedMove | undefined): string {
	if (!move || move.kind === 'recover' || (move.kind === 'shift' && move.terminal === error)) {
		return move ? 'recover from an error' : 'stop';
	}

	const state = move.state === undefined ? '' : `, to state ${move.state}`;
	return move.kind === 'shift'
		? `shift ${move.name}${state}`
		: `reduce by rule ${move.rule}${move.head ? ` for ${move.head}` : ''}${state}`;
}

/** A trace can be compared only with the kind of table that its parser has, and with no choice of the user's. */
export function traceCheckFor(run: Recorder): TraceCheck | undefined {
	const {trace} = run.tokens.from;
	const {table} = run.machine;
	const isSameKind = table?.kind === ownKind(run.grammar) && !table.isFolded && run.grammar.draft.style === 'bison';
	return trace && !trace.hasSplit && isSameKind && run.options.choices.size === 0
		? new TraceCheck(trace, run, table)
		: undefined;
}

class TraceCheck {
	#step: StepId = 0;
	#index = 0;
	#isDone = false;

	constructor(
		readonly trace: Trace,
		readonly run: Recorder,
		readonly table: LrTable,
	) {}

	/** Looks at the steps that are new, and returns the first that the traced parser did not take. */
	review(): Divergence | undefined {
		const {log} = this.run;
		while (!this.#isDone && this.#step < log.last) {
			const step = ++this.#step;
			if (this.run.errorAt(step)?.kind === 'lexical') {
				this.#isDone = true;
				return this.#strangerAt(step);
			}

			if (!this.#agrees(step)) {
				this.#isDone = true;
				const move = this.trace.moves.at(this.#index);
				return {
					step,
					line: move?.line ?? this.trace.lastLine,
					ours: this.#stepText(step),
					theirs: moveText(this.run.grammar, move && {...move, state: this.#hasStates ? move.state : undefined}),
					cause: this.#cause(move),
				};
			}
		}

		return undefined;
	}

	get #hasStates(): boolean {
		return this.trace.hasOurNumbers && this.run.grammar.draft.lrType !== 'ielr';
	}

	/** The rule whose action the traced parser was in when it left off, if it was in one. */
	get #cutRule(): Rule | undefined {
		const last = this.trace.moves[this.#index - 1];
		return last?.kind === 'reduce' && last.isCut ? this.run.grammar.rules[last.rule] : undefined;
	}

	/** We skip a token that is not the grammar's, so nothing after it can be compared. If it has a name, the grammars differ. */
	#strangerAt(step: StepId): Divergence | undefined {
		const {name, line} = this.trace.tokens.find(({terminal}) => terminal === undefined)!;
		return isUndefined(name)
			? undefined
			: {step, line, ours: `there is no token ${name}`, theirs: `read ${name}`, cause: stale};
	}

	#passOver(kind: TracedMove['kind']): void {
		while (this.trace.moves.at(this.#index)?.kind === kind) {
			this.#index++;
		}
	}

	#stateAfter(step: StepId): number | undefined {
		const {stacks, log} = this.run;
		return this.table.numberOf(stacks.state(log.top(step)));
	}

	#agrees(step: StepId): boolean {
		const {moves, shiftsEnd, tokens} = this.trace;
		const {kind, token} = this.run.log.at(step);
		const {grammar} = this.table;
		if (kind === 'error') {
			return this.#agreesOnError();
		}

		if (kind !== 'shift' && kind !== 'reduce') {
			return true;
		}

		if (kind === 'shift' && token === grammar.error) {
			this.#passOver('recover');
		}

		if (this.#index === moves.length) {
			const exits = this.#cutRule?.action?.exits ?? [];
			const hasAccepted = exits.includes('YYACCEPT') && !exits.includes('YYABORT');
			return hasAccepted || (token === grammar.end && !shiftsEnd && tokens.at(-1)?.terminal === grammar.end);
		}

		const isSame = this.#isSame(step, moves[this.#index]);
		this.#index += Number(isSame);
		return isSame;
	}

	#isSame(step: StepId, move: TracedMove): boolean {
		const {kind, token} = this.run.log.at(step);
		const rule = this.run.ruleAt(step);
		if (move.kind !== kind || (this.#hasStates && move.state !== undefined && move.state !== this.#stateAfter(step))) {
			return false;
		}

		if (move.kind !== 'reduce') {
			return move.kind === 'shift' && move.terminal === token;
		}

		// Each tool has its own names for mid-rule actions. Byacc counts useless rules, so there only the head can be compared.
		const isSameHead =
			move.head === undefined || /^[$@]/v.test(move.head) || move.head === this.run.grammar.names[rule!.head];
		return isSameHead && (move.rule === rule!.number || !this.trace.shiftsEnd);
	}

	#agreesOnError(): boolean {
		const {moves} = this.trace;
		const {detect, strategy} = this.run.options;
		// A check against the whole stack notices the error before the reductions that lead to it.
		if (detect === 'context') {
			this.#passOver('reduce');
		}

		const move = moves.at(this.#index);
		const hasFailed = move
			? move.kind === 'recover' || (move.kind === 'shift' && move.terminal === this.run.grammar.error)
			: !this.#cutRule && this.trace.tokens.length > this.run.log.position(this.#step);
		// Byacc discards tokens in a way of its own.
		this.#isDone = detect !== 'plain' || strategy.name !== 'error' || !this.trace.shiftsEnd;
		return hasFailed;
	}

	#stepText(step: StepId): string {
		const {grammar} = this.table;
		const {kind, token} = this.run.log.at(step);
		const rule = this.run.ruleAt(step);
		const state = this.#hasStates ? `, to state ${this.#stateAfter(step)}` : '';
		if (kind === 'error') {
			return `report an error at ${grammar.names[token]}`;
		}

		return rule
			? `reduce by rule ${rule.number}, ${ruleText(grammar, rule)}${state}`
			: `shift ${grammar.names[token]}${state}`;
	}

	#cause(move: TracedMove | undefined): string {
		const {grammar} = this.table;
		const {exception, lastLine} = this.trace;
		if (exception && exception.line <= (move?.line ?? lastLine)) {
			return `on line ${exception.line} your parser caught an exception: ${exception.message}`;
		}

		const rule = this.#cutRule;
		if (rule) {
			const exits = rule.action?.exits.filter(exit => (exit === 'YYERROR') === (move !== undefined)) ?? [];
			const likely = move ? 'YYERROR' : 'YYABORT or YYACCEPT, or a crash';
			return `the action of ${ruleText(grammar, rule)}${rule.place ? ` (line ${lineOf(rule.place)})` : ''} did not come to its end: ${exits.length > 0 ? `it has ${exits.join(' and ')}` : `probably ${likely}`}`;
		}

		if (!move) {
			return 'the trace is cut short, or the program ended in its lexer';
		}

		const moved = this.trace.moves.find(other => other.kind === 'reduce' && this.#hasMoved(other));
		if (moved?.kind === 'reduce') {
			return `${stale}: there, rule ${moved.rule} is on line ${moved.ruleLine}, and not here`;
		}

		return 'its code took a hand (yyclearin, yychar, or YYerror from the lexer), or it was built from another version of this grammar, or with other options';
	}

	/** Bison gives the line of a rule's first symbol, which may lie a little below its `:` or `|`. */
	#hasMoved({rule, ruleLine}: Extract<TracedMove, {kind: 'reduce'}>): boolean {
		const {rules} = this.run.grammar;
		const place = rules.at(rule)?.place;
		return ruleLine !== undefined && (!place || ruleLine < lineOf(place));
	}
}
