/** Lexer rules as patterns. From there on they take the road of every lexer: Thompson's NFA, and the subset construction. */
import {type Code} from '../../scanner/antlr/commands.js';
import {type CharSet, complement, endOfText, single, union} from '../../scanner/char-set.js';
import {type Call, chars, choice, lengthRange, partsOf, type Pattern, sequence, sizeOf} from '../../scanner/pattern.js';
import {entry} from '../../support/collections.js';
import {reach} from '../../support/digraph.js';
import {UserError} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';
import {type Assumptions} from '../assumptions.js';
import {inBothCases} from './characters.js';
import type {Alternative, Element, RuleDefinition} from './syntax.js';

/** A rule with more parts than this is called where it is used. Written out, rules that use each other twice would double at each level. */
const mostPartsWrittenOut = 200;
/** A class of letters may be written as hundreds of alternatives. More than this many in a row become one set. */
const mostAlternativesKept = 64;

/** The characters of an element that matches just one. */
function characterSet(element: Element, ignoresCase: boolean): CharSet {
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

const setsOfLiteral = (text: string, ignoresCase: boolean, place: Place): CharSet[] =>
	Array.from(text, letter =>
		entry(letterSets, ignoresCase ? `${letter}i` : letter, () =>
			characterSet({kind: 'literal', text: letter, place}, ignoresCase),
		),
	);

function choiceOf(options: Pattern[]): Pattern {
	const runs: Pattern[][] = [];
	for (const [index, option] of options.entries()) {
		if (option.kind === 'chars' && options[index - 1]?.kind === 'chars') {
			runs.at(-1)!.push(option);
		} else {
			runs.push([option]);
		}
	}

	const setOf = (option: Pattern) => (option.kind === 'chars' ? option.set : []);
	return choice(
		runs.flatMap(run => (run.length <= mostAlternativesKept ? run : chars(union(run.map(option => setOf(option)))))),
	);
}

/** The calls that a pattern can make before it has read a character. */
function leadingCalls(pattern: Pattern): Call[] {
	if (pattern.kind === 'sequence') {
		const solid = pattern.parts.findIndex(part => lengthRange(part.kind === 'call' ? part.callee() : part).min > 0);
		return pattern.parts.slice(0, solid === -1 ? undefined : solid + 1).flatMap(part => leadingCalls(part));
	}

	return pattern.kind === 'call' ? [pattern] : partsOf(pattern).flatMap(part => leadingCalls(part));
}

export class RulePatterns {
	/** The actions, and the predicates whose values are not known. */
	readonly codes = new Map<Element, Code>();
	#rule!: RuleDefinition;
	readonly #byName = new Map<string, Pattern>([['EOF', chars(single(endOfText))]]);

	/** `rules` are all that others may use, each after those that it uses. So one that is not known yet is being used recursively. */
	constructor(
		rules: readonly RuleDefinition[],
		readonly ignoresCase: boolean,
		readonly assumptions: Assumptions,
	) {
		for (const rule of rules) {
			this.#byName.set(rule.name, this.of(rule, rule.alternatives));
		}
	}

	/** Such a rule would never end. */
	isLeftRecursive({name}: RuleDefinition): boolean {
		const firstOf = (caller: string) => leadingCalls(this.#byName.get(caller)!).map(call => call.name);
		return reach(firstOf(name), firstOf).has(name);
	}

	/** The pattern of some alternatives of a rule. */
	of(rule: RuleDefinition, alternatives: readonly Alternative[]): Pattern {
		this.#rule = rule;
		const own = rule.options.get('caseInsensitive');
		return this.#ofAlternatives(alternatives, own ? own.text === 'true' : this.ignoresCase);
	}

	#ofAlternatives(alternatives: readonly Alternative[], ignoresCase: boolean): Pattern {
		return choiceOf(
			alternatives.map(({elements}) => sequence(elements.map(inner => this.#ofElement(inner, ignoresCase)))),
		);
	}

	#ofCode(element: Element): Pattern {
		const {place, kind} = element;
		const value = kind === 'predicate' ? this.assumptions.valueAt(place) : undefined;
		if (value !== undefined) {
			return value ? sequence([]) : chars([]);
		}

		const {name: owner, alternatives, isFragment} = this.#rule;
		const isLast =
			!isFragment &&
			alternatives.some(
				({elements}) =>
					elements.indexOf(element) >
					elements.findLastIndex(other => other.kind !== 'predicate' && other.kind !== 'action'),
			);
		return {
			kind: 'sequence',
			parts: [],
			code: entry(this.codes, element, () => ({place, isPredicate: kind === 'predicate', owner, isLast})),
		};
	}

	#ofElement(element: Element, ignoresCase: boolean): Pattern {
		switch (element.kind) {
			case 'name': {
				const {name} = element;
				const known = this.#byName.get(name);
				return known && sizeOf(known) <= mostPartsWrittenOut
					? known
					: {kind: 'call', name, callee: () => this.#byName.get(name)!, isRecursive: !known};
			}

			case 'repeat': {
				const {body, operator, isGreedy} = element;
				const [min, max] = [Number(operator === '+'), operator === '?' ? 1 : Infinity];
				return {kind: 'repeat', body: this.#ofElement(body, ignoresCase), min, max, isLazy: !isGreedy};
			}

			case 'literal': {
				return sequence(setsOfLiteral(element.text, ignoresCase, element.place).map(set => chars(set)));
			}

			case 'predicate':
			case 'action': {
				return this.#ofCode(element);
			}

			case 'block': {
				return this.#ofAlternatives(element.alternatives, ignoresCase);
			}

			case 'set':
			case 'not':
			case 'any': {
				return chars(characterSet(element, ignoresCase));
			}
		}
	}
}
