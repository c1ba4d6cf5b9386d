import {type Remark} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {type Declarations} from './directives.js';
import {usualPattern} from './lexicon.js';

/** Comparing every terminal with every head is worth it only for grammars of a size that people type. */
const mostPairs = 100_000;

/** Any word that is no head is a terminal, so a slip of the pen loads without complaint. These are the likely ones. */
export function slipWarnings({symbols, patterns}: Declarations): Remark[] {
	const heads = [...symbols.nonterminals.keys()];
	const defined = new Set(patterns.map(({symbol}) => symbol));
	const suspects = [...symbols.bare].filter(symbol => !defined.has(symbol) && !usualPattern(symbol.name));
	const longHeads = heads.length * suspects.length > mostPairs ? [] : heads.filter(head => head.length > 3);
	return suspects.flatMap(({name, place}) => {
		const inside = name.match(/[\p{L}\p{N}_]+'*/gv)?.find(part => part !== name && symbols.nonterminals.has(part));
		if (inside && !/^<.+>$|^[\w\-]+$/v.test(name)) {
			return [
				{
					kind: 'unspaced',
					place,
					message: `${name} is read as one terminal; put spaces around ${inside} if you mean the nonterminal, or use %compact`,
				},
			];
		}

		// `IF` beside `if_` or `NAME` beside `name` is a convention, not a slip.
		const guess = name.length > 3 && name !== name.toUpperCase() ? closest(name, longHeads) : undefined;
		const isSlip =
			guess !== undefined &&
			(guess.length === name.length || name.length > 5) &&
			guess.toLowerCase() !== name.toLowerCase() &&
			!guess.startsWith(name);
		if (isSlip || /^<\p{L}.*>$/v.test(name)) {
			return [
				{
					kind: 'undefined',
					place,
					message: `${name} has no rule, so it is a terminal${guess ? `; did you mean ${guess}?` : ''}`,
				},
			];
		}

		return [];
	});
}
