import {entry, times} from '../../support/collections.js';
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
	/** The cells that the current step is about. They are all kept in view, until the user moves. */
	live?: Cursor[];
	/** Where to look if no cell is live. */
	home?: Cursor;
	rowLabel(row: number): string;
	columnLabel(column: number): string;
	cell(cursor: Cursor): {text: string; style?: Style};
	subject?(cursor: Cursor): Subject;
};

export const widestCell = 30;

/** The wanted indexes below `count`, and as many of their neighbours as there is room for, in order. */
function around(wanted: readonly number[], count: number, room: number, sizeOf: (index: number) => number): number[] {
	const chosen = new Set<number>();
	let used = 0;
	// The loop also visits the indexes that it adds, so each stretch grows evenly on both sides.
	const candidates = new Set(wanted);
	for (const index of candidates) {
		const size = index >= 0 && index < count ? sizeOf(index) : Infinity;
		if (used + size <= room || chosen.size === 0) {
			used += size;
			chosen.add(index);
			candidates.add(index + 1).add(index - 1);
		}
	}

	return [...chosen].toSorted((a, b) => a - b);
}

/** Puts -1 where some indexes are left out. */
const withGaps = (indexes: readonly number[]): number[] =>
	indexes.flatMap((index, at) => (at > 0 && index > indexes[at - 1] + 1 ? [-1, index] : [index]));

/** A table that scrolls both ways under its headings. Only the cells in the window are made. */
export function gridPane(grid: Grid): Pane {
	const {rowCount, columnCount, live = [], gap = 1} = grid;
	const home = live.at(0) ?? grid.home ?? {row: 0, column: 0};
	const inside = ({row, column}: Cursor): Cursor => ({
		row: Math.min(row, rowCount - 1),
		column: Math.min(column, columnCount - 1),
	});

	function cellLine(cursor: Cursor): Line {
		const {text, style} = grid.cell(cursor);
		const isLive = live.some(({row, column}) => row === cursor.row && column === cursor.column);
		return isLive ? [span(`[${text || ' '}]`, 'changed')] : [span(text || '·', text ? style : 'dim')];
	}

	function rowsInView(cursor: Cursor, wanted: readonly Cursor[], height: number): number[] {
		const first = windowStart(cursor, rowCount, height);
		const usual = times(Math.min(rowCount - first, height), index => first + index);
		const rows = wanted.map(({row}) => row);
		return rows.every(row => usual.includes(row)) || height < 3
			? usual
			: withGaps(around(rows, rowCount, height - 1, () => 1));
	}

	function draw(given: Cursor, look: Look): Drawing {
		const cursor = {...inside(given), first: given.first};
		const wanted = given === home ? [cursor, ...live] : [cursor];
		const rows = rowsInView(cursor, wanted, look.height - 1);
		const isLiveRow = (row: number) => live.some(cell => cell.row === row);
		const labels = [
			[span(grid.corner, 'dim')],
			...rows.map(row => [
				row === -1 ? span('⋮', 'dim') : span(grid.rowLabel(row), isLiveRow(row) ? 'changed' : 'strong'),
			]),
		];
		const labelWidth = Math.min(Math.floor(look.width / 3), Math.max(...labels.map(label => lineWidth(label))));
		const room = look.width - labelWidth - 4;
		const made = new Map<number, {cells: Line[]; width: number}>([[-1, {cells: [[span('…', 'dim')]], width: 2}]]);
		const columnAt = (column: number) =>
			entry(made, column, () => {
				const heading = span(
					grid.columnLabel(column),
					live.some(cell => cell.column === column) ? 'changed' : 'terminal',
				);
				const cells = [[heading], ...rows.map(row => (row === -1 ? [] : cellLine({row, column})))];
				return {cells, width: Math.min(widestCell, room - gap, Math.max(...cells.map(cell => lineWidth(cell)))) + gap};
			});
		const fitting = (width: number) =>
			withGaps(
				around(
					wanted.map(({column}) => column),
					columnCount,
					width,
					column => columnAt(column).width,
				),
			);
		const columns = fitting(fitting(room).includes(-1) ? room - columnAt(-1).width : room);

		const cellAt = (column: number, index: number) => {
			const {cells, width} = columnAt(column);
			const row = rows[Math.max(0, index - 1)];
			const text = clip(cells[index] ?? [], Math.max(1, width - gap));
			const isChosen = look.isSelected && index > 0 && column === cursor.column && row === cursor.row;
			const cell = column === -1 ? text : pointingAt(text, {row, column, first: rows[0]});
			return fit(highlighted(cell, isChosen ? 'selected' : undefined), width);
		};

		const lines = labels.map((label, index) => [
			index > 0 && isLiveRow(rows[index - 1]) ? current() : span(' '),
			...fit(label, labelWidth),
			span(index === 0 && columns[0] > 0 ? '‹ ' : '  ', 'dim'),
			...columns.flatMap(column => cellAt(column, index)),
			span(index === 0 && columns.at(-1)! < columnCount - 1 ? '›' : '', 'dim'),
		]);
		return {lines, above: rows.at(0), below: rowCount - 1 - (rows.at(-1) ?? 0)};
	}

	return {
		title: grid.title,
		note: grid.note,
		home,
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
