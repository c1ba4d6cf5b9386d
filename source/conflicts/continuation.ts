import {type SymbolId} from '../grammar/grammar.js';
import {consumes, type Machine} from '../pushdown/machine.js';
import {accepted} from '../pushdown/probe.js';
import {type CellId} from '../pushdown/stacks.js';
import {entry} from '../support/collections.js';
import {PriorityQueue} from '../support/queue.js';
import {type Work} from '../support/work.js';
import {type Approach, longestExample} from './approach.js';
import {afterMove, type Moves} from './moves.js';
import {remainingIn} from './remaining.js';

type Branch = {top: CellId; moves: Moves};
/** `tried` counts the terminals that have been tried after its tokens. */
type Node = {branches: Branch[]; tokens: SymbolId[]; priority: number; tried: number};

/** The rest of an input, and for each branch all the moves that accept it. */
export type Continuation = {tokens: SymbolId[]; moves: Moves[]};

/** A token still needed counts a little more than one that is taken, so the search follows one good way to its end. */
const greed = 1.1;
const mostForks = 12;
const mostMovesPerToken = 3000;

/**
 * Searches for one input that lets one branch of a conflict, or two, reach acceptance. With one branch that
 * is an example; with two it is a proof of ambiguity. It is A*, guided by the tokens that each stack still needs.
 * Call it inside a trial with shared stacks.
 */
export class ContinuationSearch {
	#work = 0;
	readonly #remaining = new Map<CellId, number>();
	readonly #terminals: SymbolId[];
	readonly #measure: (top: CellId) => number;

	constructor(readonly machine: Machine) {
		const {terminals, end, error} = machine.grammar;
		this.#measure = remainingIn(machine);
		this.#terminals = [end, ...terminals.slice(0, -1), ...(error === undefined ? [] : [error])];
	}

	*search(
		{top, moves}: Approach,
		token: SymbolId,
		indexes: readonly number[],
		budget: number,
	): Work<Continuation | undefined> {
		const {grammar} = this.machine;
		const deadline = this.#work + budget;
		const queue = new PriorityQueue<Node>();
		const seen = new Set<string>();
		/** Returns the best priority of the nodes that it adds. */
		const extend = (node: Node, next: SymbolId, forced: ReadonlyArray<number | undefined> = []): number => {
			this.#work += node.tokens.length / 16;
			const tokens = next === grammar.end ? node.tokens : [...node.tokens, next];
			let best = Infinity;
			for (const branches of this.#feedAll(node.branches, next, forced)) {
				const key = branches.map(branch => branch.top).join(' ');
				const priority = tokens.length + this.#estimate(branches);
				if (!seen.has(key) && priority < longestExample) {
					seen.add(key);
					queue.add({branches, tokens, priority, tried: 0}, priority);
					best = Math.min(best, priority);
				}
			}

			return best;
		};

		extend({branches: indexes.map(() => ({top, moves})), tokens: [], priority: 0, tried: 0}, token, indexes);
		for (const node of queue.drain()) {
			if (node.branches[0].top === accepted || this.#work > deadline) {
				return node.branches[0].top === accepted
					? {tokens: node.tokens, moves: node.branches.map(branch => branch.moves)}
					: undefined;
			}

			yield 'searching for an example';
			// A large grammar has hundreds of tokens. Once one of them brings the end nearer, the others wait their turn.
			while (node.tried < this.#terminals.length) {
				const next = this.#terminals[node.tried++];
				if (this.#mayTake(node.branches, next) && extend(node, next) < node.priority) {
					queue.add(node, node.priority);
					break;
				}
			}
		}

		return undefined;
	}

	/** `error` cannot be typed, so it is tried only where nothing else will do. */
	#mayTake(branches: readonly Branch[], token: SymbolId): boolean {
		const {machine} = this;
		return (
			branches.every(({top}) => machine.choices(top, token).length > 0) &&
			(token !== machine.grammar.error || this.#estimate(branches) > 100)
		);
	}

	/** Each way for one branch, or two, to take a token. */
	#feedAll([first, second]: readonly Branch[], token: SymbolId, forced: ReadonlyArray<number | undefined>): Branch[][] {
		const firsts = this.#feed(first, token, forced[0]);
		if (!second || firsts.length === 0) {
			return firsts.map(branch => [branch]);
		}

		const seconds = this.#feed(second, token, forced[1]);
		return firsts.flatMap(branch => seconds.map(other => [branch, other]));
	}

	/** The priority of a search node. It favours stacks that need few more tokens, and equal stacks, since one ending then suits both. */
	#estimate(branches: readonly Branch[]): number {
		const [first, last] = [branches[0].top, branches.at(-1)!.top];
		return greed * Math.max(this.#needs(first), this.#needs(last)) + (first === last ? 0 : 1);
	}

	#needs(top: CellId): number {
		return top === accepted
			? -1
			: entry(this.#remaining, top, () => {
					this.#work += 20;
					return this.#measure(top);
				});
	}

	/** The stacks after a token, along every branch of the conflicts on the way. */
	#feed(start: Branch, token: SymbolId, forced: number | undefined): Branch[] {
		const {machine} = this;
		const results: Branch[] = [];
		const pending = [start];
		const seen = new Set<CellId>();
		let forks = 0;
		for (const branch of pending) {
			const actions = machine.choices(branch.top, token);
			const only = branch === start ? forced : undefined;
			forks += only === undefined && actions.length > 1 ? actions.length - 1 : 0;
			for (let index = only ?? 0; index <= (only ?? actions.length - 1); index++) {
				const action = actions[index];
				const top = action.kind === 'accept' ? accepted : machine.apply(branch.top, action, token);
				const next = {top, moves: afterMove(branch.moves, actions, index)};
				this.#work++;
				if (top === accepted || consumes(machine, action, token)) {
					results.push(next);
				} else if (
					!seen.has(top) &&
					pending.length < mostMovesPerToken &&
					(forks <= mostForks || actions.length === 1)
				) {
					seen.add(top);
					pending.push(next);
				}
			}
		}

		return results.length > 4
			? results.toSorted((a, b) => this.#estimate([a]) - this.#estimate([b])).slice(0, 4)
			: results;
	}
}
