import {times} from '../../support/collections.js';
import {fit, type Line, span} from '../../text/line.js';
import {number} from '../../text/words.js';

export const columnWidth = (width: number): number => Math.floor((width - 1) / 2);

/** Two lists of lines, side by side. */
export function sideBySide(
	left: readonly Line[],
	right: readonly Line[],
	width: number,
	leftWidth = columnWidth(width),
): Line[] {
	return times(Math.max(left.length, right.length), row => [
		...fit(left[row] ?? [], leftWidth),
		span('│', 'dim'),
		...fit(right[row] ?? [], width - 1 - leftWidth),
	]);
}

/** A rule under a list, which says how many of its rows are out of view. */
export function divider(width: number, below = 0): Line {
	const more = span(below > 0 ? `─ ↓ ${number(below)} more ` : '', 'dim');
	return [more, span('─'.repeat(Math.max(0, width - more.text.length)), 'dim')];
}
