/** Turns what a rule asks of the text after it into a longer pattern, part of which the scanner gives back. */
import {type CharSet, complement, endOfText, single, union, wordCharacters} from '../../scanner/char-set.js';
import {type TokenRule} from '../../scanner/lexicon.js';
import {chars, lengthRange, type Pattern, sequence} from '../../scanner/pattern.js';
import {minus} from './classes.js';
import {type Branch} from './patterns.js';

export type Shape = Pick<TokenRule, 'pattern' | 'givesBack' | 'keeps'>;

/** The characters that a match can end with, and perhaps more. */
function lastCharacters(pattern: Pattern): CharSet {
	switch (pattern.kind) {
		case 'chars': {
			return pattern.set;
		}

		case 'sequence': {
			const solid = pattern.parts.findLastIndex(part => lengthRange(part).min > 0);
			return union(pattern.parts.slice(Math.max(0, solid)).map(part => lastCharacters(part)));
		}

		case 'choice': {
			return union(pattern.options.map(option => lastCharacters(option)));
		}

		case 'repeat': {
			return lastCharacters(pattern.body);
		}
	}
}

const anythingBut = (set: CharSet): Pattern => chars(union([complement(set), single(endOfText)]));

/** Undefined if no finite automaton with one place to back up to can do it. */
export function withContext({pattern, lookahead}: Branch): Shape | undefined {
	const followedBy = (context: Pattern, givesBack: number) => ({pattern: sequence([pattern, context]), givesBack});
	if (!lookahead) {
		return {pattern};
	}

	if (lookahead === 'boundary') {
		const last = lastCharacters(pattern);
		if (minus(last, wordCharacters).length === 0) {
			return followedBy(anythingBut(wordCharacters), 1);
		}

		return minus(last, complement(wordCharacters)).length === 0 ? followedBy(chars(wordCharacters), 1) : undefined;
	}

	const [own, context] = [lengthRange(pattern), lengthRange(lookahead.pattern)];
	if (lookahead.isNegated) {
		return context.min === 1 && context.max === 1
			? followedBy(anythingBut(lastCharacters(lookahead.pattern)), 1)
			: undefined;
	}

	if (context.min === context.max) {
		return followedBy(lookahead.pattern, context.min);
	}

	return own.min === own.max && own.min > 0 ? {...followedBy(lookahead.pattern, 0), keeps: own.min} : undefined;
}
