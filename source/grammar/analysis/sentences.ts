import {PriorityQueue} from '../../support/queue.js';
import {type Grammar, isTerminal, type SymbolId} from '../grammar.js';
import {costOf, typedYields} from './yields.js';

type List = {symbol: SymbolId; next?: List};

/** A leftmost derivation under way: the terminals so far, last first, then the body that was put in last, and what is pending after it. */
type Form = {done?: List; body: readonly SymbolId[]; pending?: List; length: number; steps: number};

const budget = 150_000;
const longest = 200;
const mostByRules = 20;

function toArray(list: List | undefined): SymbolId[] {
	const symbols: SymbolId[] = [];
	for (let at = list; at; at = at.next) {
		symbols.push(at.symbol);
	}

	return symbols.toReversed();
}

/** The sentence of every leftmost derivation, shortest first, until a budget runs out. So one that comes twice is ambiguous. */
function* derivations(grammar: Grammar): Generator<SymbolId[]> {
	const {cost} = typedYields(grammar);
	const queue = new PriorityQueue<Form>();
	let work = 0;
	queue.add({done: undefined, body: [grammar.start], pending: undefined, length: cost[grammar.start], steps: 0}, 0);
	for (const form of queue.drain()) {
		let {done, pending} = form;
		for (const symbol of form.body.toReversed()) {
			pending = {symbol, next: pending};
		}

		for (; pending && isTerminal(grammar, pending.symbol); pending = pending.next) {
			done = pending.symbol === grammar.end ? done : {symbol: pending.symbol, next: done};
		}

		if (!pending) {
			yield toArray(done);
			continue;
		}

		for (const {body} of work < budget ? grammar.rulesOf[pending.symbol] : []) {
			const length = form.length - cost[pending.symbol] + costOf(cost, body);
			work += 1 + body.length / 4;
			if (length <= longest) {
				// Each step adds a little to the priority. Otherwise a cycle such as A → A would keep the search at one length for ever.
				queue.add({done, body, pending: pending.next, length, steps: form.steps + 1}, length + (form.steps + 1) / 1000);
			}
		}
	}
}

/** Each nonterminal keeps its few shortest strings, and the rules are applied until none finds a shorter one. */
function fewShortest(grammar: Grammar, count: number): SymbolId[][] {
	const shortest = (strings: SymbolId[][]) =>
		[...new Map(strings.map(string => [string.join(','), string])).values()]
			.toSorted((a, b) => a.length - b.length)
			.slice(0, count);
	const best = grammar.symbols.map((_, symbol): SymbolId[][] =>
		isTerminal(grammar, symbol) && symbol !== grammar.error ? [symbol === grammar.end ? [] : [symbol]] : [],
	);
	for (let isChanged = true; isChanged;) {
		isChanged = false;
		for (const {head, body} of grammar.rules) {
			let strings: SymbolId[][] = [[]];
			for (const symbol of body) {
				strings = shortest(
					strings.flatMap(start =>
						best[symbol].flatMap(end => (start.length + end.length > longest ? [] : [[...start, ...end]])),
					),
				);
			}

			const merged = shortest([...best[head], ...strings]);
			isChanged ||= merged.join(' ') !== best[head].join(' ') || merged.length !== best[head].length;
			best[head] = merged;
		}
	}

	return best[grammar.start];
}

export function shortestSentences(grammar: Grammar, count: number): SymbolId[][] {
	const found = new Map<string, SymbolId[]>();
	for (const sentence of derivations(grammar)) {
		if (found.set(sentence.join(','), sentence).size === count) {
			break;
		}
	}

	// A sentence with endless derivations uses up the whole budget.
	const isStuck = found.size < Math.min(count, mostByRules) && grammar.rules.length < 500;
	return isStuck
		? fewShortest(grammar, Math.min(count, mostByRules))
		: [...found.values()].toSorted((a, b) => a.length - b.length);
}

export function shortestAmbiguous(grammar: Grammar): SymbolId[] | undefined {
	const seen = new Set<string>();
	for (const sentence of derivations(grammar)) {
		if (seen.has(sentence.join(','))) {
			return sentence;
		}

		seen.add(sentence.join(','));
	}

	return undefined;
}
