import {type Phrase, piece} from '../text/phrase.js';
import {
	bodyText,
	type Grammar,
	type Item,
	itemText,
	listOf,
	namesOf,
	type Rule,
	ruleText,
	type SymbolId,
} from './grammar.js';

/** A list of symbols. If it is cut short, the piece still knows them all. */
function listPiece(grammar: Grammar, symbols: readonly SymbolId[], most = 16): Phrase {
	const whole = symbols.length > most ? () => namesOf(grammar, symbols) : undefined;
	return [{kind: symbols.length === 0 ? 'words' : 'symbols', text: listOf(grammar, symbols, most), whole}];
}

/** A grammar's things as pieces of a phrase: `the.symbol(head)`, `the.rule(rule)`. */
export const piecesOf = (grammar: Grammar) => ({
	symbol: (symbol: SymbolId) => piece('symbol', grammar.names[symbol]),
	symbols: (symbols: readonly SymbolId[], most?: number) => listPiece(grammar, symbols, most),
	body: (body: readonly SymbolId[]) => piece(body.length === 1 ? 'symbol' : 'symbols', bodyText(grammar, body)),
	rule: (rule: Rule) => piece('rule', ruleText(grammar, rule)),
	item: (item: Item) => piece('rule', itemText(grammar, item)),
});
