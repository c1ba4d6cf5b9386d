import {dfaOf, nfaOf} from '../../scanner/automata.js';
import {includes} from '../../scanner/char-set.js';
import {type Dfa, edgesOf} from '../../scanner/dfa.js';
import {diagrams} from '../../scanner/diagrams.js';
import {blocksByOutcome, refine, type Split} from '../../scanner/minimize.js';
import {setText} from '../../scanner/write-pattern.js';
import {groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {span} from '../../text/line.js';
import {plural, some} from '../../text/words.js';
import {current, listPane} from '../panes/list.js';
import {Sections} from '../panes/sections.js';
import {type State, type View} from '../state.js';
import {diagramRow, shownLexicon} from './scanner.js';

const dfaIn = (state: State): Dfa => dfaOf(shownLexicon(state));
const frameIn = ({views}: State): number => views.at(-1)!.frame;
const braced = (states: ReadonlyArray<number | string>, most = 12): string => `{${some(states.map(String), most)}}`;

/** Frame 0 has the start state, and each later frame one edge. States are numbered as edges find them. */
const edgeFrames = memoize((dfa: Dfa) => {
	const targets = dfa.accepts.map((_, state) => edgesOf(dfa, state).map(({to}) => to));
	const known = [Math.max(...dfa.starts) + 1];
	for (const to of targets.flat()) {
		known.push(Math.max(known.at(-1)!, to + 1));
	}

	return {sections: new Sections(targets.map(({length}) => length)), known};
});

export const subsetStepsView: View = {
	name: 'subset-steps',
	summary: 'step through the subset construction, from NFA to DFA',
	enter: 'walk there',
	lastFrame: state => edgeFrames(dfaIn(state)).sections.total,
	caption(state) {
		const [dfa, frame] = [dfaIn(state), frameIn(state)] as const;
		if (frame === 0) {
			return `State 0 is the ε-closure of the NFA's start: ${braced(dfa.members[0])}.`;
		}

		const {sections, known} = edgeFrames(dfa);
		const {section, offset} = sections.locate(frame - 1);
		const {to, set} = edgesOf(dfa, section)[offset];
		const moved = dfa.members[section].flatMap(member =>
			nfaOf(shownLexicon(state))
				.edges[member].filter(edge => edge.set && includes(edge.set, set[0][0]))
				.map(edge => edge.to),
		);
		return `From state ${section}, ${setText(set)} leads to the NFA states ${braced(moved)}. Their ε-closure is ${braced(dfa.members[to])}: ${to < known[frame - 1] ? 'that is' : 'a new subset,'} state ${to}.`;
	},
	pane(state, frame) {
		const dfa = dfaIn(state);
		const diagram = diagrams.dfa(shownLexicon(state));
		const {sections, known} = edgeFrames(dfa);
		const live = frame === 0 ? 0 : sections.locate(frame - 1).section;
		return listPane({
			title: 'Subset construction',
			note: `${frame}/${sections.total}`,
			count: known[frame],
			home: live,
			row(index) {
				const found = diagram.edges(index).slice(0, Math.max(0, frame - sections.start(index)));
				const row = diagramRow(diagram, index, index === live, found);
				const isNew = frame > 0 && index >= known[frame - 1];
				return {
					...row,
					line: [...row.line, span(`${braced(dfa.members[index], 6)} `, isNew ? 'changed' : 'dim')],
					marker: isNew ? span('+', 'changed') : row.marker,
				};
			},
		});
	},
};

const splitsOf = memoize((dfa: Dfa) => {
	const splits: Split[] = [];
	refine(dfa, split => {
		splits.push(split);
	});
	return splits;
});

const named = (dfa: Dfa, states: readonly number[]): string[] =>
	states.toSorted((a, b) => a - b).map(state => (state === dfa.accepts.length ? 'dead' : String(state)));

function blocksAt(dfa: Dfa, frame: number): number[][] {
	const blocks = blocksByOutcome(dfa);
	const blockOf = new Map(blocks.flatMap((block, index) => block.map(state => [state, index])));
	for (const [index, {moved}] of splitsOf(dfa).slice(0, frame).entries()) {
		for (const state of moved) {
			blockOf.set(state, blocks.length + index);
		}
	}

	return [...groupBy(blockOf.keys(), state => blockOf.get(state)).values()];
}

export const minimizeStepsView: View = {
	name: 'minimize-steps',
	summary: 'step through minimisation, from DFA to minimal DFA',
	lastFrame: state => splitsOf(dfaIn(state)).length + 1,
	caption(state) {
		const [dfa, frame] = [dfaIn(state), frameIn(state)] as const;
		const split = splitsOf(dfa).at(frame - 1);
		if (frame === 0 || !split) {
			return frame === 0
				? 'To begin with, states are apart only if they accept different tokens. A missing edge leads to the dead state.'
				: 'No character tells the states of any block apart. Each block but the dead one is a state of the minimal DFA.';
		}

		const [moved, splitter, stay] = [split.moved, split.splitter, split.stay].map(states =>
			braced(named(dfa, states), 8),
		);
		return `On ${setText(dfa.alphabet.classes[split.column])}, the states ${moved} go into ${splitter} and ${stay} do not. So their block splits.`;
	},
	pane(state, frame) {
		const dfa = dfaIn(state);
		const {accepts} = diagrams.dfa(shownLexicon(state));
		const blocks = blocksAt(dfa, frame);
		const split = frame > 0 ? splitsOf(dfa).at(frame - 1) : undefined;
		const isChanged = (block: readonly number[]) =>
			split !== undefined && (block.includes(split.moved[0]) || block.includes(split.stay[0]));
		return listPane({
			title: 'Minimisation',
			note: `${plural(blocks.length, 'block')} · ${frame}/${splitsOf(dfa).length + 1}`,
			count: blocks.length,
			home: blocks.findIndex(block => isChanged(block)),
			row(index) {
				const block = blocks[index];
				const token = block[0] < dfa.accepts.length ? accepts(block[0]) : undefined;
				return {
					line: [
						span(`${(token === undefined ? '' : `✓ ${token}`).padEnd(12)} `, 'good'),
						span(braced(named(dfa, block), 200), isChanged(block) ? 'changed' : 'plain'),
					],
					marker: isChanged(block) ? current() : undefined,
				};
			},
		});
	},
};
