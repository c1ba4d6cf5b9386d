import {type Grammar, isTerminal, type Item, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type Line, span, type Span, type Style} from '../../text/line.js';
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

export function itemLine(grammar: Grammar, {rule: {head, body}, dot}: Item, style?: Style): Line {
	return [
		symbolSpan(grammar, head, style),
		span(' →', 'dim'),
		...symbolsLine(grammar, body.slice(0, dot), style),
		span(' •', 'accent'),
		...symbolsLine(grammar, body.slice(dot), style),
	];
}

export const breakMarker = (state: State, breakpoint: Breakpoint | undefined): Span | undefined =>
	isSet(state, breakpoint) ? span('●', 'error') : undefined;
