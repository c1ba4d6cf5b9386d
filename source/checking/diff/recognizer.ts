/**
 * Which sentences an LR table takes if every branch of a conflict is followed, after Tomita's GLR. Without precedence
 * that is the grammar's language, whatever its conflicts. With it, it is what the precedence leaves.
 */
import type {SymbolId} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {acceptAction, type Actions, type StateId} from '../../tables/action.js';
import {noState} from '../../tables/lr/lr0.js';
import {type LrTable} from '../../tables/lr/table.js';

/** A state, and the stacks under it. Nodes with the same `id` stand for the same stacks. */
type Node = {state: StateId; below: Node[]; id?: number};

/** The tops of all stacks after some tokens. It is empty if no sentence begins with them. */
export type Frontier = readonly Node[];

export class Recognizer {
	readonly start: Frontier = [{state: 0, below: [], id: 0}];
	/** The work done so far, by which searches keep to their budgets. */
	work = 0;
	readonly #ids = new Map<string, number>();
	#lastId = 0;

	constructor(readonly table: LrTable) {}

	/** The frontier after one more token. */
	feed(from: Frontier, token: SymbolId): Frontier {
		const shifted: Node[] = [];
		for (const node of this.#reduce(from, token)) {
			const [action] = this.#actions(node, token);
			if (action?.kind === 'shift') {
				link(shifted, action.state, node);
			}
		}

		return shifted;
	}

	canEnd(from: Frontier): boolean {
		const {end} = this.table.grammar;
		return this.#reduce(from, end).some(node => this.#actions(node, end).some(({kind}) => kind === 'accept'));
	}

	/** Equal keys mean equal stacks, and so the same future. */
	keyOf(frontier: Frontier): string {
		return frontier
			.map(node => this.#idOf(node))
			.toSorted((a, b) => a - b)
			.join(',');
	}

	#actions({state}: Node, token: SymbolId): Actions {
		return state === noState ? [acceptAction] : this.table.cell(state, token);
	}

	/** Makes every reduction on a token. A new edge can open a new path for an earlier node, so it goes round until there is none. */
	#reduce(from: Frontier, token: SymbolId): Frontier {
		this.work++;
		if (from.every(node => this.#actions(node, token).length === 0)) {
			return [];
		}

		const made: Node[] = [];
		for (let isChanged = true; isChanged;) {
			isChanged = false;
			for (let index = 0; index < from.length + made.length; index++) {
				const count = made.length;
				const gainedEdge = this.#applyAll(from[index] ?? made[index - from.length], token, made);
				isChanged ||= gainedEdge > made.length - count;
			}
		}

		return [...from, ...made];
	}

	/** Makes one node's reductions, and returns how many edges are new. The end of input is never used up, so its shift counts as one too. */
	#applyAll(node: Node, token: SymbolId, made: Node[]): number {
		let count = 0;
		for (const action of this.#actions(node, token)) {
			if (action.kind === 'reduce') {
				for (const below of this.#popped(node, action.rule.body.length)) {
					count += Number(link(made, this.table.goto(below.state, action.rule.head), below));
				}
			} else if (action.kind === 'shift' && token === this.table.grammar.end) {
				count += Number(link(made, action.state, node));
			}
		}

		return count;
	}

	#popped(top: Node, count: number): readonly Node[] {
		let nodes: readonly Node[] = [top];
		for (let index = 0; index < count; index++) {
			nodes = nodes.length === 1 ? nodes[0].below : [...new Set(nodes.flatMap(({below}) => below))];
			this.work += nodes.length;
		}

		this.work += 2;
		return [...nodes];
	}

	/** A node has a number of its own while those under it are looked at, so one on a cycle equals no other. */
	#idOf(node: Node): number {
		if (node.id === undefined) {
			const own = ++this.#lastId;
			node.id = own;
			node.id = entry(this.#ids, `${node.state} ${this.keyOf(node.below)}`, () => own);
			this.work += 4;
		}

		return node.id;
	}
}

/** Puts a state on a stack, sharing the node of that state if there is one. Says whether that is new. */
function link(nodes: Node[], state: StateId, below: Node): boolean {
	const node = nodes.find(other => other.state === state);
	if (node?.below.includes(below)) {
		return false;
	}

	if (node) {
		node.below.push(below);
	} else {
		nodes.push({state, below: [below]});
	}

	return true;
}
