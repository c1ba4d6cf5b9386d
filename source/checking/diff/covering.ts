/** Sentences that use each rule of a grammar. They reach far beyond the length up to which all can be tried. */
import {cheapestString, costOf, occurrences, typedYields} from '../../grammar/analysis/yields.js';
import {type Grammar, isTerminal, type Item, type Rule, type SymbolId, userRules} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {PriorityQueue} from '../../support/queue.js';

/** What stands round a nonterminal in some sentence. */
type Context = {before: SymbolId[]; after: SymbolId[]};

const longest = 200;

function inside(grammar: Grammar, {before, after}: Context, {rule: {body}, dot}: Item): Context | undefined {
	const yields = typedYields(grammar);
	const length = before.length + after.length + costOf(yields.cost, body);
	const stringOf = (symbols: readonly SymbolId[]) => cheapestString(grammar, yields, symbols);
	return length > longest
		? undefined
		: {before: [...before, ...stringOf(body.slice(0, dot))], after: [...stringOf(body.slice(dot + 1)), ...after]};
}

/** The shortest context of each nonterminal, by Dijkstra's algorithm from the start symbol. */
function shortestContexts(grammar: Grammar): Map<SymbolId, Context> {
	const contexts = new Map<SymbolId, Context>();
	const queue = new PriorityQueue<[SymbolId, Context]>();
	queue.add([grammar.start, {before: [], after: []}], 0);
	for (const [symbol, context] of queue.drain()) {
		const rules = contexts.has(symbol) ? [] : grammar.rulesOf[symbol];
		contexts.set(symbol, contexts.get(symbol) ?? context);
		for (const {rule, dot} of rules.flatMap(rule => rule.body.map((_, dot) => ({rule, dot})))) {
			const inner = isTerminal(grammar, rule.body[dot]) ? undefined : inside(grammar, context, {rule, dot});
			if (inner) {
				queue.add([rule.body[dot], inner], inner.before.length + inner.after.length);
			}
		}
	}

	return contexts;
}

function sentenceWith(grammar: Grammar, context: Context | undefined, rule: Rule): SymbolId[][] {
	const whole = context && inside(grammar, context, {rule, dot: rule.body.length});
	return whole ? [[...whole.before, ...whole.after]] : [];
}

/** For each rule, a shortest sentence that uses it. */
export function ruleSentences(grammar: Grammar): SymbolId[][] {
	const contexts = shortestContexts(grammar);
	return userRules(grammar).flatMap(rule => sentenceWith(grammar, contexts.get(rule.head), rule));
}

/** For each of some rules, a sentence for each place where its head stands in a body. These put every operator inside every other. */
export function* pairSentences(grammar: Grammar, rules: readonly Rule[]): Generator<SymbolId[]> {
	const contexts = shortestContexts(grammar);
	const places = new Map<SymbolId, Context[]>();
	const placesOf = (head: SymbolId) =>
		occurrences(grammar)[head].flatMap(item =>
			contexts.has(item.rule.head) ? (inside(grammar, contexts.get(item.rule.head)!, item) ?? []) : [],
		);
	for (const rule of rules) {
		for (const context of entry(places, rule.head, () => placesOf(rule.head))) {
			yield* sentenceWith(grammar, context, rule);
		}
	}
}
