/** Parser rules as plain rules. Each block, loop, set and predicate becomes a helper that is named as it is written. */
import {
	buildGrammar,
	type DraftRule,
	type Grammar,
	type GrammarSymbol,
	primed,
	type SymbolId,
} from '../../grammar/grammar.js';
import {lowerEbnf} from '../../grammar/lower-ebnf.js';
import {entry} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';
import {closest, shorten} from '../../text/words.js';
import {type Assumptions} from '../assumptions.js';
import {textAt} from '../cursor.js';
import {type Alternative, type Element, isTokenName, type RuleDefinition} from './syntax.js';
import {type TokenTypes} from './vocabulary.js';

type Body = Pick<DraftRule, 'body' | 'places' | 'place' | 'written' | 'isRightAssociative'>;

const subscript = (count: number): string => String(count).replaceAll(/\d/gv, digit => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

export class ParserRules {
	readonly nonterminals: GrammarSymbol[] = [];
	readonly byName = new Map<string, GrammarSymbol>();
	readonly #rules: DraftRule[] = [];
	readonly #helperRules: DraftRule[] = [];
	readonly #uses = new Map<string, number>();
	/** For `.` and `~`: by the tokens that it leaves out, the helper for all the others. */
	readonly #sets = new Map<string, {head: GrammarSymbol; excluded: SymbolId[]}>();

	constructor(
		definitions: readonly RuleDefinition[],
		readonly vocabulary: TokenTypes,
		readonly assumptions: Assumptions,
	) {
		for (const {name, place} of definitions) {
			this.nonterminals.push({name, place, isTerminal: false});
			this.byName.set(name, this.nonterminals.at(-1)!);
		}

		for (const {name, alternatives, whole} of definitions) {
			const head = this.byName.get(name)!;
			this.#rules.push(...alternatives.map(alternative => ({...this.#bodyOf(alternative), head, group: whole})));
		}
	}

	/** The user's alternatives come first, so they are numbered as they are written. Ask only once every terminal is known. */
	get rules(): DraftRule[] {
		const {terminals, end} = this.vocabulary;
		const ofSets = [...this.#sets.values()].flatMap(({head, excluded}) =>
			terminals
				.filter((symbol, number) => symbol !== end && !excluded.includes(number))
				.map(symbol => ({head, body: [symbol]})),
		);
		return [...this.#rules, ...this.#helperRules, ...ofSets];
	}

	#bodyOf({elements, place, isRightAssociative}: Pick<Alternative, 'elements' | 'place'> & Partial<Alternative>): Body {
		return {
			body: elements.map(element => this.#symbolFor(element)),
			places: elements.map(element => element.place),
			place,
			written: place,
			isRightAssociative,
		};
	}

	#helper(place: Place, suffix = ''): GrammarSymbol {
		const written = textAt({...place, end: Math.min(place.end, place.start + 200)}).replaceAll(/\s+/gv, ' ');
		const text =
			(written.length > 36
				? `${shorten(written, 30)}${/\)?[?*+]*$/v.exec(textAt({...place, start: place.end - 3}))![0]}`
				: written) + suffix;
		const count = (this.#uses.get(text) ?? 0) + 1;
		this.#uses.set(text, count);
		this.nonterminals.push({
			name: text + (count > 1 ? subscript(count) : ''),
			place,
			isTerminal: false,
			isHelper: true,
		});
		return this.nonterminals.at(-1)!;
	}

	#define(head: GrammarSymbol, bodies: readonly Body[]): GrammarSymbol {
		for (const body of bodies) {
			this.#helperRules.push({...body, head});
		}

		return head;
	}

	#symbolFor(element: Element): GrammarSymbol {
		const {place} = element;
		if (element.kind === 'name' && !isTokenName(element.name)) {
			return this.#ruleNamed(element.name, place);
		}

		if (element.kind === 'block' || element.kind === 'repeat') {
			return this.#construct(element);
		}

		if (element.kind === 'predicate') {
			const value = this.assumptions.valueAt(place);
			return Object.assign(this.#define(this.#helper(place), [{body: []}]), {predicate: {value}});
		}

		if (element.kind === 'any' || element.kind === 'not') {
			const excluded = element.kind === 'not' ? element.members.map(member => this.#tokenFor(member)) : [];
			return entry(this.#sets, excluded.toSorted((a, b) => a - b).join(','), () => ({
				head: this.#helper(place),
				excluded,
			})).head;
		}

		return this.vocabulary.terminals[this.#tokenFor(element)];
	}

	#ruleNamed(name: string, place: Place): GrammarSymbol {
		const symbol = this.byName.get(name);
		if (!symbol) {
			const guess = closest(name, this.byName.keys());
			throw new UserError(`there is no rule ${name}${guess ? `; did you mean ${guess}?` : ''}`, place);
		}

		return symbol;
	}

	#tokenFor(element: Element): SymbolId {
		if (element.kind === 'literal') {
			return this.vocabulary.literal(element.text, element.place);
		}

		if (element.kind !== 'name' || !isTokenName(element.name)) {
			throw new UserError(
				element.kind === 'set' ? 'a range of characters belongs in a lexer rule' : '~ takes only single tokens',
				element.place,
			);
		}

		return this.vocabulary.numberOf(element.name, element.place);
	}

	/** The order of the rules is the order of preference, so a non-greedy loop has its empty rule first. */
	#construct(element: Extract<Element, {kind: 'block' | 'repeat'}>): GrammarSymbol {
		const head = this.#helper(element.place);
		const inner = element.kind === 'block' ? element : element.body;
		const bodies = (inner.kind === 'block' ? inner.alternatives : [{elements: [inner], place: inner.place}]).map(
			alternative => this.#bodyOf(alternative),
		);
		if (element.kind === 'block') {
			return this.#define(head, bodies);
		}

		const {operator, isGreedy, place} = element;
		const loop = operator === '+' ? this.#helper(place, "'") : head;
		const rules: Body[] = lowerEbnf(operator === '?' ? 'option' : 'list', loop, bodies, 'right');
		const exit = {...rules.pop()!, place: {...place, start: place.end}};
		this.#define(loop, isGreedy ? [...rules, exit] : [exit, ...rules]);
		return operator === '+' ? this.#define(head, rules) : head;
	}
}

/** For a `.g` file, where a name cannot be a piece of EBNF: each helper is named after the rule that it stands in. */
export function withPlainHelpers(grammar: Grammar): Grammar {
	const {draft} = grammar;
	const taken = new Set(grammar.names);
	const renamed = new Map<GrammarSymbol, GrammarSymbol>();
	const owners = new Map<GrammarSymbol, string>();
	const counts = new Map<string, number>();
	// The rules of a helper come before those of the helper round it, so outer ones are found first from the end.
	const inOrder = [
		...draft.rules.filter(({head}) => !head.isHelper),
		...draft.rules.filter(({head}) => head.isHelper).toReversed(),
	];
	for (const {head, body} of inOrder) {
		for (const symbol of body.filter(other => other.isHelper && !renamed.has(other))) {
			const owner = owners.get(head) ?? head.name;
			counts.set(owner, (counts.get(owner) ?? 0) + 1);
			const name = `${owner}_${counts.get(owner)}`;
			owners.set(symbol, owner);
			renamed.set(symbol, {name: taken.has(name) ? primed(name, taken) : name, isTerminal: false});
		}
	}

	const of = (symbol: GrammarSymbol) => renamed.get(symbol) ?? symbol;
	return buildGrammar({
		...draft,
		nonterminals: draft.nonterminals.map(symbol => of(symbol)),
		rules: draft.rules.map(({head, body}) => ({head: of(head), body: body.map(symbol => of(symbol))})),
	});
}
