import {type Highlight, type Line, type Style} from '../text/line.js';

/** A look is a colour and attributes, as SGR codes. Without colour, the attributes and the marks in the text carry the meaning. */
type Look = {color?: number; attributes?: number[]};

const [bold, faint, underline, inverse, struck] = [1, 2, 4, 7, 9];

// Only the terminal's own palette, less yellow, white and black: its theme has made the rest readable on its background.
const [red, green, magenta, cyan, brightBlue] = [31, 32, 35, 36, 94];

const looks: Record<Style, Look> = {
	plain: {},
	dim: {attributes: [faint]},
	strong: {attributes: [bold]},
	accent: {color: brightBlue},
	terminal: {color: cyan},
	changed: {color: green, attributes: [bold]},
	good: {color: green},
	error: {color: red, attributes: [bold]},
	warning: {color: magenta},
	inserted: {color: green, attributes: [bold]},
	deleted: {color: red, attributes: [struck]},
};

const highlights: Record<Highlight, number> = {selected: inverse, extent: underline};
const closers = new Map([[bold, 22], [faint, 22], [underline, 24], [inverse, 27], [struck, 29]]);

const sgr = (code: number): string => `\u001B[${code}m`;

/** Turns a line into text with escape codes. Neighbours that look alike share theirs, since Ink pays for each. */
export type Painter = (line: Line) => string;

export function painter(hasColor: boolean): Painter {
	return line => {
		let result = '';
		let [open, close] = ['', ''];
		for (const {text, style, highlight} of line) {
			// Blanks look the same in any colour.
			if (highlight ?? (text.trim() !== '' || close.includes('29m') || close.includes('27m') || close.includes('24m'))) {
				const {color, attributes = []} = highlight === 'selected' ? {} : looks[style];
				const codes = [...attributes, ...(highlight ? [highlights[highlight]] : []), ...(color && hasColor ? [color] : [])];
				const opening = codes.map(code => sgr(code)).join('');
				if (opening !== open) {
					result += close + opening;
					[open, close] = [opening, codes.map(code => sgr(closers.get(code) ?? 39)).join('')];
				}
			}

			result += text;
		}

		return result + close;
	};
}
