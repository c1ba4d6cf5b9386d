/** A list with the details of its selected row under it. Left and right page through details that do not fit. */
import {type Line, span, type Style, wrapLine} from '../../text/line.js';
import {type Phrase, phraseLine, phraseText, tell} from '../../text/phrase.js';
import {neighbour, type Pane, type Size} from '../state.js';
import {divider} from './columns.js';

/** Lines of text as details. Those of a diff get its colours. */
export function detailLines(
	texts: ReadonlyArray<Phrase | string>,
	width: number,
	isStrong: (text: string) => boolean,
): Line[] {
	const styleOf = (text: string): Style =>
		text.startsWith('  - ') ? 'error' : text.startsWith('  + ') ? 'good' : isStrong(text) ? 'strong' : 'plain';
	return texts
		.map(text => tell`${text}`)
		.flatMap(phrase => wrapLine(phraseLine(phrase, styleOf(phraseText(phrase))), width - 2))
		.map(line => [span(' '), ...line]);
}

/** `detailsOf` gives undefined for a row that has none. On a row that has some, the cursor's column counts their pages. */
export function withDetails(
	list: Pane,
	count: number,
	size: Size,
	detailsOf: (row: number, width: number) => Line[] | undefined,
): Pane {
	// The rows that are left under the list and its rule, less one to say that there is more.
	const pageLines = Math.max(1, size.height - Math.min(count, 2) - 2);
	return {
		...list,
		move(cursor, direction) {
			const details = detailsOf(cursor.row, size.width);
			if (!details || direction === 'up' || direction === 'down') {
				return list.move({...cursor, column: details ? 0 : cursor.column}, direction);
			}

			const next = neighbour(cursor, direction);
			return next.column >= 0 && next.column * pageLines < details.length - 1 ? next : undefined;
		},
		draw(cursor, look) {
			const details = detailsOf(cursor.row, look.width);
			if (!details) {
				return list.draw(cursor, look);
			}

			const height = Math.max(Math.min(count, 2), look.height - details.length - 1);
			const top = list.draw({...cursor, column: 0}, {...look, height});
			const room = look.height - top.lines.length - 1;
			const rest = details.slice(Math.max(0, Math.min(cursor.column * (room - 1), details.length - room)));
			const more = [span(` … ${rest.length - room + 1} more lines; → shows them`, 'dim')];
			const shown = rest.length > room ? [...rest.slice(0, Math.max(0, room - 1)), more] : rest;
			return {lines: [...top.lines, divider(look.width, top.below), ...shown], above: top.above};
		},
	};
}
