import type {GrammarSymbol, SymbolId} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';
import {textAt} from '../cursor.js';
import type {Gathered} from './files.js';
import {defaultMode, isTokenName, type RuleDefinition} from './syntax.js';

/** The terminals of an ANTLR grammar: its lexer's rules, and the literals that only its parser has. */
export class TokenTypes {
	readonly end: GrammarSymbol = {name: 'EOF', isTerminal: true};
	readonly terminals = [this.end];
	/** The rules that ANTLR adds for literals, before the user's own. */
	readonly literalRules: RuleDefinition[] = [];
	readonly warnings: Remark[] = [];
	readonly #numbers = new Map<string, SymbolId>([['EOF', 0]]);
	/** By its text, the name of the rule that is just that literal. */
	readonly #aliases = new Map<string, string>();
	readonly #names: Set<string>;
	readonly #fragments: Set<string>;

	constructor(readonly gathered: Gathered) {
		const {rules, files} = gathered;
		this.#fragments = new Set(rules.filter(({isFragment}) => isFragment).map(({name}) => name));
		this.#names = new Set([
			'EOF',
			...rules.map(({name}) => name),
			...files.flatMap(({tokens}) => tokens.map(({text}) => text)),
		]);
		for (const {name, alternatives, isFragment} of rules) {
			const [first, ...rest] = alternatives[0].elements;
			if (
				isTokenName(name) &&
				!isFragment &&
				alternatives.length === 1 &&
				first?.kind === 'literal' &&
				rest.every(({kind}) => kind === 'predicate' || kind === 'action')
			) {
				entry(this.#aliases, first.text, () => name);
			}
		}
	}

	numberOf(name: string, place: Place): SymbolId {
		return entry(this.#numbers, name, () => {
			if (!this.#names.has(name) || this.#fragments.has(name)) {
				this.warnings.push({
					kind: 'no-token',
					place,
					message: `${name} ${this.#names.has(name) ? 'is a fragment' : 'has no lexer rule'}, so no text is ever that token`,
				});
			}

			return this.terminals.push({name, isTerminal: true, place}) - 1;
		});
	}

	/** Gives a number to each token that some code names, as an action may make it. */
	numberAllIn(codes: readonly Place[]): void {
		for (const place of codes) {
			for (const name of textAt(place)
				.split(/\W+/v)
				.filter(word => this.#names.has(word) && isTokenName(word) && !this.#fragments.has(word))) {
				this.numberOf(name, place);
			}
		}
	}

	literal(text: string, place: Place): SymbolId {
		const name = entry(this.#aliases, text, () => {
			if (this.gathered.root.kind === 'parser' && this.gathered.rules.some(rule => isTokenName(rule.name))) {
				throw new UserError(
					`no lexer rule is just ${textAt(place)}, and a parser grammar cannot add one`,
					place,
					"use the token's name",
				);
			}

			const own = this.#names.has(text) || /[\s\p{Cc}]/v.test(text) ? textAt(place) : text;
			const alternatives = [
				{elements: [{kind: 'literal' as const, text, place}], commands: [], isRightAssociative: false, place},
			];
			this.#names.add(own);
			this.literalRules.push({
				name: own,
				place,
				whole: place,
				isFragment: false,
				mode: defaultMode,
				options: new Map(),
				alternatives,
			});
			return own;
		});
		return this.numberOf(name, place);
	}

	/** The name that ANTLR gives a number to. It counts the literals, the list of `tokens`, and then the rules that keep their own type. */
	named(number: number): string | undefined {
		const {rules, files} = this.gathered;
		const keepsType = ({alternatives}: RuleDefinition) =>
			alternatives.every(({commands}) => commands.every(({name}) => name !== 'type' && name !== 'more'));
		const own = rules.filter(rule => isTokenName(rule.name) && !rule.isFragment && keepsType(rule));
		const listed = files.filter(({kind}) => kind === 'lexer').flatMap(({tokens}) => tokens.map(({text}) => text));
		return [...new Set([...listed, ...[...this.literalRules, ...own].map(({name}) => name)])][number - 1];
	}

	has(name: string): boolean {
		return this.#names.has(name);
	}

	/** For token lists: each terminal by its literal in quotes. */
	get spellings(): Map<string, SymbolId> {
		return new Map(
			[...this.#aliases].flatMap(([text, name]) =>
				this.#numbers.has(name) ? [[`'${text}'`, this.#numbers.get(name)!]] : [],
			),
		);
	}
}
