/** Stepping into a prediction: a frame for each token that it read. */
import {piecesOf} from '../../grammar/pieces.js';
import type {Contender, DecisionUse, Lookahead} from '../../run/parts.js';
import {sheetOf} from '../../text/document.js';
import {span, type Style} from '../../text/line.js';
import {type Phrase, phraseLine, tell} from '../../text/phrase.js';
import {lineOf} from '../../text/source.js';
import {capital, number, plural, series} from '../../text/words.js';
import {onSymbol} from '../breakpoints.js';
import {grammarPane} from '../panes/grammar.js';
import {current, listPane, notePane} from '../panes/list.js';
import {contendersPane, latestLookahead} from '../panes/lookahead.js';
import type {Pane, State, View} from '../state.js';

function sentence({session: {run}}: State, {from, depth, contenders, symbol}: Lookahead, read: number): Phrase {
	const alive = contenders.filter(({diesAt}) => (diesAt ?? Infinity) > read);
	const died = contenders.filter(({diesAt}) => diesAt === read);
	const namesOf = (some: readonly Contender[]) =>
		some.length > 4
			? plural(some.length, 'alternative')
			: series(
					some.map(({name}) => name),
					'and',
				);
	if (read === 0) {
		return tell`The ${alive.length} alternatives of ${piecesOf(run.grammar).symbol(symbol)} start together. n gives them the next token.`;
	}

	const deaths =
		died.length === 0
			? tell`None dies`
			: died.length === 1
				? tell`${capital(died[0].name)} dies, as ${died[0].cause()}`
				: tell`${capital(namesOf(died))} die`;
	const ending =
		read < depth
			? `Still alive: ${namesOf(alive)}.`
			: `The parser takes ${contenders.find(({isTaken}) => isTaken)!.name}${alive.length === 0 ? ', though none is viable' : alive.length > 1 ? ': no more tokens would rule it out in favour of another, and the first wins unless you choose' : ''}.`;
	return tell`Token ${read} is ${run.tokens.phrase(from + read - 1)}. ${deaths}. ${ending}`;
}

/** The tokens of the lookahead, with those that have been read marked. */
function tokensRead({session: {tokens}}: State, {from, depth}: Lookahead, read: number): Pane {
	return listPane({
		title: 'Lookahead',
		count: depth,
		home: read - 1,
		row: index => ({
			marker: index === read - 1 ? current() : undefined,
			line: [
				span(`${String(index + 1).padStart(String(depth).length)} `, 'dim'),
				...(index < read ? phraseLine(tokens.phrase(from + index)) : [span(tokens.label(from + index), 'dim')]),
			],
		}),
	});
}

const needsPredictions = ({session: {run, settings}}: State) =>
	run.parts.lookahead ? undefined : `${settings.driver.name} makes no such predictions`;

/** The step's own prediction, or else the next one. Undefined if the run has none. */
function chosen(state: State): Lookahead | undefined {
	const {run} = state.session;
	let at = state.step;
	while (at < Math.min(run.log.last, state.step + 200) && run.log.at(at).kind !== 'predict') {
		at++;
	}

	return run.parts.lookahead!(at) ?? latestLookahead(state);
}

export const predictionView: View = {
	name: 'prediction',
	key: '>',
	hint: ({session: {run}, step}) =>
		run.parts.lookahead && run.log.at(step).kind === 'predict' ? {label: 'step into', rank: 7} : undefined,
	summary: 'step into a prediction of allstar, token by token',
	driver: 'allstar',
	unavailable: needsPredictions,
	lastFrame: state => chosen(state)?.depth ?? 0,
	caption: state =>
		chosen(state)
			? sentence(state, chosen(state)!, state.views.at(-1)!.frame)
			: 'No prediction is made near this step.',
	inputs(state, frame) {
		const lookahead = chosen(state);
		const items = lookahead?.contenders
			.filter(({diesAt}) => (diesAt ?? Infinity) > frame)
			.flatMap(contender => contender.itemsAt(frame));
		return lookahead ? [() => grammarPane(state, {items}), () => tokensRead(state, lookahead, frame)] : [];
	},
	pane: (state, frame, {width}) =>
		chosen(state) ? contendersPane(state, chosen(state)!, frame, width) : notePane('Prediction', 'none'),
};

const columns = ['Lookahead', 'Ambiguous', 'Made', 'Line', 'Decision'];

function cellsOf(
	{session: {run}}: State,
	{symbol, isOperatorLoop, count, deepest, ambiguities}: DecisionUse,
): string[] {
	const {name, place = run.grammar.rulesOf[symbol][0].place} = run.grammar.symbols[symbol];
	return [
		...[deepest, ambiguities, count].map(value => number(value)),
		place ? String(lineOf(place)) : '',
		isOperatorLoop ? `the operators of ${name}` : name,
	];
}

export const decisionsView: View = {
	name: 'decisions',
	summary: "allstar's decisions, by their deepest lookahead and their ambiguities",
	enter: 'go there',
	driver: 'allstar',
	docksIn: 64,
	unavailable: needsPredictions,
	prepare: ({session}) => session.run.recordTo(Infinity),
	caption: () =>
		'How far each decision had to look on this input, and how often it was ambiguous. Enter goes to its first ambiguity, or else to its deepest prediction.',
	pane(state) {
		const decisions = state.session.run.parts.decisions!();
		const rowOf = (cells: readonly string[], style?: Style) =>
			cells.map((text, column) =>
				span(column < 4 ? `${text.padStart(Math.max(5, columns[column].length))}  ` : text, style),
			);
		return listPane({
			title: 'Decisions',
			count: decisions.length + 1,
			home: 1,
			pinned: () => ({from: 0, to: 1}),
			row(index) {
				const use = decisions[index - 1];
				return index === 0
					? {line: rowOf(columns, 'strong')}
					: {
							line: rowOf(cellsOf(state, use)),
							marker: use.ambiguities > 0 ? span('◆', 'error') : undefined,
							subject: {
								step: use.firstAmbiguity ?? use.deepestAt,
								breakpoint: onSymbol(state.session.run.grammar, use.symbol),
							},
						};
			},
		});
	},
	document: state => ({
		sheets: () => [sheetOf('', columns, state.session.run.parts.decisions!(), use => cellsOf(state, use))],
	}),
};
