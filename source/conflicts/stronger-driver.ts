import {LrMachine} from '../drivers/lr/machine.js';
import {GraphStack} from '../pushdown/graph-stack.js';
import type {CellId} from '../pushdown/stacks.js';
import {type Work} from '../support/work.js';
import {acceptAction, type Action, type Conflict, noAction} from '../tables/action.js';
import {noState} from '../tables/lr/lr0.js';
import {type LrKind, type LrTable} from '../tables/lr/table.js';
import {lrKinds, lrTable, type Table} from '../tables/tables.js';
import {type Transitions, transitionsOf} from '../tables/transitions.js';
import {withinLimits} from '../text/limits.js';
import type {Example} from './example.js';
import {type Prefix, prefixIn} from './prefix.js';

/** Transitions that make any reduction of a state, whatever the lookahead and precedence say. They accept as soon as the token can be shifted. */
const reducingFreely = (table: LrTable): Transitions => ({
	...transitionsOf(table),
	choices(state, token) {
		if (state === noState) {
			return token === table.grammar.end ? [acceptAction] : noAction;
		}

		const {shifts, reductions} = table.states[state];
		return shifts.has(token) ? [acceptAction] : reductions.map(rule => ({kind: 'reduce', rule}));
	},
});

/**
 * A token is a lookahead of an LR(1) item exactly if it can follow that item's reduction on the stack at hand. So if on one stack
 * the token can follow each action of the conflict, every LR table has the conflict. That spares building the large LR(1) automaton.
 */
export function isInEveryTable(table: LrTable, {token, actions}: Conflict, {contexts}: Example): boolean {
	const machine = new LrMachine(table);
	const graph = new GraphStack(reducingFreely(table));
	const canFollow = (top: CellId, action: Action) =>
		action.kind === 'shift' ||
		(action.kind === 'reduce' && graph.canAccept(graph.frontierOf(machine.stacks, machine.apply(top, action)), token));
	const canFollowAll = ({top}: Prefix) => actions.every(action => canFollow(top, action));
	return machine.stacks.trial(() => contexts.some(context => canFollowAll(prefixIn(machine, context, token)!)), true);
}

/** The weakest stronger driver that lacks the conflict: false if none does, undefined if a limit hides the answer. */
export function* strongerDriver(table: Table, {kind, token, row}: Conflict): Work<LrKind | false | undefined> {
	const {grammar} = table;
	// IELR has the conflicts of canonical LR(1).
	const rank = table.kind === 'll1' ? 0 : lrKinds.indexOf(table.kind === 'ielr' ? 'lr1' : table.kind);
	for (const stronger of lrKinds.slice(rank + 1)) {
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
