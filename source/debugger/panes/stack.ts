import {lrTableOf, type Stack} from '../../run/parts.js';
import {span} from '../../text/line.js';
import {number} from '../../text/words.js';
import {onSymbol} from '../breakpoints.js';
import {type Breakpoint, type Pane, type State} from '../state.js';
import {listPane, type Row} from './list.js';
import {breakMarker, symbolSpan} from './symbols.js';

/** The stack of an LL or LR parser, top first. */
export function stackPane(state: State, stack: Stack): Pane {
	const {run} = state.session;
	const {grammar} = run;
	const tree = run.treeAt(state.step)!;
	const table = lrTableOf(run);
	const handle = state.isPractising ? undefined : stack.handle;

	function row(index: number): Row {
		const {node, symbol, state: id, pushedAt} = stack.get(index);
		const numbered = table ? [span(`${String(id ?? '–').padStart(String(table.shown.length).length)} `, 'dim')] : [];
		const onState: Breakpoint | undefined = id === undefined ? undefined : {kind: 'state', value: String(id)};
		if (node === undefined) {
			return {
				line: symbol === undefined ? numbered : [symbolSpan(grammar, symbol)],
				subject: {step: 0, breakpoint: onState},
			};
		}

		const isNew = pushedAt === state.step && pushedAt > 0;
		const change = stack.isRestored(node) ? span('↺', 'lit') : isNew ? span('+', 'changed') : undefined;
		const breakpoint = onState ?? onSymbol(grammar, symbol!);
		const {from, to} = tree.node(node);
		return {
			line: [
				...numbered,
				// The mark must not read as a part of a sign such as `+`.
				span(!table && change && /^\W/v.test(grammar.names[symbol!]) ? ' ' : ''),
				symbolSpan(grammar, symbol!, change?.style),
				...(index < (handle ?? 0) ? [span(' ┃', 'warning')] : []),
			],
			marker: breakMarker(state, breakpoint) ?? change,
			subject: {step: pushedAt, node, extent: {from, to}, breakpoint},
			isLinked: ({node: other, extent}) =>
				other === undefined ? extent !== undefined && from < extent.to && extent.from < to : other === node,
		};
	}

	const depthNote = stack.depth > 9 ? number(stack.depth) : undefined;
	const note = handle === undefined ? depthNote : `handle: ${handle || 'ε'}`;
	return listPane({title: 'Stack', note, count: stack.length, row});
}
