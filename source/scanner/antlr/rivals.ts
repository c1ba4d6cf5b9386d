/** Which rules of an ANTLR lexer lose to which. */
import {sum} from '../../support/collections.js';
import type {Remark} from '../../text/diagnostic.js';
import {lineOf} from '../../text/source.js';
import {includes, union} from '../char-set.js';
import type {Lexicon, TokenRule} from '../lexicon.js';
import {shortestMatch} from '../samples.js';
import {type DfaState, lazyDfaOf} from './lazy-dfa.js';
import type {LexerNetwork} from './network.js';

/** The search for a text that a rule wins is given up after so much work, and all searches after so much. */
const budget = {perRule: 20_000, inAll: 1_000_000};

/** The numbers of all the rules that match a whole text in a mode. The first of them wins. */
export function rulesTaking(network: LexerNetwork, mode: number, text: string): number[] {
	const dfa = lazyDfaOf(network);
	let state = dfa.start(mode);
	for (const character of text) {
		state = dfa.after(state, character.codePointAt(0)!);
	}

	return state.threads.flatMap(thread => network.states[thread.state].accepts ?? []);
}

/** The characters at which what some threads can read may change. */
const bordersOf = (network: LexerNetwork, {threads}: DfaState): Set<number> =>
	new Set(threads.flatMap(({state}) => network.states[state].set?.flatMap(([low, high]) => [low, high + 1]) ?? []));

/** A rule that beats this one, if every text that it matches goes to an earlier rule. Undefined too if the search is cut short. */
function alwaysBeatenBy(
	{rules}: Lexicon,
	network: LexerNetwork,
	number: number,
	fund: {left: number},
): TokenRule | undefined {
	const dfa = lazyDfaOf(network);
	const mode = rules[number].modes![0];
	const {start} = network.commands[number];
	const states = new Set([dfa.start(mode)]);
	let rival: TokenRule | undefined;
	const until = Math.max(0, fund.left - budget.perRule);
	for (const state of states) {
		const sets = state.threads.filter(({rule}) => rule === start).map(thread => network.states[thread.state].set ?? []);
		fund.left -= sum(state.threads.map(thread => network.states[thread.state].set?.length ?? 0));
		const own = union(sets);
		for (const codePoint of [...bordersOf(network, state)].filter(border => includes(own, border))) {
			const next = dfa.after(state, codePoint);
			fund.left -= state.threads.length;
			if (next.accepts === number || fund.left < until) {
				return undefined;
			}

			states.add(next);

			rival ??= next.threads.some(thread => network.states[thread.state].accepts === number)
				? rules[next.accepts]
				: undefined;
		}
	}

	return rival;
}

export function neverWinning(lexicon: Lexicon, network: LexerNetwork): Remark[] {
	const fund = {left: budget.inAll};
	return lexicon.rules.flatMap((rule, number) => {
		// Most rules win their shortest text, and need no search.
		const wins = rulesTaking(network, rule.modes![0], shortestMatch(rule.pattern))[0] === number;
		const rival = wins || fund.left <= 0 ? undefined : alwaysBeatenBy(lexicon, network, number, fund);
		const isSure = rival !== undefined && !network.commands[lexicon.rules.indexOf(rival)].predicate;
		return isSure
			? [
					{
						kind: 'never-wins',
						place: rule.place,
						message: `${rule.name} can never win: whatever it matches goes to an earlier rule, such as ${rival.name} on line ${lineOf(rival.place!)}`,
					},
				]
			: [];
	});
}
