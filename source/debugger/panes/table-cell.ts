import {bodyText, isTerminal, ruleText, type SymbolId} from '../../grammar/grammar.js';
import {cellText} from '../../tables/documents.js';
import {type Table} from '../../tables/tables.js';
import {type Style} from '../../text/line.js';
import {widest} from '../../text/width.js';

/** A cell of a parse table. It holds its rule written out if that takes at most `room` columns, and else the rule's number. */
export function tableCell(table: Table, row: number, symbol: SymbolId, room: number): {text: string; style?: Style} {
	const {grammar} = table;
	const actions = table.kind === 'll1' || isTerminal(grammar, symbol) ? table.cell(row, symbol) : [];
	const style = actions.length > 1 ? 'error' : 'plain';
	const short = cellText(table, row, symbol);
	const written = actions
		.map((action, index) =>
			'rule' in action
				? action.kind === 'predict'
					? bodyText(grammar, action.rule.body)
					: ruleText(grammar, action.rule)
				: short.split('/')[index],
		)
		.join(' / ');
	if (actions.length > 0 && widest([written]) <= room) {
		return {text: written, style};
	}

	// A bare number in an LL table could be taken for a body.
	return table.kind === 'll1'
		? {text: short.replaceAll(/\d+/gv, '#$&'), style: style === 'plain' ? 'accent' : style}
		: {text: short, style};
}
