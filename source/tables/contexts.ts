import {firstOf} from '../grammar/analysis/first.js';
import {allNullable} from '../grammar/analysis/nullable.js';
import {cheapestYields, costOf, occurrences, type Yields} from '../grammar/analysis/yields.js';
import {type Grammar, type Item, type SymbolId} from '../grammar/grammar.js';
import {entry, times} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import {PriorityQueue} from '../support/queue.js';
import {type StateId} from './action.js';
import {itemsOf} from './lr/items.js';
import {type LrTable} from './lr/table.js';
import {type Table} from './tables.js';

const knownYields = memoize((_grammar: Grammar) => new Map<string, Yields>());

/** Shortest strings for examples. Some tokens are used only where nothing else will do, and `error` is one: it cannot be typed. */
export function yieldsAvoiding(grammar: Grammar, avoided: readonly SymbolId[]): Yields {
	const price = (terminal: SymbolId) =>
		terminal === grammar.error ? 100 : Number(terminal !== grammar.end) + (avoided.includes(terminal) ? 10 : 0);
	return entry(knownYields(grammar), avoided.join(','), () => cheapestYields(grammar, price));
}

export const exampleYields = memoize((grammar: Grammar): Yields => yieldsAvoiding(grammar, []));

/** An automaton, read backwards. The LL table counts as one with a single state. */
type Backwards = {
	/** The length of the shortest input that reaches each state. */
	distance: number[];
	/** The states from which so many edges lead to a state, those nearest to the start first. */
	before(state: StateId, count: number): readonly StateId[];
	/** The items of a state that have the dot before a nonterminal. */
	awaiting(state: StateId, nonterminal: SymbolId): readonly Item[];
};

function lrBackwards(table: LrTable): Backwards {
	const {grammar, states} = table;
	const distance = times(states.length, () => Infinity);
	const sources = states.map((): StateId[] => []);
	const queue = new PriorityQueue<[StateId, number]>();
	queue.add([0, 0], 0);
	for (const [state, length] of queue.drain()) {
		const targets = distance[state] < Infinity ? [] : table.targetsOf(state);
		distance[state] = Math.min(distance[state], length);
		for (const target of targets) {
			const total = length + exampleYields(grammar).cost[states[target].symbol];
			sources[target].push(state);
			if (total < Infinity && distance[target] === Infinity) {
				queue.add([target, total], total);
			}
		}
	}

	const origins = states.map((_, state) => [[state]]);
	const before = (state: StateId, count: number): StateId[] => {
		const layers = origins[state];
		while (layers.length <= count) {
			const layer = new Set(layers.at(-1)!.flatMap(other => sources[other]));
			layers.push([...layer].toSorted((a, b) => distance[a] - distance[b]));
		}

		return layers[count];
	};

	return {
		distance,
		before,
		awaiting: (state, nonterminal) => itemsOf(grammar).awaiting(states[state].kernel, nonterminal),
	};
}

const backwardsOf = memoize((table: Table): Backwards =>
	table.kind === 'll1'
		? {distance: [0], before: () => [0], awaiting: (_, nonterminal) => occurrences(table.grammar)[nonterminal]}
		: lrBackwards(table),
);

/** Of an item with its dot before a nonterminal: the length of its other symbols, and what those after that one can begin with. */
const surroundingsIn = memoize((grammar: Grammar) =>
	memoize(({rule: {body}, dot}: Item) => ({
		cost: costOf(exampleYields(grammar).cost, body.toSpliced(dot, 1)),
		first: firstOf(grammar, body, dot + 1),
		isNullable: allNullable(grammar, body, dot + 1),
	})),
);

/** A node of the search: an item, the state where its rule began, and the chain of inner items down to the conflict. */
type Link = {
	item: Item;
	/** The rule may have begun in any of these states. `index` says which of them this link is for. */
	origins: readonly StateId[];
	index: number;
	needs: SymbolId | undefined;
	cost: number;
	inner: Link | undefined;
};

export type Spine = Array<Item & {origin: StateId}>;

/** The search may visit a node this many times, and gives as many contexts, so that there are others to try if the shortest fails. */
const mostVisits = 3;
const mostLinks = 100_000;

/**
 * The ways in which an item of a state can stand inside a whole derivation, shortest first: each is the
 * items from the goal inwards. With `follower`, that terminal must be able to come after the item's rule.
 */
export function* contextsOf(table: Table, state: StateId, innermost: Item, follower?: SymbolId): Generator<Spine> {
	const {grammar} = table;
	const backwards = backwardsOf(table);
	const aroundOf = surroundingsIn(grammar);
	const queue = new PriorityQueue<Link>();
	const visits = new Map<number, number>();
	const placeOf = ({item, origins, index, needs}: Link) =>
		(origins[index] * grammar.symbols.length + item.rule.head) * 2 + Number(needs === undefined);
	let [links, found] = [0, 0];
	// A rule can begin in hundreds of states. Each waits until the one before it has been visited, and most are never needed.
	const offer = (link: Link) => {
		while (link.index < link.origins.length && visits.get(placeOf(link)) === mostVisits) {
			link.index++;
		}

		if (link.index < link.origins.length && link.cost < Infinity && links++ < mostLinks) {
			queue.add(link, link.cost + backwards.distance[link.origins[link.index]]);
		}
	};

	const open = (item: Item, at: StateId, needs: SymbolId | undefined, inner?: Link) => {
		const cost = inner ? inner.cost + aroundOf(item).cost : costOf(exampleYields(grammar).cost, item.rule.body);
		offer({item, origins: backwards.before(at, item.dot), index: 0, needs, cost, inner});
	};

	open(innermost, state, follower);
	for (const link of queue.drain()) {
		const {item, origins, index, needs, cost, inner} = link;
		offer({item, origins, index: index + 1, needs, cost, inner});
		const earlier = visits.get(placeOf(link)) ?? 0;
		if (earlier === mostVisits) {
			continue;
		}

		visits.set(placeOf(link), earlier + 1);
		const {head} = item.rule;
		if (head === grammar.goal && (needs ?? grammar.end) === grammar.end) {
			yield spineOf(link);
			if (++found === mostVisits) {
				return;
			}
		}

		for (const outer of backwards.awaiting(origins[index], head)) {
			const isBrought = needs !== undefined && aroundOf(outer).first.has(needs);
			// Left recursion leads back to this place, by the same input. It is of use only if it brings the follower.
			const isCircle = outer.dot === 0 && outer.rule.head === head;
			if (isBrought || (!isCircle && (needs === undefined || aroundOf(outer).isNullable))) {
				open(outer, origins[index], isBrought ? undefined : needs, link);
			}
		}
	}
}

function spineOf(outermost: Link): Spine {
	const spine: Spine = [];
	for (let link: Link | undefined = outermost; link; link = link.inner) {
		spine.push({rule: link.item.rule, dot: link.item.dot, origin: link.origins[link.index]});
	}

	return spine;
}
