import {type ItemChart} from '../../run/parts.js';
import {countUpTo} from '../../support/collections.js';
import {span} from '../../text/line.js';
import {phraseLine, tell} from '../../text/phrase.js';
import {onRule} from '../breakpoints.js';
import {type Pane, type Size, type State} from '../state.js';
import {current, listPane, notePane, type Row} from './list.js';
import {breakMarker, itemLine} from './symbols.js';

/** Earley's sets so far. Each has a heading, and each entry says in which set its rule began. */
export function itemChartPane(state: State, chart: ItemChart, {width}: Size): Pane {
	const {step} = state;
	const {run} = state.session;
	const {grammar, log, tokens} = run;
	// Every set before an entry, and its own, has put one heading above it.
	const rowOf = (index: number) => index + chart.get(index).set + 1;
	const entriesUpTo = (row: number) => countUpTo(chart.length, rowOf, row);
	const headingOf = (set: number) => countUpTo(chart.length, index => chart.get(index).set, set - 1) + set;
	const count = chart.length > 0 ? rowOf(chart.length - 1) + 1 : 0;
	const originWidth = count > 0 ? ` from ${chart.get(chart.length - 1).set}`.length : 0;
	const column = Math.min(width - 1 - originWidth, 60);

	function headingRow(set: number): Row {
		const where = set === 0 ? tell`at the start` : tell`after ${tokens.phrase(set - 1)}`;
		return {
			line: [span(`Set ${set}  `, 'strong'), ...phraseLine(where, 'dim')],
			subject: {step: headingOf(set) - set + 1},
		};
	}

	function entryRow(entry: ReturnType<ItemChart['get']>): Row {
		const at = entry.step;
		const breakpoint = onRule(grammar, entry.rule);
		const role = at === step ? current() : at === chart.cause ? span('→', 'warning') : undefined;
		return {
			line: [span(' '), ...itemLine(grammar, entry, at === step ? 'changed' : undefined, column - 1)],
			tail: {column, line: [span(' from ', 'dim'), span(String(entry.origin), 'accent')]},
			marker: role ?? breakMarker(state, breakpoint),
			subject: {step: at, breakpoint, extent: {from: entry.origin, to: log.position(at)}, why: () => [run.why(at)]},
		};
	}

	const isEntry = (row: number) => entriesUpTo(row) > entriesUpTo(row - 1);
	const setAt = (row: number) => chart.get(entriesUpTo(row) - Number(isEntry(row))).set;
	return count === 0
		? notePane('Earley sets', 'none yet')
		: listPane({
				title: 'Earley sets',
				count,
				home: count - 1,
				pinned: row => ({from: headingOf(setAt(row)), to: headingOf(setAt(row)) + 1}),
				row: row => (isEntry(row) ? entryRow(chart.get(entriesUpTo(row) - 1)) : headingRow(setAt(row))),
			});
}
