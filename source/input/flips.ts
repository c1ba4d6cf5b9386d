/** The places in an input where the user has made predicates of an ANTLR lexer false. */
import {series} from '../text/words.js';
import type {Tokens} from './tokens.js';

/** Where the scanner begins to look for a token: at the end of the one before. */
export const searchStart = (tokens: Tokens, index: number): number => (index > 0 ? tokens.end(index - 1) : 0);

/** The rules whose predicates are false on the way to a token. */
export const flipsAt = (tokens: Tokens, index: number): readonly string[] =>
	tokens.input.flips?.get(searchStart(tokens, index)) ?? [];

export function flipSentence(tokens: Tokens, index: number): string | undefined {
	const rules = flipsAt(tokens, index);
	return rules.length > 0 ? `The predicates of ${series(rules, 'and')} are false here, as you chose.` : undefined;
}
