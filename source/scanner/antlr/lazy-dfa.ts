/**
 * The subset construction as ANTLR's lexer does it. Its subsets hold configurations where the textbook's hold states, which
 * lets rules call each other and loops be non-greedy. A recursive rule has no finite DFA, and a large lexer has a very
 * large one, so states are made only as the input leads to them. `whole` makes all of them, for the views.
 */
import {entry} from '../../support/collections.js';
import {checkLimit} from '../../text/limits.js';
import {includes} from '../char-set.js';
import {alphabetOf, type Dfa, none} from '../dfa.js';
import type {Lexicon} from '../lexicon.js';
import type {Nfa} from '../nfa.js';
import {type Code} from './commands.js';

/** The states to return to, as a linked list. Equal lists are one object. */
type CallStack = {id: number; state: number; rest?: CallStack};

/** One path through the NFA. `rule` is the name of its token rule, and `passed` lists the states whose code it has passed. */
type Configuration = {state: number; calls?: CallStack; rule: string; hasPassedLazy: boolean; passed?: CallStack};

/** What a state does next depends only on this part of it, which many states share. */
type Future = {
	/** The configurations of the closure that read a character or accept, in order of preference. */
	configurations: Configuration[];
	/** The number of the token rule that wins if the match ends here, or `none`. */
	accepts: number;
	/** The predicates and actions that the winner has passed, in their order. */
	codes: Code[];
	/** The edges that have been made so far. */
	ascii: Array<DfaState | undefined>;
	others: Map<number, DfaState>;
};

/** `kernel` has the configurations that the last character led to. `number` is set once the whole DFA is made. */
export type DfaState = Future & {kernel: Configuration[]; number: number};

export class LazyDfa {
	readonly #states = new Map<string, DfaState>();
	readonly #futures = new Map<string, Future>();
	readonly #callStacks = new Map<number, CallStack>();
	readonly #starts = new Map<number, DfaState>();
	readonly #variants = new Map<string, LazyDfa>();
	/** The order of a subset matters only to a non-greedy loop, and to code. */
	readonly #isOrdered: boolean;
	#size = 0;

	constructor(
		readonly lexicon: Lexicon,
		readonly nfa: Nfa,
		/** The predicates that do not hold. */
		readonly falses: readonly Code[] = [],
	) {
		this.#isOrdered = nfa.edges.some(edges => edges[0]?.isLazy ?? edges[0]?.code);
	}

	/** The DFA of the same lexer where some predicates are false. */
	without(falses: readonly Code[]): LazyDfa {
		const key = falses.length > 0 && falses.map(({owner, place}) => `${owner} ${place.start}`).join(' ');
		return key ? entry(this.#variants, key, () => new LazyDfa(this.lexicon, this.nfa, falses)) : this;
	}

	start(mode: number): DfaState {
		return entry(this.#starts, mode, () =>
			this.#stateOf(
				this.lexicon.rules.flatMap(({name, modes = [0]}, index) =>
					modes.includes(mode)
						? {state: this.nfa.entries[index], calls: undefined, rule: name, hasPassedLazy: false, passed: undefined}
						: [],
				),
			),
		);
	}

	/** A state without configurations is the dead one. */
	after(from: DfaState, codePoint: number): DfaState {
		if (codePoint < 128) {
			from.ascii[codePoint] ??= this.#move(from, codePoint);
			return from.ascii[codePoint];
		}

		return entry(from.others, codePoint, () => this.#move(from, codePoint));
	}

	/** Every state that some text leads to. No rule may be recursive. */
	whole(): Dfa {
		const alphabet = alphabetOf(this.nfa);
		const numbers = new Map<DfaState, number>();
		const numberOf = (state: DfaState) => {
			state.number = entry(numbers, state, () => numbers.size);
			checkLimit('dfaStates', numbers.size);
			checkLimit('dfaSize', numbers.size * alphabet.classes.length);
			return state.number;
		};

		const starts = this.nfa.starts.map((_, index) => numberOf(this.start(Math.floor(index / 2))));
		const table: number[] = [];
		// The loop also visits the states that it numbers.
		for (const state of numbers.keys()) {
			for (const [[codePoint]] of alphabet.classes) {
				const next = this.after(state, codePoint);
				table.push(next.kernel.length === 0 ? none : numberOf(next));
			}
		}

		const members = Array.from(numbers, ([{kernel}, number]) => {
			const states = new Set(this.nfa.starts.filter((_, index) => starts[index] === number));
			this.#closure(kernel, states);
			return [...states].toSorted((a, b) => a - b);
		});
		const accepts = Array.from(numbers.keys(), state => state.accepts);
		return {alphabet, table: Int32Array.from(table), accepts, starts, members};
	}

	#move({configurations}: DfaState, codePoint: number): DfaState {
		const kernel: Configuration[] = [];
		for (const configuration of configurations) {
			const edge = this.nfa.edges[configuration.state].at(0);
			if (edge?.set && includes(edge.set, codePoint)) {
				kernel.push({...configuration, state: edge.to});
			}
		}

		return this.#stateOf(kernel);
	}

	#stateOf(kernel: Configuration[]): DfaState {
		return entry(this.#states, this.#keyOfAll(kernel), () => {
			const configurations = this.#closure(kernel);
			const future = entry(this.#futures, this.#keyOfAll(configurations), (): Future => {
				// Of the winning rule's paths, one that has no predicate needs no guess.
				const finals = configurations.filter(({state}) => this.nfa.accepts.has(state));
				const own = finals.filter(({state}) => state === finals[0].state).map(({passed}) => this.#codesOf(passed));
				const codes = own.find(list => list.every(({isPredicate}) => !isPredicate)) ?? own.at(0) ?? [];
				this.#size += configurations.length;
				return {
					configurations,
					accepts: this.nfa.accepts.get(finals[0]?.state) ?? none,
					codes,
					ascii: [],
					others: new Map(),
				};
			});
			this.#size += kernel.length + 8;
			return {...future, kernel, number: none};
		});
	}

	/** The state and the calls tell the rule too. */
	#keyOf({state, calls, hasPassedLazy, passed}: Configuration): number | string {
		const key = ((calls?.id ?? 0) * this.nfa.edges.length + state) * 2 + Number(hasPassedLazy);
		return passed ? `${key} ${passed.id}` : key;
	}

	#codesOf(passed: CallStack | undefined): Code[] {
		return passed ? [...this.#codesOf(passed.rest), this.nfa.edges[passed.state][0].code!] : [];
	}

	#keyOfAll(configurations: readonly Configuration[]): string {
		const keys = configurations.map(configuration => this.#keyOf(configuration));
		return (this.#isOrdered ? keys : keys.toSorted((a, b) => Number(a) - Number(b))).join(',');
	}

	/**
	 * Follows ε-edges, calls and returns, depth first, so that the order of preference is kept. Once a rule has matched,
	 * its later configurations are dropped if they have passed a non-greedy loop. That is what ends such a loop.
	 */
	#closure(kernel: readonly Configuration[], visited?: Set<number>): Configuration[] {
		const closure: Configuration[] = [];
		const seen = new Set<number | string>();
		let matched: string | undefined;
		for (const pending = kernel.toReversed(); pending.length > 0;) {
			const next = pending.pop()!;
			const edges = this.nfa.edges[next.state];
			const configuration = edges[0]?.isLazy ? {...next, hasPassedLazy: true} : next;
			const {state, rule, hasPassedLazy} = configuration;
			const key = this.#keyOf(configuration);
			if ((rule === matched && hasPassedLazy) || seen.has(key)) {
				continue;
			}

			// One move can multiply the configurations, so they count as they are made.
			checkLimit('lexerThreads', this.#size + this.#callStacks.size + seen.add(key).size);
			visited?.add(state);
			if (this.nfa.accepts.has(state) || edges[0]?.set) {
				closure.push(configuration);
				matched = this.nfa.accepts.has(state) ? rule : matched;
			} else {
				pending.push(...this.#successors(configuration).toReversed());
			}
		}

		return closure;
	}

	/** Where a configuration goes without reading a character. A state with no edge ends a rule that was called. */
	#successors(configuration: Configuration): Configuration[] {
		const {state, calls, passed} = configuration;
		const edges = this.nfa.edges[state];
		if (calls && edges.length === 0) {
			return [{...configuration, state: calls.state, calls: calls.rest}];
		}

		const code = edges.at(0)?.code;
		if (code) {
			// Code in a loop is listed once.
			const next = this.#codesOf(passed).includes(code) ? passed : this.#push(state, passed);
			return this.falses.includes(code) ? [] : [{...configuration, state: edges[0].to, passed: next}];
		}

		return edges.map(({to, call}) =>
			call ? {...configuration, state: call.entry, calls: this.#push(to, calls)} : {...configuration, state: to},
		);
	}

	#push(state: number, rest: CallStack | undefined): CallStack {
		return entry(this.#callStacks, (rest?.id ?? 0) * this.nfa.edges.length + state, () => ({
			id: this.#callStacks.size + 1,
			state,
			rest,
		}));
	}
}
