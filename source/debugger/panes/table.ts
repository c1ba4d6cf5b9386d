import {sum, times} from '../../support/collections.js';
import {type Cursor, fit, type Line, lineWidth, span} from '../../text/line.js';
import {type Pane, type Subject} from '../state.js';
import {current, listPane, windowStart} from './list.js';

/** A row of a table. A cell may take several lines. */
export type TableRow = {cells: Line[][]; subject?: Subject};

export type TableOptions = {title: string; note?: string; heading?: string[]; home: number};

export const heightOf = ({cells}: TableRow): number => Math.max(1, ...cells.map(({length}) => length));

/** The columns that the marker takes, and those that ink-table puts round each cell. */
export const tableMargins = {marker: 3, cell: 2};

/** A table for ink-table to lay out. Its last column takes the room that the others leave. */
export function tablePane(rows: readonly TableRow[], {title, note, heading, home}: TableOptions): Pane {
	const list = listPane({
		title,
		note,
		home,
		count: rows.length,
		row: index => ({
			line: rows[index].cells.flat().flatMap(line => [...line, span(' ')]),
			subject: rows[index].subject,
		}),
	});
	const lines = rows.flatMap((row, index) =>
		times(heightOf(row), at => ({index, isFirst: at === 0, cells: row.cells.map(cell => cell[at] ?? [])})),
	);
	const top = heading ? [heading.map(name => [span(name, 'strong')])] : [];
	function inView({row}: Cursor, height: number) {
		const at = lines.findIndex(({index}) => index === Math.min(row, rows.length - 1));
		const first = windowStart({row: at, column: 0}, lines.length, height - top.length);
		return lines.slice(first, first + height - top.length);
	}

	return {
		...list,
		// The table is drawn over these lines, which are there to be clicked on.
		draw(cursor, {height}) {
			const shown = inView(cursor, height);
			return {
				lines: [...top.map(() => []), ...shown.map(({index}) => [{...span(' '), target: {row: index, column: 0}}])],
				above: shown[0].index,
				below: rows.length - 1 - shown.at(-1)!.index,
			};
		},
		table(cursor, {width, height}) {
			const all = [...top, ...lines.map(({cells}) => cells)];
			const widths = all[0].slice(0, -1).map((_, column) => Math.max(1, ...all.map(cells => lineWidth(cells[column]))));
			widths.push(Math.max(1, width - tableMargins.marker - sum(widths) - all[0].length * tableMargins.cell));
			const isChosen = (index: number) => index === Math.min(cursor.row, rows.length - 1);
			return [
				...top.map(cells => [[span(' ')], ...cells]),
				...inView(cursor, height).map(({index, isFirst, cells}) => [
					[isFirst && isChosen(index) ? current() : span(' ')],
					...cells,
				]),
			].map(([marker, ...cells]) => [marker, ...cells.map((cell, column) => fit(cell, widths[column]))]);
		},
	};
}
