/** The tables of a filled-in form, in Markdown or from a spreadsheet. Cells are taken as text, since students write `*` and `<expr>` without escapes. */
import {times} from '../../support/collections.js';
import type {Place, Source} from '../../text/source.js';

export type FormRow = {cells: string[]; place: Place};

function markdownCells(line: string): string[] {
	const inner = line.trim().replace(/^\|/v, '');
	return [...inner.matchAll(/((?:\\.?|[^\\\|])*)(?:\||$)/gv)]
		.filter(([whole]) => whole !== '')
		.map(([, text]) =>
			text
				.trim()
				.replaceAll(/(?<!\\)`([^`]+)`|(?<!\S)\*\*([^\s*]|[^\s*].{0,200}?[^\s*])\*\*/gv, '$1$2')
				.replaceAll(/\\([!-\/:-@\[-`\{-~])/gv, '$1'),
		);
}

function separatedCells(line: string, separator: string): string[] {
	const cell = new RegExp(`(?<=^|${separator})(?:"((?:""|[^"])*)"(?=${separator}|$)|([^${separator}]*))`, 'gv');
	return Array.from(line.matchAll(cell), ([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare).trim());
}

/** Each run of lines that hold the separator. A row with nothing in it ends one, as a spreadsheet saves a blank line so. */
function blocksIn(source: Source, separator: string): FormRow[][] {
	const blocks: FormRow[][] = [[]];
	for (const {0: line, index} of source.text.matchAll(/(?<=^|\n)[^\n]*/gv)) {
		const isMarkdown = separator === '|';
		const cells = line.includes(separator) ? (isMarkdown ? markdownCells(line) : separatedCells(line, separator)) : [];
		if (cells.length === 0 || (!isMarkdown && cells.every(cell => cell === ''))) {
			blocks.push([]);
		} else if (!cells.every(cell => /^:?-+:?$/v.test(cell))) {
			blocks.at(-1)!.push({cells, place: source.place(index, index + line.length)});
		}
	}

	return blocks.filter(({length}) => length > 0);
}

/** A title may stand in the rows above a table's heading, but no more than so many. */
const mostTitleRows = 3;

/** `later` are the blocks of rows after it. A stray blank line may have cut some of them off. */
export type FormTable = {heading: FormRow; rows: FormRow[]; later(): FormRow[][]};

/** All that may be a table. The headings that are looked for tell which it is. */
export const tablesIn = (source: Source): FormTable[] =>
	['|', '\t', ';', ',']
		.map(separator => blocksIn(source, separator))
		.flatMap(blocks =>
			blocks.flatMap((rows, block) =>
				times(Math.min(rows.length, mostTitleRows + 1), index => ({
					heading: rows[index],
					rows: rows.slice(index + 1),
					later: () => blocks.slice(block + 1),
				})),
			),
		);
