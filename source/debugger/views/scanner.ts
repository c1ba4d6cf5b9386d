import {dfaOf, minimalDfaOf} from '../../scanner/automata.js';
import {none} from '../../scanner/dfa.js';
import {diagramDocument, diagrams, lexiconOf} from '../../scanner/diagrams.js';
import type {Lexicon} from '../../scanner/lexicon.js';
import {stateAfter} from '../../scanner/matches.js';
import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {done} from '../../support/work.js';
import type {Cursor} from '../../text/line.js';
import {quote, some} from '../../text/words.js';
import {diagramPane} from '../panes/diagram.js';
import type {State, View} from '../state.js';

type Kind = keyof typeof diagrams;

const longestFollowed = 10_000;

const tokenLexicons = memoize((_all: Lexicon) => new Map<string, Lexicon>());

/** All of the scanner, or that of the one token that was chosen, while the grammar has it. */
export function shownLexicon({session, chosenToken}: State): Lexicon {
	const {lexicon} = session.tokens;
	return chosenToken !== undefined && lexicon.rules.some(({name}) => name === chosenToken)
		? entry(tokenLexicons(lexicon), chosenToken, () => lexiconOf(lexicon, chosenToken))
		: lexicon;
}

/** The token in hand: the one being scanned, or a parser's lookahead. */
function textInHand({session: {run, tokens}, step}: State): string {
	return run.parts.path
		? tokens.source.text.slice(run.parts.path(step).start, run.offsetAt(step))
		: tokens.text(run.log.position(step));
}

/** The states that it has led to. */
function liveStates(at: State, kind: Kind): readonly number[] {
	const {run, tokens} = at.session;
	const [lexicon, text] = [shownLexicon(at), textInHand(at)] as const;
	const attempt = lexicon === tokens.lexicon ? run.parts.path?.(at.step) : undefined;
	const start = attempt ? Math.max(0, minimalDfaOf(lexicon).starts.indexOf(attempt.startState)) : 0;
	const state =
		text.length > longestFollowed
			? none
			: stateAfter(kind === 'minimal-dfa' ? minimalDfaOf(lexicon) : dfaOf(lexicon), start, text);
	if (state === none) {
		return [];
	}

	return kind === 'nfa' ? dfaOf(lexicon).members[state] : [state];
}

function scannerView(name: Kind, summary: string, membersAre?: string): View {
	const diagramOf = (state: State) => diagrams[name](shownLexicon(state));
	function aside(state: State, {row}: Cursor): string | undefined {
		const {members, size} = diagramOf(state);
		const number = Math.min(row, size - 1);
		const held = members?.(number).map(String);
		const marked = state.session.run.parts.path
			? undefined
			: `The marked states are those that the next token, ${quote(textInHand(state))}, leads to.`;
		return held
			? `State ${number} stands for the ${membersAre} state${held.length > 1 ? 's' : ''} ${some(held)}.`
			: marked;
	}

	return {
		name,
		summary,
		enter: 'walk there',
		follows: true,
		prepare: state => done(minimalDfaOf(shownLexicon(state))),
		cursorFor: (_, row) => ({row, column: 0}),
		aside,
		// The scanner's own sentence counts in the states of the whole minimal DFA, which would be a second numbering here.
		caption(state, cursor) {
			const {run, tokens} = state.session;
			if (!run.parts.path || (name === 'minimal-dfa' && shownLexicon(state) === tokens.lexicon)) {
				return undefined;
			}

			const [live, text] = [liveStates(state, name).map(String), textInHand(state)] as const;
			const where = live.length === 0 ? 'no state' : `state${live.length > 1 ? 's' : ''} ${some(live)}`;
			return `${text === '' ? 'The start is' : `${quote(text)} leads to`} ${where}. ${aside(state, cursor) ?? ''}`;
		},
		pane(state, _, size) {
			const chosen = shownLexicon(state) === state.session.tokens.lexicon ? '' : `${state.chosenToken} · `;
			return diagramPane(diagramOf(state), liveStates(state, name), size, chosen);
		},
		document: state => diagramDocument(diagramOf(state)),
	};
}

export const scannerViews: readonly View[] = [
	scannerView('nfa', "the scanner's NFA, by Thompson's construction"),
	scannerView('dfa', 'its DFA, by the subset construction', 'NFA'),
	scannerView('minimal-dfa', 'its minimal DFA, the one that scans', 'DFA'),
];
