/** The LR(0) automaton seen as a scanner's is: an NFA whose states are the items, and its subset construction. */
import {endsItself, type Grammar, itemText, type SymbolId} from '../../grammar/grammar.js';
import {lrTableOf} from '../../run/parts.js';
import {type Diagram, diagramDocument} from '../../scanner/diagrams.js';
import {times} from '../../support/collections.js';
import {memoize, memoizeWork} from '../../support/memoize.js';
import {type Work} from '../../support/work.js';
import {type ItemId, itemsOf, nothing} from '../../tables/lr/items.js';
import {lr0States} from '../../tables/lr/lr0.js';
import {widest} from '../../text/width.js';
import {needsAutomaton} from '../live.js';
import {diagramPane} from '../panes/diagram.js';
import {type State, type View} from '../state.js';
import {type Subsets, subsetsView} from './subset-steps.js';

/** Where the start rule ends the input itself, no rule is added to the grammar, and the first two items are left out. */
const firstItem = (grammar: Grammar): ItemId => (endsItself(grammar) ? itemsOf(grammar).initial[1] : 0);

/** A → α • X β has an edge on X to A → α X • β. If X is a nonterminal, it has an ε-edge to each X → • γ too. */
const itemNfa = memoize((grammar: Grammar): Diagram => {
	const {all, next, initial} = itemsOf(grammar);
	const offset = firstItem(grammar);
	const label = (state: number) => itemText(grammar, all[state + offset]);
	const beginnings = (symbol: SymbolId) => grammar.rulesOf[symbol].map(({number}) => initial[number] - offset);
	const size = all.length - offset;
	return {
		title: 'NFA of items',
		size,
		starts: beginnings(grammar.goal),
		accepts: () => undefined,
		label,
		labelWidth: Math.min(30, widest(times(Math.min(size, 300), label))),
		edges(state) {
			const symbol = next[state + offset];
			return symbol === nothing
				? []
				: [{to: state + 1, label: grammar.names[symbol]}, ...beginnings(symbol).map(to => ({to, label: 'ε'}))];
		},
	};
});

const itemSubsets = memoizeWork(function* (grammar: Grammar): Work<Subsets> {
	const states = yield* lr0States(grammar);
	const [items, offset] = [itemsOf(grammar), firstItem(grammar)] as const;
	const targets = (state: number) => states[state].targets.toSorted();
	const numbered = (some: readonly ItemId[]) => some.map(item => item - offset).toSorted((a, b) => a - b);
	return {
		nfa: itemNfa(grammar),
		dfa: {
			title: 'LR(0) states',
			size: states.length,
			starts: [0],
			accepts: () => undefined,
			labelWidth: 5,
			edges: state => Array.from(targets(state), to => ({to, label: grammar.names[states[to].symbol]})),
			members: state => numbered(items.closure(states[state].kernel)),
		},
		targets,
		moved: (state, edge) => numbered(states[targets(state)[edge]].kernel),
	};
});

/** Under an LR driver, the items of the state on top. */
function liveStates({session: {run}, step}: State): number[] {
	const kernel = lrTableOf(run)?.states[run.parts.items!(step).now.state]?.kernel ?? [];
	return itemsOf(run.grammar)
		.closure(kernel)
		.map(item => item - firstItem(run.grammar));
}

export const itemNfaView: View = {
	name: 'item-nfa',
	summary: 'the NFA whose states are the LR(0) items',
	enter: 'walk there',
	follows: true,
	unavailable: needsAutomaton,
	driver: 'lalr',
	cursorFor: (_, row) => ({row, column: 0}),
	aside: () => 'The marked items are the state on top: all that the NFA can reach on the symbols of the stack.',
	pane: (state, _, size) => diagramPane(itemNfa(state.session.run.grammar), liveStates(state), size),
	document: ({session}) => diagramDocument(itemNfa(session.run.grammar)),
};

export const itemSubsetStepsView = subsetsView(
	'item-steps',
	'step through its subset construction, which gives the LR(0) states',
	({session}) => itemSubsets(session.run.grammar),
);
