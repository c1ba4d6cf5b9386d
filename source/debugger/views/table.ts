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
import {gridPane} from '../panes/grid.js';
import {tableCell} from '../panes/table-cell.js';
import {type Breakpoint, type State, type View} from '../state.js';

const axes = memoize(axesOf);

function liveCursor({session: {run}, step}: State, table: Table): Cursor | undefined {
	const cell = run.parts.cell?.(step);
	const cursor = cell && {row: axes(table).rows.indexOf(cell.row), column: axes(table).columns.indexOf(cell.token)};
	return cursor && cursor.row !== -1 && cursor.column !== -1 ? cursor : undefined;
}

function cellAt(table: Table, {row, column}: Cursor): [row: number, symbol: number] {
	const {rows, columns} = axes(table);
	return [rows[Math.min(row, rows.length - 1)], columns[Math.min(column, columns.length - 1)]];
}

/** The most room that a cell can be given for its rule. An LR table is written out only if all of it then fits. An LL table always has its chosen column written out. */
const roomFor = memoize((table: Table) => {
	const {rows, columns} = axes(table);
	const widthWith = (room: number) =>
		sum(
			columns.map(
				symbol =>
					3 + widest([table.grammar.names[symbol], ...rows.map(row => tableCell(table, row, symbol, room).text)]),
			),
		);
	const widths =
		rows.length * columns.length > 3000
			? []
			: (table.kind === 'll1' ? [28, 16, 10] : [28]).map(room => ({room, width: widthWith(room)}));
	const labels = widest(rows.slice(0, 200).map(row => rowLabel(table, row))) + 4;
	return (width: number) => widths.find(entry => entry.width + labels <= width)?.room ?? (table.kind === 'll1' ? 7 : 0);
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
	summary: 'the LL(1) table or ACTION and GOTO, with the live cell',
	follows: true,
	unavailable: needsTable,
	cursorFor: (_, row) => ({row, column: 0}),
	aside(state, cursor) {
		const table = tableOf(state)!;
		const [row, symbol] = cellAt(table, cursor);
		const live = liveCursor(state, table);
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
		const room = roomFor(table)(width);
		const {rows, columns} = axes(table);
		return gridPane({
			title: `${tableNames[table.kind]} table`,
			note:
				table.kind === 'll1' ? (room < 28 ? '#n is rule n, and L lists the rules' : undefined) : 'ACTION, then GOTO',
			gap: room > 9 ? 2 : 1,
			corner: '',
			rowCount: rows.length,
			columnCount: columns.length,
			live: liveCursor(state, table),
			rowLabel: row => rowLabel(table, rows[row]),
			columnLabel: column => table.grammar.names[columns[column]],
			cell: (cursor, isChosen) =>
				tableCell(table, ...cellAt(table, cursor), isChosen && table.kind === 'll1' ? 28 : room),
			subject: cursor => ({
				breakpoint: breakpointFor(table, ...cellAt(table, cursor)),
				why: () => whyCell(table, ...cellAt(table, cursor)),
			}),
		});
	},
	document: state => tableDocument(tableOf(state)!),
};
