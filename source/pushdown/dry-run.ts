/**
 * Counts the moves of a run without recording them. That refuses a run past the limit before it fills the memory, and
 * gives the verdict on a valid input to those who want nothing more.
 */
import {isTerminal, type Rule, type SymbolId} from '../grammar/grammar.js';
import {type Tokens} from '../input/tokens.js';
import {rejected} from '../scanner/lexicon.js';
import type {Scanner} from '../scanner/match.js';
import type {Work} from '../support/work.js';
import {acceptAction} from '../tables/action.js';
import {noState} from '../tables/lr/lr0.js';
import type {Table} from '../tables/tables.js';
import {checkLimit, limits} from '../text/limits.js';
import {number} from '../text/words.js';
import type {Machine} from './machine.js';

const tokensPerSlice = 200_000;
/** The end of input is never used up, so a grammar can go on taking it. */
const mostEnds = 4;
/** Only so much of the top of the stack is kept. */
const kept = 1_048_576;

/** A plain stack of symbols or states, and the textbook's two loops over it. */
class Counter {
	moves = 0;
	isAccepted = false;
	#hasForgotten = false;
	readonly #stack = new Int32Array(kept);
	#height = 0;

	constructor(readonly table: Table) {
		const {start, end} = table.grammar;
		this.#push(table.kind === 'll1' ? end : 0);
		if (table.kind === 'll1') {
			this.#push(start);
		}
	}

	/** Makes the moves up to the one that takes a token, and says whether there is one. */
	feed(token: SymbolId): boolean {
		const {table} = this;
		while (this.#height > 0 && this.moves++ <= limits.steps.most) {
			const top = this.#stack[this.#height - 1];
			if (table.kind === 'll1' && isTerminal(table.grammar, top)) {
				this.isAccepted = --this.#height === 0 && top === token && !this.#hasForgotten;
				return top === token;
			}

			const action = top === noState ? acceptAction : table.cell(top, token)[0];
			if (action?.kind === 'shift') {
				this.#push(action.state);
				// With --fold, the reduction after such a shift is no step of its own.
				this.moves -= Number(table.kind !== 'll1' && table.isFolded && table.foldedRule(action.state) !== undefined);
				return true;
			}

			if (action?.kind === 'predict') {
				this.#predict(action.rule);
			} else if (action?.kind !== 'reduce' || !this.#reduce(action.rule)) {
				this.isAccepted = action?.kind === 'accept';
				return false;
			}
		}

		return false;
	}

	#predict({body}: Rule): void {
		this.#height--;
		for (let index = body.length - 1; index >= 0; index--) {
			this.#push(body[index]);
		}
	}

	#reduce({head, body}: Rule): boolean {
		this.#height -= body.length;
		if (this.#height <= 0 || this.table.kind === 'll1') {
			return false;
		}

		this.#push(this.table.goto(this.#stack[this.#height - 1], head));
		return true;
	}

	#push(value: number): void {
		if (this.#height === kept) {
			this.#stack.copyWithin(0, kept / 2);
			this.#height = kept / 2;
			this.#hasForgotten = true;
		}

		this.#stack[this.#height++] = value;
	}
}

/** The terminals of an input, one at each call. They are scanned again if they can be, so that they need not be stored. */
class Terminals {
	hasBadCharacters = false;
	readonly #scanner: Scanner | undefined;
	#position = 0;

	constructor(readonly tokens: Tokens) {
		this.#scanner = tokens.from.rescan?.();
	}

	next(): SymbolId {
		const scanner = this.#scanner;
		while (scanner?.next()) {
			if (scanner.token >= 0) {
				return scanner.token;
			}

			this.hasBadCharacters ||= scanner.token === rejected;
		}

		return scanner ? this.tokens.grammar.end : this.tokens.terminal(this.#position++);
	}
}

/** `steps` are those up to the first error, or just past the limit. `isWhole` says that the run has no others: it accepts, or is refused. */
export type DryRun = {steps: number; isWhole: boolean};

/** A loop that a conflict causes is not counted. */
export function* dryRun({table, canLoop}: Machine, tokens: Tokens): Work<DryRun> {
	if (!table) {
		return {steps: 0, isWhole: false};
	}

	const [counter, terminals] = [new Counter(table), new Terminals(tokens)];
	let ends = 0;
	const countSlice = () => {
		for (let count = 0; count < tokensPerSlice; count++) {
			const [token, before] = [terminals.next(), counter.moves];
			if (!counter.feed(token) || (token === tokens.grammar.end && ++ends === mostEnds)) {
				counter.moves = canLoop && counter.moves - before > kept ? before : counter.moves;
				return false;
			}
		}

		return true;
	};

	while (countSlice()) {
		yield `measuring the run: ${number(counter.moves)} steps`;
	}

	const hasEnded = counter.isAccepted || counter.moves > limits.steps.most;
	return {steps: counter.moves, isWhole: hasEnded && !terminals.hasBadCharacters};
}

/** The steps of a run that has nothing to report but their number, or undefined. Guesses, traces and actions need the record. */
export function* uneventfulSteps(machine: Machine, tokens: Tokens): Work<number | undefined> {
	const {grammar, table} = machine;
	const isPlain =
		table?.isConflictFree && tokens.from.rescan && !tokens.origins && !grammar.rules.some(({action}) => action);
	const result = isPlain ? yield* dryRun(machine, tokens) : undefined;
	if (!result?.isWhole) {
		return undefined;
	}

	checkLimit('steps', result.steps);
	return result.steps;
}
