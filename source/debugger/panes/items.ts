import {inOrder} from '../../grammar/analysis/sets-document.js';
import {type LrItems, lrTableOf} from '../../run/parts.js';
import {type Action, type StateId} from '../../tables/action.js';
import {type ItemId, itemsOf, nothing} from '../../tables/lr/items.js';
import {noState} from '../../tables/lr/lr0.js';
import {type LrTable} from '../../tables/lr/table.js';
import {whyItem, whyLookahead} from '../../tables/why.js';
import {span} from '../../text/line.js';
import {onRule} from '../breakpoints.js';
import {type Pane, type State} from '../state.js';
import {current, listPane, type Part, type Row} from './list.js';
import {breakMarker, itemLine, symbolSpan} from './symbols.js';

/** An item of a state, with its lookaheads as parts to choose from. Items that the closure added are dim. */
export function itemRow(state: State, table: LrTable, id: StateId, item: ItemId): Row {
	const {grammar} = table;
	const {rule, dot} = itemsOf(grammar).all[item];
	const lookahead = table.itemLookahead(id, item);
	const tokens = lookahead ? inOrder(grammar, lookahead) : [];
	const line = itemLine(grammar, {rule, dot}, table.states[id].kernel.includes(item) ? undefined : 'dim');
	const breakpoint = onRule(grammar, rule);
	const lookaheadPart = (index: number): Part => ({
		line: [
			span(index === 0 ? ' [' : '', 'dim'),
			symbolSpan(grammar, tokens[index]),
			span(index === tokens.length - 1 ? ']' : '', 'dim'),
		],
		subject: {why: () => whyLookahead(table, id, item, tokens[index])},
	});
	return {
		line: [],
		marker: breakMarker(state, breakpoint),
		subject: {breakpoint},
		parts: {
			count: 1 + tokens.length,
			at: index => (index === 0 ? {line, subject: {why: () => whyItem(table, id, item)}} : lookaheadPart(index - 1)),
		},
	};
}

/** The items of the state on top, with those that the next step uses marked. At a conflict, the state that decided and its rivals. */
export function itemsPane(state: State, {now, conflict}: LrItems): Pane {
	const table = lrTableOf(state.session.run)!;
	const {grammar} = table;
	const isConflict = conflict !== undefined && !state.isPractising;
	const {state: id, token, actions} = isConflict ? conflict : now;
	const items = itemsOf(grammar);
	const closure = id === noState ? [] : items.closure(table.states[id].kernel);
	const isBehind = (item: ItemId, action: Action) =>
		action.kind === 'reduce'
			? items.next[item] === nothing && items.all[item].rule === action.rule
			: items.next[item] === token;
	const isInPlay = (item: ItemId) => !state.isPractising && actions.some(action => isBehind(item, action));
	const folded = table.numberOf(id) === undefined && id !== noState ? 'folded' : undefined;
	return listPane({
		title: table.numberOf(id) === undefined ? 'State' : `State ${table.numberOf(id)}`,
		note: isConflict ? `rivals on ${grammar.names[token]}` : folded,
		count: closure.length,
		home: closure.findIndex(item => isInPlay(item)),
		row(index) {
			const row = itemRow(state, table, id, closure[index]);
			return isInPlay(closure[index]) ? {...row, marker: isConflict ? span('!', 'error') : current()} : row;
		},
	});
}
