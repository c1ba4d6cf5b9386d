import {parsesText} from '../../run/forest.js';
import {type Stack} from '../../run/parts.js';
import {type NodeId, type Tree} from '../../run/tree.js';
import {type Pane, type State} from '../state.js';
import {DrawnTreePane} from './drawn-tree.js';
import {notePane} from './list.js';
import {OutlinePane} from './outline-tree.js';
import {type TreeOptions} from './tree-pane.js';

export const treePane = (state: State, tree: Tree, options: TreeOptions = {}): Pane =>
	new (state.isOutline ? OutlinePane : DrawnTreePane)(state, tree, options);

/** So many entries of the stack are looked through for that of a root. A pane has room for far fewer. */
const deepestFoot = 300;

/** A bottom-up parser has a tree for each entry of its stack. */
function footOf({session: {run}, isPractising}: State, stack: Stack, tree: Tree): TreeOptions['foot'] {
	const indexes = new Map<NodeId | undefined, number>();
	return root => {
		const most = tree.parent(root) === undefined ? Math.min(stack.depth, deepestFoot) : 0;
		while (!indexes.has(root) && indexes.size < most) {
			indexes.set(stack.get(indexes.size).node, indexes.size);
		}

		const index = indexes.get(root);
		const state = index === undefined ? undefined : stack.get(index).state;
		return {
			text: `${run.grammar.names[tree.node(root).symbol]} ${state ?? ''}`.trimEnd(),
			isHandle: !isPractising && (index ?? Infinity) < (stack.handle ?? 0),
		};
	};
}

/** The tree of the run at the current step. */
export function runTreePane(state: State): Pane {
	const {step} = state;
	const {run} = state.session;
	const [tree, stack] = [run.treeAt(step), run.parts.stack?.(step)];
	const isForest = stack?.isTopDown === false;
	if (tree?.focus === undefined) {
		return notePane('Tree', run.log.at(step).kind === 'accept' ? 'this driver makes none' : 'nothing yet');
	}

	const forest = run.parts.forest && step === run.log.last ? run.parts.forest() : undefined;
	const count =
		forest && forest.count !== 1n ? `1 of ${forest.count === undefined ? 'many' : parsesText(forest)}` : undefined;
	const note =
		run.parts.forest && !forest
			? 'the latest found'
			: isForest && !state.isOutline
				? 'the forest, over its stack'
				: count;
	return treePane(state, tree, {note, isOfRun: true, foot: isForest ? footOf(state, stack, tree) : undefined});
}
