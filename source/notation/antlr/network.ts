import type {LexerState} from '../../scanner/antlr/network.js';
import {endOfText, single, union} from '../../scanner/char-set.js';
import {reach} from '../../support/digraph.js';
import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {characterSet, ignoresCaseIn, type LexerRules, setsOfLiteral} from './patterns.js';
import type {Element, RuleDefinition} from './syntax.js';

/** Builds the network of a lexer's rules. Each part is built in front of the state that follows it. */
export class NetworkBuilder {
	readonly states: LexerState[] = [];
	readonly #entries = new Map<string, number>();

	constructor(readonly rules: LexerRules) {
		for (const name of rules.byName.keys()) {
			this.#entries.set(name, this.add({next: []}));
		}
	}

	add(state: LexerState): number {
		return this.states.push(state) - 1;
	}

	/** Fills in a rule's first state. `ends` has the last state of each alternative. */
	define(rule: RuleDefinition, ends: readonly number[]): number {
		const start = this.#entries.get(rule.name) ?? this.add({next: []});
		const ignoresCase = ignoresCaseIn(rule, this.rules);
		this.states[start].next = this.#merged(
			rule.alternatives.map(({elements}, index) => this.#sequence(elements, ends[index], ignoresCase)),
		);
		checkLimit('lexerThreads', this.states.length, rule.place);
		return start;
	}

	/**
	 * Makes one state of neighbouring alternatives that read a character and go on alike. A class of letters may be
	 * written as hundreds of them, and each would be a thread in every state of the DFA.
	 */
	#merged(firsts: readonly number[]): number[] {
		const followerOf = (state: number) => (this.states[state].set ? this.states[state].next[0] : undefined);
		const groups: number[][] = [];
		for (const [index, first] of firsts.entries()) {
			if (index > 0 && followerOf(first) !== undefined && followerOf(first) === followerOf(firsts[index - 1])) {
				groups.at(-1)!.push(first);
			} else {
				groups.push([first]);
			}
		}

		return groups.map(group =>
			group.length === 1
				? group[0]
				: this.add({set: union(group.map(state => this.states[state].set!)), next: [followerOf(group[0])!]}),
		);
	}

	#sequence(elements: readonly Element[], end: number, ignoresCase: boolean): number {
		let next = end;
		for (const element of elements.toReversed()) {
			next = this.#element(element, next, ignoresCase);
		}

		return next;
	}

	#element(element: Element, end: number, ignoresCase: boolean): number {
		if (element.kind === 'literal') {
			let next = end;
			for (const set of setsOfLiteral(element.text, ignoresCase, element.place).toReversed()) {
				next = this.add({set, next: [next]});
			}

			return next;
		}

		if (element.kind === 'repeat') {
			const {body, operator, isGreedy} = element;
			const fork = this.add({next: [], isLazy: !isGreedy});
			const first = this.#element(body, operator === '?' ? end : fork, ignoresCase);
			this.states[fork].next = isGreedy ? [first, end] : [end, first];
			return operator === '+' ? first : fork;
		}

		if (element.kind === 'block') {
			const firsts = element.alternatives.map(({elements}) => this.#sequence(elements, end, ignoresCase));
			return this.add({next: this.#merged(firsts)});
		}

		if (element.kind === 'name') {
			return this.add(
				element.name === 'EOF'
					? {set: single(endOfText), next: [end]}
					: {call: this.#entries.get(element.name), next: [end]},
			);
		}

		return this.add(
			element.kind === 'predicate'
				? {isPredicate: true, next: [end]}
				: {set: characterSet(element, ignoresCase), next: [end]},
		);
	}
}

/** A rule that calls itself before it has read a character would never end. */
export function refuseLeftRecursion({states}: NetworkBuilder, starts: ReadonlyMap<RuleDefinition, number>): void {
	const canBeEmpty = new Set<number>();
	const passed = (start: number) =>
		[
			...reach([start], state => {
				const {set, call, next} = states[state];
				return (set ?? (call !== undefined && !canBeEmpty.has(call))) ? [] : next;
			}).keys(),
		].map(state => states[state]);
	for (let size = -1; size < canBeEmpty.size;) {
		({size} = canBeEmpty);
		for (const start of [...starts.values()].filter(start => passed(start).some(({next}) => next.length === 0))) {
			canBeEmpty.add(start);
		}
	}

	const firstCalls = new Map([...starts.values()].map(start => [start, passed(start).flatMap(({call}) => call ?? [])]));
	for (const [rule, start] of starts) {
		if (reach(firstCalls.get(start)!, other => firstCalls.get(other)!).has(start)) {
			throw new UserError(
				`the lexer rule ${rule.name} is left-recursive, which ANTLR does not allow`,
				rule.place,
				'use a loop with * or +',
			);
		}
	}
}
