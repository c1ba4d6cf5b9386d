/**
 * Tomita's graph-structured stack: it follows every branch of every conflict at once. A list of stacks could double at each
 * token. But a move depends only on the state on top, so stacks that push the same state at the same token share one
 * node, with an edge to each node under it. Every path from a top down to the bottom is then one stack.
 *
 * It runs LL tables as well as LR ones. Empty rules and left recursion make cycles in the graph, which do no harm.
 */
import type {SymbolId} from '../grammar/grammar.js';
import {entry} from '../support/collections.js';
import type {Action, Actions} from '../tables/action.js';
import type {Transitions} from '../tables/transitions.js';
import {consumes} from './machine.js';
import {detoursIn, joined, type Move, moveAmong, movesIn, type MoveTree} from './move.js';
import {bottom, type CellId, contentKey, type Stacks} from './stacks.js';

export type Node = {readonly state: number; readonly edges: Edge[]; id?: number};

/**
 * The moves of a stack are those of its edges, from the bottom up. If several sequences of moves make
 * the same edge, it keeps the one that strays least from the table's defaults.
 */
export type Edge = {readonly to: Node; readonly moves?: MoveTree};

/** An edge to the top of each stack, after some tokens. It is empty if no stack took them all. */
export type Frontier = readonly Edge[];

/** Is told of each top when it has its turn, and of each node that an action from it pushes onto a `base`. */
export type Watcher = {
	visit(top: Node, actions: Actions): void;
	push(action: Action, top: Node, base: Node, pushed: Node): void;
};

/** The part of the graph that is made at one place in the input. */
class Level {
	/** A node got another edge, so moves that have been made from it may now have more paths to pop. */
	hasNewPaths = false;
	readonly #nodes = new Map<number, Node>();

	constructor(readonly tops: Edge[]) {}

	/** Pushes some states. Each prediction has nodes of its own, since a symbol does not tell what lies on top of it. */
	push(base: Edge, states: readonly number[], {action}: Move): Node {
		let edge = base;
		let isOld = true;
		for (const [index, state] of states.entries()) {
			const key = action.kind === 'predict' ? contentKey(action.rule.number, index) : state;
			const node = entry(this.#nodes, key, (): Node => ({state, edges: []}));
			isOld = node.edges.length > 0;
			const isChanged = addEdge(node.edges, edge);
			this.hasNewPaths ||= isOld && isChanged;
			edge = {to: node};
		}

		if (isOld) {
			addEdge(this.tops, edge);
		} else {
			this.tops.push(edge);
		}

		return edge.to;
	}

	/** Starts afresh from the last top. Nodes that are pushed from now on are not shared with those before. */
	keepOnlyLast(): void {
		this.tops.splice(0, this.tops.length - 1);
		this.#nodes.clear();
	}
}

/** Says whether the edge is new, or better than the one that was there. */
function addEdge(edges: Edge[], edge: Edge): boolean {
	const index = edges.findIndex(({to}) => to === edge.to);
	const isTaken = index === -1 || detoursIn(edge.moves) < detoursIn(edges[index].moves);
	if (isTaken) {
		edges[index === -1 ? edges.length : index] = edge;
	}

	return isTaken;
}

export class GraphStack {
	/** The one stack before the first token. */
	readonly start: Frontier;
	/** The work done so far, by which searches keep to their budgets. */
	work = 0;
	/** The pairs of edges that popping has compared. On a very ambiguous grammar, that is where the time goes. */
	comparisons = 0;
	readonly #nodesOfCells = new Map<CellId, Node>();
	readonly #ids = new Map<string, number>();
	#lastId = 0;

	constructor(readonly transitions: Transitions) {
		const [lowest, ...others] = transitions.initial;
		let top: Node = {state: lowest, edges: [], id: 0};
		this.#nodesOfCells.set(bottom, top);
		for (const state of others) {
			top = {state, edges: [{to: top}]};
		}

		this.start = [{to: top}];
	}

	/** A machine's stack, to go on from. Cells are known by their numbers, so all must be of one trial. */
	frontierOf(stacks: Stacks, top: CellId): Frontier {
		for (const cell of stacks.cells(top).toReversed()) {
			const below = this.#nodesOfCells.get(stacks.below(cell))!;
			this.#idOf(entry(this.#nodesOfCells, cell, () => ({state: stacks.state(cell), edges: [{to: below}]})));
		}

		return [{to: this.#nodesOfCells.get(top)!}];
	}

	/** The stacks after one more token. */
	feed(from: Frontier, token: SymbolId, watcher?: Watcher): Frontier {
		return this.#advance(from, token, watcher).next;
	}

	/** Whether some stack accepts with a lookahead. */
	canAccept(from: Frontier, token = this.transitions.grammar.end): boolean {
		return this.#advance(from, token).accepting !== undefined;
	}

	accepts(sentence: Iterable<SymbolId>): boolean {
		let frontier = this.start;
		for (const token of sentence) {
			frontier = this.feed(frontier, token);
		}

		return this.canAccept(frontier);
	}

	/** All the moves of one stack that accepts at the end of input, if any does. */
	acceptingMoves(from: Frontier): Move[] | undefined {
		const {accepting} = this.#advance(from, this.transitions.grammar.end);
		let moves: MoveTree;
		// A node's first edge leads to an older node, so this path has no cycle.
		for (let edge = accepting; edge; edge = edge.to.edges.at(0)) {
			moves = joined(edge.moves, moves);
		}

		return accepting && movesIn(moves);
	}

	/** Tops with equal numbers have the same stacks under them, and so the same future. */
	idsOf(frontier: Frontier): number[] {
		return frontier.map(({to}) => this.#idOf(to)).toSorted((a, b) => a - b);
	}

	/**
	 * Makes every move that a lookahead allows. Moves that consume it push onto the next level, and the others onto this one.
	 * A new edge can open paths under a top that has had its turn, so the tops are gone through again until there is none.
	 * That is Nozohoor-Farshi's correction, which Tomita's algorithm needs for empty rules.
	 */
	#advance(from: Frontier, token: SymbolId, watcher?: Watcher): {next: Frontier; accepting?: Edge} {
		const {transitions} = this;
		this.work++;
		if (!watcher && from.every(({to}) => transitions.choices(to.state, token).length === 0)) {
			return {next: []};
		}

		const [level, next] = [new Level([...from]), new Level([])];
		const visited = watcher && new Set<Node>();
		// A table that reduces for ever is stopped only by sharing, so a lone stack does without it for just so long.
		const sharesFrom = 20 * this.work + 1000;
		let accepting: Edge | undefined;
		do {
			level.hasNewPaths = false;
			// The loop also visits the tops that it adds.
			for (let turn = 0; turn < level.tops.length; turn++) {
				const top = level.tops[turn];
				const actions = transitions.choices(top.to.state, token);
				if (visited && !visited.has(top.to)) {
					visited.add(top.to);
					watcher.visit(top.to, actions);
					// Else a lone stack would seem to merge with its own past, as at the end of a right-recursive list.
					const isLone = turn === level.tops.length - 1 && next.tops.length === 0 && !level.hasNewPaths && !accepting;
					if (isLone && this.work < sharesFrom && actions.length === 1) {
						level.keepOnlyLast();
						turn = 0;
					}
				}

				for (const [index, action] of actions.entries()) {
					const move = moveAmong(actions, index);
					const edge = {to: top.to, moves: watcher ? undefined : joined(top.moves, move)};
					if (action.kind === 'accept') {
						accepting ??= edge;
					} else {
						this.#make(move, edge, consumes(transitions, action, token) ? next : level, watcher);
					}
				}
			}
		} while (level.hasNewPaths);

		return {next: next.tops, accepting};
	}

	/** Pops along every path, and pushes onto each node that this uncovers. */
	#make(move: Move, top: Edge, level: Level, watcher?: Watcher): void {
		let uncovered = [top];
		for (let count = this.transitions.popped(move.action); count > 0; count--) {
			const below: Edge[] = [];
			for (const upper of uncovered) {
				this.comparisons += upper.to.edges.length * (below.length + 1);
				for (const {to, moves} of upper.to.edges) {
					addEdge(below, {to, moves: joined(moves, upper.moves)});
				}
			}

			uncovered = below;
			this.work += below.length;
		}

		this.work += move.action.kind === 'shift' ? 0 : 2;
		for (const base of uncovered) {
			const pushed = level.push(base, this.transitions.pushed(move.action, base.to.state), move);
			watcher?.push(move.action, top.to, base.to, pushed);
		}
	}

	/** A node has a number of its own while those under it are looked at, so a node on a cycle equals no other. */
	#idOf(node: Node): number {
		if (node.id === undefined) {
			const own = ++this.#lastId;
			node.id = own;
			node.id = entry(this.#ids, `${node.state} ${this.idsOf(node.edges).join(',')}`, () => own);
			this.work += 4;
		}

		return node.id;
	}
}
