import {isTerminal, type Item, type SymbolId} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {memoize} from '../../support/memoize.js';
import type {StateId} from '../../tables/action.js';
import {destinationText} from '../../tables/documents.js';
import {type ItemId, itemsOf} from '../../tables/lr/items.js';
import {goto} from '../../tables/lr/lr0.js';
import type {LrTable} from '../../tables/lr/table.js';
import {afterDot, closure, gotoKernel, type LrItem} from '../../tables/lr/textbook.js';
import {span} from '../../text/line.js';
import {joinPhrases, tell} from '../../text/phrase.js';
import {plural} from '../../text/words.js';
import {needsAutomaton} from '../live.js';
import {grammarPane} from '../panes/grammar.js';
import {itemRow} from '../panes/items.js';
import {current, listPane, type Row} from '../panes/list.js';
import {Sections} from '../panes/sections.js';
import {itemLine, symbolSpan} from '../panes/symbols.js';
import type {Pane, State, View} from '../state.js';
import {automatonOf} from './automaton.js';

/** How one state is worked on: a frame for its kernel, one for each nonterminal that the closure opens, and one for each edge. */
type Plan = {items: LrItem[]; opened: SymbolId[]; edges: SymbolId[]};

const idOf = (table: LrTable, {rule, dot}: Item): ItemId => itemsOf(table.grammar).initial[rule.number] + dot;

/** The book's LR(1) items, one for each lookahead, would be millions in a large grammar. There only their cores are closed. */
const mostRulesForLr1 = 200;

function planOf(table: LrTable, id: StateId): Plan {
	const {grammar, states} = table;
	const hasLookaheads = table.kind === 'lr1' && grammar.rules.length <= mostRulesForLr1;
	const kernel = states[id].kernel.flatMap((item): LrItem[] => {
		const lookaheads = hasLookaheads ? table.itemLookahead(id, item)!.members() : [];
		return (lookaheads.length > 0 ? lookaheads : [undefined]).map(lookahead => ({
			...itemsOf(grammar).all[item],
			lookahead,
		}));
	});
	// Items that differ only in their lookaheads share a row.
	const items = [...new Map(closure(grammar, kernel).map(item => [idOf(table, item), item])).values()];
	const next = [...new Set(items.flatMap(item => afterDot(item) ?? []))];
	const kept = new Set(Array.from(table.targetsOf(id), target => states[target].symbol));
	return {
		items,
		opened: next.filter(symbol => !isTerminal(grammar, symbol)),
		edges: grammar.draft.style === 'bison' ? [...kept] : next.filter(symbol => kept.has(symbol)),
	};
}

const framesOf = memoize((table: LrTable) => {
	const finder = new Map<StateId, StateId>();
	const sections = new Sections(
		table.shown.map(id => {
			const targets = table.targetsOf(id);
			for (const target of targets) {
				finder.set(target, finder.get(target) ?? id);
			}

			return 1 + (table.states[id].symbols.length - table.states[id].shiftCount) + targets.length;
		}),
	);
	return {sections, finder};
});

function positionOf(
	state: State,
	frame: number,
): Plan & {table: LrTable; id: StateId; openedCount: number; edgeCount: number} {
	const table = automatonOf(state);
	const {section, offset} = framesOf(table).sections.locate(frame);
	const plan = planOf(table, table.shown[section]);
	return {
		...plan,
		table,
		id: table.shown[section],
		openedCount: Math.min(offset, plan.opened.length),
		edgeCount: Math.max(0, offset - plan.opened.length),
	};
}

/** The states that are done, each by its kernel. */
const builtPane = (table: LrTable, count: number): Pane =>
	listPane({
		title: 'States so far',
		count: count + 1,
		home: count,
		row: number => ({
			line: [
				span(`${number}`.padStart(String(count).length), 'accent'),
				...table.states[table.shown[number]].kernel
					.slice(0, 5)
					.flatMap(item => [span('  '), ...itemLine(table.grammar, itemsOf(table.grammar).all[item])]),
			],
			marker: number === count ? current() : undefined,
		}),
	});

export const closureStepsView: View = {
	name: 'closure-steps',
	summary: 'step through closure and goto, state by state',
	unavailable: needsAutomaton,
	driver: 'lalr',
	lastFrame: state => framesOf(automatonOf(state)).sections.total - 1,
	caption(state) {
		const {table, id, items, opened, edges, openedCount, edgeCount} = positionOf(state, state.views.at(-1)!.frame);
		const {grammar} = table;
		const the = piecesOf(grammar);
		const symbol = edgeCount > 0 ? edges[edgeCount - 1] : opened[openedCount - 1];
		if (edgeCount > 0) {
			const target = goto(table.states[id], symbol);
			const kernel = gotoKernel(items, symbol).map(item => the.item(item));
			const moved = kernel.length > 3 ? tell`${kernel.length} items` : joinPhrases(kernel, ', ', ' and ');
			return tell`GOTO on ${the.symbol(symbol)} moves the dot over it, which gives ${moved}. That kernel is ${framesOf(table).finder.get(target) === id ? 'new' : 'known'}: ${destinationText(table, symbol, target)}.`;
		}

		const cause = items.find(item => afterDot(item) === symbol);
		return openedCount > 0
			? tell`CLOSURE: ${the.item(cause!)} has the dot before ${the.symbol(symbol)}, so its ${plural(grammar.rulesOf[symbol].length, 'rule is', 'rules are')} added.`
			: `State ${table.numberOf(id)} is next. It starts as its kernel.`;
	},
	inputs(state, frame) {
		const {table, id, items, opened, edges, openedCount, edgeCount} = positionOf(state, frame);
		const added = items.filter(({rule, dot}) => dot === 0 && rule.head === opened[openedCount - 1]);
		const kernel = items.slice(0, table.states[id].kernel.length);
		const live = edgeCount > 0 ? gotoKernel(items, edges[edgeCount - 1]) : openedCount > 0 ? added : kernel;
		return [() => grammarPane(state, {items: live}), () => builtPane(table, table.numberOf(id)!)];
	},
	pane(state, frame, {width}) {
		const {table, id, items, opened, edges, openedCount, edgeCount} = positionOf(state, frame);
		const {kernel} = table.states[id];
		const open = new Set(opened.slice(0, openedCount));
		const shown = items.filter((item, index) => index < kernel.length || open.has(item.rule.head));
		const isNew = (index: number) =>
			edgeCount > 0
				? afterDot(shown[index]) === edges[edgeCount - 1]
				: index < kernel.length
					? openedCount === 0
					: shown[index].rule.head === opened[openedCount - 1];
		const edgeRow = (index: number): Row => ({
			line: [
				span('on ', 'dim'),
				symbolSpan(table.grammar, edges[index]),
				span(
					` → ${destinationText(table, edges[index], goto(table.states[id], edges[index]))}`,
					index === edgeCount - 1 ? 'changed' : 'accent',
				),
			],
			marker: index === edgeCount - 1 ? current() : undefined,
		});
		return listPane({
			title: `Building state ${table.numberOf(id)}`,
			note: `${frame}/${framesOf(table).sections.total - 1}`,
			count: shown.length + edgeCount,
			pinned: () => ({from: 0, to: kernel.length}),
			home: edgeCount > 0 ? shown.length + edgeCount - 1 : shown.findIndex((_, index) => isNew(index)),
			row: index =>
				index < shown.length
					? {
							...itemRow(state, table, {id, item: idOf(table, shown[index])}, width - 1),
							marker: isNew(index) ? span(edgeCount > 0 ? '→' : '+', 'changed') : undefined,
						}
					: edgeRow(index - shown.length),
		});
	},
};
