import type {Grammar, SymbolId} from '../../grammar/grammar.js';
import {UserError} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {emptyWords, straighten} from './words.js';

/** A word is a symbol, or several that stand side by side, as in `aB`. */
export function symbolsIn(grammar: Grammar, word: string): SymbolId[] {
	const {names} = grammar;
	const bare = names.includes(word) ? word : word.replace(/^(['"])(.+)\1$/v, '$2');
	const symbols: SymbolId[] = [];
	for (let rest = emptyWords.has(bare) && !names.includes(bare) ? '' : straighten(bare); rest !== '';) {
		const text = rest;
		const name = names
			.filter(name => name !== '' && text.startsWith(name))
			.toSorted((a, b) => b.length - a.length)
			.at(0);
		if (name === undefined) {
			const guess = closest(word, names);
			throw new UserError(`there is no symbol ${word}${guess ? `; did you mean ${guess}?` : ''}`);
		}

		symbols.push(names.indexOf(name));
		rest = rest.slice(name.length);
	}

	return symbols;
}
