/** Which rules of an ANTLR lexer lose to which. */
import type {Remark} from '../../text/diagnostic.js';
import {lineOf} from '../../text/source.js';
import {includes} from '../char-set.js';
import type {Lexicon, TokenRule} from '../lexicon.js';
import {shortestMatch} from '../samples.js';
import {type DfaState, lazyDfaOf} from './lazy-dfa.js';
import type {LexerNetwork} from './network.js';

const mostStates = 300;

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
function alwaysBeatenBy({rules}: Lexicon, network: LexerNetwork, number: number): TokenRule | undefined {
	const dfa = lazyDfaOf(network);
	const mode = rules[number].modes![0];
	const own = network.commands[number].start;
	const states = new Set([dfa.start(mode)]);
	let rival: TokenRule | undefined;
	for (const state of states) {
		const sets = state.threads
			.filter(({rule}) => rule === own)
			.flatMap(thread => network.states[thread.state].set ?? []);
		for (const codePoint of [...bordersOf(network, state)].filter(border => includes(sets, border))) {
			const next = dfa.after(state, codePoint);
			if (next.accepts === number || states.add(next).size > mostStates) {
				return undefined;
			}

			rival ??= next.threads.some(thread => network.states[thread.state].accepts === number)
				? rules[next.accepts]
				: undefined;
		}
	}

	return rival;
}

export function neverWinning(lexicon: Lexicon, network: LexerNetwork): Remark[] {
	return lexicon.rules.flatMap((rule, number) => {
		// Most rules win their shortest text, and need no search.
		const wins = rulesTaking(network, rule.modes![0], shortestMatch(rule.pattern))[0] === number;
		const rival = wins ? undefined : alwaysBeatenBy(lexicon, network, number);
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
