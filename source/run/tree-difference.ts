import {type Grammar} from '../grammar/grammar.js';
import {type NodeId, type Tree, walk} from './tree.js';

function shapeOf(tree: Tree, node: NodeId): string {
	const {symbol, rule, from, to} = tree.node(node);
	return `${symbol} ${rule?.number} ${from} ${to}`;
}

/** Where two trees of one input part: the first nodes, from the top left, that differ in their rule or in how their children share out the tokens. */
export function firstDifference(a: Tree, b: Tree): [NodeId, NodeId] | undefined {
	const cuts = (tree: Tree, node: NodeId) =>
		`${shapeOf(tree, node)} ${tree
			.children(node)
			.map(child => tree.node(child).to)
			.join(',')}`;
	const pending: Array<[NodeId, NodeId]> = [[a.lastRoot!, b.lastRoot!]];
	while (pending.length > 0) {
		const [left, right] = pending.pop()!;
		if (cuts(a, left) !== cuts(b, right)) {
			return [left, right];
		}

		const others = b.children(right);
		pending.push(
			...a
				.children(left)
				.map((child, index): [NodeId, NodeId] => [child, others[index]])
				.toReversed(),
		);
	}

	return undefined;
}

/** A subtree on one line, as `A[ b C ]`. What the other tree has too is named and not opened. */
export function contrastText(grammar: Grammar, tree: Tree, root: NodeId, other: Tree): string {
	const shared = new Set([...walk(other)].filter(({isLeaving}) => isLeaving).map(({node}) => shapeOf(other, node)));
	const words: string[] = [];
	const pending: Array<NodeId | string> = [root];
	while (pending.length > 0) {
		const node = pending.pop()!;
		if (typeof node === 'string') {
			words.push(node);
			continue;
		}

		const {symbol, rule} = tree.node(node);
		const isOpened = rule !== undefined && (node === root || !shared.has(shapeOf(tree, node)));
		words.push(grammar.names[symbol] + (isOpened ? '[' : ''));
		pending.push(...(isOpened ? [rule.body.length === 0 ? 'ε ]' : ']', ...tree.children(node).toReversed()] : []));
	}

	return words.join(' ');
}
