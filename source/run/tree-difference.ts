import {type Grammar} from '../grammar/grammar.js';
import {reach} from '../support/digraph.js';
import {joinPhrases, type Phrase, piece} from '../text/phrase.js';
import {type NodeId, type Tree, type TreeNode} from './tree.js';

const shapeOf = ({symbol, rule, from, to}: TreeNode): string => `${symbol} ${rule?.number} ${from} ${to}`;

/** Where two trees of one input part: the first nodes, from the top left, that differ in their rule or in how their children share out the tokens. */
export function firstDifference(a: Tree, b: Tree): [NodeId, NodeId] | undefined {
	const pending: Array<[NodeId, NodeId]> = [[a.lastRoot!, b.lastRoot!]];
	while (pending.length > 0) {
		const [left, right] = pending.pop()!;
		const [own, others] = [a.children(left), b.children(right)];
		const isCutAlike =
			own.length === others.length && own.every((child, index) => a.node(child).to === b.node(others[index]).to);
		if (!isCutAlike || shapeOf(a.node(left)) !== shapeOf(b.node(right))) {
			return [left, right];
		}

		for (let index = own.length - 1; index >= 0; index--) {
			pending.push([own[index], others[index]]);
		}
	}

	return undefined;
}

/** One of two trees of an input, by what sets it apart from the other. */
export type Contrast = {
	/** The node at which they part. */
	parting: NodeId;
	/** That node, and the inner nodes under it that the other tree lacks, from the top down. */
	own: Set<NodeId>;
	/** The leaves that change their owner: in the other tree their parent is another symbol, or begins elsewhere. */
	moved: Set<NodeId>;
};

/** Undefined if the trees are equal. */
export function contrastsOf(a: Tree, b: Tree): Contrast[] | undefined {
	const roots = firstDifference(a, b);
	const sides = roots?.map((root, side) => {
		const tree = side === 0 ? a : b;
		const nodes = [...reach([root], node => tree.children(node)).keys()];
		const [inner, leaves] = [true, false].map(wanted => nodes.filter(node => Boolean(tree.node(node).rule) === wanted));
		const ownerOf = (leaf: NodeId) => {
			const {symbol, from} = tree.node(tree.parent(leaf)!);
			return `${tree.node(leaf).from} ${symbol} ${from}`;
		};

		const shapes = new Set(inner.map(node => shapeOf(tree.node(node))));
		return {tree, root, inner, leaves, ownerOf, shapes, owners: new Set(leaves.map(leaf => ownerOf(leaf)))};
	});
	return sides?.map(({tree, root, inner, leaves, ownerOf}, side) => {
		const other = sides[1 - side];
		const moved = leaves.filter(leaf => !other.owners.has(ownerOf(leaf)));
		const unshared = inner.filter(node => !other.shapes.has(shapeOf(tree.node(node))));
		// The way down to a difference is no more shared than the difference itself.
		const marked = reach([...unshared, ...moved], node => (node === root ? [] : [tree.parent(node)!]));
		return {
			parting: root,
			own: new Set(inner.filter(node => node === root || marked.has(node))),
			moved: new Set(moved),
		};
	});
}

/** The subtrees in which two trees of one input part, each on one line. There are none if the trees are equal. */
export const contrastPhrases = (grammar: Grammar, a: Tree, b: Tree): Phrase[] =>
	contrastsOf(a, b)?.map((contrast, side) => subtreePhrase(grammar, side === 0 ? a : b, contrast)) ?? [];

/** A subtree as `A[ b C ]`. What it shares with the other tree is named and not opened. */
export function subtreePhrase(grammar: Grammar, tree: Tree, {parting, own, moved}: Contrast): Phrase {
	const words: Phrase[] = [];
	const pending: Array<NodeId | string> = [parting];
	while (pending.length > 0) {
		const node = pending.pop()!;
		if (typeof node === 'string') {
			words.push(piece('words', node));
			continue;
		}

		const {symbol, rule} = tree.node(node);
		words.push(piece(moved.has(node) ? 'moved' : 'words', grammar.names[symbol] + (own.has(node) ? '[' : '')));
		pending.push(
			...(own.has(node) ? [rule!.body.length === 0 ? 'ε ]' : ']', ...tree.children(node).toReversed()] : []),
		);
	}

	return joinPhrases(words, ' ');
}
