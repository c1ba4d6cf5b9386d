import {bodyText, isTerminal, type Rule, ruleText, type SymbolId} from '../../grammar/grammar.js';
import {type Actions} from '../../tables/action.js';
import {cellText} from '../../tables/documents.js';
import {type Table} from '../../tables/tables.js';
import {type Style} from '../../text/line.js';

export const actionsIn = (table: Table, row: number, symbol: SymbolId): Actions =>
	table.kind === 'll1' || isTerminal(table.grammar, symbol) ? table.cell(row, symbol) : [];

/** How a cell names a rule by its number. A bare number in an LL table could be taken for a body. */
export const ruleMark = (table: Table, {number}: Rule): string => `${table.kind === 'll1' ? '#' : 'r'}${number}`;

/** A cell of a parse table, with its rules written out or by their numbers. */
export function tableCell(
	table: Table,
	row: number,
	symbol: SymbolId,
	isWrittenOut: boolean,
): {text: string; style?: Style} {
	const {grammar} = table;
	const actions = actionsIn(table, row, symbol);
	const short = cellText(table, row, symbol);
	const texts = actions.map((action, index) => {
		if (action.kind === 'predict') {
			return isWrittenOut ? bodyText(grammar, action.rule.body) : ruleMark(table, action.rule);
		}

		return 'rule' in action && isWrittenOut ? ruleText(grammar, action.rule) : short.split('/')[index];
	});
	return {text: texts.join(isWrittenOut ? ' / ' : '/') || short, style: actions.length > 1 ? 'error' : 'plain'};
}
