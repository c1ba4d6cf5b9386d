import type {SymbolId} from '../grammar/grammar.js';
import {LrMachine} from '../drivers/lr/machine.js';
import type {CellId} from '../pushdown/stacks.js';
import {type Work} from '../support/work.js';
import {type Conflict} from '../tables/action.js';
import {noState} from '../tables/lr/lr0.js';
import {type LrKind, type LrTable} from '../tables/lr/table.js';
import {lrKinds, lrTable, type Table} from '../tables/tables.js';
import {withinLimits} from '../text/limits.js';
import {approach} from './approach.js';
import type {Example} from './example.js';

const mostStacks = 400;

/** Whether some reductions, whatever precedence says, lead from a stack to one that takes a token. */
function leadsTo(machine: LrMachine, from: CellId, token: SymbolId): boolean {
	const {table, stacks} = machine;
	const tops = new Set([from]);
	// The loop also visits the stacks that it adds to the set.
	for (const top of tops) {
		const state = stacks.state(top);
		if (state === noState ? token === table.grammar.end : table.states[state].shifts.has(token)) {
			return true;
		}

		for (const rule of state === noState || tops.size > mostStacks ? [] : table.states[state].reductions) {
			tops.add(machine.apply(top, {kind: 'reduce', rule}));
		}
	}

	return false;
}

/**
 * An LR(1) item has a lookahead just if the token can follow its reduction on the stack at hand. So one stack on which it
 * can follow each rival shows that every LR table has the conflict, and spares building the large LR(1) automaton.
 */
export function isInEveryTable(table: LrTable, {token, actions}: Conflict, {spines}: Example): boolean {
	const machine = new LrMachine(table);
	const isShown = (top: CellId) =>
		actions.every(
			action =>
				action.kind === 'shift' || (action.kind === 'reduce' && leadsTo(machine, machine.apply(top, action), token)),
		);
	return machine.stacks.trial(() => spines.some(spine => isShown(approach(machine, spine, token)!.top)), true);
}

/** The weakest stronger driver that lacks the conflict: false if none does, undefined if a limit hides the answer. */
export function* strongerDriver(table: Table, {kind, token, row}: Conflict): Work<LrKind | false | undefined> {
	const {grammar} = table;
	for (const stronger of table.kind === 'll1' ? lrKinds.slice(1) : lrKinds.slice(lrKinds.indexOf(table.kind) + 1)) {
		// Merging LR(1) states never makes a shift/reduce conflict, so splitting them removes none.
		const hasShifts =
			table.kind === 'll1'
				? (yield* withinLimits(lrTable(grammar, 'lalr')))?.counts.shiftReduce !== 0
				: kind === 'shift/reduce';
		if (stronger === 'lr1' && hasShifts) {
			return false;
		}

		const other = yield* withinLimits(lrTable(grammar, stronger));
		const isTwin = (twin: Conflict) =>
			table.kind === 'll1' ||
			(twin.kind === kind && twin.token === token && other!.states[twin.row].kernel === table.states[row].kernel);
		if (!other?.conflicts.some(twin => isTwin(twin))) {
			return other && stronger;
		}
	}

	return false;
}
