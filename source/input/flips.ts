/** The places in an input where the user has given values to predicates of an ANTLR lexer. */
import {type Flip} from '../scanner/antlr/commands.js';
import {capital, series} from '../text/words.js';
import type {Tokens} from './tokens.js';

/** Where the scanner begins to look for a token: at the end of the one before. */
export const searchStart = (tokens: Tokens, index: number): number => (index > 0 ? tokens.end(index - 1) : 0);

/** The flips that hold on the way to a token. */
export const flipsAt = (tokens: Tokens, index: number): readonly Flip[] =>
	tokens.input.flips?.get(searchStart(tokens, index)) ?? [];

export function flipSentence(tokens: Tokens, index: number): string | undefined {
	const parts = flipsAt(tokens, index).map(({rule, value}) => `the predicates of ${rule} are ${String(value)}`);
	return parts.length > 0 ? `${capital(series(parts, 'and'))} here, as you chose.` : undefined;
}
