import type {GrammarSymbol} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {UserError} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {textAt} from '../cursor.js';
import {straighten, type Word} from './words.js';

/** Heads are nonterminals, and everything else is a terminal. A quoted word is a terminal even if a head has its name. */
export class Symbols {
	readonly nonterminals = new Map<string, GrammarSymbol>();
	readonly terminals = new Map<string, GrammarSymbol>();
	/** The terminals that are written without quotes somewhere. Only these get a default pattern, as `id` does. */
	readonly bare = new Set<GrammarSymbol>();
	/** Other ways in which a terminal was written, such as `−` for `-`. The input may be pasted from the same slide. */
	readonly variants = new Map<GrammarSymbol, Set<string>>();
	/** The classes and patterns that stand in rules. Each is a token of its own. */
	readonly inline = new Map<GrammarSymbol, Word>();

	addHead({text, place}: Word): void {
		entry(this.nonterminals, text, () => ({name: text, isTerminal: false, place}));
	}

	addHelper(wish: string, {place}: Word): GrammarSymbol {
		let name = wish;
		for (let count = 2; this.nonterminals.has(name) || this.terminals.has(name); count++) {
			name = `${wish}${count}`;
		}

		return entry(this.nonterminals, name, () => ({name, isTerminal: false, isHelper: true, place}));
	}

	symbolFor(word: Word): GrammarSymbol {
		const nonterminal = word.kind === 'bare' ? this.nonterminals.get(word.text) : undefined;
		return nonterminal && !nonterminal.isHelper ? nonterminal : this.terminalFor(word);
	}

	terminalFor(word: Word): GrammarSymbol {
		const {kind, place} = word;
		const text = kind === 'pattern' ? `/${textAt(place)}/` : word.text;
		const symbol = entry(this.terminals, text, () => ({name: text, isTerminal: true, place}));
		if (kind === 'class' || kind === 'pattern') {
			this.inline.set(symbol, word);
		} else if (kind === 'bare') {
			this.bare.add(symbol);
			if (textAt(place) !== text && (textAt(place).length === text.length || straighten(textAt(place)) === text)) {
				entry(this.variants, symbol, () => new Set<string>()).add(textAt(place));
			}
		}

		return symbol;
	}

	/** The symbol that a directive names, which the rules must have used. */
	existing(word: Word, kind: 'terminal' | 'nonterminal'): GrammarSymbol {
		const [table, other] =
			kind === 'terminal' ? [this.terminals, this.nonterminals] : [this.nonterminals, this.terminals];
		const symbol = table.get(word.text);
		if (symbol) {
			return symbol;
		}

		const guess = closest(word.text, table.keys());
		const fix = other.has(word.text) ? `name a ${kind} here` : 'use it in a rule, or remove it here';
		throw new UserError(
			`${word.text} is not a ${kind} of this grammar`,
			word.place,
			guess ? `did you mean ${guess}?` : fix,
		);
	}
}
