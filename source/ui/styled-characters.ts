/**
 * Ink composes a frame as a grid of styled characters. The package it uses for that knows every escape code, and
 * compares lists of them at each character, which is half of a frame's time. The build gives Ink this instead,
 * which knows only what our painter writes: one code that sets a look, and one that ends it.
 */
import {graphemes} from '../text/width.js';

type StyledCharacter = {value: string; styles: readonly string[]};

const reset = '\u001B[0m';

export const tokenize = (line: string): string[] => line.split('\u001B[');

export function styledCharsFromTokens([first, ...pieces]: readonly string[]): StyledCharacter[] {
	const characters: StyledCharacter[] = [];
	for (const piece of [`0m${first}`, ...pieces]) {
		const end = piece.indexOf('m');
		const code = piece.slice(0, end);
		const styles = /^(?:0|2[2-9]|39)$/v.test(code) ? [] : [code];
		for (const value of graphemes(piece.slice(end + 1))) {
			characters.push({value, styles});
		}
	}

	return characters;
}

export function styledCharsToString(characters: readonly StyledCharacter[]): string {
	let line = '';
	let open: string | undefined;
	for (const {
		value,
		styles: [style],
	} of characters) {
		if (style !== open) {
			line += (open === undefined ? '' : reset) + (style === undefined ? '' : `\u001B[${style}m`);
			open = style;
		}

		line += value;
	}

	return line + (open === undefined ? '' : reset);
}
