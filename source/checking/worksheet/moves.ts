/** The worksheets on a parse table and on a trace. Both ask for moves, which people write in many ways. */
import {
	bodyText,
	type Grammar,
	isTerminal,
	type Rule,
	ruleText,
	type SymbolId,
	userRules,
} from '../../grammar/grammar.js';
import type {Run} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import {stepText, traceDocument} from '../../run/trace-document.js';
import {whyStep} from '../../run/why-step.js';
import {times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {axesOf, cellText, rulesSheet, tableDocument} from '../../tables/documents.js';
import {noState} from '../../tables/lr/lr0.js';
import type {Table} from '../../tables/tables.js';
import {whyCell, whyNotRule, whyTarget} from '../../tables/why.js';
import {briefText} from '../../text/phrase.js';
import {shorten} from '../../text/words.js';
import {type Exercise, isNothing, plainAnswer} from './exercise.js';

const numbered = (prefixes: string[], value: number | string | undefined): string[] =>
	value === undefined ? [] : prefixes.map(prefix => `${prefix}${value}`);

const hasLongNumbers = memoize(({names}: Grammar) => names.some(name => /\d\d/v.test(name)));

/** Symbols that are digits may be written without blanks, unless that could make another symbol. */
const andUnspaced = (grammar: Grammar, text: string): string[] =>
	hasLongNumbers(grammar) ? [text] : [text, text.replaceAll(' ', '')];

const ruleForms = (grammar: Grammar, rule: Rule, verbs: string[]): string[] =>
	[
		String(rule.number),
		`(${rule.number})`,
		`${rule.number}.`,
		`rule${rule.number}`,
		...['', `${rule.number}`, `${rule.number}:`, `(${rule.number})`].flatMap(label =>
			andUnspaced(grammar, ruleText(grammar, rule)).map(text => label + text),
		),
		`${rule.number}(${ruleText(grammar, rule)})`,
	].flatMap(text => numbered(verbs, text));

/** What books call a prediction and a reduction. */
const verbs = {
	predict: ['', '#', 'r', 'predict', 'output', 'expand', 'apply', 'use', 'produce'],
	reduce: ['r', 'R', 'reduce', 'reduce by', 'reduce using', 'reduce with'],
};

/** A number alone names a rule, even where it could be a body. */
const isRuleNumber = ({rules}: Grammar, text: string): boolean =>
	/^[1-9]\d*$/v.test(text) && Number(text) < rules.length;

const waysToApply = (grammar: Grammar, rule: Rule, isTopDown: boolean): string[] =>
	isTopDown
		? [
				...ruleForms(grammar, rule, verbs.predict),
				...andUnspaced(grammar, bodyText(grammar, rule.body)).filter(text => !isRuleNumber(grammar, text)),
			]
		: [...ruleForms(grammar, rule, verbs.reduce), ...andUnspaced(grammar, ruleText(grammar, rule))];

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
			return waysToApply(grammar, action.rule, action.kind === 'predict');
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
			const endsInsideNumber = /^\d\d$/v.test(answer.slice(form.length - 1, form.length + 1));
			const rest = answer.startsWith(form) && !endsInsideNumber ? answer.slice(form.length) : undefined;
			const others = rivals.toSpliced(index, 1);
			return (
				rest !== undefined && hasAll(others.length > 0 ? rest.replace(/^(?:[\/,;\|␣]|<br>|or)/v, '') : rest, others)
			);
		}),
	);
}

/** Why the moves that an answer has, and the cell lacks, are wrong. */
function against(table: Table, row: number, symbol: SymbolId, answer: string): string[] {
	const {grammar} = table;
	const pieces = new Set([answer, ...answer.split(/[\/,;]|<br>/v)].map(piece => plainAnswer(piece)));
	const actions = isTerminal(grammar, symbol) ? table.cell(row, symbol) : [];
	const right = new Set(
		formsIn(table, row, symbol)
			.flat()
			.map(form => plainAnswer(form)),
	);
	const wrong = [...pieces].filter(piece => piece !== '' && !right.has(piece));
	const isLl = table.kind === 'll1';
	// A body alone may be that of several rules, so the row's own come first.
	const rules = isLl ? [...grammar.rulesOf[row], ...userRules(grammar)] : userRules(grammar);
	const named = (isTerminal(grammar, symbol) ? wrong : []).flatMap(
		piece => rules.find(rule => isAmong(piece, waysToApply(grammar, rule, isLl))) ?? [],
	);
	const hasEdge =
		!isLl && (isTerminal(grammar, symbol) ? actions[0]?.kind === 'shift' : table.goto(row, symbol) !== noState);
	return [
		...(hasEdge && wrong.some(piece => /^(?:s|shift|g|goto)?\d+$/iv.test(piece))
			? [whyTarget(table, row, symbol)]
			: []),
		...[...new Set(named)].map(rule => whyNotRule(table, row, symbol, rule)),
	];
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
		const reasons = lines.filter((_, index) => index === 0 || lines[index - 1] === '');
		const own = isRight ? [] : against(table, rows[row], columns[column - 1], answer);
		return isRight ? undefined : {reasons: [...reasons, ...(rivals.length === 0 && table.kind === 'll1' ? [] : own)]};
	};

	return [
		{sheet, given: 1, mark, hasAllColumns: true},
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
			? waysToApply(grammar, rule, kind !== 'reduce').flatMap(form => [
					form,
					...numbered([`${form}, goto`, `${form}; goto`, `${form} goto`], state),
				])
			: [kind]),
		...(rule ? ruleForms(grammar, rule, [kind]) : []),
		...(kind === 'shift' ? numbered(['s', 'S', 'shift', 'shift to', 'shift to state', 'shift and goto'], state) : []),
		...(kind === 'accept' ? ['acc'] : []),
		...(kind === 'match' ? ['match', 'pop'] : [kind]).flatMap(verb =>
			taken.flatMap(text => [`${verb} ${text}`, `${verb}(${text})`]),
		),
	];
}

/** The stack may leave out its states, its symbols or its `$`, and the input may have the names of its tokens. */
function configurationForms(run: Run, step: StepId, heading: string): string[] {
	const {grammar, tokens, log} = run;
	const written = (lists: readonly string[][]) =>
		lists.flatMap(list => [...andUnspaced(grammar, list.join(' ')), list.join(',')]);
	if (heading === 'Input') {
		const from = log.position(step);
		const indexes = times(tokens.count - from, index => from + index);
		const lists = [
			indexes.map(index => grammar.names[tokens.terminal(index)]),
			indexes.map(index => tokens.text(index)),
		];
		return run.parts.path
			? []
			: written(lists.flatMap(list => [[...list, grammar.names[grammar.end]], ...(list.length > 0 ? [list] : [])]));
	}

	const stack = run.parts.stack?.(step);
	if (!stack) {
		return [];
	}

	const names = times(stack.depth, index => grammar.names[stack.get(index).symbol!]);
	if (stack.isTopDown) {
		const bare = names.length > 1 && names.at(-1) === grammar.names[grammar.end] ? names.slice(0, -1) : names;
		return written([names, names.toReversed(), bare, bare.toReversed()]);
	}

	const states = times(stack.length, index => stack.get(index).state).toReversed();
	return [
		...written([names.toReversed(), ['$', ...names.toReversed()]]),
		...(states[0] === undefined ? [] : [states.join(' '), states.join(',')]),
	];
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
					? heading === 'Input'
						? 'At the start, all of the input is still to come.'
						: run.why(0)
					: `It is as step ${step} left it: ${run.why(step)}`;
		return isAmong(answer, [sheet.row(row)[column], short.row(row)[column], ...forms])
			? undefined
			: {reasons: [reason()], step};
	};

	const {tokens, log, parts} = run;
	// In a book, the trace of a wrong input ends with its error.
	const rowCount = sheet.rowCount - Number(log.at(log.last).kind === 'stop');
	const input = shorten(times(Math.min(tokens.count, 60), index => tokens.text(index)).join(' '), 120) || 'ε';
	const side = parts.stack ? `, with the top of the stack on the ${parts.stack(0).isTopDown ? 'left' : 'right'}` : '';
	return [
		{sheet: {...sheet, rowCount, title: `Trace of ${input}${side}`}, given: 1, mark, spareRows: [String(log.last)]},
		...(parts.stack ? [{sheet: rulesSheet(run), given: 2}] : []),
	];
}
