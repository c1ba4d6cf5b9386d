/** The worksheet on nullable, FIRST, FOLLOW and PREDICT. */
import {first} from '../../grammar/analysis/first.js';
import {follow} from '../../grammar/analysis/follow.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {predict} from '../../grammar/analysis/predict.js';
import {inOrder, setsDocument} from '../../grammar/analysis/sets-document.js';
import {whyFirst, whyFollow, whyNotPredicted, whyNullable, whyPredict} from '../../grammar/analysis/why.js';
import {type Grammar, namesOf, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {symbolsIn} from '../../notation/g/typed-symbols.js';
import {emptyWords} from '../../notation/g/words.js';
import type {BitSet} from '../../support/bit-set.js';
import {attempt, UserError} from '../../text/diagnostic.js';
import {type Exercise, type Fault, isNothing} from './exercise.js';

const endMarks = new Set(['$', '$$', '#', '⊣', 'EOF', 'eof']);

/** The names in a word. A comma is a terminal only where it stands alone, and symbols may stand side by side. */
function namesIn(grammar: Grammar, word: string): string[] {
	const {names} = grammar;
	if (names.includes(word) || word === '') {
		return word === '' ? [] : [word];
	}

	if (endMarks.has(word) || emptyWords.has(word) || word === ',') {
		return word === ',' ? [] : [endMarks.has(word) ? names[grammar.end] : 'ε'];
	}

	// A semicolon parts the members too, where it is no terminal.
	const parted = names.includes(';') ? /^('.'|"."|.[^,]*),(.*)$/v : /^('.'|"."|.[^,;]*)[,;](.*)$/v;
	const [, first, rest] = parted.exec(word) ?? [];
	if (first !== undefined && !/^['"][,;]['"]$/v.test(word)) {
		return [...namesIn(grammar, first), ...namesIn(grammar, rest)];
	}

	const symbols = attempt(() => symbolsIn(grammar, word));
	return symbols instanceof UserError ? [word] : namesOf(grammar, symbols);
}

/** Braces round a set may be its own or two of its members, so there can be two readings. */
function readingsOf(grammar: Grammar, answer: string): Array<Set<string>> {
	const inner = /^\{(.*)\}$/v.exec(answer)?.[1];
	const texts =
		isNothing(answer) && !grammar.names.includes(answer) ? [''] : inner === undefined ? [answer] : [inner, answer];
	return texts.map(
		text =>
			new Set(
				text
					.slice(0, 20_000)
					.split(/\s+/v)
					.flatMap(word => namesIn(grammar, word.slice(0, 500))),
			),
	);
}

type Question = {set: BitSet; allowsEpsilon?: boolean; why(token: SymbolId): string[]; whyNot(name: string): string};

function markSet(grammar: Grammar, answer: string, {set, allowsEpsilon, why, whyNot}: Question): Fault | undefined {
	const members = inOrder(grammar, set);
	const faults = readingsOf(grammar, answer).map(given => {
		const missing = members.filter(token => !given.has(grammar.names[token]));
		const surplus = [...given].filter(
			name => !members.some(token => grammar.names[token] === name) && !(name === 'ε' && allowsEpsilon),
		);
		const reasonAgainst = (name: string) =>
			name === 'ε' || grammar.terminals.some(token => grammar.names[token] === name)
				? whyNot(name)
				: `${name} is no terminal of the grammar.`;
		return [...missing.map(token => why(token)[0]), ...surplus.map(name => reasonAgainst(name))];
	});
	return faults.some(({length}) => length === 0) ? undefined : {reasons: faults[0]};
}

function markSymbol(grammar: Grammar, symbol: SymbolId, column: number, answer: string): Fault | undefined {
	const [name, isNullable] = [grammar.names[symbol], nullable(grammar)[symbol]];
	if (column === 1) {
		const right = isNullable ? /^(?:y|yes|t|true|✓|nullable)$/iv : /^(?:n|no|f|false|✗|-)$/iv;
		return right.test(answer) ? undefined : {reasons: whyNullable(grammar, symbol).slice(0, 1)};
	}

	const firstQuestion: Question = {
		set: first(grammar)[symbol],
		allowsEpsilon: isNullable,
		why: token => whyFirst(grammar, symbol, token),
		whyNot: other =>
			other === 'ε'
				? whyNullable(grammar, symbol)[0]
				: `${other} is not in FIRST(${name}), because nothing that ${name} derives begins with it.`,
	};
	const followQuestion: Question = {
		set: follow(grammar)[symbol],
		why: token => whyFollow(grammar, symbol, token),
		whyNot: other =>
			other === 'ε'
				? 'A FOLLOW set never holds ε.'
				: `${other} is not in FOLLOW(${name}), because it never comes right after ${name}, or after anything that ${name} ends.`,
	};
	return markSet(grammar, answer, column === 2 ? firstQuestion : followQuestion);
}

function markRule(grammar: Grammar, rule: Rule, answer: string): Fault | undefined {
	return markSet(grammar, answer, {
		set: predict(grammar)[rule.number],
		why: token => whyPredict(grammar, rule, token),
		whyNot: other => (other === 'ε' ? 'A PREDICT set never holds ε.' : whyNotPredicted(grammar, rule, other)),
	});
}

export function setsExercises(grammar: Grammar, hasEpsilonInFirst?: boolean): Exercise[] {
	const [symbols, rules] = setsDocument(grammar, hasEpsilonInFirst).sheets();
	return [
		{
			sheet: symbols,
			given: 1,
			isOptional: true,
			mark: (row, column, answer) => markSymbol(grammar, grammar.nonterminals[row], column, answer),
		},
		{
			sheet: rules,
			given: 2,
			isOptional: true,
			mark: (row, _, answer) => markRule(grammar, grammar.rules[row + 1], answer),
		},
	];
}
