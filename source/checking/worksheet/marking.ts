/** Marks a filled-in form. Rows are found by their labels and columns by their headings, so their order does not matter. */
import type {StepId} from '../../run/step-log.js';
import {groupBy, sum, times} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import type {Document, Sheet} from '../../text/document.js';
import {lineOf, type Place, type Source} from '../../text/source.js';
import {number, plural, series, some} from '../../text/words.js';
import {type Exercise, type Fault, isNothing, plainAnswer} from './exercise.js';
import {type FormRow, type FormTable, tablesIn} from './form.js';

type Wrong = Fault & {place: Place; row: string; column: string; answer?: string; expected: string};

const oneTooMany = {row: 'This row is one too many.', column: 'This column is one too many.'};

/** `I3`, `State 3` and `3.` all name row 3. */
const labelOf = (text: string): string =>
	plainAnswer(text.normalize('NFKC')).replace(/^(?:[ISsq]|[Ss]tate|[Ss]tep)?_?(\d+)\.?$/v, '$1');

/** Word processors and spreadsheets give the first word of a cell a capital. */
const uncapitalized = (text: string): string => text.replace(/^\p{Lu}(?=\p{Ll})/v, letter => letter.toLowerCase());

/** For each of a sheet's columns, its place in a heading, or -1. The first one names the rows, whatever stands above it. */
function placesIn({cells}: FormRow, {columns}: Sheet): number[] {
	const headings = cells.map(cell => plainAnswer(cell));
	// A terminal may be named like the first heading, so the first column is kept apart.
	const labelAt = headings.indexOf(plainAnswer(columns[0]));
	const wanted = columns.slice(1).map(column => plainAnswer(column));
	const find = (isSame: (heading: string) => boolean) =>
		headings.findIndex((heading, index) => index !== labelAt && isSame(heading));
	const places = wanted.map(column => {
		const exact = find(heading => heading === column);
		return exact === -1
			? find(heading => !wanted.includes(heading) && heading.toLowerCase() === column.toLowerCase())
			: exact;
	});
	return [labelAt === -1 && !places.includes(0) ? 0 : labelAt, ...places];
}

/** The rows under the heading that fits an exercise best, and where its columns are. */
type Found = {heading?: FormRow; rows: FormRow[]; places: number[]};

function bestTable(tables: readonly FormTable[], {sheet}: Exercise): Found {
	const scoreOf = (places: readonly number[]) => places.filter(place => place !== -1).length;
	const best = tables
		.map(table => ({table, places: placesIn(table.heading, sheet)}))
		.toSorted((a, b) => scoreOf(b.places) - scoreOf(a.places))
		.at(0);
	if (!best) {
		return {rows: [], places: sheet.columns.map(() => -1)};
	}

	const {table, places} = best;
	const labels = new Set(times(sheet.rowCount, index => labelOf(sheet.row(index)[0])));
	const later = table.later();
	const end = later.findIndex(([{cells}]) => !labels.has(labelOf(cells[places[0]] ?? '')));
	return {heading: table.heading, rows: [table.rows, ...(end === -1 ? later : later.slice(0, end))].flat(), places};
}

/** The columns to fill in that a form has. */
const markedColumns = ({sheet, given}: Exercise, {places}: Found): number[] =>
	[...sheet.columns.keys()].filter(column => column >= given && places[column] !== -1 && places[0] !== -1);

function unfitForm({sheet: {columns}}: Exercise, {heading, places}: Found, source: Source): UserError {
	const missing = columns.filter((_, column) => places[column] === -1);
	const isNear = missing.length < columns.length / 2;
	return new UserError(
		isNear
			? `this table lacks the ${missing.length > 1 ? 'columns' : 'column'} ${some(missing)}`
			: `${source.name} has no table with the columns ${some(columns)}`,
		isNear ? heading?.place : undefined,
		'fill in the form that the same command prints with --blank, as Markdown, CSV or tab-separated text',
	);
}

function surplusColumns({heading, rows, places}: Found): Wrong[] {
	return heading!.cells.flatMap((column, index) =>
		places.includes(index) || rows.every(({cells}) => isNothing(cells[index] ?? ''))
			? []
			: [{place: heading!.place, row: '', column, answer: column, expected: '', reasons: [oneTooMany.column]}],
	);
}

function* faultsIn(exercise: Exercise, found: Found): Generator<Wrong> {
	const {sheet, given, mark, spareRows = []} = exercise;
	const {heading, rows, places} = found;
	// Where a row has both a number and a question, such as a rule, the question is what was answered.
	const byQuestion = groupBy(given > 1 ? times(sheet.rowCount, index => sheet.row(index)) : [], cells =>
		plainAnswer(cells[given - 1]),
	);
	const byLabel = groupBy(rows, ({cells}) => {
		const asked = byQuestion.get(plainAnswer(cells[places[given - 1]] ?? ''));
		return labelOf(asked?.length === 1 ? asked[0][0] : (cells[places[0]] ?? ''));
	});
	const overfull = rows.find(({cells}) => cells.slice(heading!.cells.length).some(Boolean));
	if (overfull) {
		throw new UserError(
			'this row has more cells than the heading',
			overfull.place,
			String.raw`in Markdown write a | inside a cell as \|; in CSV put quotes round a cell that holds the separator`,
		);
	}

	for (let index = 0; index < sheet.rowCount; index++) {
		const right = sheet.row(index);
		const label = labelOf(right[0]);
		const row =
			byLabel.get(label)?.shift() ??
			byLabel.get(label.replace(/^\p{Ll}(?=\p{Ll})/v, letter => letter.toUpperCase()))?.shift();
		for (const column of markedColumns(exercise, found)) {
			const answer = row?.cells[places[column]] ?? '';
			const fault = row ? mark!(index, column, uncapitalized(answer)) && mark!(index, column, answer) : {reasons: []};
			if (fault) {
				yield {
					...fault,
					place: (row ?? heading!).place,
					row: right[given - 1],
					column: sheet.columns[column],
					answer: row && answer,
					expected: right[column].trim(),
				};
			}
		}
	}

	yield* exercise.hasAllColumns ? surplusColumns(found) : [];
	const isFilled = ({cells}: FormRow) => cells.some((cell, index) => cell !== '' && index !== places[0]);
	for (const {cells, place} of [...byLabel].flatMap(([label, left]) =>
		spareRows.includes(label) ? [] : left.filter(row => isFilled(row)),
	)) {
		yield {
			place,
			row: cells[places[0]],
			column: sheet.columns[0],
			answer: cells[places[0]],
			expected: '',
			reasons: [oneTooMany.row],
		};
	}
}

function faultText({row, column, answer, expected, reasons}: Wrong): string {
	if (reasons[0] === oneTooMany.column) {
		return `column ${column} is one too many`;
	}

	if (answer === undefined || reasons[0] === oneTooMany.row) {
		return `row ${row} is ${answer === undefined ? 'missing' : 'one too many'}`;
	}

	return `row ${row}, column ${column}: ${answer === '' ? 'is empty' : `has ${answer}`}, but should ${expected === '' ? 'be empty' : `have ${expected}`}`;
}

export function markForm(
	exercises: readonly Exercise[],
	source: Source,
	commandFor?: (step: StepId) => string,
): {document: Document; hasErrors: boolean} {
	const tables = tablesIn(source);
	const asked = exercises.filter(({mark}) => mark).map(exercise => ({exercise, found: bestTable(tables, exercise)}));
	const unmarked = asked.flatMap(({exercise, found}) =>
		exercise.sheet.columns.filter(
			(_, column) => column >= exercise.given && !markedColumns(exercise, found).includes(column),
		),
	);
	const marked = asked.filter(({exercise, found}) => markedColumns(exercise, found).length > 0);
	const unfit =
		marked.length === 0
			? asked[0]
			: asked.find(({exercise, found}) => !exercise.isOptional && found.places.includes(-1));
	if (unfit) {
		throw unfitForm(unfit.exercise, unfit.found, source);
	}

	const wrong = marked.flatMap(({exercise, found}) => [...faultsIn(exercise, found)]);
	const total = sum(marked.map(({exercise, found}) => exercise.sheet.rowCount * markedColumns(exercise, found).length));
	const right = Math.max(0, total - wrong.length);
	const commandOf = ({step}: Wrong) => (step === undefined ? undefined : commandFor?.(step));
	const document: Document = {
		*lines() {
			// A missing row is told once, though each of its cells counts.
			for (const fault of wrong.filter(
				(one, index) => one.answer !== undefined || index === 0 || faultText(wrong[index - 1]) !== faultText(one),
			)) {
				yield `${source.name}:${lineOf(fault.place)}: ${faultText(fault)}`;
				yield* fault.reasons.flatMap(reason => (Object.values(oneTooMany).includes(reason) ? [] : [`  ${reason}`]));
				yield* commandOf(fault) ? [`  debug: ${commandOf(fault)}`] : [];
			}

			const caveat =
				unmarked.length > 0
					? `; the form lacks ${series(unmarked, 'and')}, which ${unmarked.length > 1 ? 'were' : 'was'} not marked`
					: '';
			yield `${source.name}: ${number(right)} of ${plural(total, 'cell')} right${caveat}`;
		},
		data: () => ({
			cells: total,
			right,
			unmarked: unmarked.length > 0 ? unmarked : undefined,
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
