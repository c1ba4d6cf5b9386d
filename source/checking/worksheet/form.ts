/** The tables of a filled-in Markdown form. Cells are taken as text, since students write `*` and `<expr>` without escapes. */
import {type Place, type Source} from '../../text/source.js';

export type FormRow = {cells: string[]; place: Place};

function cellsOf(line: string): string[] {
	const inner = line.trim().replace(/^\|/v, '');
	return [...inner.matchAll(/((?:\\.?|[^\\\|])*)(?:\||$)/gv)]
		.filter(([whole]) => whole !== '')
		.map(([, text]) =>
			text
				.trim()
				.replace(/^`(.+)`$/v, '$1')
				.replaceAll(/\\([!-\/:-@\[-`\{-~])/gv, '$1'),
		);
}

/** Each table as its rows, the heading first. A table is known by the rule of dashes under its heading. */
export function tablesIn(source: Source): FormRow[][] {
	const tables: FormRow[][] = [];
	let [table, previous]: [FormRow[] | undefined, FormRow | undefined] = [undefined, undefined];
	for (const {0: line, index} of source.text.matchAll(/(?<=^|\n)[^\n]*/gv)) {
		const row = line.includes('|')
			? {cells: cellsOf(line), place: source.place(index, index + line.length)}
			: undefined;
		if (!row) {
			table = undefined;
		} else if (!table && previous && row.cells.every(cell => /^:?-+:?$/v.test(cell))) {
			table = [previous];
			tables.push(table);
		} else {
			table?.push(row);
		}

		previous = row;
	}

	return tables;
}
