/** The textbook's two loops over a plain stack of symbols or states. They count their moves, and keep nothing else. */
import type {SymbolId} from '../grammar/grammar.js';
import {times} from '../support/collections.js';
import {acceptAction} from '../tables/action.js';
import type {Ll1Table} from '../tables/ll/table.js';
import {noState} from '../tables/lr/lr0.js';
import type {LrTable} from '../tables/lr/table.js';
import type {Table} from '../tables/tables.js';
import {limits} from '../text/limits.js';

/** Only so much of the top of the stack is kept. */
export const kept = 1_048_576;

export abstract class Counter {
	moves = 0;
	isAccepted = false;
	protected hasForgotten = false;
	protected height = 0;
	protected readonly mostMoves = limits.steps.most;
	protected readonly stack = new Int32Array(kept);

	/** Makes the moves up to the one that takes a token, and says whether there is one. */
	abstract feed(token: SymbolId): boolean;

	protected makeRoom(count: number): void {
		if (this.height + count > kept) {
			this.stack.copyWithin(0, kept / 2);
			this.height -= kept / 2;
			this.hasForgotten = true;
		}
	}

	protected push(value: number): void {
		this.makeRoom(1);
		this.stack[this.height++] = value;
	}
}

class LlCounter extends Counter {
	/** The table again, with nothing in a cell but the body to push. */
	readonly #bodies: Array<Array<readonly SymbolId[] | undefined>> = [];
	readonly #terminalCount: number;

	constructor(readonly table: Ll1Table) {
		super();
		this.#terminalCount = table.grammar.terminalCount;
		this.push(table.grammar.end);
		this.push(table.grammar.start);
	}

	feed(token: SymbolId): boolean {
		const {stack} = this;
		while (this.height > 0 && this.moves++ <= this.mostMoves) {
			const top = stack[--this.height];
			if (top < this.#terminalCount) {
				this.isAccepted = this.height === 0 && top === token && !this.hasForgotten;
				return top === token;
			}

			const body = (this.#bodies[top] ?? this.#row(top))[token];
			if (body === undefined) {
				return false;
			}

			this.makeRoom(body.length);
			let {height} = this;
			for (let index = body.length - 1; index >= 0; index--) {
				stack[height++] = body[index];
			}

			this.height = height;
		}

		return false;
	}

	#row(nonterminal: SymbolId): Array<readonly SymbolId[] | undefined> {
		this.#bodies[nonterminal] = times(this.#terminalCount, token => {
			const [action] = this.table.cell(nonterminal, token);
			return action?.kind === 'predict' ? action.rule.body : undefined;
		});
		return this.#bodies[nonterminal];
	}
}

class LrCounter extends Counter {
	constructor(readonly table: LrTable) {
		super();
		this.push(0);
	}

	feed(token: SymbolId): boolean {
		const {table, stack} = this;
		while (this.height > 0 && this.moves++ <= this.mostMoves) {
			const top = stack[this.height - 1];
			const action = top === noState ? acceptAction : table.cell(top, token)[0];
			if (action?.kind === 'shift') {
				this.push(action.state);
				// With --fold, the reduction after such a shift is no step of its own.
				this.moves -= Number(table.foldedRule(action.state) !== undefined);
				return true;
			}

			if (action?.kind !== 'reduce' || action.rule.body.length >= this.height) {
				this.isAccepted = action?.kind === 'accept';
				return false;
			}

			this.height -= action.rule.body.length;
			this.push(table.goto(stack[this.height - 1], action.rule.head));
		}

		return false;
	}
}

export const counterFor = (table: Table): Counter =>
	table.kind === 'll1' ? new LlCounter(table) : new LrCounter(table);
