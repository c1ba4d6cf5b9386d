/**
 * A state of an automaton as rows of a list. The edges in come from above, and each edge out leaves from its row.
 *
 *       ╭─ T ─ from 0 4
 *     ╭─▼ State 2 ───╮
 *     │ E → T •      │
 *     │ T → T • * F  ├─ * ─▸ 7
 *     ╰──────────────╯
 */
import {sum, times} from '../../support/collections.js';
import {clip, type Line, lineWidth, span} from '../../text/line.js';
import {type Pane, type Size} from '../state.js';
import {listPane, noParts, type Row} from './list.js';

export type Edge = {label: string; target: string; isLive?: boolean};

export type StateBox = {
	heading: Row;
	/** The symbol on all the edges in, if they share one, and where they come from. A start state has none. */
	symbol?: string;
	sources: NonNullable<Row['parts']>;
	count: number;
	/** `width` is the room for the row's own text. */
	row(index: number, width: number): Row;
	edge(index: number): Edge | undefined;
};

/** The rows above the first one inside, and all that the box adds to those inside. */
export const boxRows = {above: 2, all: 3};

/** Where room is short, the label is cut and the target stays. */
const edgeLine = ({label, target, isLive}: Edge, room = Infinity): Line => [
	span('─ ', isLive ? 'changed' : 'dim'),
	...clip([span(label, isLive ? 'changed' : 'terminal')], Math.max(3, Math.min(20, room - 6 - target.length))),
	span(' ─▸ ', isLive ? 'changed' : 'dim'),
	span(target, isLive ? 'changed' : 'accent'),
];

/** A box is measured by its first rows. */
const rowsMeasured = 40;

function widthOf({line, parts}: Row): number {
	const shown = times(Math.min(parts?.count ?? 0, 12), index => lineWidth(parts!.at(index).line) + Math.sign(index));
	return lineWidth(line) + sum(shown);
}

/** A function from an offset to that row of the box, in a pane of some width. */
export function drawBox(box: StateBox, paneWidth: number): (offset: number) => Row {
	const measured = times(Math.min(box.count, rowsMeasured), index => index);
	const edges = Math.max(0, ...measured.flatMap(index => box.edge(index) ?? []).map(edge => lineWidth(edgeLine(edge))));
	const text = Math.max(lineWidth(box.heading.line) + 3, ...measured.map(index => widthOf(box.row(index, Infinity))));
	const inner = Math.max(
		8,
		Math.min(text, paneWidth - 5 - Math.min(edges, Math.max(paneWidth - 5 - text, Math.floor(paneWidth * 0.4)))),
	);
	const {heading, symbol, sources} = box;
	const border = (glyphs: string) => span(glyphs, 'dim');
	return offset => {
		if (offset === 0) {
			const from = symbol === undefined ? [] : [span(symbol, 'terminal'), border(' ─ ')];
			return {line: [border('  ╭─ '), ...from, border(sources.count > 0 ? 'from ' : 'start')], parts: sources};
		}

		if (offset === 1) {
			const title = clip(heading.line, inner - 2);
			const rest = [border(` ${'─'.repeat(inner - 2 - lineWidth(title))}╮`)];
			const parts = {count: 1, at: () => ({line: title, subject: {}})};
			return {...heading, line: [border('╭─▼ ')], parts, tail: {column: 4 + lineWidth(title), line: rest}};
		}

		if (offset === box.count + boxRows.above) {
			return {line: [border(`╰${'─'.repeat(inner + 2)}╯`)], parts: noParts};
		}

		const [row, edge] = [box.row(offset - boxRows.above, inner), box.edge(offset - boxRows.above)];
		const side = edge ? [border(' ├'), ...edgeLine(edge, paneWidth - 5 - inner)] : [border(' │')];
		return {parts: noParts, ...row, line: [border('│ '), ...row.line], tail: {column: inner + 2, line: side}};
	};
}

/** One state in a pane of its own. In a low pane, the pane's border serves as the box. The first `kept` rows inside never scroll away. */
export function boxPane(
	box: StateBox,
	size: Size,
	{title, note, wayIn, home, kept}: {title: string; note?: string; wayIn?: string; home: number; kept: number},
): Pane {
	if (size.height >= Math.min(box.count, Math.max(kept + 1, 5)) + boxRows.all) {
		const pinned = () => ({from: 0, to: kept + boxRows.above});
		return listPane({
			title,
			note,
			count: box.count + boxRows.all,
			home: home + boxRows.above,
			pinned,
			row: drawBox(box, size.width),
		});
	}

	return listPane({
		title,
		note: note ?? wayIn,
		count: box.count,
		home,
		pinned: () => ({from: 0, to: kept}),
		row(index) {
			const edge = box.edge(index);
			// An item names the symbol of its edge already.
			const line = edge ? [span(' '), ...edgeLine(edge).slice(kept === 0 ? 1 : 2)] : [];
			const column = Math.max(4, size.width - 1 - lineWidth(line));
			const row = box.row(index, column);
			return {...row, tail: {column, line}};
		},
	});
}
