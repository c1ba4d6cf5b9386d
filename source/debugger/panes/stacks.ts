import {type SharedEntry, type StackColumns} from '../../run/parts.js';
import {fit, type Line, lineWidth, span} from '../../text/line.js';
import {plural} from '../../text/words.js';
import {type Pane, type Size, type State} from '../state.js';
import {listPane, type Row} from './list.js';
import {symbolSpan} from './symbols.js';

/** No column is narrower than this, with the gap after it. Stacks that do not fit are left out. */
const narrowest = 8;

/** The stacks of a GLR parser side by side, top first, over the base that they share. */
export function stacksPane(state: State, {columns, base, isCut}: StackColumns, {width}: Size): Pane {
	const {grammar} = state.session.run;
	const digits = Math.max(...[...columns.flat(), ...base].map(entry => String(entry.state ?? '–').length));
	const lineOf = ({state: id, symbol, pushedAt, ways}: SharedEntry): Line => [
		span(`${String(id ?? '–').padStart(digits)} `, 'dim'),
		...(symbol === undefined ? [] : [symbolSpan(grammar, symbol, pushedAt === state.step ? 'changed' : undefined)]),
		...(ways > 1 ? [span(` ×${ways}`, 'warning')] : []),
	];

	const shown = columns
		.slice(0, Math.max(2, Math.floor((width - 1) / narrowest)))
		.map(own => own.map(entry => lineOf(entry)));
	const widest = Math.max(narrowest - 1, ...shown.flat().map(line => lineWidth(line)));
	const room = Math.min(widest + 2, Math.floor((width - 1) / Math.max(1, shown.length)));
	const across = (lines: Line[]): Row => ({line: lines.flatMap(line => [...fit(line, room - 1), span(' ')])});
	const height = Math.max(0, ...shown.map(({length}) => length));
	const joint = shown
		.map((_, index) => (index === 0 ? '├' : index < shown.length - 1 ? '┴' : '╯'))
		.join('─'.repeat(Math.max(0, room - 1)));
	// A column stands on the base, so a short one has its number lower down.
	const labelled = shown.map((lines, index) => [[span(`#${index + 1}`, 'accent')], ...lines]);
	const rows: Row[] = [
		...(shown.length > 0
			? [
					...Array.from({length: height + 1}, (_, row) =>
						across(labelled.map(lines => lines[row - (height + 1 - lines.length)] ?? [])),
					),
					{line: [span(joint, 'dim')]},
				]
			: []),
		...base.map(entry => ({
			line: lineOf(entry),
			marker: entry.pushedAt === state.step && state.step > 0 ? span('+', 'changed') : undefined,
			subject: {step: entry.pushedAt, extent: {from: entry.from, to: entry.to}},
		})),
		...(isCut ? [{line: [span('…', 'dim')]}] : []),
	];
	const count =
		shown.length < columns.length ? `${shown.length} of ${columns.length}` : plural(columns.length, 'stack');
	return listPane({
		title: 'Stack',
		note: columns.length > 0 ? count : undefined,
		count: rows.length,
		row: index => rows[index],
	});
}
