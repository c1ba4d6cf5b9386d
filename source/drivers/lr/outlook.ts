/** What may come next on an LR stack, for error messages and for practice. */
import {type SymbolId} from '../../grammar/grammar.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {type CellId} from '../../pushdown/stacks.js';
import {lrTableOf} from '../../run/parts.js';
import {acceptAction, type Action, type Actions} from '../../tables/action.js';
import {noState} from '../../tables/lr/lr0.js';
import {afterDot} from '../../tables/lr/textbook.js';
import {kernelOn} from './parts.js';
import {bottomUpMoves} from './shift-reduce.js';

const mostRivals = 3;

/** Each expected token is shifted in some state, perhaps after reductions. These are the symbols after the dots of those kernels. */
export function awaitedOn(run: Recorder, top: CellId): SymbolId[] {
	const {stacks, probe} = run;
	return stacks.trial(() => {
		const shifted = probe.expected(top).map(token => probe.feed(top, token));
		const cells = shifted.filter(cell => cell >= 0).map(cell => stacks.below(cell));
		const byState = new Map(cells.map(cell => [stacks.state(cell), cell]));
		return [...byState.values()].flatMap(cell => kernelOn(run, cell).flatMap(item => afterDot(item) ?? []));
	});
}

/** A shift, the reductions of the state on top, and a few tempting ones: by a body that is on top, or by a rule that is only begun. */
export function temptingMoves(run: Recorder, top: CellId, token: SymbolId): Actions {
	const fitting = bottomUpMoves(run, top, token).flatMap(move => (move.kind === 'reduce' ? move.rule : []));
	const own = lrTableOf(run)?.states[run.stacks.state(top)]?.reductions ?? [];
	const others = [
		...fitting.filter(({body}) => body.length > 0),
		...kernelOn(run, top).map(({rule}) => rule),
		...fitting,
	];
	const rules = [...own, ...[...new Set(others)].filter(rule => !own.includes(rule)).slice(0, mostRivals)];
	return [
		{kind: 'shift', state: noState},
		...rules.filter(({number}) => number > 0).map((rule): Action => ({kind: 'reduce', rule})),
		...(token === run.grammar.end ? [acceptAction] : []),
	];
}
