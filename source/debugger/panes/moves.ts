import type {Answer, MovesByHand, WeighedRepair} from '../../run/parts.js';
import type {Run} from '../../run/run.js';
import {type Line, span} from '../../text/line.js';
import {briefText, phraseLine} from '../../text/phrase.js';
import {padEnd, widest} from '../../text/width.js';
import {choose} from '../session.js';
import type {Pane, State} from '../state.js';
import {current, type Row, rowsPane} from './list.js';
import {ruleLine} from './symbols.js';

export function moveLine(run: Run, step: number, move: Answer, index: number): Line {
	const token =
		move.kind === 'shift' || move.kind === 'match'
			? [span(run.grammar.names[run.tokens.terminal(run.log.position(step))], 'terminal')]
			: [];
	return [
		span(`${index + 1} `, 'dim'),
		span(`${move.kind.padEnd(7)} `, 'accent'),
		...('rule' in move ? ruleLine(run.grammar, move.rule) : token),
	];
}

const note = (text: string): Row[] => [{line: [span(text, 'dim')]}];

/** The moves of a machine that is driven by hand. Enter makes one. */
export function movesPane(state: State, {actions}: MovesByHand): Pane {
	const {step, hint} = state;
	const {run, choices} = state.session;
	const verdicts = hint?.run === run && hint.step === step ? hint.verdicts : undefined;
	const rows = actions.map((move, index): Row => ({
		line: moveLine(run, step, move, index),
		marker: verdicts && span(verdicts[index] ? '✓' : '✗', verdicts[index] ? 'good' : 'error'),
		subject: {open: next => choose(next, step + 1, [index])},
	}));
	const ending = run.log.at(step).kind === 'accept' ? 'accepted' : 'stuck; b takes the last move back';
	return rowsPane('Moves', rows.length > 0 ? rows : note(ending), {
		home: choices.get(step + 1) ?? verdicts?.indexOf(true),
	});
}

/** The repairs that recovery weighed, the chosen one first. */
export function repairsPane({session}: State, repairs: readonly WeighedRepair[]): Pane {
	const width = widest(repairs.map(({note}) => briefText(note)));
	const rows = repairs.map(({edits, cost, note}, index): Row => ({
		line:
			cost === undefined
				? [span(padEnd(briefText(note), width), 'accent'), span('  '), ...phraseLine(edits)]
				: [
						span(`cost ${cost}  `, 'accent'),
						...phraseLine(edits),
						span('  '),
						...phraseLine(note).map(part => span(part.text, 'dim')),
					],
		marker: index === 0 ? current() : undefined,
	}));
	return rowsPane('Repairs weighed', rows, {note: session.settings.strategy.name});
}
