import {type Highlight, type Line, type Style} from '../text/line.js';

/** A look is a colour and attributes, as SGR codes. Without colour, the attributes and the marks in the text carry the meaning. */
type Look = {color?: Hue; attributes?: number[]};

const [bold, faint, underline, inverse, struck] = [1, 2, 4, 7, 9];

type Hue = 'red' | 'magenta' | 'green' | 'cyan' | 'blue';

/** The terminal's own palette, as SGR codes. A theme has made these readable on a dark background. */
const onDark: Record<Hue, string> = {red: '31', magenta: '35', green: '32', cyan: '36', blue: '94'};

/** On white, a theme's green, cyan and blue are often faint. These fixed shades have a contrast of over 4 to both white and black. */
const onAny: Record<Hue, string> = {...onDark, green: '38;5;28', cyan: '38;5;30', blue: '38;5;63'};

const looks: Record<Style, Look> = {
	plain: {},
	dim: {attributes: [faint]},
	strong: {attributes: [bold]},
	accent: {color: 'blue'},
	terminal: {color: 'cyan'},
	symbol: {color: 'cyan', attributes: [bold]},
	input: {color: 'green'},
	changed: {color: 'green', attributes: [bold]},
	good: {color: 'green'},
	error: {color: 'red', attributes: [bold]},
	warning: {color: 'magenta'},
	lit: {color: 'magenta', attributes: [bold, underline]},
	inserted: {color: 'green', attributes: [bold]},
	deleted: {color: 'red', attributes: [struck]},
};

const highlights: Record<Highlight, number> = {selected: inverse, extent: underline};

/** Turns a line into text with escape codes. */
export type Painter = (line: Line) => string;

export function painter(hasColor: boolean, isDark = false): Painter {
	const palette = isDark ? onDark : onAny;
	return line =>
		line
			.map(({text, style, highlight}) => {
				// A selection is one even bar, whatever is under it.
				const {color, attributes = []} = highlight === 'selected' ? {} : looks[style];
				const codes = [
					...attributes,
					...(highlight ? [highlights[highlight]] : []),
					...(color && hasColor ? [palette[color]] : []),
				];
				return codes.length === 0 || text === '' ? text : `\u001B[${codes.join(';')}m${text}\u001B[0m`;
			})
			.join('');
}
