import {type Cursor, type Highlight, type Line, type Span, type Style} from '../../text/line.js';
import {displayWidth, expandTabs} from '../../text/width.js';

/** How a stretch of the text looks. Later ones lie over earlier ones. Text may be put before and after it. */
export type Decoration = {
	start: number;
	end: number;
	style?: Style;
	highlight?: Highlight;
	before?: Span;
	after?: Span;
	target?: Cursor;
};

/** A stretch of one line, decorated, and the column at which an offset in it ends up. */
export function decorate(
	text: string,
	[from, to]: [number, number],
	decorations: readonly Decoration[],
	caret: number,
): {line: Line; column: number} {
	const inside = decorations.flatMap(({start, end}) => [start, end]).filter(offset => offset > from && offset < to);
	const cuts = [...new Set([from, ...inside, ...(caret > from && caret < to ? [caret] : []), to])].toSorted(
		(a, b) => a - b,
	);
	const line: Span[] = [];
	let [width, column] = [0, 0];
	const add = (part: Span) => {
		line.push(part);
		width += displayWidth(part.text);
	};

	for (const [index, cut] of cuts.entries()) {
		const closing = decorations.flatMap(({end, after}) => (end === cut && cut > from ? (after ?? []) : []));
		const opening = decorations.flatMap(({start, end, before}) =>
			start === cut && (cut < to || start === end) ? (before ?? []) : [],
		);
		for (const part of [...closing, ...opening]) {
			add(part);
		}

		column = cut === caret ? width : column;
		const over = decorations.filter(({start, end}) => start <= cut && cut < end);
		const style = over.findLast(decoration => decoration.style)?.style ?? 'plain';
		add({
			text: expandTabs(text.slice(cut, cuts[index + 1] ?? cut), width),
			style,
			highlight: over.findLast(decoration => decoration.highlight)?.highlight,
			target: over.findLast(decoration => decoration.target)?.target,
		});
	}

	return {line, column};
}
