import {times} from '../../support/collections.js';
import {
	clip,
	type Cursor,
	fit,
	highlighted,
	type Line,
	lineWidth,
	plainText,
	pointingAt,
	sliceLine,
	type Span,
	span,
} from '../../text/line.js';
import {number} from '../../text/words.js';
import {type Look, type Pane, type Subject} from '../state.js';

export type Part = {line: Line; subject: Subject};

export type Row = {
	line: Line;
	/** One column to the left: what is current, new or marked, for eyes that see no colour. */
	marker?: Span;
	subject?: Subject;
	/** Things after the line that left and right choose between, such as the members of a set. */
	parts?: {count: number; at(index: number): Part};
	/** What stands at a fixed column after the line, such as the side of a box. */
	tail?: {column: number; line: Line};
	/** It belongs to what is selected in another pane. */
	isLinked?(other: Subject): boolean;
};

export type List = {
	title: string;
	note?: string;
	count: number;
	/** With `nowhere`, no row is selected until the user moves. */
	home?: number | 'nowhere';
	/** Keeps the home row at the bottom and hides what comes after, until the user moves. */
	isLog?: boolean;
	/** How many rows to keep above the cursor. By default, half of them. */
	lead?: number;
	/** The cursor is the first visible row rather than a selection, as in a pager. */
	isText?: boolean;
	/** The rows that must stay in view while the cursor is on a later one, such as a heading. */
	pinned?(row: number): {from: number; to: number};
	row(index: number): Row;
};

/** For a row in which left and right must not scroll. */
export const noParts: Row['parts'] = {count: 0, at: () => ({line: [], subject: {}})};

export const current = (): Span => span('▸', 'accent');

/** The columns that one press of left or right scrolls. */
export const panStep = 8;

/** The first row of a window that has the cursor near its middle. After a click, the window stays where it was. */
export function windowStart(
	{row, first}: Cursor,
	count: number,
	height: number,
	lead = Math.floor(height / 2),
): number {
	const start = first !== undefined && row < first + height ? first : row - Math.min(lead, height - 1);
	return Math.max(0, Math.min(start, count - height));
}

export function pan(line: Line, columns: number, width: number): Line {
	return clip(columns > 0 ? [span('‹', 'dim'), ...sliceLine(line, columns + 1, Infinity)] : line, width);
}

/** As many parts as fit, with the chosen one among them. */
function drawParts({line, parts}: Row, chosen: number | undefined, width: number, target: Cursor): Line {
	const {count, at} = parts!;
	const most = Math.max(Math.floor(width * 0.6), width - 14);
	const isPadded = plainText(line).trimEnd().length < most;
	const head =
		lineWidth(line) > most ? [...(isPadded ? sliceLine(line, 0, most - 1) : clip(line, most - 1)), span(' ')] : line;
	const room = width - lineWidth(head);
	let first = chosen ?? 0;
	for (
		let used = 0;
		first > 0 && used + lineWidth(at(first).line) + lineWidth(at(first - 1).line) + 4 < room;
		first--
	) {
		used += lineWidth(at(first).line) + 1;
	}

	const result = first > 0 ? [...head, span('… ', 'dim')] : [...head];
	for (let index = first, used = 0; index < count && used <= room + 1; index++) {
		const part = pointingAt(at(index).line, {...target, column: index});
		result.push(...(index > first ? [span(' ')] : []), ...highlighted(part, index === chosen ? 'selected' : undefined));
		used += lineWidth(part) + 1;
	}

	return clip(result, width);
}

/** The rows of a window. If it would begin after the pinned rows do, they come first, and a gap (-1) stands for those left out. */
function windowRows({count, lead, isText, pinned}: List, cursor: Cursor, height: number): number[] {
	const first = windowStart(cursor, count, height, isText ? 0 : lead);
	const {from, to} = pinned?.(Math.min(cursor.row, count - 1)) ?? {from: first, to: first};
	const run = (start: number, length: number) =>
		times(Math.max(0, Math.min(length, count - start)), index => start + index);
	if (from >= first || cursor.row < from + height) {
		return run(Math.min(from, first), height);
	}

	// Rows that could never all fit get half of the window.
	const kept = to - from < height ? to - from : Math.floor(height / 2);
	const gap = height - kept > 1 ? [-1] : [];
	const room = height - kept - gap.length;
	return [
		...run(from, kept),
		...gap,
		...run(Math.max(from + kept + gap.length, windowStart(cursor, count, room)), room),
	];
}

export function listPane(list: List): Pane {
	const {title, note, count, home = 0, isLog, isText, row} = list;
	const start: Cursor = {row: home === 'nowhere' ? -1 : Math.max(0, Math.min(home, count - 1)), column: 0};
	const rowAt = (index: number): Row => (count === 0 || index < 0 ? {line: []} : row(Math.min(index, count - 1)));
	const partAt = ({parts}: Row, column: number) =>
		parts && parts.count > 0 ? Math.min(column, parts.count - 1) : undefined;

	function drawRow(target: Cursor, cursor: Cursor, look: Look, scroll: number): Line {
		const entry = row(target.row);
		const isChosen = look.isSelected && !isText && target.row === Math.min(cursor.row, count - 1);
		const marker = entry.marker ?? span(isChosen ? '›' : ' ', 'accent');
		const width = entry.tail?.column ?? look.width - 1;
		const link = entry.isLinked?.(look.other) ? 'extent' : undefined;
		const body = entry.parts?.count
			? drawParts(entry, isChosen ? partAt(entry, cursor.column) : undefined, width, target)
			: highlighted(pan(entry.line, scroll, width), isChosen ? 'selected' : link);
		const line = [marker, ...(entry.tail ? [...fit(body, width), ...entry.tail.line] : body)];
		return isText ? line : pointingAt(line, target);
	}

	return {
		title,
		note,
		home: start,
		move(cursor, direction) {
			const entry = rowAt(cursor.row);
			if (direction === 'up' || direction === 'down') {
				const next =
					cursor.row < 0
						? direction === 'up'
							? count - 1
							: 0
						: Math.min(cursor.row, count - 1) + (direction === 'up' ? -1 : 1);
				return next >= 0 && next < count ? {row: next, column: entry.parts ? 0 : cursor.column} : undefined;
			}

			const column = cursor.column + (direction === 'left' ? -1 : 1);
			const widestNearby = () =>
				Math.max(...times(61, index => lineWidth(rowAt(Math.max(0, cursor.row - 30 + index)).line)));
			return column >= 0 && (entry.parts ? column < entry.parts.count : (column + 1) * panStep < widestNearby())
				? {row: cursor.row, column}
				: undefined;
		},
		draw(cursor, look) {
			const isFollowing = isLog && cursor === start;
			const shown = isFollowing ? Math.min(count, start.row + 1) : count;
			const rows = windowRows({...list, count: shown}, isFollowing ? {...cursor, row: shown} : cursor, look.height);
			const scroll = cursor.column === 0 || rowAt(cursor.row).parts ? 0 : cursor.column * panStep;
			const lines = rows.map((index, at) =>
				index === -1
					? [span(`  ⋮ ${number(rows[at + 1] - rows[at - 1] - 1)} more`, 'dim')]
					: drawRow({row: index, column: 0, first: rows[0]}, cursor, look, scroll),
			);
			const last = rows.at(-1) ?? -1;
			// Rows that are left out with no gap to mark them count as above.
			return {lines, above: rows.includes(-1) ? rows[0] : last + 1 - rows.length, below: shown - 1 - last};
		},
		text(cursor) {
			const entry = rowAt(cursor.row);
			const part = partAt(entry, cursor.column);
			return part === undefined
				? plainText(entry.line)
				: (part === 0 ? plainText(entry.line) : '') + plainText(entry.parts!.at(part).line);
		},
		next(cursor, direction) {
			const partCount = (index: number) => Math.max(1, rowAt(index).parts?.count ?? 0);
			if (
				cursor.column + direction >= 0 &&
				cursor.column + direction < partCount(cursor.row) &&
				rowAt(cursor.row).parts
			) {
				return {...cursor, column: cursor.column + direction};
			}

			const next = cursor.row + direction;
			return next >= 0 && next < count ? {row: next, column: direction === 1 ? 0 : partCount(next) - 1} : undefined;
		},
		subject(cursor) {
			const entry = rowAt(cursor.row);
			const part = partAt(entry, cursor.column);
			return {...entry.subject, ...(part === undefined ? {} : entry.parts!.at(part).subject)};
		},
	};
}

export function rowsPane(title: string, rows: readonly Row[], more: Partial<List> = {}): Pane {
	return listPane({title, count: rows.length, row: index => rows[index], ...more});
}

/** A pane that has only a few words to say. */
export const notePane = (title: string, text: string): Pane => rowsPane(title, [{line: [span(text, 'dim')]}]);

/** A pager for lines that are only read. Its last cursor shows the last screenful. */
export function textPane(title: string, lines: readonly Line[], height: number): Pane {
	const pane = listPane({title, count: lines.length, isText: true, row: index => ({line: lines[index]})});
	return {
		...pane,
		move: (cursor, direction) =>
			direction === 'down' && cursor.row >= lines.length - height ? undefined : pane.move(cursor, direction),
	};
}
