import {type Grammar, isTerminal, type Rule, type SymbolId} from '../grammar/grammar.js';
import {BuiltTree, type NodeId, type Tree, walk} from './tree.js';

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

	let position = 0;
	for (const {node, isLeaving} of walk(tree)) {
		const own = tree.node(node);
		position += Number(isLeaving && !own.rule && own.symbol !== grammar.end);
		own[isLeaving ? 'to' : 'from'] = position;
	}

	return tree;
}
