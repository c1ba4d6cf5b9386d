/** What word processors, web pages and other alphabets put in place of plain characters. */
import {quote} from './words.js';

/** NFKC knows the rest. */
const plainForms = new Map(
	[
		['"', '“”„″'],
		["'", '‘’′´'],
		['-', '‐‑‒–—−'],
		['*', '×∗'],
		['', '\u200B\u200C\u200D\u2060\u00AD\uFEFF'],
		// Each Latin letter, with its twins in Cyrillic and Greek.
		...['aа', 'cс', 'eе', 'iі', 'oоο', 'pр', 'xх', 'yу'].map(twins => [twins[0], twins.slice(1)]),
	].flatMap(([plain, others]) => Array.from(others, other => [other, plain] as const)),
);

export const plainFormOf = (character: string): string => plainForms.get(character) ?? character.normalize('NFKC');

export const codeName = (character: string): string =>
	`U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;

/** The look-alikes that pasting brings in most often. */
const names: ReadonlyArray<[RegExp, string]> = [
	[/^[\u00A0\u2007\u202F]/v, 'a no-break space'],
	[/^[‘’“”„]/v, 'a curly quote'],
	[/^[‐‑‒–—−]/v, 'a dash'],
];

/** If a text begins with one of those, its name: `U+2013, a dash, not "-"`. */
export function lookAlikeName(text: string): string | undefined {
	const name = names.find(([pattern]) => pattern.test(text))?.[1];
	const plain = name && plainFormOf(text[0]);
	return name && `${codeName(text)}, ${name}, not ${plain === ' ' ? 'a blank' : quote(plain!)}`;
}
