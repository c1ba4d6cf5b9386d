/** The input before an error, as the finished subtrees that the parser had made of it. */
import type {SymbolId} from '../../grammar/grammar.js';
import {type Run} from '../../run/run.js';
import {times} from '../../support/collections.js';

export type Subtree = {
	symbol: SymbolId;
	from: number;
	to: number;
	/** What the parser was doing before it. Between two subtrees with the same key lies a loop, which can be cut out. */
	key: string;
};

/** Bottom-up, they are the stack. Top-down, they hang to the left of the path from the root to the last token. */
export function subtreesBefore(run: Run, position: number): Subtree[] {
	const step = Math.min(run.log.firstAt(position), run.log.last);
	const [tree, stack] = [run.treeAt(step), run.parts.stack?.(step)];
	if (position === 0 || tree?.focus === undefined) {
		return [];
	}

	if (stack?.isTopDown === false) {
		return times(stack.depth, index => ({
			...tree.node(stack.get(index).node!),
			key: String(stack.get(index + 1).state ?? `at ${index}`),
		})).toReversed();
	}

	const subtrees = [{...tree.node(tree.focus), key: 'last'}];
	for (
		let node = tree.focus, parent = tree.parent(node);
		parent !== undefined;
		node = parent, parent = tree.parent(node)
	) {
		const children = tree.children(parent);
		const {rule, symbol} = tree.node(parent);
		for (let index = children.indexOf(node) - 1; index >= 0; index--) {
			const before = index > 0 ? tree.node(children[index - 1]).symbol : '';
			subtrees.push({
				...tree.node(children[index]),
				key: `${symbol} ${before} ${rule?.body.length === children.length ? `${rule.number} ${index}` : ''}`,
			});
		}
	}

	return subtrees.toReversed();
}

/** Cuts the loops out of all but the last `kept` subtrees. */
export function withoutLoops(subtrees: readonly Subtree[], kept: number): Subtree[] {
	const end = Math.max(0, subtrees.length - kept);
	const lastWith = new Map(subtrees.slice(0, end + 1).map(({key}, index) => [key, index]));
	const result: Subtree[] = [];
	for (let index = 0; index < subtrees.length; index++) {
		index = Math.max(index, lastWith.get(subtrees[index].key) ?? 0);
		result.push(subtrees[index]);
	}

	return result;
}
