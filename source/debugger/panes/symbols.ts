import {type Grammar, isTerminal, type Item, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type Line, lineWidth, type Span, span, type Style} from '../../text/line.js';
import {isSet} from '../breakpoints.js';
import {type Breakpoint, type State} from '../state.js';

export const symbolSpan = (grammar: Grammar, symbol: SymbolId, style?: Style): Span =>
	span(grammar.names[symbol], style ?? (isTerminal(grammar, symbol) ? 'terminal' : 'plain'));

export const symbolsLine = (grammar: Grammar, symbols: readonly SymbolId[], style?: Style): Line =>
	symbols.flatMap(symbol => [span(' '), symbolSpan(grammar, symbol, style)]);

export function ruleLine(grammar: Grammar, {head, body}: Rule, style?: Style): Line {
	return [
		symbolSpan(grammar, head, style),
		span(' →', 'dim'),
		...(body.length === 0 ? [span(' ε', 'dim')] : symbolsLine(grammar, body, style)),
	];
}

/** If the item is too long for `width`, symbols are left out on the left, so that the dot and the symbol after it still show. */
export function itemLine(grammar: Grammar, {rule: {head, body}, dot}: Item, style?: Style, width = Infinity): Line {
	// Besides the symbols there are the arrow and the dot, and an ellipsis on each side that is cut.
	const marks = (from: number) => 4 + (from > 0 ? 2 : 0) + (dot + 1 < body.length ? 2 : 0);
	const widthFrom = (from: number) =>
		width === Infinity ? 0 : lineWidth(symbolsLine(grammar, [head, ...body.slice(from, dot + 1)])) - 1 + marks(from);
	let from = width === Infinity ? 0 : Math.max(0, dot - 40);
	while (from < dot && widthFrom(from) > width) {
		from++;
	}

	return [
		symbolSpan(grammar, head, style),
		span(from > 0 ? ' → …' : ' →', 'dim'),
		...symbolsLine(grammar, body.slice(from, dot), style),
		span(' •', 'accent'),
		...symbolsLine(grammar, body.slice(dot), style),
	];
}

export const breakMarker = (state: State, breakpoint: Breakpoint | undefined): Span | undefined =>
	isSet(state, breakpoint) ? span('●', 'error') : undefined;
