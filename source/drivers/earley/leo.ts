/**
 * Leo's transitive items (1991). In a right-recursive list, each token completes every list that is still open, which takes
 * quadratic time. But where just one entry waits for a symbol, as the last of its body, completing the symbol can only
 * complete that entry. So a chain of such entries is worked out once, and later completions jump to its top.
 */
import {type SymbolId} from '../../grammar/grammar.js';
import {type ItemId} from '../../tables/lr/items.js';

/** An entry that waits for its last symbol. `heads` are those of its rule and of all above it. */
export type Waiting = {index: number; item: ItemId; head: SymbolId; origin: number};
export type Chain = Waiting & {above: Chain | undefined; top: number; length: number; heads: ReadonlySet<SymbolId>};

export class Chains {
	readonly #known = new Map<string, Chain | undefined>();

	/** `soleWaiting` gives the entry of a finished set that waits for a symbol, if it is the only one and waits for its last. */
	constructor(readonly soleWaiting: (set: number, symbol: SymbolId) => Waiting | undefined) {}

	from(set: number, symbol: SymbolId): Chain | undefined {
		const fresh: Array<[string, Waiting]> = [];
		let key = `${set} ${symbol}`;
		for (let waiting = this.soleWaiting(set, symbol); waiting && !this.#known.has(key);) {
			// This also ends the walk round a cycle of unit rules.
			this.#known.set(key, undefined);
			fresh.push([key, waiting]);
			key = `${waiting.origin} ${waiting.head}`;
			waiting = this.soleWaiting(waiting.origin, waiting.head);
		}

		let above = this.#known.get(key);
		for (const [own, waiting] of fresh.toReversed()) {
			const heads = above?.heads.has(waiting.head) ? above.heads : new Set([waiting.head, ...(above?.heads ?? [])]);
			above = {...waiting, above, heads, top: above?.top ?? waiting.index, length: (above?.length ?? 0) + 1};
			this.#known.set(own, above);
		}

		return above;
	}
}

/** The entries of some chains whose rules have a head. A jump completed them, though the chart does not hold them. */
export function jumpedOver(chains: readonly Chain[], head: SymbolId): Waiting[] {
	const found: Waiting[] = [];
	for (const chain of chains) {
		for (let link: Chain | undefined = chain; link?.heads.has(head); link = link.above) {
			found.push(...(link.head === head ? [link] : []));
		}
	}

	return found;
}
