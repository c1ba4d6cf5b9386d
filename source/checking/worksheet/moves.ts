/** The worksheets on a parse table and on a trace. Both ask for moves, which people write in many ways. */
import {
	bodyText,
	type Grammar,
	isTerminal,
	namesOf,
	type Rule,
	ruleText,
	type SymbolId,
} from '../../grammar/grammar.js';
import {type Run} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import {stepText, traceDocument} from '../../run/trace-document.js';
import {whyStep} from '../../run/why-step.js';
import {times} from '../../support/collections.js';
import {axesOf, cellText, rulesSheet, tableDocument} from '../../tables/documents.js';
import type {Table} from '../../tables/tables.js';
import {whyCell} from '../../tables/why.js';
import {briefText} from '../../text/phrase.js';
import {type Exercise, isNothing, plainAnswer} from './exercise.js';

const numbered = (prefixes: string[], value: number | string | undefined): string[] =>
	value === undefined ? [] : prefixes.map(prefix => `${prefix}${value}`);

const ruleForms = (grammar: Grammar, rule: Rule, verbs: string[]): string[] => [
	...numbered(verbs, rule.number),
	...numbered(verbs, ruleText(grammar, rule)),
];

const isAmong = (answer: string, forms: readonly string[]): boolean =>
	forms.some(form => plainAnswer(form) === plainAnswer(answer));

/** For each action in a cell, the ways to write it. */
function formsIn(table: Table, row: number, symbol: SymbolId): string[][] {
	const {grammar} = table;
	const texts = cellText(table, row, symbol).split('/').filter(Boolean);
	const actions = isTerminal(grammar, symbol) ? table.cell(row, symbol) : [];
	return texts.map((text, index) => {
		const action = actions.at(index);
		if (action && 'rule' in action) {
			const {kind, rule} = action;
			return kind === 'predict'
				? [...ruleForms(grammar, rule, ['', '#']), bodyText(grammar, rule.body)]
				: [...ruleForms(grammar, rule, ['r', 'R', 'reduce']), ruleText(grammar, rule)];
		}

		const state = /^s?(\d+)$/v.exec(text)?.[1];
		return [text, ...(text === 'acc' ? ['accept', 'a'] : numbered(action ? ['S', 'shift'] : ['g', 'goto'], state))];
	});
}

/** Whether an answer has each of some rivals once, in any order. A slash may be a terminal, so the answer is not split at it. */
function hasAll(answer: string, rivals: readonly string[][]): boolean {
	if (rivals.length === 0) {
		return answer === '';
	}

	return rivals.some((forms, index) =>
		forms.some(form => {
			const rest = answer.startsWith(form) ? answer.slice(form.length) : undefined;
			const others = rivals.toSpliced(index, 1);
			return rest !== undefined && hasAll(others.length > 0 ? rest.replace(/^(?:[\/,;]|<br>)/v, '') : rest, others);
		}),
	);
}

export function tableExercises(table: Table): Exercise[] {
	const {rows, columns} = axesOf(table);
	const [sheet] = tableDocument(table).sheets!();
	const mark: Exercise['mark'] = (row, column, answer) => {
		const rivals = formsIn(table, rows[row], columns[column - 1]).map(forms => forms.map(form => plainAnswer(form)));
		const isRight =
			rivals.length === 0 ? isNothing(answer) || /^err(?:or)?$/v.test(answer) : hasAll(plainAnswer(answer), rivals);
		// Each rival has a sentence, and then the chain behind it.
		const lines = isRight ? [] : whyCell(table, rows[row], columns[column - 1]);
		return isRight ? undefined : {reasons: lines.filter((_, index) => index === 0 || lines[index - 1] === '')};
	};

	return [
		{sheet, given: 1, mark},
		{sheet: rulesSheet(table), given: 2},
	];
}

function actionForms(run: Run, step: StepId): string[] {
	const {grammar, tokens, log} = run;
	const [{kind, token}, rule] = [log.at(step), run.ruleAt(step)];
	const state = run.parts.stack?.(step).get(0).state;
	const taken =
		token === undefined || rule
			? []
			: [grammar.names[token], tokens.text(log.position(step - 1)), tokens.label(log.position(step - 1))];
	return [
		stepText(run, step),
		`${kind} ${briefText(run.summary(step).detail)}`,
		...(rule
			? [
					...ruleForms(grammar, rule, [kind, ...(kind === 'reduce' ? ['r', 'reduce by'] : [''])]),
					ruleText(grammar, rule),
				]
			: [kind]),
		...(kind === 'shift' ? numbered(['s', 'shift', 'shift to'], state) : []),
		...(kind === 'accept' ? ['acc'] : taken.map(text => `${kind} ${text}`)),
	];
}

/** The stack may leave out its states, and the input may have the names of its tokens. */
function configurationForms(run: Run, step: StepId, heading: string): string[] {
	const {grammar, tokens, log} = run;
	if (heading === 'Input') {
		const from = log.position(step);
		const names = namesOf(
			grammar,
			times(tokens.count - from + 1, index => tokens.terminal(from + index)),
		);
		return run.parts.path ? [] : [names.join(' ')];
	}

	const stack = run.parts.stack?.(step);
	const names = times(stack?.depth ?? 0, index => grammar.names[stack!.get(index).symbol!]);
	return stack?.isTopDown === false ? ['', '$'].map(bottom => bottom + names.toReversed().join(' ')) : [];
}

export function traceExercises(run: Run): Exercise[] {
	const [sheet, short] = [true, false].map(isWhole => traceDocument(run, {isWhole}).sheets!()[0]);
	const mark: Exercise['mark'] = (row, column, answer) => {
		const heading = sheet.columns[column];
		// A row has the stack and the input as the step before it left them.
		const step = heading === 'Action' ? row + 1 : row;
		const forms = heading === 'Action' ? actionForms(run, step) : configurationForms(run, step, heading);
		const reason = () =>
			heading === 'Action'
				? whyStep(run, step)[0]
				: step === 0
					? run.why(0)
					: `It is as step ${step} left it: ${run.why(step)}`;
		return isAmong(answer, [sheet.row(row)[column], short.row(row)[column], ...forms])
			? undefined
			: {reasons: [reason()], step};
	};

	return [{sheet, given: 1, mark}];
}
