import {sum} from '../support/collections.js';
import {displayWidth, sliceColumns, visible} from './width.js';

/** What a piece of text is. The theme decides how that looks. */
export type Style =
	| 'plain'
	| 'dim'
	| 'strong'
	| 'accent'
	| 'terminal'
	| 'symbol'
	| 'input'
	| 'changed'
	| 'error'
	| 'warning'
	| 'lit'
	| 'inserted'
	| 'deleted'
	| 'good';

/** Lies over a style: the selection, or the extent of what is selected in another pane. */
export type Highlight = 'selected' | 'extent';

/** A place in a pane, whose numbers mean what that pane says. With `first`, the pane stays scrolled to that row. */
export type Cursor = {row: number; column: number; first?: number};

/** The text is already safe for the terminal: `span` is the only way in. `target` is what a click on it selects. */
export type Span = {
	readonly text: string;
	readonly style: Style;
	readonly highlight?: Highlight;
	readonly target?: Cursor;
};
export type Line = readonly Span[];

export const span = (text: string, style: Style = 'plain'): Span => ({text: visible(text), style});

export const plainText = (line: Line): string => line.map(({text}) => text).join('');

export const lineWidth = (line: Line): number => sum(line.map(({text}) => displayWidth(text)));

export const highlighted = (line: Line, highlight: Highlight | undefined): Line =>
	highlight ? line.map(part => ({...part, highlight})) : line;

/** Gives a target to the spans that have none. */
export const pointingAt = (line: Line, target: Cursor): Line =>
	line.map(part => (part.target ? part : {...part, target}));

export function sliceLine(line: Line, from: number, to: number): Line {
	const result: Span[] = [];
	let column = 0;
	for (const part of line) {
		if (column >= to) {
			break;
		}

		const end = column + displayWidth(part.text);
		if (end > from) {
			result.push(
				column >= from && end <= to ? part : {...part, text: sliceColumns(part.text, from - column, to - column)},
			);
		}

		column = end;
	}

	return result;
}

/** At most `width` columns, with an ellipsis where something was cut. */
export function clip(line: Line, width: number): Line {
	if (lineWidth(line) <= width) {
		return line;
	}

	const ellipsis = span('…', 'dim');
	return sliceLine([...sliceLine(line, 0, width - ellipsis.text.length), ellipsis], 0, width);
}

/** Exactly `width` columns. */
export function fit(line: Line, width: number): Line {
	const clipped = clip(line, width);
	return [...clipped, span(' '.repeat(Math.max(0, width - lineWidth(clipped))))];
}

/** Breaks a line at spaces. Later lines keep the indent of the first. */
export function wrapLine(line: Line, width: number): Line[] {
	// A short rule or state stays on one line.
	const isGlued = ({text, style}: Span) =>
		(style === 'symbol' || style === 'accent') && text.length <= Math.min(32, width / 2) && line.length > 1;
	const text = line
		.map(part => (isGlued(part) ? part.text.replaceAll(' ', '_') : part.text.replace(/\{ $/v, '{_')))
		.join('');
	const start = text.length - text.trimStart().length;
	const indent = span(' '.repeat(Math.min(start, Math.max(0, Math.floor(width / 2)))));
	const room = Math.max(2, width - indent.text.length);
	const ranges: Array<[from: number, to: number]> = [];
	let [from, column] = [start, start];
	for (const word of text.slice(start).split(' ')) {
		const end = column + displayWidth(word);
		if (end - from > room && column > from) {
			ranges.push([from, column - 1]);
			from = column;
		}

		for (; end - from > room; from += room) {
			ranges.push([from, from + room]);
		}

		column = end + 1;
	}

	ranges.push([from, column - 1]);
	return ranges.map(range => [...(start > 0 ? [indent] : []), ...sliceLine(line, ...range)]);
}

export const wrap = (text: string, width: number, style: Style = 'plain'): Line[] =>
	wrapLine([span(text, style)], width);
