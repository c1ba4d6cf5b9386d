import {times} from '../../support/collections.js';
import {
	clip,
	type Cursor,
	fit,
	highlighted,
	type Line,
	lineWidth,
	pointingAt,
	span,
	type Style,
} from '../../text/line.js';
import {type Drawing, type Look, neighbour, type Pane, type Subject} from '../state.js';
import {current, windowStart} from './list.js';

export type Grid = {
	title: string;
	note?: string;
	corner: string;
	/** The blank columns between two cells. */
	gap?: number;
	rowCount: number;
	columnCount: number;
	/** The cell that the current step is about. */
	live?: Cursor;
	/** Where to look if no cell is live. */
	home?: Cursor;
	rowLabel(row: number): string;
	columnLabel(column: number): string;
	/** The column that the cursor is in may say more than the others. */
	cell(cursor: Cursor, isInChosenColumn: boolean): {text: string; style?: Style};
	subject?(cursor: Cursor): Subject;
};

const widestCell = 30;

/** A table that scrolls both ways under its headings. Only the cells in the window are made. */
export function gridPane(grid: Grid): Pane {
	const {rowCount, columnCount, live, gap = 1} = grid;
	const inside = ({row, column}: Cursor): Cursor => ({
		row: Math.min(row, rowCount - 1),
		column: Math.min(column, columnCount - 1),
	});

	function cellLine(cursor: Cursor, isInChosenColumn: boolean): Line {
		const {text, style} = grid.cell(cursor, isInChosenColumn);
		const isLive = cursor.row === live?.row && cursor.column === live.column;
		return isLive ? [span(`[${text || ' '}]`, 'changed')] : [span(text || '·', text ? style : 'dim')];
	}

	function draw(given: Cursor, look: Look): Drawing {
		const cursor = inside(given);
		const first = windowStart({...cursor, first: given.first}, rowCount, look.height - 1);
		const rows = times(Math.min(rowCount - first, look.height - 1), index => first + index);
		const labels = [
			[span(grid.corner, 'dim')],
			...rows.map(row => [span(grid.rowLabel(row), row === live?.row ? 'changed' : 'strong')]),
		];
		const labelWidth = Math.min(Math.floor(look.width / 3), Math.max(...labels.map(label => lineWidth(label))));
		const room = look.width - labelWidth - 4;
		const columnAt = (column: number) => {
			const cells = [
				[span(grid.columnLabel(column), column === live?.column ? 'changed' : 'terminal')],
				...rows.map(row => cellLine({row, column}, column === cursor.column)),
			];
			return {
				column,
				cells,
				width: Math.min(widestCell, room - gap, Math.max(...cells.map(cell => lineWidth(cell)))) + gap,
			};
		};

		// Columns are added to the left up to half the room, then to the right, then to the left again.
		const columns = [columnAt(cursor.column)];
		let used = columns[0].width;
		for (const [direction, share] of [
			[-1, 0.5],
			[1, 1],
			[-1, 1],
		]) {
			for (
				let column = columns.at(direction === 1 ? -1 : 0)!.column + direction;
				column >= 0 && column < columnCount;
				column += direction
			) {
				const next = columnAt(column);
				if (used + next.width > room * share) {
					break;
				}

				used += next.width;
				columns.splice(direction === 1 ? columns.length : 0, 0, next);
			}
		}

		const lines = labels.map((label, index) => [
			rows[index - 1] === live?.row && index > 0 ? current() : span(' '),
			...fit(label, labelWidth),
			span(index === 0 && columns[0].column > 0 ? '‹ ' : '  ', 'dim'),
			...columns.flatMap(({column, cells, width}) =>
				fit(
					highlighted(
						pointingAt(clip(cells[index], width - gap), {row: rows[Math.max(0, index - 1)], column, first}),
						look.isSelected && column === cursor.column && rows[index - 1] === cursor.row ? 'selected' : undefined,
					),
					width,
				),
			),
			span(index === 0 && columns.at(-1)!.column < columnCount - 1 ? '›' : '', 'dim'),
		]);
		return {lines, above: first, below: rowCount - first - rows.length};
	}

	return {
		title: grid.title,
		note: grid.note,
		home: live ?? grid.home ?? {row: 0, column: 0},
		move(given, direction) {
			const {row, column} = neighbour(inside(given), direction);
			return row >= 0 && row < rowCount && column >= 0 && column < columnCount ? {row, column} : undefined;
		},
		draw,
		// A search goes along the headings first, then down the labels of the rows.
		next({row, column}, direction) {
			const index = (row === 0 ? column : columnCount + row - 1) + direction;
			const isInside = index >= 0 && index < columnCount + rowCount - 1;
			return isInside
				? {row: Math.max(0, index - columnCount + 1), column: index < columnCount ? index : 0}
				: undefined;
		},
		text: ({row, column}) =>
			row === 0
				? `${column === 0 ? grid.rowLabel(0) : ''} ${grid.columnLabel(Math.min(column, columnCount - 1))}`
				: grid.rowLabel(Math.min(row, rowCount - 1)),
		subject: cursor => grid.subject?.(inside(cursor)) ?? {},
	};
}
