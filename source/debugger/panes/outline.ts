import {type Grammar} from '../../grammar/grammar.js';
import {type NodeId, type Tree} from '../../run/tree.js';

/** Returned when the next row is more levels up or down than the caller allowed. */
export const tooFar = -1;

/**
 * A tree as rows in reading order, less what is folded. In compact mode what derived
 * nothing is left out, and chains and EBNF helpers are passed through.
 */
export class Outline {
	constructor(
		readonly grammar: Grammar,
		readonly tree: Tree,
		readonly folded: ReadonlySet<NodeId>,
		readonly isCompact: boolean,
	) {}

	/** The row after a node's, climbing at most `effort` levels. */
	after(node: NodeId, effort = Infinity): NodeId | undefined {
		let next = this.#children(node).at(0);
		for (let at = node, left = effort; next === undefined; left--) {
			next = this.#sibling(at, 1);
			const parent = next === undefined ? this.tree.parent(at) : at;
			if (parent === undefined || left < 0) {
				return parent === undefined ? undefined : tooFar;
			}

			at = parent;
		}

		return this.#firstShown(next);
	}

	/** The row before a node's, descending at most `effort` levels. */
	before(node: NodeId, effort = Infinity): NodeId | undefined {
		let at: NodeId | undefined = node;
		let sibling = this.#sibling(node, -1);
		for (; sibling === undefined; sibling = this.#sibling(at, -1)) {
			at = this.tree.parent(at);
			if (at === undefined || !this.#isPassed(at)) {
				return at;
			}
		}

		for (let left = effort; left >= 0; left--) {
			const last: NodeId | undefined = this.#children(sibling).at(-1);
			if (last === undefined) {
				return sibling;
			}

			sibling = last;
		}

		return tooFar;
	}

	parent(node: NodeId): NodeId | undefined {
		let parent = this.tree.parent(node);
		while (parent !== undefined && this.#isPassed(parent)) {
			parent = this.tree.parent(parent);
		}

		return parent;
	}

	/** The children that are shown, with those of any that is passed through in its place. */
	shownChildren(node: NodeId): NodeId[] {
		const shown: NodeId[] = [];
		const pending = this.#children(node).toReversed();
		for (let child = pending.pop(); child !== undefined; child = pending.pop()) {
			if (this.#isPassed(child)) {
				pending.push(...this.#children(child).toReversed());
			} else {
				shown.push(child);
			}
		}

		return shown;
	}

	hasLaterSibling(node: NodeId): boolean {
		for (let at = node; this.#sibling(at, 1) === undefined;) {
			const parent = this.tree.parent(at);
			if (parent === undefined || !this.#isPassed(parent)) {
				return false;
			}

			at = parent;
		}

		return true;
	}

	/** The row that stands for a node: its own, or that of what hides it. */
	rowOf(node: NodeId): NodeId {
		let shown = node;
		for (let at = this.tree.parent(node), below = node; at !== undefined; below = at, at = this.tree.parent(at)) {
			if (this.folded.has(at) || this.#isGone(below)) {
				shown = at;
			} else if (this.folded.size === 0) {
				break;
			}
		}

		return this.#firstShown(shown);
	}

	#firstShown(node: NodeId): NodeId {
		let shown = node;
		while (this.#isPassed(shown)) {
			shown = this.#children(shown)[0];
		}

		return shown;
	}

	#sibling(node: NodeId, direction: 1 | -1): NodeId | undefined {
		const parent = this.tree.parent(node);
		if (parent === undefined) {
			return this.tree.rootBeside(node, direction);
		}

		const siblings = this.#children(parent);
		return siblings[siblings.indexOf(node) + direction];
	}

	#children(node: NodeId): readonly NodeId[] {
		const children = this.folded.has(node) ? [] : this.tree.children(node);
		return this.isCompact ? children.filter(child => !this.#isGone(child)) : children;
	}

	#isGone(node: NodeId): boolean {
		if (!this.isCompact) {
			return false;
		}

		const {rule, from, to} = this.tree.node(node);
		if (!rule || from < to) {
			return false;
		}

		const pending = [node];
		// A node with no tokens yet is not empty if it still has children to come.
		for (let count = 0; count < pending.length && count < 50; count++) {
			if (!this.tree.node(pending[count]).rule) {
				return false;
			}

			pending.push(...this.tree.children(pending[count]));
		}

		return true;
	}

	#isPassed(node: NodeId): boolean {
		if (!this.isCompact || this.tree.parent(node) === undefined) {
			return false;
		}

		const count = this.#children(node).length;
		return count === 1 || (count > 1 && this.grammar.symbols[this.tree.node(node).symbol].isHelper === true);
	}
}
