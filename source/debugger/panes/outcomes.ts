/** Options with the same outcome on one row, the best first: under `r`, `e` and `d`, and in the compare view. */
import {byMerit, editCount, repairKey, repairPhrase, type Score} from '../../recovery/score.js';
import {groupBy, sum} from '../../support/collections.js';
import {clip, type Line, lineWidth, type Span, span, wrapLine} from '../../text/line.js';
import {phraseLine} from '../../text/phrase.js';
import {capital, plural} from '../../text/words.js';
import {type Popup, type State} from '../state.js';
import {type Outcome, outcomesOf} from '../survey.js';
import {type Switch} from '../switches.js';
import {heightOf, tableMargins, tablePane, type TableRow} from './table.js';

/** `names` has a line for each set of options. */
export type Group = Partial<Outcome> & {names: Line[]; subject?: TableRow['subject']};

export const optionSpan = (name: string, isChosen: boolean): Span =>
	isChosen ? span(`[${name}]`, 'changed') : span(name, 'accent');

export const spaced = (spans: readonly Span[]): Line =>
	spans.flatMap((part, index) => (index > 0 ? [span(' '), part] : [part]));

function verdictCell(score: Score | undefined): Line[] {
	if (!score) {
		return [];
	}

	const {errors, stopped} = score;
	const edits = stopped === undefined ? editCount(score) : 0;
	const verdict = stopped === undefined ? (errors > 0 ? plural(errors, 'error') : 'accepted') : 'stops';
	return [
		[
			span(verdict, verdict === 'accepted' ? 'good' : 'plain'),
			span(edits > 0 ? `, ${plural(edits, 'edit')}` : '', 'dim'),
		],
	];
}

/** The repairs begin at the user's place in the input. */
export function outcomeRows({session: {run}, step}: State, groups: readonly Group[], width: number): TableRow[] {
	const verdicts = groups.map(({score}) => verdictCell(score));
	const details = groups.map(({score, remark}): Line => {
		const repair = score ? phraseLine(repairPhrase(score, run.log.position(step))) : [];
		return [...repair, span(repair.length > 0 && remark ? '  ' : ''), span(remark ?? 'trying…', 'dim')];
	});
	const widestOf = (lines: readonly Line[]) => Math.max(1, ...lines.map(line => lineWidth(line)));
	const room = width - tableMargins.marker - 3 * tableMargins.cell - widestOf(verdicts.flat());
	const forNames = Math.min(widestOf(groups.flatMap(({names}) => names)), Math.floor(room * 0.55));
	const forDetails = Math.min(widestOf(details), room - forNames);
	return groups.map(({names, subject}, index) => ({
		subject,
		cells: [
			verdicts[index],
			[clip(details[index], forDetails)],
			names.flatMap(line => wrapLine(line, room - forDetails)),
		],
	}));
}

/** The list that a switch moves through. */
export function optionsPopup(state: State, setting: Switch, width: number): Popup {
	const chosen = setting.chosen(state.session.settings);
	const keyOf = (outcome?: Outcome) => `${outcome?.score ? repairKey(outcome.score) : ''} ${outcome?.remark}`;
	const sets = [...groupBy(outcomesOf(state.session, setting), ({outcome}) => keyOf(outcome)).values()].toSorted(
		([{outcome: a}], [{outcome: b}]) =>
			a?.score && b?.score
				? byMerit(a.score, b.score) || Math.sign(a.remark.length) - Math.sign(b.remark.length)
				: Number(!a?.score) - Number(!b?.score),
	);
	const groups = sets.map(set => ({
		...set[0].outcome,
		names: [spaced(set.map(({name}) => optionSpan(name, name === chosen)))],
	}));
	const rows = outcomeRows(state, groups, width);
	const hasBareError = groups.some(({score}) => score?.marks.some(({kind}) => kind === 'error'));
	const pane = tablePane(rows, {
		title: capital(setting.noun),
		note: `${setting.key} next, ${setting.key.toUpperCase()} back${hasBareError ? '; ▲ is an error with no edit' : ''}`,
		home: sets.findIndex(set => set.some(({name}) => name === chosen)),
	});
	return {pane, rows: sum(rows.map(row => heightOf(row)))};
}
