import {type GrammarSymbol} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import {type Place} from '../../text/source.js';
import {unescape} from '../code/skip.js';
import {type Lexeme} from './lexemes.js';

/** The symbols of a yacc grammar. */
export class YaccSymbols {
	end: GrammarSymbol = {name: '$', isTerminal: true};
	readonly error: GrammarSymbol = {name: 'error', isTerminal: true};
	readonly terminals = new Set<GrammarSymbol>([this.end, this.error]);
	readonly nonterminals = new Set<GrammarSymbol>();
	/** By name, by `'c'` and by `"alias"`, with escapes undone. In Jison, quotes make no difference. */
	readonly byKey = new Map<string, GrammarSymbol>([['error', this.error]]);
	/** Where a symbol was declared or given rules, and where its alias first stood. */
	readonly #definedAt = new Map<GrammarSymbol, {offset: number; isHead: boolean}>();
	readonly #aliasedAt = new Map<GrammarSymbol, number>();
	/** The symbols that turned out to be another one. */
	readonly #mergedInto = new Map<GrammarSymbol, GrammarSymbol>();

	constructor(readonly isJison: boolean) {
		if (!isJison) {
			this.byKey.set('YYEOF', this.end).set('YYerror', this.error);
		}
	}

	/** The symbol that a lexeme stands for. A name that is neither token nor head so far may yet become either. */
	symbolFor(lexeme: Lexeme): GrammarSymbol {
		const isLiteral = lexeme.kind !== 'name';
		const symbol = entry(this.byKey, this.#keyOf(lexeme), () => ({
			name: isLiteral ? this.#contents(lexeme) : lexeme.text,
			isTerminal: false,
			place: lexeme.place,
		}));
		return (isLiteral || lexeme.text === 'YYUNDEF') && !this.isJison
			? this.declareTerminal(symbol, lexeme.place)
			: symbol;
	}

	declareTerminal(symbol: GrammarSymbol, place: Place): GrammarSymbol {
		if (this.nonterminals.has(symbol)) {
			throw new UserError(`${symbol.name} is a nonterminal, so it cannot be used as a token`, place);
		}

		symbol.isTerminal = true;
		this.terminals.add(symbol);
		return symbol;
	}

	declareNonterminal(symbol: GrammarSymbol, place: Place): GrammarSymbol {
		if (symbol.isTerminal) {
			throw new UserError(
				`${symbol.name} is a token, so it cannot have rules`,
				place,
				'remove it from the declarations, or rename one of the two',
			);
		}

		this.nonterminals.add(symbol);
		return symbol;
	}

	/** Notes a `%token` or `%nterm`, or the head of a rule. */
	define(symbol: GrammarSymbol, {start}: Place, isHead = false): GrammarSymbol {
		const earlier = this.#definedAt.get(symbol);
		if (!earlier || (isHead && !earlier.isHead)) {
			this.#definedAt.set(symbol, {offset: start, isHead});
		}

		return symbol;
	}

	/**
	 * Bison numbers symbols by where they stand in the file: at their first rule, or else their
	 * declaration, or else their first use. Its state numbers follow from that order.
	 */
	inOrder(symbols: Iterable<GrammarSymbol>): GrammarSymbol[] {
		const own = (symbol: GrammarSymbol) =>
			Math.min(this.#definedAt.get(symbol)?.offset ?? symbol.place!.start, this.#aliasedAt.get(symbol) ?? Infinity);
		const builtIn = [this.end, this.error, this.byKey.get('YYUNDEF')];
		const offsets = new Map(
			Array.from(symbols, symbol => [
				symbol,
				builtIn.includes(symbol) ? builtIn.indexOf(symbol) - builtIn.length : own(symbol),
			]),
		);
		return [...offsets.keys()].toSorted((a, b) => offsets.get(a)! - offsets.get(b)!);
	}

	/** `%token NAME 0` names the end of input. */
	makeEnd(symbol: GrammarSymbol): void {
		this.#merge(this.end, symbol);
		this.end = symbol;
	}

	alias(symbol: GrammarSymbol, string: Lexeme): void {
		const earlier = this.byKey.get(this.#keyOf(string));
		if (earlier && earlier !== symbol && earlier.name === this.#contents(string) && !this.isJison) {
			this.#merge(earlier, symbol);
			this.#aliasedAt.set(symbol, earlier.place!.start);
		}

		entry(this.byKey, this.#keyOf(string), () => symbol);
	}

	/** A rule may have used a string before it was declared as an alias. */
	current(symbol: GrammarSymbol): GrammarSymbol {
		return this.#mergedInto.get(symbol) ?? symbol;
	}

	/** A literal is named without its quotes, unless it would then be invisible or clash with another name. */
	settleNames(): void {
		const taken = new Set([...this.byKey].flatMap(([key, {name}]) => (key === name ? [name] : [])));
		for (const [key, symbol] of this.byKey) {
			if (symbol.name === key.slice(1, -1) && /^['"]/v.test(key) && this.byKey.get(symbol.name) !== symbol) {
				const needsQuotes =
					taken.has(symbol.name) || symbol.name === this.end.name || /^$|[\s\p{Cc}]/v.test(symbol.name);
				symbol.name = needsQuotes ? key[0] + JSON.stringify(symbol.name).slice(1, -1) + key[0] : symbol.name;
				taken.add(symbol.name);
			}
		}
	}

	/** `kept` takes the place of `dropped`. */
	#merge(dropped: GrammarSymbol, kept: GrammarSymbol): void {
		this.#mergedInto.set(dropped, kept);
		this.terminals.delete(dropped);
		this.terminals.add(kept);
		kept.precedence ??= dropped.precedence;
		for (const [key, symbol] of this.byKey) {
			this.byKey.set(key, symbol === dropped ? kept : symbol);
		}
	}

	#contents({text}: Lexeme): string {
		return this.isJison ? text.slice(1, -1) : unescape(text.slice(1, -1));
	}

	#keyOf(lexeme: Lexeme): string {
		if (lexeme.kind === 'name' || this.isJison) {
			return lexeme.kind === 'name' ? lexeme.text : this.#contents(lexeme);
		}

		const mark = lexeme.kind === 'character' ? "'" : '"';
		return mark + this.#contents(lexeme) + mark;
	}
}
