/**
 * Adaptive prediction, after Parr, Harwell and Fisher ("Adaptive LL(*) Parsing", 2014). All the alternatives of a
 * decision read ahead together until one is left, and each set of them is a state of a DFA that is kept for next time.
 *
 * It departs from the paper in one way. There, a first try (SLL) ignores the parser's calls, and a second (LL) uses them
 * and is not kept. Here the DFA has edges on calls too, taken only when an alternative gets to its end. So one try is exact.
 */
import type {SymbolId} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {limits} from '../../text/limits.js';
import {Moves} from './moves.js';
import {type Alternative, type Network, type Point} from './network.js';
import type {StackSet} from './stack-sets.js';

export type DfaState = {
	alternatives: readonly Alternative[];
	/** For each of them, what it still has to match. */
	stacks: readonly StackSet[];
	/** No token has been read yet. */
	isStart: boolean;
	/** Some alternative can end here, so the next call of the parser must be looked at. */
	needsCall: boolean;
	/** Whatever another alternative can still match, the first can too. And more than that: they can all match the same. */
	isFirstSafe: boolean;
	isTied: boolean;
	edges: Map<SymbolId | Point, DfaState>;
};

/** The points that the parser will return to, the nearest first, each time it is called. */
export type Callers = () => Point;

/** After the first alternative is known to be safe, so many more tokens are read to learn whether there is a true tie. */
const patience = 32;

export class LookaheadDfa {
	readonly moves: Moves;
	readonly start = memoize((alternatives: readonly Alternative[]): DfaState => {
		const {sets} = this.moves;
		return this.#intern(
			alternatives,
			alternatives.map(({start}) => sets.push(start, sets.rest)),
			true,
		);
	});

	readonly #states = new Map<string, DfaState>();

	constructor(readonly network: Network) {
		this.moves = new Moves(network);
	}

	get size(): number {
		return this.moves.sets.size + this.#states.size;
	}

	afterCall(state: DfaState, point: Point): DfaState {
		const {sets} = this.moves;
		return entry(state.edges, point, () =>
			this.#intern(
				state.alternatives,
				state.stacks.map(set => sets.graft(set, sets.push(point, sets.rest))),
				state.isStart,
			),
		);
	}

	afterToken(state: DfaState, token: SymbolId): DfaState {
		return entry(state.edges, token, () => {
			const {sets} = this.moves;
			const stacks = state.stacks.map((set, index) => {
				if (token === this.network.grammar.end) {
					return set.reachesFinish ? sets.push(this.network.root.next!, sets.rest) : sets.empty;
				}

				return state.isStart && !state.alternatives[index].rule
					? this.#leavingLoop(state, set, token)
					: this.moves.after(set, token);
			});
			return this.#intern(
				state.alternatives.filter((_, index) => stacks[index] !== sets.empty),
				stacks.filter(set => set !== sets.empty),
				false,
			);
		});
	}

	/** An operator that this loop may take is its own. Leaving it for an outer loop of the same rule is ruled out by precedence, and is no ambiguity. */
	#leavingLoop({alternatives}: DfaState, stack: StackSet, token: SymbolId): StackSet {
		const {moves, network} = this;
		const {decision} = alternatives[0];
		const results: StackSet[] = [];
		for (
			let set = stack;
			set.tops.length > 0;
			set = network.canVanish(set.tops[0]) ? set.belows[0] : moves.sets.empty
		) {
			const points =
				set.tops[0] === decision.entry
					? network
							.candidates(decision, token)
							.filter(other => !alternatives.includes(other))
							.map(({start}) => start)
					: set.tops;
			const below = set.belows[0];
			results.push(...points.map(point => moves.sets.graft(moves.from(point, token), below)));
		}

		return moves.unionOf(results);
	}

	#intern(alternatives: readonly Alternative[], stacks: readonly StackSet[], isStart: boolean): DfaState {
		const key = `${isStart} ${alternatives.map(({start}, index) => `${start.id} ${stacks[index].id}`).join(' ')}`;
		return entry(this.#states, key, () => ({
			alternatives,
			stacks,
			isStart,
			needsCall: stacks.some(({reachesRest}) => reachesRest),
			isFirstSafe: !isStart && stacks.every(set => this.moves.sets.union(stacks[0], set) === stacks[0]),
			isTied: !isStart && stacks.every(set => set === stacks[0]),
			edges: new Map(),
		}));
	}
}

const kept = memoize((_network: Network): {dfa?: LookaheadDfa} => ({}));

/** Runs on one grammar share a DFA, until it has used up a good part of its limit. */
export function dfaFor(network: Network): LookaheadDfa {
	const slot = kept(network);
	slot.dfa = slot.dfa && slot.dfa.size < limits.predictionStacks.most / 10 ? slot.dfa : new LookaheadDfa(network);
	return slot.dfa;
}

/** One prediction, a token at a time. */
export class Prediction {
	/** How many tokens it has read. */
	depth = 0;
	/** The alternatives that are alive, and those that were before the last token. */
	state: DfaState;
	before: DfaState;
	/** The work that it has done. */
	moves = 0;
	#safeFor = 0;

	constructor(
		readonly dfa: LookaheadDfa,
		alternatives: readonly Alternative[],
		readonly callers: Callers,
	) {
		this.state = dfa.start(alternatives);
		this.before = this.state;
	}

	get isOver(): boolean {
		return this.state.isTied || this.#safeFor > patience;
	}

	get hasFailed(): boolean {
		return this.state.alternatives.length === 0;
	}

	/** The winner, and after it those that tie with it. If none is viable, the first of those that got furthest. */
	get result(): readonly Alternative[] {
		const {alternatives, stacks} = this.state;
		if (this.hasFailed) {
			return this.before.alternatives.slice(0, 1);
		}

		return alternatives.length === 1 ? alternatives : alternatives.filter((_, index) => stacks[index] === stacks[0]);
	}

	read(token: SymbolId): void {
		let {state} = this;
		for (; state.needsCall; this.moves++) {
			state = this.dfa.afterCall(state, this.callers());
		}

		this.before = state;
		this.state = this.dfa.afterToken(state, token);
		this.#safeFor += Number(this.state.isFirstSafe);
		this.depth++;
		this.moves++;
	}
}
