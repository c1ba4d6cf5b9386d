/** The states of a finite automaton: each on a row, or one as a box. */
import {type Diagram} from '../../scanner/diagrams.js';
import {groupBy, times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type Span, span} from '../../text/line.js';
import {padEnd} from '../../text/width.js';
import {plural, shorten} from '../../text/words.js';
import {type Pane, type Size, type Subject} from '../state.js';
import {sideBySide} from './columns.js';
import {current, listPane, type Row} from './list.js';
import {boxRows, drawBox, type StateBox} from './state-box.js';

const sourcesOf = memoize((diagram: Diagram) => {
	const edges = times(diagram.size, from => diagram.edges(from).map(edge => ({from, ...edge}))).flat();
	return groupBy(edges, ({to}) => to);
});

/** Enter on an edge goes to the row of its target. Only a view lists states. */
const walkTo = (row: number): Subject => ({
	open: state => ({...state, views: state.views.with(-1, {...state.views.at(-1)!, cursor: {row, column: 0}})}),
});

export function diagramRow(
	diagram: Diagram,
	state: number,
	marker: Span | undefined,
	edges = diagram.edges(state),
): Row {
	const accepts = diagram.accepts(state);
	const role =
		diagram.label?.(state) ??
		(accepts === undefined ? (diagram.starts.includes(state) ? 'start' : '') : `✓ ${accepts}`);
	return {
		line: [
			span(`${String(state).padStart(String(diagram.size).length)} `, marker?.style ?? 'strong'),
			span(
				`${padEnd(role, diagram.labelWidth ?? 9)} `,
				diagram.label ? 'plain' : accepts === undefined ? 'dim' : 'good',
			),
		],
		marker,
		parts: {
			count: edges.length,
			at: index => ({
				line: [span(edges[index].label, 'terminal'), span(`→${edges[index].to} `)],
				subject: walkTo(edges[index].to),
			}),
		},
	};
}

/** A state as a box. The edge to `next` is marked. */
export function diagramBox(diagram: Diagram, state: number, next?: number): StateBox {
	const [edges, accepts] = [diagram.edges(state), diagram.accepts(state)];
	const sources = sourcesOf(diagram).get(state) ?? [];
	const inside = diagram.label?.(state) ?? (accepts === undefined ? '' : `✓ ${accepts}`);
	return {
		heading: {line: [span(`State ${state}`, 'strong')]},
		sources: {
			count: sources.length,
			at: index => ({
				line: [
					span(String(sources[index].from), 'accent'),
					span(' on ', 'dim'),
					span(`${shorten(sources[index].label, 18)} `, 'terminal'),
				],
				subject: {},
			}),
		},
		count: Math.max(1, edges.length),
		row: index => ({line: [span(index === 0 ? inside : '', diagram.label ? 'plain' : 'good')]}),
		edge: index =>
			edges.at(index) && {label: edges[index].label, target: String(edges[index].to), isLive: edges[index].to === next},
	};
}

/** All the states, with the live ones marked. The selected state is drawn as a box: beside the list, or under it in a narrow pane. */
export function diagramPane(diagram: Diagram, live: readonly number[], size: Size, preface = ''): Pane {
	const marked = new Set(live);
	const list = listPane({
		title: diagram.title,
		note: preface + plural(diagram.size, 'state'),
		count: diagram.size,
		home: live[0],
		row: index => diagramRow(diagram, index, marked.has(index) ? current() : undefined),
	});
	return {
		...list,
		draw(cursor, look) {
			const box = diagramBox(diagram, Math.min(cursor.row, diagram.size - 1));
			const isBeside = size.width >= 96;
			const height = isBeside ? look.height : Math.min(box.count + boxRows.all, Math.floor(look.height / 2));
			if (height <= boxRows.all) {
				return list.draw(cursor, look);
			}

			const width = isBeside ? Math.floor(look.width * 0.42) : look.width;
			const count = Math.min(box.count, height - boxRows.all);
			const cut = {
				...box,
				count,
				row: (index: number) =>
					count < box.count && index === count - 1 && index > 0
						? {line: [span(`${box.count - count} more edges`, 'dim')]}
						: box.row(index, width),
			};
			const drawn = listPane({title: '', count: count + boxRows.all, isText: true, row: drawBox(cut, width)});
			const picture = drawn
				.draw(drawn.home, {...look, width, height})
				.lines.map(line => line.map(part => ({...part, target: undefined})));
			const rows = list.draw(
				cursor,
				isBeside ? {...look, width: look.width - width - 1} : {...look, height: look.height - height},
			);
			return {
				...rows,
				lines: isBeside
					? sideBySide(rows.lines, picture, look.width, look.width - width - 1)
					: [...rows.lines, ...picture],
			};
		},
	};
}
