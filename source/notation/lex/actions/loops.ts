/** We never iterate a loop. Either we recognise it as an idiom, or every variable that it sets becomes unknown. */
import {type Term, unknown} from '../../../scanner/actions/meaning.js';
import {type Expression, partsOf} from '../../code/expressions.js';
import {type Program} from '../../code/program.js';
import {allStatements, expressionsOf, type Statement} from '../../code/statements.js';
import {calleeName, type Readers} from './calls.js';
import {readers as readerNames} from './library.js';
import {constant} from './names.js';

export type Loop = Extract<Statement, {kind: 'loop'}>;

export const allExpressions = (statements: readonly Statement[]): Expression[] =>
	allStatements(statements).flatMap(statement => expressionsOf(statement).flatMap(expression => partsOf(expression)));

function isRead(program: Program, expression: Expression, depth = 0): boolean {
	const name = expression.kind === 'call' ? calleeName(expression) : '';
	const helper = depth < 2 ? program.helpers.get(name) : undefined;
	return readerNames.has(name) || allExpressions(helper?.body() ?? []).some(part => isRead(program, part, depth + 1));
}

/** The characters that a loop compares something with. */
function marksOf(loop: Loop, parts: readonly Expression[]): string {
	const compared = [
		...parts.flatMap(part => (part.kind === 'binary' && /^[=!]=$/v.test(part.operator) ? [part.left, part.right] : [])),
		...allStatements([loop]).flatMap(statement => (statement.kind === 'case' ? expressionsOf(statement) : [])),
	];
	const marks = compared.map(part => {
		if (part.kind !== 'constant') {
			return '';
		}

		return part.isCharacter ? String.fromCodePoint(Number(part.value)) : String(part.value).replace(/^\d+$/v, '');
	});
	return [...new Set(marks.join('').replaceAll(/[\0\r]/gv, ''))].join('');
}

/** A counter that goes both up and down counts nested comments. */
function hasCounter(parts: readonly Expression[]): boolean {
	const stepped = (operator: string) =>
		parts.flatMap(part =>
			part.kind === 'assign' &&
			part.target.kind === 'name' &&
			part.value.kind === 'binary' &&
			part.value.operator === operator
				? [part.target.name]
				: [],
		);
	return stepped('+').some(name => stepped('-').includes(name));
}

/** The string of a loop that calls `unput(string[i])`. */
function stringPutBack(parts: readonly Expression[]): Expression | undefined {
	const call = parts.find(part => part.kind === 'call' && /^(?:yy)?unput$/v.test(calleeName(part)));
	const [argument] = call?.kind === 'call' ? call.given : [];
	return argument?.kind === 'index' ? argument.object : undefined;
}

/** Emits what a whole loop does to the input, if it is one of the idioms. Returns the last character that it reads. */
function readIdiom({translation, terms}: Readers, loop: Loop, parts: readonly Expression[]): Term | undefined {
	if (parts.some(part => isRead(translation.program, part))) {
		const target = translation.newLocal();
		translation.emit({kind: 'readLoop', target, marks: marksOf(loop, parts), isNested: hasCounter(parts)});
		return target;
	}

	const string = stringPutBack(parts);
	if (string) {
		translation.emit({kind: 'unput', value: terms.term(string)});
		translation.emit({kind: 'guess', message: 'its loop round unput() is taken to put a whole string back'});
	}

	return string && unknown;
}

export function readLoop(readers: Readers, loop: Loop): void {
	const {translation, terms, body} = readers;
	const parts = allExpressions([loop]);
	const assignments = parts.filter(part => part.kind === 'assign');
	const forget = (last?: Term) => {
		for (const {target, value} of assignments) {
			const variable = terms.variableOf(target.kind === 'index' ? target.object : target, false);
			const isLast = last !== undefined && isRead(translation.program, value);
			if (variable) {
				translation.emit({kind: 'set', target: variable, value: isLast ? last : unknown});
			}
		}
	};

	const wasInIdiom = translation.isInIdiom;
	const last = wasInIdiom ? undefined : readIdiom(readers, loop, parts);
	const isEndless = loop.test.kind === 'constant';
	translation.isInIdiom ||= last !== undefined;
	// The body is read once, with its variables unknown. That finds the ways out of the loop, such as a `return`.
	const round = () => {
		forget();
		translation.block(
			continues => ({continues}),
			() => {
				translation.branch(isEndless ? constant(1) : unknown, loop.written, () => {
					body(loop.body);
				});
			},
		);
	};

	const mayEnd = !isEndless || allStatements(loop.body).some(({kind}) => kind === 'break');
	// A loop that is surely not entered leaves what we know as it is.
	translation.branch(last !== undefined || loop.isTestLast ? constant(1) : terms.term(loop.test), loop.written, () => {
		translation.block(breaks => ({breaks}), round);
		forget(last);
	});
	translation.isInIdiom = wasInIdiom;
	if (!mayEnd && allStatements(loop.body).some(statement => statement.kind === 'return' && statement.value)) {
		// Such a loop can end only by returning.
		translation.emit({kind: 'complain', message: '', isGrave: true});
	}
}
