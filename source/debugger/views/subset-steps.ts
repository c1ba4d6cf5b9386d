/** The subset construction, an edge at a time. It makes a scanner's DFA, and the LR(0) states from the NFA of items. */
import {type Diagram} from '../../scanner/diagrams.js';
import {times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {finish, type Work} from '../../support/work.js';
import {span} from '../../text/line.js';
import {type Phrase, piece, tell} from '../../text/phrase.js';
import {some} from '../../text/words.js';
import {diagramRow} from '../panes/diagram.js';
import {current, listPane} from '../panes/list.js';
import {Sections} from '../panes/sections.js';
import {type Pane, type State, type View} from '../state.js';

export type Subsets = {
	nfa: Diagram;
	/** Its `members` are the subsets, and its states are numbered in the order in which its edges find them. */
	dfa: Diagram;
	/** The targets of a state's edges. */
	targets(state: number): ArrayLike<number> & Iterable<number>;
	/** The NFA states that one edge of a subset leads to, before the ε-closure. */
	moved(state: number, edge: number): number[];
};

export const braced = (states: ReadonlyArray<number | string>, most = 12): string =>
	`{${some(states.map(String), most)}}`;

/** Frame 0 has the start state, and each later frame one edge. `known` says how many states there are before each state's edges. */
const framesOf = memoize(({dfa, targets}: Subsets) => {
	const known = [Math.max(...dfa.starts) + 1];
	for (let state = 0; state < dfa.size; state++) {
		known.push(Math.max(known[state], Math.max(...targets(state)) + 1));
	}

	return {sections: new Sections(times(dfa.size, state => targets(state).length)), known};
});

/** The edge that a frame adds, and how many states there are after it. */
function frameAt(
	subsets: Subsets,
	frame: number,
): {from: number; edge: number; to: number; count: number; isNew: boolean} {
	const {sections, known} = framesOf(subsets);
	if (frame === 0) {
		return {from: 0, edge: -1, to: 0, count: known[0], isNew: false};
	}

	const {section: from, offset: edge} = sections.locate(frame - 1);
	const targets = [...subsets.targets(from)];
	const before = Math.max(known[from], Math.max(...targets.slice(0, edge)) + 1);
	return {from, edge, to: targets[edge], count: Math.max(before, targets[edge] + 1), isNew: targets[edge] >= before};
}

function sentence(subsets: Subsets, frame: number): Phrase {
	const {dfa} = subsets;
	const {from, edge, to, isNew} = frameAt(subsets, frame);
	const closure = braced(dfa.members!(to));
	return frame === 0
		? tell`State 0 is the ε-closure of the NFA's start: ${closure}.`
		: tell`From ${piece('state', `state ${from}`)}, ${piece('symbol', dfa.edges(from)[edge].label)} leads to the NFA states ${braced(subsets.moved(from, edge))}. Their ε-closure is ${closure}: ${isNew ? 'a new subset,' : 'that is'} ${piece('state', `state ${to}`)}.`;
}

/** The NFA, with the states that the edge leads to marked, and those that their closure adds. */
function nfaPane(subsets: Subsets, frame: number): Pane {
	const {nfa, dfa} = subsets;
	const {from, edge, to} = frameAt(subsets, frame);
	const [moved, closure] = [new Set(frame === 0 ? nfa.starts : subsets.moved(from, edge)), new Set(dfa.members!(to))];
	const markerOf = (state: number) =>
		moved.has(state) ? span('▸', 'changed') : closure.has(state) ? span('+', 'changed') : undefined;
	return listPane({
		title: nfa.title,
		note: '▸ reached, + by ε',
		count: nfa.size,
		home: Math.min(...moved),
		lead: 2,
		row(index) {
			const row = diagramRow(nfa, index, markerOf(index));
			return {...row, parts: {...row.parts!, at: part => ({...row.parts!.at(part), subject: {}})}};
		},
	});
}

export function subsetsView(name: string, summary: string, prepare: (state: State) => Work<Subsets>): View {
	const subsetsOf = (state: State) => finish(prepare(state));
	return {
		name,
		summary,
		enter: 'walk there',
		prepare,
		lastFrame: state => framesOf(subsetsOf(state)).sections.total,
		caption: state => sentence(subsetsOf(state), state.views.at(-1)!.frame),
		inputs: (state, frame) => [() => nfaPane(subsetsOf(state), frame)],
		pane(state, frame, {width}) {
			const subsets = subsetsOf(state);
			const {dfa} = subsets;
			const {sections} = framesOf(subsets);
			const {from, edge, to, count, isNew} = frameAt(subsets, frame);
			const list = listPane({
				title: 'Subset construction',
				note: `${frame}/${sections.total}`,
				count,
				row(index) {
					const found = frame > sections.start(index) ? dfa.edges(index).slice(0, frame - sections.start(index)) : [];
					const marker = isNew && index === to ? span('+', 'changed') : index === from ? current() : undefined;
					const row = diagramRow(dfa, index, marker, found);
					return {
						...row,
						line: [
							...row.line,
							span(
								`${braced(dfa.members!(index), Math.max(5, Math.floor(width / 8)))} `,
								frame > 0 && index === to ? 'changed' : 'dim',
							),
						],
					};
				},
			});
			return {...list, home: {row: from, column: Math.max(0, edge)}};
		},
	};
}
