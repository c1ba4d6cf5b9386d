/** Practice: the user names each move of a deterministic driver before it is shown. */
import type {Quiz} from '../../run/parts.js';
import type {Work} from '../../support/work.js';
import {axesOf, cellText, rowLabel} from '../../tables/documents.js';
import {whyCell} from '../../tables/why.js';
import {span} from '../../text/line.js';
import {tableOf} from '../live.js';
import {goTo} from '../session.js';
import {type Pane, refuse, say, type State} from '../state.js';
import {gridPane} from './grid.js';
import {notePane, type Row, rowsPane} from './list.js';
import {moveLine} from './moves.js';
import {tableCell} from './table-cell.js';

function* answer(state: State, cause: string | undefined): Work<State> {
	const {step, score} = state;
	const scored = {...state, score: score.has(step) ? score : new Map(score).set(step, cause === undefined)};
	return cause === undefined
		? say(yield* goTo(scored, step + 1), 'Right.', 'good')
		: refuse({...scored, rowShownAt: step}, `No: ${cause}. Try again, or n shows the move.`);
}

/** Only the first answer at each step counts. */
export const scoreText = ({score}: State): string =>
	`${[...score.values()].filter(Boolean).length} of ${score.size} right`;

/** The moves that one might expect, with none selected. Enter answers. */
export function practicePane(state: State, {answers, objection}: Quiz): Pane {
	const {run} = state.session;
	const rows = answers.map((move, index): Row => ({
		line: [
			...moveLine(run, state.step, move, index),
			span(move.kind === 'reduce' ? `  r${move.rule.number}` : '', 'dim'),
		],
		subject: {open: next => answer(next, objection(move))},
	}));
	const title = 'Next move?';
	const pane =
		rows.length > 0
			? rowsPane(title, rows, {home: state.count === undefined ? 'nowhere' : state.count - 1})
			: notePane(title, state.step < run.log.last ? 'no move of the table; n goes on' : 'the run is over');
	return {...pane, note: scoreText(state)};
}

/** The row of the table that decides the next move, less its empty cells. It holds the answer, so it waits until it is wanted. */
export function tableRowPane(state: State, {cell}: Quiz): Pane {
	const table = tableOf(state)!;
	if (!cell) {
		return notePane('Table row', 'the table is not asked here');
	}

	if (state.rowShownAt !== state.step) {
		return notePane('Table row', 'H shows it, and so does a wrong answer');
	}

	const {row, token} = cell;
	const columns = axesOf(table).columns.filter(symbol => symbol === token || cellText(table, row, symbol) !== '');
	return gridPane({
		title: 'Table row',
		corner: '',
		rowCount: 1,
		columnCount: columns.length,
		home: {row: 0, column: columns.indexOf(token)},
		gap: 2,
		rowLabel: () => rowLabel(table, row),
		columnLabel: column => table.grammar.names[columns[column]],
		cell: ({column}) => tableCell(table, row, columns[column], table.kind === 'll1'),
		subject: ({column}) => ({why: () => whyCell(table, row, columns[column])}),
	});
}
