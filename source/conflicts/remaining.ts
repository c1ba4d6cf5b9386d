import {costOf} from '../grammar/analysis/yields.js';
import type {SymbolId} from '../grammar/grammar.js';
import type {Machine} from '../pushdown/machine.js';
import {bottom, type CellId, contentKey} from '../pushdown/stacks.js';
import {entry, groupBy} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import {PriorityQueue} from '../support/queue.js';
import type {StateId} from '../tables/action.js';
import {exampleYields} from '../tables/contexts.js';
import {itemsOf} from '../tables/lr/items.js';
import {noState, type State} from '../tables/lr/lr0.js';
import type {LrTable} from '../tables/lr/table.js';

/** A way to end a rule that is under way: so many more tokens, and then so many states are popped. */
type Exit = {head: SymbolId; popped: number; length: number};

/** Of the exits that end alike, only the shortest matters. */
const shortestOf = (exits: readonly Exit[]): Exit[] =>
	Array.from(
		groupBy(
			exits.toSorted((a, b) => a.length - b.length),
			({head, popped}) => contentKey(popped, head),
		).values(),
		([shortest]) => shortest,
	);

/** An exit for each item of a state's kernel. */
const ownExitsOf = memoize(({grammar}: LrTable) =>
	memoize(({kernel}: State): Exit[] =>
		shortestOf(
			kernel
				.map(item => itemsOf(grammar).all[item])
				.map(({rule, dot}) => ({
					head: rule.head,
					popped: dot,
					length: costOf(exampleYields(grammar).cost, rule.body, dot),
				})),
		),
	),
);

/**
 * The ways to be rid of the top two states of a stack. An exit that pops only the top puts another state in its place, so
 * those are followed, shortest first. Accepting is an exit that pops nothing.
 */
function exitsPast(table: LrTable, under: StateId, top: StateId): Exit[] {
	const exits: Exit[] = [];
	const seen = new Set<StateId>();
	const queue = new PriorityQueue<{state: StateId; length: number}>();
	queue.add({state: top, length: 0}, 0);
	for (const {state, length} of queue.drain()) {
		if (state === noState) {
			return [{head: table.grammar.goal, popped: 0, length}];
		}

		for (const exit of seen.has(state) ? [] : ownExitsOf(table)(table.states[state])) {
			const total = length + exit.length;
			if (exit.popped > 1) {
				exits.push({...exit, length: total});
			} else {
				queue.add({state: table.goto(under, exit.head), length: total}, total);
			}
		}

		seen.add(state);
	}

	return shortestOf(exits);
}

const knownExits = memoize((_table: LrTable) => new Map<number, Exit[]>());

/** The fewest tokens that finish LR stacks. An exit leaves a lower stack, whose answer is worked out first and kept. */
function lrRemaining({stacks}: Machine, table: LrTable): (top: CellId) => number {
	const lengths = new Map<number, number>();
	const exitsByPair = knownExits(table);
	return top => {
		const pending = top === bottom ? [] : [{below: stacks.below(top), state: stacks.state(top)}];
		let shortest = 0;
		while (pending.length > 0) {
			const height = pending.length;
			const {below, state} = pending[height - 1];
			const under = stacks.state(below);
			shortest = Infinity;
			for (const exit of entry(exitsByPair, contentKey(under, state), () => exitsPast(table, under, state))) {
				const base = stacks.drop(below, exit.popped - 1);
				const next = table.goto(stacks.state(base), exit.head);
				const rest = exit.popped === 0 ? 0 : lengths.get(contentKey(base, next));
				if (rest === undefined) {
					pending.push({below: base, state: next});
				} else {
					shortest = Math.min(shortest, exit.length + rest);
				}
			}

			if (pending.length === height) {
				lengths.set(contentKey(below, state), shortest);
				pending.pop();
			}
		}

		return shortest;
	};
}

/** Gives the fewest tokens that the grammar needs after a stack. Precedence can make it more. It serves for one trial. */
export function remainingIn(machine: Machine): (top: CellId) => number {
	const {grammar, stacks, table} = machine;
	return table && table.kind !== 'll1'
		? lrRemaining(machine, table)
		: top =>
				costOf(
					exampleYields(grammar).cost,
					stacks.cells(top).map(cell => stacks.symbol(cell)),
				);
}
