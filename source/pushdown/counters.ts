/** The textbook's two loops over a plain stack of numbers. They count their moves, and keep nothing else. */
import type {SymbolId} from '../grammar/grammar.js';
import {acceptAction} from '../tables/action.js';
import type {Ll1Table} from '../tables/ll/table.js';
import {type ItemId, itemsOf, nothing} from '../tables/lr/items.js';
import {noState} from '../tables/lr/lr0.js';
import type {LrTable} from '../tables/lr/table.js';
import type {Table} from '../tables/tables.js';
import {limits} from '../text/limits.js';

/** Only so much of the top of the stack is kept. A count that needs what lay under it ends there. */
export const kept = 1_048_576;
/** Stands for an item where the table has none. */
const stuck = -1;

export abstract class Counter {
	moves = 0;
	isAccepted = false;
	protected height = 0;
	protected readonly mostMoves = limits.steps.most;
	protected readonly stack = new Int32Array(kept);

	/** Makes the moves that take some tokens, and says whether it took them all. */
	abstract feed(tokens: Int32Array): boolean;
}

/** Puts a value on a stack, and returns the new height. A full stack forgets its lower half first. */
function push(stack: Int32Array, height: number, value: number): number {
	let top = height;
	if (top === stack.length) {
		stack.copyWithin(0, kept / 2);
		top = kept / 2;
	}

	stack[top] = value;
	return top + 1;
}

/**
 * This is LL(1) as recursive descent does it. An item says what is expected next, and the stack holds the items to go
 * back to. So a prediction pushes one number, where the driver pushes a whole body.
 */
class LlCounter extends Counter {
	/** By item, the symbol after the dot. The last three items are those of `S $`, with which the count begins. */
	readonly #next: Int32Array;
	/** The table again, with the first item of the predicted rule in each cell. */
	readonly #rows: Int32Array[] = [];
	#item: ItemId;

	constructor(readonly table: Ll1Table) {
		super();
		const {grammar} = table;
		const {next} = itemsOf(grammar);
		this.#next = Int32Array.from([...next, grammar.start, grammar.end, nothing]);
		this.#item = next.length;
	}

	feed(tokens: Int32Array): boolean {
		const {stack, mostMoves} = this;
		const {terminalCount} = this.table.grammar;
		const next = this.#next;
		const rows = this.#rows;
		let {moves, height} = this;
		let item = this.#item;
		// A for-of loop over a typed array takes a fifth longer here.
		for (let position = 0; position < tokens.length;) {
			const token = tokens[position++];
			for (let expected = next[item]; expected !== token; expected = next[item]) {
				const from = item;
				if (expected >= terminalCount && moves++ <= mostMoves) {
					// After the last symbol of a body there is nothing to go back to.
					height = next[item + 1] === nothing ? height : push(stack, height, item + 1);
					item = (rows[expected] ?? this.#row(expected))[token];
				} else {
					item = expected === nothing && height > 0 ? stack[--height] : stuck;
				}

				if (item === stuck) {
					this.moves = moves;
					this.isAccepted = from === next.length - 1;
					return false;
				}
			}

			moves++;
			item++;
		}

		this.moves = moves;
		this.height = height;
		this.#item = item;
		return true;
	}

	#row(nonterminal: SymbolId): Int32Array {
		const {grammar} = this.table;
		this.#rows[nonterminal] = new Int32Array(grammar.terminalCount).map((_, token) => {
			const [action] = this.table.cell(nonterminal, token);
			return action?.kind === 'predict' ? itemsOf(grammar).initial[action.rule.number] : stuck;
		});
		return this.#rows[nonterminal];
	}
}

class LrCounter extends Counter {
	constructor(readonly table: LrTable) {
		super();
		this.#push(0);
	}

	feed(tokens: Int32Array): boolean {
		const {table, stack} = this;
		let position = 0;
		while (position < tokens.length && this.moves++ <= this.mostMoves) {
			const top = stack[this.height - 1];
			const action = top === noState ? acceptAction : table.cell(top, tokens[position])[0];
			if (action?.kind === 'shift') {
				this.#push(action.state);
				// With --fold, the reduction after such a shift is no step of its own.
				this.moves -= Number(table.foldedRule(action.state) !== undefined);
				position++;
			} else if (action?.kind === 'reduce' && action.rule.body.length < this.height) {
				this.height -= action.rule.body.length;
				this.#push(table.goto(stack[this.height - 1], action.rule.head));
			} else {
				this.isAccepted = action?.kind === 'accept';
				break;
			}
		}

		return position === tokens.length;
	}

	#push(state: number): void {
		this.height = push(this.stack, this.height, state);
	}
}

export const counterFor = (table: Table): Counter =>
	table.kind === 'll1' ? new LlCounter(table) : new LrCounter(table);
