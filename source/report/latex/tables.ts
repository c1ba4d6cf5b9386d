/** Tables that fit on A4 with nothing lost. Every character is as wide as any other, so the lines can be broken here, with no package. */
import {sum, times} from '../../support/collections.js';
import type {Sheet} from '../../text/document.js';
import {fontOf, linesWithin, measured, preamble, typeset} from './text.js';

/** Columns are sized by the first rows. A wider cell further down is wrapped. */
const measuredRows = 500;
/** A column is wrapped down to this width before the table is cut into bands. */
const narrowest = 14;
/** Or down to this, if the table then stays in one piece. */
const narrowestIfWhole = 9;
/** The space and the rule between two columns, in characters. */
const gap = 1.6;
/** TeX cannot break a tabular across pages, so a long one is cut into pieces that fill half a page. */
const mostLines = {whole: 40, piece: 22};

const roomFor = (widths: readonly number[]): number => sum(widths) + gap * widths.length;

/** Groups the columns so that each group fits. The first column, which names the rows, is in all of them. */
function bandsOf(widths: readonly number[], room: number): number[][] {
	if (roomFor(widths.map(width => Math.min(width, narrowestIfWhole))) <= room) {
		return [[...widths.keys()]];
	}

	const bands = [[0]];
	for (let column = 1; column < widths.length; column++) {
		const band = bands.at(-1)!;
		if (band.length > 1 && roomFor([...band, column].map(index => Math.min(widths[index], narrowest))) > room) {
			bands.push([0, column]);
		} else {
			band.push(column);
		}
	}

	return bands;
}

/** The widest columns give way first. */
function narrowed(widths: readonly number[], room: number): number[] {
	let most = Math.min(room, Math.max(...widths));
	const capped = () => widths.map(width => Math.min(width, most));
	while (roomFor(capped()) > room) {
		most--;
	}

	return capped();
}

/** A form's empty columns share all the room that there is, to write in. */
function widthsOf({columns, rowCount, row, isForm}: Sheet): number[] {
	const sample = [columns, ...times(Math.min(rowCount, measuredRows), index => row(index))];
	const isEmpty = (column: number) => isForm === true && sample.slice(1).every(cells => cells[column] === '');
	const share = Math.max(5, Math.floor(70 / Math.max(1, columns.filter((_, column) => isEmpty(column)).length)) - 2);
	return columns.map((_, column) =>
		Math.max(
			isEmpty(column) ? share : 1,
			...sample.map(cells => measured(cells[column]).length),
			column === 0 && rowCount > measuredRows ? String(rowCount).length : 0,
		),
	);
}

/** `sequel` stands over each piece but the first. */
function* tabular(
	sheet: Sheet,
	band: readonly number[],
	widths: readonly number[],
	sequel: readonly string[],
): Generator<string> {
	const {columns, rowCount, row, isForm} = sheet;
	const linesOf = (cells: readonly string[]) => {
		const wrapped = band.map((column, index) => linesWithin(measured(cells[column]), widths[index]));
		return times(
			Math.max(...wrapped.map(({length}) => length)),
			line => String.raw`${wrapped.map(lines => typeset(lines[line] ?? '')).join(' & ')} \\`,
		);
	};

	const heading = linesOf(
		isForm
			? columns.map((text, column) => text.padEnd(widths[band.indexOf(column)] - measured(text).length + text.length))
			: columns,
	);
	const opening = [
		String.raw`\begin{tabular}{${band.map(() => 'l').join('|')}}`,
		...heading.with(-1, String.raw`${heading.at(-1)} \hline`),
	];
	const closing = String.raw`\end{tabular}\par\medskip`;
	const heights = times(Math.min(rowCount, mostLines.whole + 1), index => linesOf(row(index)).length);
	const most = (sum(heights) > mostLines.whole || isForm ? mostLines.piece : mostLines.whole) + 1 - heading.length;
	const rule = isForm === true || heights.some(height => height > 1) ? [String.raw`\hline`] : [];
	let count = 0;
	yield* opening;
	for (let index = 0; index < rowCount; index++) {
		const lines = linesOf(row(index));
		for (const [offset, line] of lines.entries()) {
			// A row is cut in two only if it is longer than a piece.
			const isFull = count > 0 && (count >= most || (offset === 0 && count + lines.length > most));
			yield* isFull ? [closing, ...sequel, ...opening, line] : [line];
			count = isFull ? 1 : count + 1;
		}

		yield* rule;
	}

	yield closing;
}

export function* latex(sheets: readonly Sheet[]): Generator<string> {
	yield preamble;
	for (const sheet of sheets) {
		const widths = widthsOf(sheet);
		const font = fontOf(roomFor(widths) <= fontOf(10).columns ? 10 : 8);
		yield String.raw`${font.opening}\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{${sheet.isForm ? 1.9 : 1}}`;
		const titled = (text: string) =>
			linesWithin(measured(text), font.columns).map(line => String.raw`${typeset(line)}\par\nobreak`);
		// A piece of a form can fill a page, and an empty grid does not say what it is.
		const sequel = sheet.title && sheet.isForm ? titled(`${sheet.title}, continued`) : [];
		yield* sheet.title ? titled(sheet.title) : [];
		for (const [index, band] of bandsOf(widths, font.columns).entries()) {
			yield* index > 0 ? sequel : [];
			yield* tabular(
				sheet,
				band,
				narrowed(
					band.map(column => widths[column]),
					font.columns,
				),
				sequel,
			);
		}

		yield '}';
	}
}
