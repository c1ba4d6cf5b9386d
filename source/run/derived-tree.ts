import {type Grammar, isTerminal, type Rule, type SymbolId} from '../grammar/grammar.js';
import {times} from '../support/collections.js';
import {BuiltTree, type NodeId, type Tree} from './tree.js';

/** The tree that some rules derive from the start symbol, if each replaces the nonterminal that is furthest to one side. */
export function treeOfDerivation(grammar: Grammar, rules: readonly Rule[], side: 'left' | 'right'): Tree {
	const tree = new BuiltTree();
	const add = (symbol: SymbolId, parent?: NodeId) =>
		tree.add({symbol, status: 'done', rule: undefined, from: 0, to: 0}, parent);
	const pending = [add(grammar.start)];
	for (const rule of rules) {
		const parent = pending.pop()!;
		tree.node(parent).rule = rule;
		const children = rule.body
			.map(symbol => add(symbol, parent))
			.filter((_, index) => !isTerminal(grammar, rule.body[index]));
		pending.push(...(side === 'left' ? children.toReversed() : children));
	}

	setSpans(grammar, tree);
	return tree;
}

/** Parents are numbered before their children. So lengths are summed from the last node up, and places handed down from the first. */
function setSpans(grammar: Grammar, tree: BuiltTree): void {
	const lengths = times(tree.size, node =>
		Number(isTerminal(grammar, tree.node(node).symbol) && tree.node(node).symbol !== grammar.end),
	);
	for (let node = tree.size - 1; node > 0; node--) {
		lengths[tree.parent(node)!] += lengths[node];
	}

	for (let node = 0; node < tree.size; node++) {
		let position = tree.node(node).from;
		tree.node(node).to = position + lengths[node];
		for (const child of tree.children(node)) {
			tree.node(child).from = position;
			position += lengths[child];
		}
	}
}
