import {inOrder} from '../../grammar/analysis/sets-document.js';
import {type SymbolId} from '../../grammar/grammar.js';
import {type ItemsInPlay, type LrItems, lrTableOf} from '../../run/parts.js';
import {memoize} from '../../support/memoize.js';
import {type Action, type StateId} from '../../tables/action.js';
import {destinationText} from '../../tables/documents.js';
import {type ItemId, itemsOf, nothing} from '../../tables/lr/items.js';
import {goto, noState} from '../../tables/lr/lr0.js';
import {type LrTable} from '../../tables/lr/table.js';
import {whyItem, whyLookahead} from '../../tables/why.js';
import {span, type Span} from '../../text/line.js';
import {onRule} from '../breakpoints.js';
import {type Breakpoint, type Pane, type Size, type State, type Subject} from '../state.js';
import {current, notePane, type Part, type Row} from './list.js';
import {boxPane, type StateBox} from './state-box.js';
import {breakMarker, itemLine, symbolSpan} from './symbols.js';

/** An item of a state, with its lookaheads as parts to choose from. Items that the closure added are dim. */
export function itemRow(state: State, table: LrTable, {id, item}: {id: StateId; item: ItemId}, width?: number): Row {
	const {grammar} = table;
	const {rule, dot} = itemsOf(grammar).all[item];
	const lookahead = table.itemLookahead(id, item);
	const tokens = lookahead ? inOrder(grammar, lookahead) : [];
	const line = itemLine(grammar, {rule, dot}, table.states[id].kernel.includes(item) ? undefined : 'dim', width);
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

const sourcesOf = memoize((table: LrTable) => {
	const sources = table.states.map((): StateId[] => []);
	for (const id of table.shown) {
		for (const target of table.targetsOf(id)) {
			sources[target].push(id);
		}
	}

	return sources;
});

export type BoxOptions = {
	/** Only the edge in that was really taken, in place of all of them. */
	from?: StateId[];
	/** The symbol of the edge that is about to be taken, and a mark for an item. */
	liveSymbol?: SymbolId;
	marker?(item: ItemId): Span | undefined;
	/** What Enter does on an edge to a state, or on one of the states that lead here. */
	walkTo?(id: StateId): Subject['open'];
};

/** An LR state as a box of items. Each item with a symbol after its dot has the edge on that symbol. */
export function lrBox(
	state: State,
	table: LrTable,
	id: StateId,
	{liveSymbol, marker, walkTo, from}: BoxOptions,
): StateBox {
	const {grammar, states} = table;
	const items = itemsOf(grammar);
	const closure = items.closure(states[id].kernel);
	const sources = from ?? sourcesOf(table)[id];
	const number = table.numberOf(id);
	const breakpoint: Breakpoint | undefined = number === undefined ? undefined : {kind: 'state', value: String(number)};
	const targetOf = (index: number) => {
		const target = goto(states[id], items.next[closure[index]]);
		return table.targetsOf(id).includes(target) ? target : undefined;
	};

	return {
		heading: {
			line: [span(`State ${number ?? ''}`.trim(), 'strong')],
			marker: breakMarker(state, breakpoint),
			subject: {breakpoint},
		},
		symbol: grammar.names[states[id].symbol],
		sources: {
			count: sources.length,
			at: index => ({
				line: [span(String(table.numberOf(sources[index])), 'accent')],
				subject: {open: walkTo?.(sources[index])},
			}),
		},
		count: closure.length,
		row(index, width) {
			const [row, target] = [itemRow(state, table, {id, item: closure[index]}, width), targetOf(index)];
			const open = target === undefined ? undefined : walkTo?.(target);
			return {...row, marker: marker?.(closure[index]) ?? row.marker, subject: {...row.subject, open}};
		},
		edge(index) {
			const [symbol, target] = [items.next[closure[index]], targetOf(index)];
			return target === undefined
				? undefined
				: {
						label: grammar.names[symbol],
						target: String(table.numberOf(target) ?? destinationText(table, symbol, target)),
						isLive: symbol === liveSymbol,
					};
		},
	};
}

/** Marks the items that some actions use. Practice marks none, as that would give the answer away. */
export function inPlay(
	state: State,
	{token, actions}: ItemsInPlay,
	mark: Span,
): Pick<BoxOptions, 'liveSymbol' | 'marker'> {
	const items = itemsOf(state.session.run.grammar);
	const shown = state.isPractising ? [] : actions;
	const isBehind = (item: ItemId, action: Action) =>
		action.kind === 'reduce'
			? items.next[item] === nothing && items.all[item].rule === action.rule
			: items.next[item] === token;
	return {
		liveSymbol: shown.some(({kind}) => kind === 'shift') ? token : undefined,
		marker: item => (shown.some(action => isBehind(item, action)) ? mark : undefined),
	};
}

/** The state on top, with the items that the next step uses marked. At a conflict, the state that decided and its rivals. */
export function itemsPane(state: State, {now, conflict}: LrItems, size: Size): Pane {
	const table = lrTableOf(state.session.run)!;
	const {grammar} = table;
	const isConflict = conflict !== undefined && !state.isPractising;
	const play = isConflict ? conflict : now;
	const {state: id, token, below} = play;
	if (id === noState) {
		return notePane('State', 'none: all is reduced to the start symbol');
	}

	const marks = inPlay(state, play, isConflict ? span('!', 'error') : current());
	const {kernel, symbol} = table.states[id];
	const number = table.numberOf(id);
	const wayIn = below === undefined ? undefined : `from ${table.numberOf(below)} on ${grammar.names[symbol]}`;
	return boxPane(lrBox(state, table, id, {...marks, from: below === undefined ? [] : [below]}), size, {
		title: number === undefined ? 'State' : `State ${number}`,
		note: isConflict ? `rivals on ${grammar.names[token]}` : number === undefined ? 'folded' : undefined,
		wayIn,
		home: Math.max(
			0,
			itemsOf(grammar)
				.closure(kernel)
				.findIndex(item => marks.marker!(item)),
		),
		kept: kernel.length,
	});
}
