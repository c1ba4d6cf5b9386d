import {isTerminal} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {sum} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {axesOf, destinationText, rowLabel, tableDocument} from '../../tables/documents.js';
import {goto, noState} from '../../tables/lr/lr0.js';
import {type Table, tableNames} from '../../tables/tables.js';
import {whyCell} from '../../tables/why.js';
import {type Cursor} from '../../text/line.js';
import {joinPhrases, type Phrase, piece, tell} from '../../text/phrase.js';
import {widest} from '../../text/width.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {isRoomy} from '../layout.js';
import {needsTable, tableOf} from '../live.js';
import {gridPane, widestCell} from '../panes/grid.js';
import {withLegend} from '../panes/legend.js';
import {actionsIn, tableCell} from '../panes/table-cell.js';
import {type Breakpoint, type State, type View} from '../state.js';

const axes = memoize(axesOf);

/** The cells that the step used: one, and for a reduction that of GOTO too. */
function liveCursors({session: {run}, step}: State, table: Table): Cursor[] {
	const cell = run.parts.cell?.(step);
	return [cell, cell?.goto]
		.flatMap(used =>
			used ? {row: axes(table).rows.indexOf(used.row), column: axes(table).columns.indexOf(used.token)} : [],
		)
		.filter(({row, column}) => row !== -1 && column !== -1);
}

function cellAt(table: Table, {row, column}: Cursor): [row: number, symbol: number] {
	const {rows, columns} = axes(table);
	return [rows[Math.min(row, rows.length - 1)], columns[Math.min(column, columns.length - 1)]];
}

/** The columns that the whole table takes with its rules written out. One that does not fit so has rule numbers in all its cells. */
const fullWidthOf = memoize((table: Table) => {
	const {rows, columns} = axes(table);
	if (rows.length * columns.length > 3000) {
		return Infinity;
	}

	const widths = columns.map(symbol =>
		widest([table.grammar.names[symbol], ...rows.map(row => tableCell(table, row, symbol, true).text)]),
	);
	const labels = widest(rows.map(row => rowLabel(table, row)));
	// The brackets of the live cells take room too.
	return Math.max(...widths) > widestCell - 2 ? Infinity : labels + 8 + sum(widths) + 2 * widths.length;
});

function meaning(table: Table, row: number, symbol: number): Phrase | string {
	const {grammar} = table;
	if (table.kind !== 'll1' && !isTerminal(grammar, symbol)) {
		const target = goto(table.states[row], symbol);
		return target === noState
			? 'no goto'
			: `${table.foldedRule(target) ? '' : 'go to '}${destinationText(table, symbol, target)}`;
	}

	const texts = table
		.cell(row, symbol)
		.map(action =>
			action.kind === 'shift' && table.kind !== 'll1'
				? tell`${table.foldedRule(action.state) ? '' : 'shift, then '}${destinationText(table, symbol, action.state)}`
				: 'rule' in action
					? tell`${action.kind} ${piecesOf(grammar).rule(action.rule)}`
					: tell`${action.kind}`,
		);
	return texts.length === 0
		? 'an error'
		: tell`${texts.length > 1 ? 'a conflict: ' : ''}${joinPhrases(texts, ', ', ' or ')}`;
}

function breakpointFor(table: Table, row: number, symbol: number): Breakpoint {
	const action = isTerminal(table.grammar, symbol) ? table.cell(row, symbol).at(0) : undefined;
	if (action && 'rule' in action) {
		return onRule(table.grammar, action.rule);
	}

	return table.kind === 'll1' ? onSymbol(table.grammar, row) : {kind: 'state', value: rowLabel(table, row)};
}

export const tableView: View = {
	name: 'table',
	key: 't',
	hint: state => tableOf(state) && {label: 'table', rank: 2},
	summary: 'the LL(1) table or ACTION and GOTO, with the live cell',
	follows: true,
	unavailable: needsTable,
	widthWanted: state => fullWidthOf(tableOf(state)!) + 2,
	cursorFor: (_, row) => ({row, column: 0}),
	aside(state, cursor) {
		const table = tableOf(state)!;
		const [row, symbol] = cellAt(table, cursor);
		const live = liveCursors(state, table).at(0);
		// On a small screen the step's own sentence must do for the cell that the step used.
		if (
			!isRoomy(state.size) &&
			state.session.run.parts.cell!(state.step)?.isConsulted &&
			live?.row === cursor.row &&
			live.column === cursor.column
		) {
			return undefined;
		}

		const the = piecesOf(table.grammar);
		const where =
			table.kind === 'll1' ? tell`The cell for ${the.symbol(row)}` : piece('state', `State ${rowLabel(table, row)}`);
		return tell`${where} on ${the.symbol(symbol)}: ${meaning(table, row, symbol)}.`;
	},
	pane(state, _, {width}) {
		const table = tableOf(state)!;
		const isWrittenOut = fullWidthOf(table) <= width;
		const {rows, columns} = axes(table);
		const grid = gridPane({
			title: `${tableNames[table.kind]} table`,
			note: table.kind === 'll1' ? undefined : 'ACTION, then GOTO',
			gap: isWrittenOut ? 2 : 1,
			corner: '',
			rowCount: rows.length,
			columnCount: columns.length,
			live: liveCursors(state, table),
			rowLabel: row => rowLabel(table, rows[row]),
			columnLabel: column => table.grammar.names[columns[column]],
			cell: cursor => tableCell(table, ...cellAt(table, cursor), isWrittenOut),
			subject: cursor => ({
				breakpoint: breakpointFor(table, ...cellAt(table, cursor)),
				why: () => whyCell(table, ...cellAt(table, cursor)),
			}),
		});
		return isWrittenOut ? grid : withLegend(grid, table, cursor => actionsIn(table, ...cellAt(table, cursor)));
	},
	document: state => tableDocument(tableOf(state)!),
};
