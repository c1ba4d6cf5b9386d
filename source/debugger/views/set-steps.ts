import {first} from '../../grammar/analysis/first.js';
import {leading, nullable} from '../../grammar/analysis/nullable.js';
import {inOrder} from '../../grammar/analysis/sets-document.js';
import {type Event, firstPasses, followPasses} from '../../grammar/analysis/textbook.js';
import type {Grammar, Item, SymbolId} from '../../grammar/grammar.js';
import {groupBy, sum} from '../../support/collections.js';
import {memoize, memoizeWork} from '../../support/memoize.js';
import {finish, type Work} from '../../support/work.js';
import {fit, span, type Span} from '../../text/line.js';
import {padEnd, widest} from '../../text/width.js';
import {grammarPane} from '../panes/grammar.js';
import {current, listPane} from '../panes/list.js';
import {symbolsLine, symbolSpan} from '../panes/symbols.js';
import type {Pane, State, View} from '../state.js';

const nameWidth = memoize(
	({nonterminals, names}: Grammar) => Math.min(24, widest(nonterminals.map(symbol => names[symbol]))) + 2,
);

/** By nonterminal, the frames in which its set grew. */
const growthOf = memoize((events: readonly Event[]) => groupBy(events.keys(), frame => events[frame].symbol));

/** The finished FIRST sets, which FOLLOW is worked out from. Those of the symbols after the dot are marked. */
function firstSetsPane(state: State, item: Item | undefined): Pane {
	const {grammar} = state.session.run;
	const {nonterminals, names} = grammar;
	const used = item ? leading(grammar, item.rule.body, item.dot).map(index => item.rule.body[index]) : [];
	const width = nameWidth(grammar);
	const empty = state.session.runOptions.hasEpsilonInFirst ? span(' ε') : span('  nullable', 'dim');
	return listPane({
		title: 'FIRST',
		count: nonterminals.length,
		home: nonterminals.findIndex(symbol => used.includes(symbol)),
		row(index) {
			const symbol = nonterminals[index];
			const members = symbolsLine(grammar, inOrder(grammar, first(grammar)[symbol]));
			return {
				line: [
					span(padEnd(names[symbol], width - 2), 'strong'),
					...members,
					...(nullable(grammar)[symbol] ? [empty] : []),
				],
				marker: used.includes(symbol) ? current() : undefined,
			};
		},
	});
}

function passesView(set: string, compute: (grammar: Grammar, hasEpsilon: boolean) => Work<{events: Event[]}>): View {
	const [without, withEpsilon] = [false, true].map(hasEpsilon =>
		memoizeWork((grammar: Grammar) => compute(grammar, hasEpsilon)),
	);
	const prepare = ({session: {run, runOptions}}: State) =>
		(runOptions.hasEpsilonInFirst ? withEpsilon : without)(run.grammar);
	const eventsOf = (state: State) => finish(prepare(state)).events;
	return {
		name: `${set.toLowerCase()}-steps`,
		summary: `step through the ${set} fixpoint, pass by pass`,
		prepare,
		lastFrame: state => eventsOf(state).length - 1,
		caption: state => eventsOf(state)[state.views.at(-1)!.frame].text,
		inputs(state, frame) {
			const {item} = eventsOf(state)[frame];
			const rules = () => grammarPane(state, {items: item ? [item] : []});
			return set === 'FIRST' ? [rules] : [rules, () => firstSetsPane(state, item)];
		},
		pane(state, frame, size) {
			const {grammar} = state.session.run;
			const {nonterminals, names} = grammar;
			const events = eventsOf(state);
			const width = nameWidth(grammar);
			const sizeOf = (symbol: SymbolId | undefined) =>
				sum((growthOf(events).get(symbol) ?? []).filter(at => at <= frame).map(at => events[at].added?.length ?? 0));
			const list = listPane({
				title: set,
				note: `pass ${events[frame].pass} · ${frame}/${events.length - 1}`,
				count: nonterminals.length,
				home: nonterminals.indexOf(
					events.findLast(({symbol}, at) => at <= frame && symbol !== undefined)?.symbol ?? -1,
				),
				row(index) {
					const symbol = nonterminals[index];
					const growth = (growthOf(events).get(symbol) ?? []).filter(at => at <= frame);
					const emptyAt = growth.find(at => events[at].gainsEmpty);
					const isMarked = set === 'FIRST' && !state.session.runOptions.hasEpsilonInFirst;
					const mark = span(padEnd(emptyAt === undefined ? '' : 'nullable', 9), emptyAt === frame ? 'changed' : 'dim');
					const members = growth
						.filter(at => !isMarked || at !== emptyAt)
						.flatMap((at): Span[][] => {
							const style = at === frame ? 'changed' : undefined;
							const spans = events[at].gainsEmpty
								? [span('ε', style ?? 'dim')]
								: events[at].added!.map(terminal => symbolSpan(grammar, terminal, style));
							return spans.map(member => (at === frame ? [span('[', style), member, span(']', style)] : [member]));
						});
					return {
						line: [
							...fit([span(names[symbol], 'strong')], Math.min(width, Math.floor(size.width * 0.3))),
							span(' '),
							...(isMarked ? [mark] : []),
						],
						marker: symbol === events[frame].symbol ? current() : undefined,
						parts: {count: members.length, at: member => ({line: members[member], subject: {}})},
					};
				},
			});
			// The newest members come last, and must be in view.
			return {...list, home: {...list.home, column: Math.max(0, sizeOf(events[frame].symbol) - 1)}};
		},
	};
}

export const setStepsViews: readonly View[] = [passesView('FIRST', firstPasses), passesView('FOLLOW', followPasses)];
