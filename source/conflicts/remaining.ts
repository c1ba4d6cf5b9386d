import {costOf} from '../grammar/analysis/yields.js';
import {type Machine} from '../pushdown/machine.js';
import {bottom, type CellId, contentKey} from '../pushdown/stacks.js';
import {PriorityQueue} from '../support/queue.js';
import {exampleYields} from '../tables/contexts.js';
import {itemsOf} from '../tables/lr/items.js';
import {noState} from '../tables/lr/lr0.js';
import {type LrTable} from '../tables/lr/table.js';

/** The fewest tokens that finish an LR stack. Each reduction uncovers a lower state, so this is a shortest path down the stack. */
function lrRemaining({grammar, stacks}: Machine, table: LrTable, top: CellId): number {
	const {cost} = exampleYields(grammar);
	const items = itemsOf(grammar);
	const seen = new Set<number>();
	const queue = new PriorityQueue<{below: CellId; state: number; length: number}>();
	queue.add({below: stacks.below(top), state: stacks.state(top), length: 0}, 0);
	for (const {below, state, length} of queue.drain()) {
		if (state === noState || top === bottom) {
			return length;
		}

		const kernel = seen.has(contentKey(below, state)) ? [] : table.states[state].kernel;
		seen.add(contentKey(below, state));
		for (const {rule, dot} of kernel.map(item => items.all[item])) {
			const base = stacks.drop(below, dot - 1);
			const total = length + costOf(cost, rule.body, dot);
			queue.add({below: base, state: table.goto(stacks.state(base), rule.head), length: total}, total);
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
