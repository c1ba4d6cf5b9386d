/** Every glyph we draw, with what stands for it in ASCII. */
const fallbacks = new Map([
	['→', '->'],
	['←', '<-'],
	['⇒', '=>'],
	['↑', '^'],
	['↓', 'v'],
	['↺', '<'],
	['•', '.'],
	['·', '-'],
	['…', '...'],
	['–', '-'],
	['×', 'x'],
	['≤', '<='],
	['▸', '>'],
	['▲', '^'],
	['●', '*'],
	['◆', '#'],
	['✓', '+'],
	['✗', 'x'],
	['‹', '<'],
	['›', '>'],
	['─', '-'],
	['━', '='],
	['│', '|'],
	['┃', '|'],
	['├', '|'],
	['└', '`'],
	['╭', '+'],
	['╮', '+'],
	['╰', '+'],
	['╯', '+'],
	['┏', '+'],
	['┓', '+'],
	['┗', '+'],
	['┛', '+'],
	['ε', 'eps'],
]);

// A fact about the terminal, so it is set once for the process.
let isAscii = false;

export function setAscii(value: boolean): void {
	isAscii = value;
}

export function inGlyphSet(text: string): string {
	return isAscii ? text.replaceAll(/\P{ASCII}/gv, glyph => fallbacks.get(glyph) ?? glyph) : text;
}
