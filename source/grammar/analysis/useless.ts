import {reach} from '../../support/digraph.js';
import {type Draft, type Grammar, type Rule, type SymbolId} from '../grammar.js';
import {shortestYields} from './yields.js';

/** Whether a symbol derives any string of terminals. */
export const isProductive = (grammar: Grammar, symbol: SymbolId): boolean =>
	shortestYields(grammar).cost[symbol] < Infinity;

export const canFinish = (grammar: Grammar, rule: Rule): boolean =>
	rule.body.every(symbol => isProductive(grammar, symbol));

/** The symbols that the start symbol leads to, through the rules that pass a test. */
export function reachable(grammar: Grammar, isUsable: (rule: Rule) => boolean = () => true): Set<SymbolId> {
	return new Set(
		reach([grammar.start], symbol => grammar.rulesOf[symbol].flatMap(rule => (isUsable(rule) ? rule.body : []))).keys(),
	);
}

/** The symbols that stand in some derivation of a sentence. */
export const useful = (grammar: Grammar): Set<SymbolId> => reachable(grammar, rule => canFinish(grammar, rule));

/** Drops what is unproductive, then what that leaves unreachable. The other order would leave some behind. */
export function withoutUseless(grammar: Grammar): Draft {
	const kept = useful(grammar);
	return {
		...grammar.draft,
		nonterminals: grammar.nonterminals.filter(symbol => kept.has(symbol)).map(symbol => grammar.symbols[symbol]),
		rules: grammar.draft.rules.filter(
			(_, index) => kept.has(grammar.rules[index + 1].head) && canFinish(grammar, grammar.rules[index + 1]),
		),
	};
}
