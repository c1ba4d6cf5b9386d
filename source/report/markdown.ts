import {type Sheet} from '../text/document.js';
import {escapeControls} from '../text/width.js';

/** Escapes whatever could start emphasis, code, a link, HTML, mathematics or a new cell. */
const escape = (text: string): string => escapeControls(text).replaceAll(/[\\`*_\[\]<>\|$~#!]|&/gv, String.raw`\$&`);

const line = (cells: readonly string[]): string => `| ${cells.map(cell => escape(cell)).join(' | ')} |`;

export function* markdown(sheets: readonly Sheet[]): Generator<string> {
	for (const [number, {title, columns, rowCount, row}] of sheets.entries()) {
		yield* number > 0 ? [''] : [];
		yield* title ? [`**${escape(title)}**`, ''] : [];
		yield line(columns);
		yield line(columns.map(() => '---'));
		for (let index = 0; index < rowCount; index++) {
			yield line(row(index));
		}
	}
}

/** Lines in a code block, whose fence is longer than any run of backticks in them. */
export function* fenced(lines: () => Iterable<string>): Generator<string> {
	let fence = '```';
	for (const text of lines()) {
		while (text.includes(fence)) {
			fence += '`';
		}
	}

	yield `${fence}text`;
	for (const text of lines()) {
		yield escapeControls(text);
	}

	yield fence;
}
