/** The subset construction, made only as far as the input leads. It follows ANTLR's rules for non-greedy loops and for calls. */
import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {checkLimit} from '../../text/limits.js';
import {includes} from '../char-set.js';
import {none} from '../dfa.js';
import type {LexerNetwork} from './network.js';

/** The states to return to, as a linked list. Equal lists are one object. */
type Calls = {id: number; state: number; rest?: Calls};

/** One way through a rule. `rule` is the state at which that began, and `isFlipped` says that its predicates are false. */
type Thread = {state: number; calls?: Calls; rule: number; hasPassedLazy: boolean; isFlipped: boolean};

export type DfaState = {
	/** In order of preference. */
	threads: Thread[];
	/** The token rule that wins if the match ends here, or `none`. */
	accepts: number;
	ascii: Array<DfaState | undefined>;
	others: Map<number, DfaState>;
};

export class LazyDfa {
	readonly #states = new Map<string, DfaState>();
	readonly #calls = new Map<number, Calls>();
	readonly #starts = new Map<number, DfaState>();
	#threadCount = 0;

	constructor(readonly network: LexerNetwork) {}

	start(mode: number): DfaState {
		return entry(this.#starts, mode, () => this.startWith(mode, []));
	}

	/** The start of a mode where the predicates of some rules are false. A rule is given by its first state. */
	startWith(mode: number, flipped: readonly number[]): DfaState {
		const [threads, seen]: [Thread[], Set<string>] = [[], new Set()];
		for (const state of this.network.starts[mode]) {
			this.#close(
				{state, rule: state, hasPassedLazy: false, isFlipped: flipped.includes(state)},
				{threads, seen},
				false,
			);
		}

		return this.#intern(threads);
	}

	/** A state without threads is the dead one. */
	after(from: DfaState, codePoint: number): DfaState {
		if (codePoint < 128) {
			from.ascii[codePoint] ??= this.#move(from, codePoint);
			return from.ascii[codePoint];
		}

		return entry(from.others, codePoint, () => this.#move(from, codePoint));
	}

	#move(from: DfaState, codePoint: number): DfaState {
		const [threads, seen]: [Thread[], Set<string>] = [[], new Set()];
		// Once a rule has matched, its less preferred ways through a non-greedy loop are dropped. That is what ends such a loop.
		let matched = none;
		for (const thread of from.threads) {
			const {set, next} = this.network.states[thread.state];
			const hasMatched = thread.rule === matched;
			if (
				set &&
				!(hasMatched && thread.hasPassedLazy) &&
				includes(set, codePoint) &&
				this.#close({...thread, state: next[0]}, {threads, seen}, hasMatched)
			) {
				matched = thread.rule;
			}
		}

		return this.#intern(threads);
	}

	/** Adds the threads that ε-edges, calls and returns lead to, depth first. Says whether the rule has matched. */
	#close(first: Thread, {threads, seen}: {threads: Thread[]; seen: Set<string>}, hadMatched: boolean): boolean {
		let hasMatched = hadMatched;
		for (const pending = [first]; pending.length > 0;) {
			const thread = pending.pop()!;
			const {set, call, next, isLazy = false, isPredicate} = this.network.states[thread.state];
			const {calls} = thread;
			thread.hasPassedLazy ||= isLazy;
			if ((thread.isFlipped && isPredicate === true) || seen.size === seen.add(keyOf(thread)).size) {
				continue;
			}

			// One move can multiply the threads, so they count as they are made.
			checkLimit('lexerThreads', this.#threadCount + this.#calls.size + seen.size);
			if (call !== undefined) {
				pending.push({...thread, state: call, calls: this.#push(next[0], calls)});
			} else if (next.length === 0 && calls) {
				pending.push({...thread, state: calls.state, calls: calls.rest});
			} else if (next.length > 0 && !set) {
				pending.push(...next.map(state => ({...thread, state})).toReversed());
			} else if (!set || !(hasMatched && thread.hasPassedLazy)) {
				threads.push(thread);
				hasMatched ||= !set;
			}
		}

		return hasMatched;
	}

	#push(state: number, rest: Calls | undefined): Calls {
		return entry(this.#calls, (rest?.id ?? 0) * this.network.states.length + state, () => ({
			id: this.#calls.size + 1,
			state,
			rest,
		}));
	}

	#intern(threads: Thread[]): DfaState {
		const {states} = this.network;
		return entry(this.#states, threads.map(thread => keyOf(thread)).join(','), () => {
			this.#threadCount += threads.length + 8;
			const accepts = threads.map(({state}) => states[state].accepts).find(rule => rule !== undefined) ?? none;
			return {threads, accepts, ascii: [], others: new Map()};
		});
	}
}

const keyOf = ({state, calls, rule, hasPassedLazy, isFlipped}: Thread): string =>
	`${state} ${calls?.id ?? 0} ${hasPassedLazy ? -1 - rule : rule}${isFlipped ? '!' : ''}`;

export const lazyDfaOf = memoize((network: LexerNetwork) => new LazyDfa(network));
