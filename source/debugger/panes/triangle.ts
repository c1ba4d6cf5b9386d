/** CYK's triangle as a book draws it: the tokens along the bottom, and a row above them for each length of span. */
import {type SpanChart} from '../../run/parts.js';
import {times} from '../../support/collections.js';
import {
	clip,
	type Cursor,
	fit,
	highlighted,
	type Line,
	lineWidth,
	plainText,
	pointingAt,
	span,
	type Span,
} from '../../text/line.js';
import {
	type Direction,
	type Drawing,
	type Look,
	neighbour,
	type Pane,
	type Size,
	type State,
	type Subject,
} from '../state.js';
import {current, notePane, windowStart} from './list.js';
import {symbolSpan} from './symbols.js';

const title = 'CYK triangle';
const note = 'span length ↑';
const narrowestCell = 8;
const widestCell = 28;

/** A cursor's row is the length of the span less one, and its column is the span's first token. */
class TrianglePane implements Pane {
	readonly title = title;
	readonly note = note;
	readonly home: Cursor;

	constructor(
		readonly state: State,
		readonly chart: SpanChart,
	) {
		const {live, length} = chart;
		const top = state.step > 0 ? length - 1 : 0;
		this.home = live ? {row: live.to - live.from - 1, column: live.from} : {row: top, column: 0};
	}

	move({row, column}: Cursor, direction: Direction): Cursor | undefined {
		const next = neighbour({row: -row, column}, direction);
		const cursor = {row: Math.abs(next.row), column: Math.min(next.column, this.chart.length - 1 + next.row)};
		const hasMoved = cursor.row !== row || cursor.column !== column;
		return next.row <= 0 && cursor.column >= 0 && hasMoved ? cursor : undefined;
	}

	next({row, column}: Cursor, direction: 1 | -1): Cursor | undefined {
		const {length} = this.chart;
		const beyond = direction === 1 ? {row: row + 1, column: 0} : {row: row - 1, column: length - row};
		const cursor =
			column + direction >= 0 && row + column + direction < length ? {row, column: column + direction} : beyond;
		return cursor.row >= 0 && cursor.row < length ? cursor : undefined;
	}

	text(cursor: Cursor): string {
		return plainText(this.#names(cursor));
	}

	subject({row, column}: Cursor): Subject {
		const {run} = this.state.session;
		const [from, to] = [column, column + row + 1];
		const step = this.chart.stepOf(from, to);
		return step <= run.log.last ? {step, extent: {from, to}, why: () => [run.why(step)]} : {};
	}

	draw(cursor: Cursor, look: Look): Drawing {
		const {length} = this.chart;
		const margin = String(length).length + 1;
		const room = look.width - margin - 2;
		const width = Math.min(widestCell, Math.max(narrowestCell, Math.floor(room / length) - 1));
		const columnCount = Math.max(1, Math.min(length, Math.floor(room / (width + 1))));
		const firstColumn = windowStart({row: cursor.column, column: 0}, length, columnCount);
		const columns = times(columnCount, index => firstColumn + index);

		// Cells get rules between them, and then more lines, as far as the whole triangle still fits.
		const share = Math.floor((look.height - 2) / length);
		const [isRuled, height] = [share >= 2, Math.max(1, Math.min(3, share - 1))];
		const rowCount = isRuled ? length : Math.min(length, Math.max(1, look.height - 1));
		const firstRow = windowStart(cursor, length, rowCount);
		const lines = times(rowCount, index => firstRow + rowCount - 1 - index).flatMap(row => {
			const cells = columns
				.filter(column => row + column < length)
				.map(column => this.#cell({row, column}, cursor, look, {width, height}));
			const texts = times(height, at => [
				span(`${at === 0 ? row + 1 : ''} `.padStart(margin), 'dim'),
				...cells.flatMap(cell => [span('│', 'dim'), ...cell[at]]),
				span(cells.length > 0 ? '│' : '', 'dim'),
			]);
			const above = Math.min(cells.length, Math.max(0, length - row - 1 - firstColumn));
			return [...(isRuled && cells.length > 0 ? [ruleAbove(cells.length, above, width, margin)] : []), ...texts];
		});
		const floor = [span(`${' '.repeat(margin)}└${columns.map(() => '─'.repeat(width)).join('┴')}┘`, 'dim')];
		const {tokens} = this.state.session;
		const foot = [
			span((firstColumn > 0 ? '‹' : '').padStart(margin), 'dim'),
			...columns.flatMap(column =>
				fit([span(` ${column + 1} `, 'dim'), span(tokens.text(column) || tokens.label(column), 'input')], width + 1),
			),
			span(firstColumn + columnCount < length ? '›' : '', 'dim'),
		];
		return {lines: [...lines, ...(isRuled ? [floor] : []), foot], above: length - firstRow - rowCount, below: firstRow};
	}

	/** The user's nonterminals, and after them the pieces of longer rules. A cell that is not yet filled has nothing. */
	#names({row, column}: Cursor): Span[] {
		const {chart, state} = this;
		if (chart.stepOf(column, column + row + 1) > state.step) {
			return [];
		}

		const {own, pieces} = chart.cell(column, column + row + 1);
		const names = [
			...own.map(symbol => symbolSpan(state.session.run.grammar, symbol)),
			...pieces.map(text => span(text, 'dim')),
		];
		return names.length > 0 ? names : [span('·', 'dim')];
	}

	#cell(at: Cursor, cursor: Cursor, look: Look, {width, height}: Size): Line[] {
		const isAt = ({row, column}: Cursor) => row === at.row && column === at.column;
		const isLive = this.chart.live !== undefined && isAt(this.home);
		const lines: Span[][] = times(height, () => []);
		let filling = 0;
		for (const name of this.#names(at)) {
			const isFull = lines[filling].length > 0 && lineWidth([...lines[filling], name]) + 2 > width;
			filling = Math.min(height - 1, filling + Number(isFull));
			lines[filling].push(
				...(lines[filling].length > 0 ? [span(' ')] : []),
				isLive ? {...name, style: 'changed'} : name,
			);
		}

		// What does not fit is counted.
		const last = lines.at(-1)!;
		if (last.length > 1 && lineWidth(last) >= width) {
			lines[height - 1] = [...clip([last[0]], width - 4), span(` +${(last.length - 1) / 2}`, 'dim')];
		}

		return lines.map((line, index) => {
			const text = fit([isLive && index === 0 ? current() : span(' '), ...line], width);
			return pointingAt(highlighted(text, look.isSelected && isAt(cursor) ? 'selected' : undefined), at);
		});
	}
}

/** The rule over a row of `count` cells, of which the first `covered` have a cell above them. */
function ruleAbove(count: number, covered: number, width: number, margin: number): Line {
	const joints = times(count + 1, index => {
		const [isFirst, isLast] = [index === 0, index === count];
		return covered > 0 && index <= covered ? (isFirst ? '├' : isLast ? '┤' : '┼') : isFirst ? '┌' : isLast ? '┐' : '┬';
	});
	return [span(' '.repeat(margin) + joints.join('─'.repeat(width)), 'dim')];
}

export const spanChartPane = (state: State, chart: SpanChart): Pane =>
	chart.length === 0 ? notePane(title, 'no tokens, so no cells') : new TrianglePane(state, chart);
