import {type Grammar, type Index, type Item, type SymbolId} from '../../grammar/grammar.js';
import {groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';

/** The items of a rule have consecutive numbers, so moving the dot is adding one. */
export type ItemId = Index<'items'>;

/** What follows the dot of a complete item. */
export const nothing = -1;

export class Items {
	readonly all: Item[] = [];
	/** By rule number, the item with the dot at the far left. */
	readonly initial: ItemId[] = [];
	/** By item, the symbol after the dot. */
	readonly next: SymbolId[] = [];
	readonly #closedAt: Int32Array;
	#closures = 0;
	readonly #bySymbol = memoize((kernel: readonly ItemId[]) =>
		groupBy(
			this.closure(kernel).map(item => this.all[item]),
			({rule, dot}) => rule.body[dot],
		),
	);

	constructor(readonly grammar: Grammar) {
		this.#closedAt = new Int32Array(grammar.symbols.length);
		for (const rule of grammar.rules) {
			this.initial.push(this.all.length);
			for (let dot = 0; dot <= rule.body.length; dot++) {
				this.all.push({rule, dot});
				this.next.push(rule.body[dot] ?? nothing);
			}
		}
	}

	/** CLOSURE: while some item has its dot before a nonterminal B, add B → • γ for each rule of B. */
	closure(kernel: readonly ItemId[]): ItemId[] {
		const {terminalCount, rulesOf} = this.grammar;
		const stamp = ++this.#closures;
		const items = [...kernel];
		for (const item of items) {
			const symbol = this.next[item];
			if (symbol >= terminalCount && this.#closedAt[symbol] !== stamp) {
				this.#closedAt[symbol] = stamp;
				for (const rule of rulesOf[symbol]) {
					items.push(this.initial[rule.number]);
				}
			}
		}

		return items;
	}

	/** The items of a kernel's closure that have their dot before a symbol. */
	awaiting(kernel: readonly ItemId[], symbol: SymbolId): readonly Item[] {
		return this.#bySymbol(kernel).get(symbol) ?? [];
	}
}

export const itemsOf = memoize((grammar: Grammar) => new Items(grammar));
