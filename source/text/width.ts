import stringWidth from 'string-width';
import {inGlyphSet} from './glyphs.js';

const tabStop = 4;
const named = new Map([
	['\n', String.raw`\n`],
	['\t', String.raw`\t`],
	['\r', String.raw`\r`],
]);

// Controls, lone surrogates, the two codes that XML forbids, and the format characters that reorder or hide text. Joiners stay, for emoji.
const unsafe = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u00AD\u200B\u2060\uFEFF\uFFFE\uFFFF]/gv;

// Characters that surely take one column. Segmenting into graphemes is slow, and these are nearly all we draw.
const narrow =
	/^[ -~\u00A1-\u00AC\u00AE-\u00FF\u0391-\u03C9\u2010-\u2027\u2039\u203A\u2190-\u22FF\u2500-\u25FC\u2713\u2717]*$/v;

function escapeCharacter(character: string): string {
	const hex = character.codePointAt(0)!.toString(16);
	return named.get(character) ?? (hex.length <= 2 ? String.raw`\x${hex.padStart(2, '0')}` : String.raw`\u{${hex}}`);
}

/** Turns whatever could act on a terminal into a visible escape. */
export const escapeControls = (text: string): string =>
	text.replaceAll(unsafe, character => escapeCharacter(character));

// A combining mark at the start of a text would attach to whatever is drawn before it.
const strayMark = /(?<=^| )[\p{M}\p{Emoji_Modifier}\u200D]/gv;

/** JSON that is safe to print: the same characters become JSON escapes. */
export function safeJson(value: unknown): string {
	return JSON.stringify(value).replaceAll(
		unsafe,
		character => String.raw`\u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`,
	);
}

/** Text as the terminal gets it. Measure this, not the original. */
export const visible = (text: string): string =>
	inGlyphSet(narrow.test(text) ? text : escapeControls(text).replaceAll(strayMark, mark => escapeCharacter(mark)));

export const displayWidth = (text: string): number => (narrow.test(text) ? text.length : stringWidth(text));

/** The visible form of a piece of a line that starts at `column`, with tabs as spaces. */
export function expandTabs(text: string, column = 0): string {
	let result = '';
	for (const [index, piece] of text.split('\t').entries()) {
		if (index > 0) {
			result += ' '.repeat(tabStop - ((column + displayWidth(result)) % tabStop));
		}

		result += visible(piece);
	}

	return result;
}

let segmenter: Intl.Segmenter | undefined;

/** What a terminal shows as one character each. */
export function graphemes(text: string): Iterable<string> {
	if (narrow.test(text)) {
		return text;
	}

	segmenter ??= new Intl.Segmenter();
	return Array.from(segmenter.segment(text), ({segment}) => segment);
}

/** Columns `from` up to `to` of visible text. Half of a wide character becomes a space. */
export function sliceColumns(text: string, from: number, to: number): string {
	if (narrow.test(text)) {
		return text.slice(Math.max(0, from), Math.max(0, to));
	}

	let result = '';
	let column = 0;
	for (const segment of graphemes(text)) {
		if (column >= to) {
			break;
		}

		const end = column + displayWidth(segment);
		if (end > from) {
			result += column >= from && end <= to ? segment : ' '.repeat(Math.min(end, to) - Math.max(column, from));
		}

		column = end;
	}

	return result;
}

export function padEnd(text: string, width: number): string {
	const shown = visible(text);
	return shown + ' '.repeat(Math.max(0, width - displayWidth(shown)));
}

/** The columns that the widest of some texts takes. */
export function widest(texts: Iterable<string>): number {
	let width = 0;
	for (const text of texts) {
		width = Math.max(width, displayWidth(visible(text)));
	}

	return width;
}
