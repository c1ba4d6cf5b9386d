import {type Highlight, type Line, type Style} from '../text/line.js';

/** A look is a colour and attributes, as SGR codes. Without colour, the attributes and the marks in the text carry the meaning. */
type Look = {color?: string; attributes?: number[]};

const [bold, faint, underline, inverse, struck] = [1, 2, 4, 7, 9];

// A theme's own red and magenta can be read on its background. Its green, cyan and blue are often faint on white, so those
// are fixed shades of middle brightness, each with a contrast of more than 4 to both white and black.
const [red, magenta] = ['31', '35'];
const [green, cyan, blue] = [28, 30, 63].map(shade => `38;5;${shade}`);

const looks: Record<Style, Look> = {
	plain: {},
	dim: {attributes: [faint]},
	strong: {attributes: [bold]},
	accent: {color: blue},
	terminal: {color: cyan},
	symbol: {color: cyan, attributes: [bold]},
	input: {color: green},
	changed: {color: green, attributes: [bold]},
	good: {color: green},
	error: {color: red, attributes: [bold]},
	warning: {color: magenta},
	lit: {color: magenta, attributes: [bold, underline]},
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
