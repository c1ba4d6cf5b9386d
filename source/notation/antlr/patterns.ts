/** Lexer rules as patterns, for the views of automata and for samples. The scanner itself runs the network. */
import {type CharSet, complement, endOfText, single, union} from '../../scanner/char-set.js';
import {chars, choice, type Pattern, sequence} from '../../scanner/pattern.js';
import {entry} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';
import {inBothCases} from './characters.js';
import type {Alternative, Element, RuleDefinition} from './syntax.js';

export type LexerRules = {byName: ReadonlyMap<string, RuleDefinition>; ignoresCase: boolean};

export const ignoresCaseIn = ({options}: RuleDefinition, {ignoresCase}: LexerRules): boolean =>
	options.has('caseInsensitive') ? options.get('caseInsensitive')!.text === 'true' : ignoresCase;

/** The characters of an element that matches just one. */
export function characterSet(element: Element, ignoresCase: boolean): CharSet {
	const cased = (set: CharSet) => (ignoresCase ? inBothCases(set) : set);
	if (element.kind === 'set') {
		return union([cased(element.ranges), element.properties]);
	}

	if (element.kind === 'not' || element.kind === 'any') {
		return complement(
			union(element.kind === 'not' ? element.members.map(member => characterSet(member, ignoresCase)) : []),
		);
	}

	if (element.kind !== 'literal' || [...element.text].length !== 1) {
		throw new UserError('in a lexer rule, ~ takes only single characters, ranges and sets', element.place);
	}

	return ignoresCase ? union([cased(single(element.text.codePointAt(0)!))]) : single(element.text.codePointAt(0)!);
}

/** Keywords have the same few letters by the thousand, so each letter's set is made once. */
const letterSets = new Map<string, CharSet>();

export const setsOfLiteral = (text: string, ignoresCase: boolean, place: Place): CharSet[] =>
	Array.from(text, letter =>
		entry(letterSets, ignoresCase ? `${letter}i` : letter, () =>
			characterSet({kind: 'literal', text: letter, place}, ignoresCase),
		),
	);

/** Fragments are written out. A call of a rule from inside itself matches nothing here. */
export function patternsOf(rules: LexerRules): (rule: RuleDefinition, alternatives: readonly Alternative[]) => Pattern {
	const known = new Map<string, Pattern>();
	const nothing = chars([]);
	function ofElement(element: Element, ignoresCase: boolean): Pattern {
		if (element.kind === 'name') {
			const rule = rules.byName.get(element.name);
			if (rule && !known.has(rule.name)) {
				known.set(rule.name, nothing).set(rule.name, ofAll(rule.alternatives, ignoresCaseIn(rule, rules)));
			}

			return known.get(element.name) ?? chars(single(endOfText));
		}

		if (element.kind === 'repeat') {
			const {body, operator, isGreedy} = element;
			return {
				kind: 'repeat',
				body: ofElement(body, ignoresCase),
				min: Number(operator === '+'),
				max: operator === '?' ? 1 : Infinity,
				isLazy: !isGreedy,
			};
		}

		if (element.kind === 'literal' || element.kind === 'predicate') {
			return sequence(
				element.kind === 'literal'
					? setsOfLiteral(element.text, ignoresCase, element.place).map(set => chars(set))
					: [],
			);
		}

		return element.kind === 'block'
			? ofAll(element.alternatives, ignoresCase)
			: chars(characterSet(element, ignoresCase));
	}

	const ofAll = (alternatives: readonly Alternative[], ignoresCase: boolean): Pattern =>
		choice(alternatives.map(({elements}) => sequence(elements.map(element => ofElement(element, ignoresCase)))));
	return (rule, alternatives) => ofAll(alternatives, ignoresCaseIn(rule, rules));
}
