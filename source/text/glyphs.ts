/** What stands in ASCII for each glyph that we draw. */
const standIns = {
	'->': '→',
	'<-': '←',
	'=>': '⇒',
	'<=': '≤',
	'...': '…',
	eps: 'ε',
	'^': '↑▲△',
	v: '↓▼',
	'<': '↺‹',
	'>': '▸›',
	'.': '•',
	'-': '·–─',
	'=': '━',
	'|': '│┃├┤',
	"'": '’',
	'`': '└‘',
	'+': '✓╭╮╰╯┏┓┗┛┌┐┘┬┴┼',
	':': '⋮',
	'*': '●',
	'#': '◆',
	x: '×✗',
};
const fallbacks = new Map(
	Object.entries(standIns).flatMap(([ascii, glyphs]) => Array.from(glyphs, glyph => [glyph, ascii])),
);

// A fact about the terminal, so it is set once for the process.
let isAscii = false;

export function setAscii(value: boolean): void {
	isAscii = value;
}

export function inGlyphSet(text: string): string {
	return isAscii ? text.replaceAll(/\P{ASCII}/gv, glyph => fallbacks.get(glyph) ?? glyph) : text;
}
