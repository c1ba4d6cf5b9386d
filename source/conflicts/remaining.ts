import {costOf} from '../grammar/analysis/yields.js';
import type {SymbolId} from '../grammar/grammar.js';
import type {Machine} from '../pushdown/machine.js';
import {bottom, type CellId, contentKey} from '../pushdown/stacks.js';
import {groupBy} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import {PriorityQueue} from '../support/queue.js';
import {exampleYields} from '../tables/contexts.js';
import {itemsOf} from '../tables/lr/items.js';
import {noState, type State} from '../tables/lr/lr0.js';
import type {LrTable} from '../tables/lr/table.js';

/** A way to end a rule that is under way: so many more tokens, and then so many states are popped. */
type Exit = {head: SymbolId; popped: number; length: number};

/** A state's ways out. Of those that end alike only the shortest matters, and E → E • + T would only come back. */
const exitsOf = memoize(({grammar}: LrTable) =>
	memoize(({kernel, symbol}: State): Exit[] => {
		const exits = kernel
			.map(item => itemsOf(grammar).all[item])
			.map(({rule, dot}) => ({
				head: rule.head,
				popped: dot,
				length: costOf(exampleYields(grammar).cost, rule.body, dot),
			}))
			.filter(({head, popped}) => head !== symbol || popped > 1)
			.toSorted((a, b) => a.length - b.length);
		return Array.from(groupBy(exits, ({head, popped}) => `${head} ${popped}`).values(), ([shortest]) => shortest);
	}),
);

/** The fewest tokens that finish an LR stack. Each reduction uncovers a lower state, so this is a shortest path down the stack. */
function lrRemaining({stacks}: Machine, table: LrTable, top: CellId): number {
	const exitsFrom = exitsOf(table);
	const seen = new Set<number>();
	const queue = new PriorityQueue<{below: CellId; state: number; length: number}>();
	queue.add({below: stacks.below(top), state: stacks.state(top), length: 0}, 0);
	for (const {below, state, length} of queue.drain()) {
		if (state === noState || top === bottom) {
			return length;
		}

		if (!seen.has(contentKey(below, state))) {
			seen.add(contentKey(below, state));
			for (const exit of exitsFrom(table.states[state])) {
				const [base, total] = [stacks.drop(below, exit.popped - 1), length + exit.length];
				queue.add({below: base, state: table.goto(stacks.state(base), exit.head), length: total}, total);
			}
		}
	}

	return Infinity;
}

/** The fewest tokens that the grammar needs after a stack. Precedence can make it more. */
export function remaining(machine: Machine, top: CellId): number {
	const {grammar, stacks, table} = machine;
	return table && table.kind !== 'll1'
		? lrRemaining(machine, table, top)
		: costOf(
				exampleYields(grammar).cost,
				stacks.cells(top).map(cell => stacks.symbol(cell)),
			);
}
