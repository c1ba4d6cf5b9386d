import {cheapestString} from '../../grammar/analysis/yields.js';
import {type Grammar, listOf, type SymbolId} from '../../grammar/grammar.js';
import {prefixString, tableE, tableS} from '../../recovery/repair-costs.js';
import {sheetOf} from '../../text/document.js';
import {type Cursor} from '../../text/line.js';
import {gridPane} from '../panes/grid.js';
import {type View} from '../state.js';

/** Column 0 is S, and the others are E for each terminal. */
function entryAt(grammar: Grammar, {row, column}: Cursor): {name: string; cost: number; text: string} {
	const symbol = grammar.nonterminals[Math.min(row, grammar.nonterminals.length - 1)];
	const terminal: SymbolId | undefined = grammar.terminals[column - 1];
	const cost = (terminal === undefined ? tableS(grammar) : tableE(grammar, terminal)).cost[symbol];
	const string = () =>
		terminal === undefined
			? cheapestString(grammar, tableS(grammar), [symbol])
			: prefixString(grammar, symbol, terminal);
	const shown = cost > 1000 ? '…' : listOf(grammar, string(), 12);
	return {
		name:
			terminal === undefined
				? `S(${grammar.names[symbol]})`
				: `E(${grammar.names[symbol]}, ${grammar.names[terminal]})`,
		cost,
		text: cost === 0 ? 'ε' : shown,
	};
}

function cellText(grammar: Grammar, cursor: Cursor): string {
	const {cost, text} = entryAt(grammar, cursor);
	return cost === Infinity ? '' : `${text}${cost > 0 ? ` (${cost})` : ''}`;
}

const headings = (grammar: Grammar): string[] => [
	'S',
	...grammar.terminals.map(terminal => `E ${grammar.names[terminal]}`),
];

export const repairTablesView: View = {
	name: 'fmq',
	summary: 'the tables S and E, from which fmq takes its insertions',
	docksIn: 64,
	caption({session}, cursor) {
		const {grammar} = session.run;
		const {name, cost, text} = entryAt(grammar, cursor);
		const meaning =
			cursor.column === 0
				? 'the cheapest string to insert for the whole symbol'
				: 'the cheapest string to insert so that the symbol can go on with the terminal';
		return `${name} is ${meaning}. ${cost === Infinity ? `There is none${cursor.column === 0 ? ', as it needs a token that cannot be inserted' : ''}.` : `It is ${text}, at cost ${cost}.`}`;
	},
	pane({session, step}) {
		const {grammar, parts} = session.run;
		// At an error, fmq starts from E of the symbol on top and the token that was found.
		const cell = parts.table?.kind === 'll1' ? parts.cell!(step) : undefined;
		const column = cell ? grammar.terminals.indexOf(cell.token) + 1 : 0;
		const columns = headings(grammar);
		return gridPane({
			title: 'FMQ tables',
			note: 'S, then E for each terminal',
			corner: '',
			gap: 2,
			home: cell && {row: grammar.nonterminals.indexOf(cell.row), column},
			rowCount: grammar.nonterminals.length,
			columnCount: columns.length,
			rowLabel: row => grammar.names[grammar.nonterminals[row]],
			columnLabel: column => columns[column],
			cell: cursor => ({text: cellText(grammar, cursor)}),
		});
	},
	document({session}) {
		const {grammar} = session.run;
		return {
			sheets: () => [
				sheetOf('The tables S and E', ['', ...headings(grammar)], grammar.nonterminals, (symbol, row) => [
					grammar.names[symbol],
					...headings(grammar).map((_, column) => cellText(grammar, {row, column})),
				]),
			],
		};
	},
};
