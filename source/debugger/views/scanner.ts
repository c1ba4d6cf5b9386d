import {ScanRun} from '../../drivers/scan.js';
import {dfaOf, minimalDfaOf} from '../../scanner/automata.js';
import {none} from '../../scanner/dfa.js';
import {type Diagram, diagramDocument, diagrams} from '../../scanner/diagrams.js';
import {stateAfter} from '../../scanner/matches.js';
import {span} from '../../text/line.js';
import {plural, some} from '../../text/words.js';
import {current, listPane, type Row} from '../panes/list.js';
import {select} from '../selection.js';
import {type State, type View} from '../state.js';

type Kind = keyof typeof diagrams;

const longestFollowed = 10_000;

/** The states that the token in hand has led to: the one being scanned, or a parser's lookahead. */
function liveStates(
	{
		session: {
			run,
			tokens,
			tokens: {lexicon},
		},
		step,
	}: State,
	kind: Kind,
): readonly number[] {
	const attempt = run instanceof ScanRun ? run.attemptAt(step) : undefined;
	const text = attempt
		? tokens.source.text.slice(attempt.start, run.offsetAt(step))
		: tokens.text(run.log.position(step));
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

export function diagramRow(diagram: Diagram, state: number, isLive: boolean, edges = diagram.edges(state)): Row {
	const accepts = diagram.accepts(state);
	const role = accepts === undefined ? (diagram.starts.includes(state) ? 'start' : '') : `✓ ${accepts}`;
	return {
		line: [
			span(`${String(state).padStart(String(diagram.size).length)} `, isLive ? 'changed' : 'strong'),
			span(`${role.padEnd(10)} `, accepts === undefined ? 'dim' : 'good'),
		],
		marker: isLive ? current() : undefined,
		parts: {
			count: edges.length,
			at: index => ({
				line: [span(edges[index].label, 'terminal'), span(`→${edges[index].to} `)],
				subject: {open: next => select(next, {row: edges[index].to, column: 0})},
			}),
		},
	};
}

function scannerView(name: Kind, summary: string, membersAre?: string): View {
	const diagramOf = ({session}: State) => diagrams[name](session.tokens.lexicon);
	return {
		name,
		summary,
		enter: 'walk there',
		follows: true,
		spotFor: (_, row) => ({row, column: 0}),
		aside(state, {row}) {
			const {members, size} = diagramOf(state);
			const number = Math.min(row, size - 1);
			const held = members?.(number).map(String);
			return held && `State ${number} stands for the ${membersAre} state${held.length > 1 ? 's' : ''} ${some(held)}.`;
		},
		pane(state) {
			const diagram = diagramOf(state);
			const live = liveStates(state, name);
			return listPane({
				title: diagram.title,
				note: plural(diagram.size, 'state'),
				count: diagram.size,
				home: live[0],
				row: index => diagramRow(diagram, index, live.includes(index)),
			});
		},
		document: state => diagramDocument(diagramOf(state)),
	};
}

export const scannerViews: readonly View[] = [
	scannerView('nfa', "the scanner's NFA, by Thompson's construction"),
	scannerView('dfa', 'its DFA, by the subset construction', 'NFA'),
	scannerView('minimal-dfa', 'its minimal DFA, the one that scans', 'DFA'),
];
