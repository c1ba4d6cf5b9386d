/** Marks a filled-in form. Rows are found by their labels and columns by their headings, so their order does not matter. */
import type {StepId} from '../../run/step-log.js';
import {groupBy, sum} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import type {Document, Sheet} from '../../text/document.js';
import {lineOf, type Place, type Source} from '../../text/source.js';
import {number, plural, some} from '../../text/words.js';
import {type Exercise, type Fault, plainAnswer} from './exercise.js';
import {type FormRow, tablesIn} from './form.js';

type Wrong = Fault & {place: Place; row: string; column: string; answer?: string; expected: string};

/** The table of the form that has the most of a sheet's headings. */
function bestTable(tables: readonly FormRow[][], {columns}: Sheet, source: Source): FormRow[] {
	const headings = new Set(columns.map(column => plainAnswer(column)));
	const scoreOf = ([{cells}]: FormRow[]) => cells.filter(cell => headings.has(plainAnswer(cell))).length;
	const [best] = tables.toSorted((a, b) => scoreOf(b) - scoreOf(a));
	const missing = columns.filter(column => !best?.[0].cells.some(cell => plainAnswer(cell) === plainAnswer(column)));
	if (missing.length > 0) {
		const isNear = missing.length <= columns.length / 2;
		throw new UserError(
			isNear
				? `this table lacks the ${missing.length > 1 ? 'columns' : 'column'} ${some(missing)}`
				: `${source.name} has no Markdown table with the columns ${some(columns)}`,
			isNear ? best[0].place : undefined,
			'fill in the form that the same command prints with --blank',
		);
	}

	return best;
}

function* faultsIn({sheet, given, mark}: Exercise, [heading, ...rows]: FormRow[]): Generator<Wrong> {
	// A terminal may be named like the first heading, so the first column is kept apart.
	const headings = heading.cells.map(cell => plainAnswer(cell));
	const labelAt = headings.indexOf(plainAnswer(sheet.columns[0]));
	const columns = sheet.columns.map(column =>
		headings.findIndex((other, index) => other === plainAnswer(column) && index !== labelAt),
	);
	const byLabel = groupBy(rows, ({cells}) => plainAnswer(cells[labelAt] ?? ''));
	const overfull = rows.find(({cells}) => cells.slice(headings.length).some(Boolean));
	if (overfull) {
		throw new UserError(
			'this row has more cells than the heading',
			overfull.place,
			String.raw`write a | inside a cell as \|`,
		);
	}

	for (let index = 0; index < sheet.rowCount; index++) {
		const right = sheet.row(index);
		const row = byLabel.get(plainAnswer(right[0]))?.shift();
		for (let column = given; column < right.length; column++) {
			const answer = row?.cells[columns[column]] ?? '';
			const fault = mark!(index, column, answer);
			if (fault) {
				yield {
					...fault,
					place: (row ?? heading).place,
					row: right[given - 1],
					column: sheet.columns[column],
					answer: row && answer,
					expected: right[column].trim(),
				};
			}
		}
	}

	for (const {cells, place} of [...byLabel.values()]
		.flat()
		.filter(({cells}) => cells.some((cell, index) => cell !== '' && index !== labelAt))) {
		yield {
			place,
			row: cells[labelAt],
			column: sheet.columns[0],
			answer: cells[labelAt],
			expected: '',
			reasons: ['This row is one too many.'],
		};
	}
}

export function markForm(
	exercises: readonly Exercise[],
	source: Source,
	commandFor?: (step: StepId) => string,
): {document: Document; hasErrors: boolean} {
	const tables = tablesIn(source);
	const asked = exercises.filter(({mark}) => mark);
	const wrong = asked.flatMap(exercise => [...faultsIn(exercise, bestTable(tables, exercise.sheet, source))]);
	const total = sum(asked.map(({sheet, given}) => sheet.rowCount * (sheet.columns.length - given)));
	const right = Math.max(0, total - wrong.length);
	const commandOf = ({step}: Wrong) => (step === undefined ? undefined : commandFor?.(step));
	const document: Document = {
		*lines() {
			for (const fault of wrong) {
				const {place, row, column, answer, expected, reasons} = fault;
				const found = answer === undefined ? 'the row is missing' : answer === '' ? 'is empty' : `has ${answer}`;
				yield `${source.name}:${lineOf(place)}: row ${row}, column ${column}: ${found}, but should ${expected === '' ? 'be empty' : `have ${expected}`}`;
				yield* reasons.map(reason => `  ${reason}`);
				yield* commandOf(fault) ? [`  debug: ${commandOf(fault)}`] : [];
			}

			yield `${source.name}: ${number(right)} of ${plural(total, 'cell')} right`;
		},
		data: () => ({
			cells: total,
			right,
			wrong: wrong.map(fault => ({
				line: lineOf(fault.place),
				row: fault.row,
				column: fault.column,
				answer: fault.answer,
				expected: fault.expected,
				reason: fault.reasons.join(' '),
				command: commandOf(fault),
			})),
		}),
	};
	return {document, hasErrors: wrong.length > 0};
}
