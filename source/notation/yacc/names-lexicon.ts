import {type Grammar} from '../../grammar/grammar.js';
import {wordCharacters} from '../../scanner/char-set.js';
import {type Lexicon, rejected, type TokenRule} from '../../scanner/lexicon.js';
import {chars, literal, repeat} from '../../scanner/pattern.js';
import {blankRule} from '../g/lexicon.js';
import {type YaccSymbols} from './symbols.js';

/** The scanner for a grammar that has none: tokens are written by name, by alias, or as their character. */
export function namesLexicon(grammar: Grammar, {byKey}: YaccSymbols): Lexicon {
	const ids = new Map(grammar.terminals.slice(0, -1).map(terminal => [grammar.symbols[terminal], terminal]));
	const keys = [...byKey].filter(([, symbol]) => ids.has(symbol));
	const spellings = [
		...Array.from(ids.keys(), symbol => [symbol.name, symbol] as const),
		...keys,
		...keys.flatMap(([key, symbol]) => (/^(['"]).+\1$/sv.test(key) ? [[key.slice(1, -1), symbol] as const] : [])),
	];
	const rules = [...new Map(spellings.toReversed())]
		.toReversed()
		.map(([text, symbol]): TokenRule => ({
			name: symbol.name,
			token: ids.get(symbol)!,
			pattern: literal(text),
			origin: 'spelling',
			written: text,
		}));
	// An unknown word is one error, and not a known name followed by junk. But where letters are tokens, `ab` is two.
	const hasLetters = keys.some(([key]) => /^'\w'$/v.test(key));
	const unknownWord: TokenRule = {
		name: 'an unknown word',
		token: rejected,
		pattern: repeat(chars(wordCharacters), 1),
		origin: 'blank',
	};
	return {rules: [...rules, ...(hasLetters ? [] : [unknownWord]), blankRule], modes: ['INITIAL'], matching: 'longest'};
}
