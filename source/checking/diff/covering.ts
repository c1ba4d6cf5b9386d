/** Sentences that use each rule of a grammar. They reach far beyond the length up to which all can be tried. */
import {cheapestString, costOf, occurrences, typedYields} from '../../grammar/analysis/yields.js';
import {type Grammar, type Item, type Rule, type SymbolId, userRules} from '../../grammar/grammar.js';
import {entry, times} from '../../support/collections.js';
import {components} from '../../support/digraph.js';
import {memoize} from '../../support/memoize.js';
import {shortestContext} from '../../tables/contexts.js';

/** The tokens that stand round a nonterminal in some sentence. */
type Surroundings = {before: SymbolId[]; after: SymbolId[]};

const longest = 200;

function inside(grammar: Grammar, {before, after}: Surroundings, {rule: {body}, dot}: Item): Surroundings | undefined {
	const yields = typedYields(grammar);
	const length = before.length + after.length + costOf(yields.cost, body);
	const stringOf = (symbols: readonly SymbolId[]) => cheapestString(grammar, yields, symbols);
	return length > longest
		? undefined
		: {before: [...before, ...stringOf(body.slice(0, dot))], after: [...stringOf(body.slice(dot + 1)), ...after]};
}

/** Undefined if the context is too long, or has a token that cannot be typed. */
function surroundingsOf(grammar: Grammar, nonterminal: SymbolId, within?: SymbolId): Surroundings | undefined {
	const items = shortestContext(grammar, nonterminal, within);
	let tokens: Surroundings | undefined = items && {before: [], after: []};
	for (const item of items ?? []) {
		tokens &&= inside(grammar, tokens, item);
	}

	return tokens;
}

/** What stands round a nonterminal in a shortest sentence. It is found only when asked for, as a search may end long before the last. */
const inSentences = memoize((grammar: Grammar) => {
	const known = new Map<SymbolId, Surroundings | undefined>();
	return {get: (symbol: SymbolId) => entry(known, symbol, () => surroundingsOf(grammar, symbol))};
});

function sentenceWith(grammar: Grammar, context: Surroundings | undefined, rule: Rule): SymbolId[][] {
	const whole = context && inside(grammar, context, {rule, dot: rule.body.length});
	return whole ? [[...whole.before, ...whole.after]] : [];
}

/** For each rule, a shortest sentence that uses it. */
export function* ruleSentences(grammar: Grammar): Generator<SymbolId[]> {
	for (const rule of userRules(grammar)) {
		yield* sentenceWith(grammar, inSentences(grammar).get(rule.head), rule);
	}
}

/** For each of some rules, a sentence for each place where its head stands in a body. These put every operator inside every other. */
export function* pairSentences(grammar: Grammar, rules: readonly Rule[]): Generator<SymbolId[]> {
	const contexts = inSentences(grammar);
	const places = new Map<SymbolId, Surroundings[]>();
	const placesOf = (head: SymbolId) =>
		occurrences(grammar)[head].flatMap(item =>
			contexts.get(item.rule.head) ? (inside(grammar, contexts.get(item.rule.head)!, item) ?? []) : [],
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
	const contexts = inSentences(grammar);
	const uses = grammar.rulesOf.map(rules => rules.flatMap(({body}) => body));
	const recursive = components(uses).flatMap(members =>
		members.length > 1 ? members : members.filter(one => uses[one].includes(one)),
	);
	for (const symbol of recursive.filter(one => contexts.get(one)).slice(0, mostLoops)) {
		const outer = contexts.get(symbol)!;
		const loop = surroundingsOf(grammar, symbol, symbol);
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
