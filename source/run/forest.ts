import {type Grammar, isTerminal, type SymbolId} from '../grammar/grammar.js';
import {type Work} from '../support/work.js';
import {type ItemId, type Items, itemsOf} from '../tables/lr/items.js';
import {checkLimit} from '../text/limits.js';
import {plural} from '../text/words.js';
import {BuiltTree, type NodeId} from './tree.js';

/** What a chart knows, by positions between tokens. That is enough to count the trees, and to build any one of them. */
export type Spans = {
	/** Whether what stands before the item's dot derives the input from `start` to `end`. */
	hasPrefix(item: ItemId, start: number, end: number): boolean;
} & (
	| {
			/** Each i such that the nonterminal derives the input from i to `end`. */
			starts(nonterminal: SymbolId, end: number): readonly number[];
	  }
	| {
			/** Where the symbol before the dot of such an item can begin. */
			splits(item: ItemId, start: number, end: number): readonly number[];
	  }
);

/** A symbol, or the part of an item before its dot, over a span. `fuel` is how many more symbols may nest over this same span. */
type Part = {symbol: SymbolId; item: ItemId; from: number; to: number; fuel: number};

/** One way to make a part: from no, one or two smaller ones. */
type Way = readonly Part[];

const absent = -1;
const inProgress = -1n;

/** The trees of a parse, counted without being built. With a `fuel`, only those that nest no deeper over one span, so that cycles end. */
class Counter {
	readonly #items: Items;
	readonly #counts: Array<Map<number, bigint> | undefined> = [];
	#splits = 0;
	#visits = 0;

	constructor(
		readonly grammar: Grammar,
		readonly spans: Spans,
		readonly fuel?: number,
	) {
		this.#items = itemsOf(grammar);
	}

	root(symbol: SymbolId, from: number, to: number): Part {
		return {symbol, item: absent, from, to, fuel: this.fuel ?? 0};
	}

	/** Depth first, without recursion. Undefined if a part turns out to be inside itself. */
	*count(root: Part): Work<bigint | undefined> {
		const pending: Array<{part: Part; ways?: Way[]}> = [{part: root}];
		while (pending.length > 0) {
			const visit = pending.at(-1)!;
			const known = this.#known(visit.part);
			if (visit.ways) {
				this.#remember(visit.part, this.#total(visit.ways));
				pending.pop();
			} else if (known === inProgress) {
				return undefined;
			} else if (known === undefined) {
				this.#remember(visit.part, inProgress);
				visit.ways = this.#ways(visit.part);
				this.#splits += visit.ways.length;
				checkLimit('forestSplits', this.#splits);
				this.#addUnknown(visit.ways, pending);
				if (++this.#visits % 500 === 0) {
					yield 'counting the trees';
				}
			} else {
				pending.pop();
			}
		}

		return this.#known(root);
	}

	/** The tree with a number, from 0. The root must have been counted. */
	build(root: Part, number: bigint, tokenCount: number): BuiltTree {
		const tree = new BuiltTree();
		const pending: Array<{part: Part; index: bigint; parent?: NodeId}> = [{part: root, index: number}];
		while (pending.length > 0) {
			const {part, index, parent} = pending.pop()!;
			const chosen = this.#isLeaf(part) ? [] : this.#choose(part, index);
			const rule = part.item === absent && chosen.length > 0 ? this.#items.all[chosen[0].part.item].rule : undefined;
			const node =
				part.item === absent
					? tree.add(
							{symbol: part.symbol, status: 'done', rule, from: part.from, to: Math.min(part.to, tokenCount)},
							parent,
						)
					: parent;
			pending.push(...chosen.map(child => ({...child, parent: node})).toReversed());
		}

		return tree;
	}

	#addUnknown(ways: readonly Way[], pending: Array<{part: Part}>): void {
		for (const way of ways) {
			for (const part of way) {
				const known = this.#known(part);
				if (known === undefined || known === inProgress) {
					pending.push({part});
				}
			}
		}
	}

	#choose(part: Part, number: bigint): Array<{part: Part; index: bigint}> {
		// The longest first part comes first, so the first tree groups to the left, whichever chart it is from.
		const ways = this.#ways(part).toSorted((a, b) => b[0].to - a[0].to);
		// When there are infinitely many trees, those without cycles should come first.
		const ordered =
			this.fuel === undefined ? ways : ways.toSorted((a, b) => Number(this.#total([a]) - this.#total([b])));
		let index = number;
		const way = ordered.find(candidate => {
			const isInside = index < this.#total([candidate]);
			index -= isInside ? 0n : this.#total([candidate]);
			return isInside;
		})!;
		const last = way.length === 2 ? this.#known(way[1])! : 1n;
		return way.map((child, at) => ({part: child, index: at === 0 ? index / last : index % last}));
	}

	#isLeaf({symbol, item}: Part): boolean {
		return item === absent ? isTerminal(this.grammar, symbol) : this.#items.all[item].dot === 0;
	}

	#ways(part: Part): Way[] {
		const {grammar, spans} = this;
		const {symbol, item, from, to} = part;
		const inner = (innerSymbol: SymbolId, innerItem: ItemId, start: number, end: number): Part => {
			const fuel = start === from && end === to ? part.fuel - Number(innerItem === absent) : this.fuel!;
			return {symbol: innerSymbol, item: innerItem, from: start, to: end, fuel: this.fuel === undefined ? 0 : fuel};
		};

		if (item === absent) {
			const complete = grammar.rulesOf[symbol].map(rule => this.#items.initial[rule.number] + rule.body.length);
			return complete
				.filter(candidate => spans.hasPrefix(candidate, from, to))
				.map(candidate => [inner(absent, candidate, from, to)]);
		}

		const {rule, dot} = this.#items.all[item];
		const last = rule.body[dot - 1];
		const splits = dot === 1 ? [from] : this.#splitsOf(part, last);
		return splits.map(split => [inner(absent, item - 1, from, split), inner(last, absent, split, to)]);
	}

	#splitsOf({item, from, to}: Part, last: SymbolId): readonly number[] {
		const {grammar, spans} = this;
		if ('splits' in spans) {
			return spans.splits(item, from, to);
		}

		const candidates = isTerminal(grammar, last) ? [to - 1] : spans.starts(last, to);
		return candidates.filter(split => split >= from && spans.hasPrefix(item - 1, from, split));
	}

	#total(ways: readonly Way[]): bigint {
		let total = 0n;
		for (const way of ways) {
			total += way.length === 2 ? this.#known(way[0])! * this.#known(way[1])! : this.#known(way[0])!;
		}

		return total;
	}

	#keyOf({symbol, item, from, fuel}: Part): number {
		const codes = this.#items.all.length + this.grammar.symbols.length;
		return (from * ((this.fuel ?? 0) + 1) + fuel) * codes + (item === absent ? this.#items.all.length + symbol : item);
	}

	#known(part: Part): bigint | undefined {
		if (this.#isLeaf(part)) {
			return 1n;
		}

		return part.fuel < 0 ? 0n : this.#counts[part.to]?.get(this.#keyOf(part));
	}

	#remember(part: Part, count: bigint): void {
		while (this.#counts.length <= part.to) {
			this.#counts.push(undefined);
		}

		this.#counts[part.to] = (this.#counts[part.to] ?? new Map<number, bigint>()).set(this.#keyOf(part), count);
	}
}

/** All the trees of one nonterminal over one span. */
export type Forest = {
	/** Undefined for infinitely many. */
	count: bigint | undefined;
	/** How many can be had from `tree`: all of them, or the first few of infinitely many. */
	available: bigint;
	tree(index: number): BuiltTree;
};

const fewestOfInfinite = 8;

export function* forestOf(
	grammar: Grammar,
	spans: Spans,
	{symbol, from, to}: Pick<Part, 'symbol' | 'from' | 'to'>,
	tokenCount: number,
): Work<Forest> {
	let counter = new Counter(grammar, spans);
	const count = yield* counter.count(counter.root(symbol, from, to));
	const wanted = count ?? fewestOfInfinite;
	let available = count ?? 0n;
	for (let fuel = 1; available < wanted; fuel += Math.ceil(fuel / 2)) {
		counter = new Counter(grammar, spans, fuel);
		available = (yield* counter.count(counter.root(symbol, from, to)))!;
	}

	return {
		count,
		available,
		tree: index => counter.build(counter.root(symbol, from, to), BigInt(index) % available, tokenCount),
	};
}

export const parsesText = ({count}: Forest): string =>
	count === undefined ? 'infinitely many trees' : plural(count, 'tree');
