/** Counts the moves of a run without recording them, to refuse one that would pass the limit before it fills the memory. */
import {isTerminal, type Rule, type SymbolId} from '../grammar/grammar.js';
import {Tokens} from '../input/tokens.js';
import type {Work} from '../support/work.js';
import {noState} from '../tables/lr/lr0.js';
import type {Table} from '../tables/tables.js';
import {limits} from '../text/limits.js';
import {number} from '../text/words.js';
import type {Machine} from './machine.js';

const tokensPerSlice = 200_000;
/** Only so much of the top of the stack is kept. */
const kept = 1_048_576;

/** A plain stack of symbols or states, and the textbook's two loops over it. */
class Counter {
	moves = 0;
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
				this.#height--;
				return top === token;
			}

			const action = top === noState ? undefined : table.cell(top, token)[0];
			if (action?.kind === 'shift') {
				this.#push(action.state);
				// With --fold, the reduction after such a shift is no step of its own.
				this.moves -= Number(table.kind !== 'll1' && table.isFolded && table.foldedRule(action.state) !== undefined);
				return true;
			}

			if (action?.kind === 'predict') {
				this.#predict(action.rule);
			} else if (action?.kind !== 'reduce' || !this.#reduce(action.rule)) {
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
		}

		this.#stack[this.#height++] = value;
	}
}

/** The terminals of an input, one at each call. They are scanned again if they can be, so that they need not be stored. */
function terminalsOf(tokens: Tokens): () => SymbolId {
	const scanner = tokens.from.rescan?.();
	let position = 0;
	return () => {
		while (scanner?.next()) {
			if (scanner.token >= 0) {
				return scanner.token;
			}
		}

		return scanner ? tokens.grammar.end : tokens.terminal(position++);
	};
}

/** At least how many moves there are: those up to the first error, or to the limit. A loop that a conflict causes is not counted. */
export function* countMoves({table, canLoop}: Machine, tokens: Tokens): Work<number> {
	if (!table) {
		return 0;
	}

	const [counter, next] = [new Counter(table), terminalsOf(tokens)];
	const countSlice = () => {
		for (let count = 0; count < tokensPerSlice; count++) {
			const [token, before] = [next(), counter.moves];
			if (token === tokens.grammar.end || !counter.feed(token)) {
				counter.moves = canLoop && counter.moves - before > kept ? before : counter.moves;
				return false;
			}
		}

		return true;
	};

	while (countSlice()) {
		yield `measuring the run: ${number(counter.moves)} steps`;
	}

	return counter.moves;
}
