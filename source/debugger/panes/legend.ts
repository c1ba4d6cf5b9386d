import {type Rule} from '../../grammar/grammar.js';
import {times} from '../../support/collections.js';
import {type Actions} from '../../tables/action.js';
import {type Table} from '../../tables/tables.js';
import {type Cursor, type Line, lineWidth, span} from '../../text/line.js';
import {type Pane} from '../state.js';
import {divider} from './columns.js';
import {ruleLine} from './symbols.js';
import {ruleMark} from './table-cell.js';

/** Entries side by side, on as many lines as they take. */
function packed(entries: readonly Line[], width: number): Line[] {
	const lines: Line[] = [];
	for (const entry of entries) {
		const longer = lines.length > 0 ? [...lines.at(-1)!, span('  '), ...entry] : undefined;
		const fits = longer !== undefined && lineWidth(longer) <= width;
		lines.splice(lines.length - Number(fits), 1, fits ? longer : entry);
	}

	return lines;
}

/** A table whose cells have rule numbers, with those rules under it. If not all fit, the cells nearest to the cursor come first. */
export function withLegend(grid: Pane, table: Table, actionsAt: (cell: Cursor) => Actions): Pane {
	const rulesAt = (cell: Cursor) => actionsAt(cell).flatMap(action => ('rule' in action ? [action.rule] : []));
	const legendOf = (rules: readonly Rule[], width: number, live: readonly Rule[] = []) =>
		packed(
			rules
				.toSorted((a, b) => a.number - b.number)
				.map(rule => [
					span(` ${ruleMark(table, rule)} `, 'accent'),
					...ruleLine(table.grammar, rule, live.includes(rule) ? 'changed' : undefined),
				]),
			width,
		);
	return {
		...grid,
		draw(cursor, look) {
			// The legend keeps one height from step to step: enough for all rules, if that is little.
			const rows = Math.min(
				Math.floor(look.height * 0.3),
				legendOf(table.grammar.rules.slice(1, 100), look.width).length,
			);
			const height = rows > 0 ? look.height - rows - 1 : look.height;
			const {lines, above, below} = grid.draw(cursor, {...look, height});
			const distance = ({row, column}: Cursor) => 1000 * Math.abs(row - cursor.row) + Math.abs(column - cursor.column);
			const cells = lines
				.flatMap(line => line.flatMap(({target}) => target ?? []))
				// The dots that stand for rows or columns left out are no cells.
				.filter(({row, column}) => row >= 0 && column >= 0)
				.toSorted((a, b) => distance(a) - distance(b));
			const used = [...new Set(cells.flatMap(cell => rulesAt(cell)))];
			const rules = used.slice(0, 100);
			while (legendOf(rules, look.width).length > rows) {
				rules.pop();
			}

			const rest = span(rules.length < used.length ? ' L lists all rules ─' : '', 'dim');
			const rule = [...divider(look.width - rest.text.length, below), rest];
			const all = [...times(height, row => lines[row] ?? []), rule, ...legendOf(rules, look.width, rulesAt(cursor))];
			return rows > 0 ? {lines: all, above} : {lines, above, below};
		},
	};
}
