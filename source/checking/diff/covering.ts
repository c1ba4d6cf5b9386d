/** Sentences that use each rule of a grammar. They reach far beyond the length up to which all can be tried. */
import {cheapestString, costOf, occurrences, typedYields} from '../../grammar/analysis/yields.js';
import {type Grammar, isTerminal, type Item, type Rule, type SymbolId, userRules} from '../../grammar/grammar.js';
import {entry, times} from '../../support/collections.js';
import {components} from '../../support/digraph.js';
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

/** The shortest context of each nonterminal, by Dijkstra's algorithm: in a sentence, or strictly inside the nonterminal `within`. */
function shortestContexts(grammar: Grammar, within?: SymbolId): Map<SymbolId, Context> {
	const contexts = new Map<SymbolId, Context>();
	const queue = new PriorityQueue<[SymbolId, Context]>();
	const expand = (symbol: SymbolId, context: Context) => {
		for (const item of grammar.rulesOf[symbol].flatMap(rule => rule.body.map((_, dot) => ({rule, dot})))) {
			const next = item.rule.body[item.dot];
			const inner = isTerminal(grammar, next) || contexts.has(next) ? undefined : inside(grammar, context, item);
			if (inner) {
				queue.add([next, inner], inner.before.length + inner.after.length);
			}
		}
	};

	if (within === undefined) {
		queue.add([grammar.start, {before: [], after: []}], 0);
	} else {
		expand(within, {before: [], after: []});
	}

	for (const [symbol, context] of queue.drain()) {
		if (symbol === within) {
			return contexts.set(symbol, context);
		}

		if (!contexts.has(symbol)) {
			contexts.set(symbol, context);
			expand(symbol, context);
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

const mostRounds = 8;
const mostLoops = 100;

/** For each nonterminal that can stand inside itself, sentences that go round that loop 2 to 8 times. They find a list that was cut short. */
export function* pumpedSentences(grammar: Grammar): Generator<SymbolId[]> {
	const contexts = shortestContexts(grammar);
	const uses = grammar.rulesOf.map(rules => rules.flatMap(({body}) => body));
	const recursive = components(uses).flatMap(members =>
		members.length > 1 ? members : members.filter(one => uses[one].includes(one)),
	);
	for (const symbol of recursive.filter(one => contexts.has(one)).slice(0, mostLoops)) {
		const outer = contexts.get(symbol)!;
		const loop = shortestContexts(grammar, symbol).get(symbol);
		if (!loop) {
			continue;
		}

		const core = cheapestString(grammar, typedYields(grammar), [symbol]);
		const perRound = loop.before.length + loop.after.length;
		for (let rounds = 2; rounds <= mostRounds && rounds * perRound <= longest; rounds++) {
			const repeated = (part: SymbolId[]) => times(rounds, () => part).flat();
			yield [...outer.before, ...repeated(loop.before), ...core, ...repeated(loop.after), ...outer.after];
		}
	}
}
