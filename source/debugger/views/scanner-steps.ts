import {dfaOf, nfaOf} from '../../scanner/automata.js';
import {includes} from '../../scanner/char-set.js';
import {type Dfa, edgesOf, none, target} from '../../scanner/dfa.js';
import {diagrams} from '../../scanner/diagrams.js';
import {type Lexicon} from '../../scanner/lexicon.js';
import {blocksByOutcome, refine, type Split} from '../../scanner/minimize.js';
import {setText} from '../../scanner/write-pattern.js';
import {groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {done} from '../../support/work.js';
import {span} from '../../text/line.js';
import {piece, tell} from '../../text/phrase.js';
import {plural, shorten} from '../../text/words.js';
import {gridPane} from '../panes/grid.js';
import {current, listPane} from '../panes/list.js';
import {type Pane, type State, type View} from '../state.js';
import {shownLexicon} from './scanner.js';
import {braced, type Subsets, subsetsView} from './subset-steps.js';

const dfaIn = (state: State): Dfa => dfaOf(shownLexicon(state));
const frameIn = ({views}: State): number => views.at(-1)!.frame;

const scannerSubsets = memoize((lexicon: Lexicon): Subsets => {
	const [nfa, dfa] = [nfaOf(lexicon), dfaOf(lexicon)] as const;
	return {
		nfa: diagrams.nfa(lexicon),
		dfa: diagrams.dfa(lexicon),
		targets: state => edgesOf(dfa, state).map(({to}) => to),
		moved(state, index) {
			const [[codePoint]] = edgesOf(dfa, state)[index].set;
			const edges = dfa.members[state].flatMap(member => nfa.edges[member]);
			return edges.filter(({set}) => set && includes(set, codePoint)).map(({to}) => to);
		},
	};
});

export const subsetStepsView = subsetsView(
	'subset-steps',
	'step through the subset construction, from NFA to DFA',
	state => done(scannerSubsets(shownLexicon(state))),
);

const splitsOf = memoize((dfa: Dfa) => {
	const splits: Split[] = [];
	refine(dfa, split => {
		splits.push(split);
	});
	return splits;
});

const named = (dfa: Dfa, states: readonly number[]): string[] =>
	states.toSorted((a, b) => a - b).map(state => (state === dfa.accepts.length ? 'dead' : String(state)));

/** The classes of characters that some state has an edge on. */
const usedColumns = memoize((dfa: Dfa) => {
	const used = [...dfa.alphabet.classes.keys()].filter(column =>
		dfa.accepts.some((_, state) => target(dfa, state, column) !== none),
	);
	return used.length > 0 ? used : [0];
});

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

/** The DFA's transitions, which decide each split. The column of the split is marked in the rows of its block. */
function transitionsPane(dfa: Dfa, split: Split | undefined): Pane {
	const {classes} = dfa.alphabet;
	const columns = usedColumns(dfa);
	const row = split && Math.min(...split.moved);
	return gridPane({
		title: 'Transitions',
		corner: '',
		rowCount: dfa.accepts.length,
		columnCount: columns.length,
		live: split && [{row: row!, column: columns.indexOf(split.column)}],
		rowLabel: String,
		columnLabel: column => shorten(setText(classes[columns[column]]), 9),
		cell({row, column}) {
			const to = target(dfa, row, columns[column]);
			const isAsked = columns[column] === split?.column && (split.moved.includes(row) || split.stay.includes(row));
			return {text: to === none ? '' : String(to), style: isAsked ? 'changed' : 'plain'};
		},
	});
}

export const minimizeStepsView: View = {
	name: 'minimize-steps',
	summary: 'step through minimisation, from DFA to minimal DFA',
	prepare: state => done(dfaIn(state)),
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
		return tell`On ${piece('symbol', setText(dfa.alphabet.classes[split.column]))}, the edges from ${moved} lead into ${splitter}, and those from ${stay} do not. So their block splits.`;
	},
	inputs: (state, frame) => [() => transitionsPane(dfaIn(state), splitsOf(dfaIn(state))[frame - 1])],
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
