/** What stands in ASCII for the glyphs that we draw. */
const standIns = [
	['->', '→'],
	['<-', '←'],
	['=>', '⇒'],
	['<=', '≤'],
	['...', '…'],
	['eps', 'ε'],
	['^', '↑▲△'],
	['v', '↓▼'],
	['<', '↺‹'],
	['>', '▸›'],
	['.', '•'],
	['-', '·–─'],
	['=', '━'],
	['|', '│┃├┤'],
	["'", '’'],
	['`', '└‘'],
	['+', '✓╭╮╰╯┏┓┗┛┌┐┘┬┴┼'],
	[':', '⋮'],
	['*', '●'],
	['#', '◆'],
	['x', '×✗'],
];

const fallbacks = new Map(standIns.flatMap(([ascii, glyphs]) => Array.from(glyphs, glyph => [glyph, ascii])));

// A fact about the terminal, so it is set once for the process.
let isAscii = false;

export function setAscii(value: boolean): void {
	isAscii = value;
}

export const inAscii = (text: string): string => text.replaceAll(/\P{ASCII}/gv, glyph => fallbacks.get(glyph) ?? glyph);

export const inGlyphSet = (text: string): string => (isAscii ? inAscii(text) : text);
