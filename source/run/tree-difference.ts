import {type Grammar} from '../grammar/grammar.js';
import {reach} from '../support/digraph.js';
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

function shapesUnder(tree: Tree, root: NodeId): Set<string> {
	const nodes = reach([root], node => tree.children(node).filter(child => tree.node(child).rule));
	return new Set([...nodes.keys()].map(node => shapeOf(tree.node(node))));
}

/** The subtrees in which two trees of one input part, each on one line. There are none if the trees are equal. */
export function contrastTexts(grammar: Grammar, a: Tree, b: Tree): string[] {
	const roots = firstDifference(a, b);
	return roots
		? [
				subtreeText(grammar, a, roots[0], shapesUnder(b, roots[1])),
				subtreeText(grammar, b, roots[1], shapesUnder(a, roots[0])),
			]
		: [];
}

/** A subtree as `A[ b C ]`. What is `shared` with the other tree is named and not opened. */
function subtreeText(grammar: Grammar, tree: Tree, root: NodeId, shared: ReadonlySet<string>): string {
	const words: string[] = [];
	const pending: Array<NodeId | string> = [root];
	while (pending.length > 0) {
		const node = pending.pop()!;
		if (typeof node === 'string') {
			words.push(node);
			continue;
		}

		const {symbol, rule} = tree.node(node);
		const isOpened = rule !== undefined && (node === root || !shared.has(shapeOf(tree.node(node))));
		words.push(grammar.names[symbol] + (isOpened ? '[' : ''));
		pending.push(...(isOpened ? [rule.body.length === 0 ? 'ε ]' : ']', ...tree.children(node).toReversed()] : []));
	}

	return words.join(' ');
}
