import {straighten} from '../../notation/g/words.js';
import type {StepId} from '../../run/step-log.js';
import type {Document, Sheet} from '../../text/document.js';

/** What is wrong with an answer, and the reasons for the right one. In a trace it also has its step. */
export type Fault = {reasons: string[]; step?: StepId};

/** A sheet to fill in. Its first `given` columns are the questions, and without `mark` all of it is given. */
export type Exercise = {
	sheet: Sheet;
	given: number;
	/** A teacher may take columns out of it, or all of it. What the form lacks is then not marked. */
	isOptional?: boolean;
	/** Its columns are part of the answer, so a form may have no others. */
	hasAllColumns?: boolean;
	/** The labels of further rows that a form may have, and need not. */
	spareRows?: string[];
	/** Undefined if the answer is right. */
	mark?(row: number, column: number, answer: string): Fault | undefined;
};

export const blankDocument = (exercises: readonly Exercise[]): Document => ({
	sheets: () =>
		exercises.map(({sheet, given, mark}) =>
			mark
				? {...sheet, isForm: true, row: index => sheet.row(index).map((cell, column) => (column < given ? cell : ''))}
				: sheet,
		),
});

/** An answer without what does not matter: its blanks, unless they part two numbers, and how its arrows, primes and ε are written. */
export const plainAnswer = (text: string): string =>
	straighten(text)
		.replaceAll(/-+>|::=|⟶/gv, '→')
		.replaceAll(/\b(?:eps|epsilon)\b|[ϵλ]/gv, 'ε')
		.replaceAll('...', '…')
		.replaceAll(/(?<=\d)\s+(?=\d)/gv, '␣')
		.replaceAll(/[\s‘’]/gv, '')
		.replace(/→$/v, '→ε');

/** The ways in which people write that a cell is empty. */
export const isNothing = (text: string): boolean => /^(?:|[∅Ø·—–\-]|\{\})$/v.test(plainAnswer(text));
