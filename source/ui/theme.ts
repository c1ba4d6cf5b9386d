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
	symbol: {color: cyan, attributes: [bold]},
	input: {color: green},
	changed: {color: green, attributes: [bold]},
	good: {color: green},
	error: {color: red, attributes: [bold]},
	warning: {color: magenta},
	inserted: {color: green, attributes: [bold]},
	deleted: {color: red, attributes: [struck]},
};

const highlights: Record<Highlight, number> = {selected: inverse, extent: underline};

/** Turns a line into text with escape codes. */
export type Painter = (line: Line) => string;

export function painter(hasColor: boolean): Painter {
	return line =>
		line
			.map(({text, style, highlight}) => {
				// A selection is one even bar, whatever is under it.
				const {color, attributes = []} = highlight === 'selected' ? {} : looks[style];
				const codes = [
					...attributes,
					...(highlight ? [highlights[highlight]] : []),
					...(color && hasColor ? [color] : []),
				];
				return codes.length === 0 || text === '' ? text : `\u001B[${codes.join(';')}m${text}\u001B[0m`;
			})
			.join('');
}
