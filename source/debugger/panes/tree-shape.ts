import {lrTableOf} from '../../run/parts.js';
import {type StepId} from '../../run/step-log.js';
import {type NodeId} from '../../run/tree.js';
import {entry} from '../../support/collections.js';
import {lineWidth, span} from '../../text/line.js';
import {type State} from '../state.js';
import {Outline} from './outline.js';
import {type Need, type Shape} from './tree-fit.js';
import {footLine, nameOf, type Shown, underOf} from './tree-labels.js';

export const needOf = (outline: Outline, node: NodeId): Need => ({node, children: outline.shownChildren(node)});

/**
 * A tree with the room that its labels take. If it is an LR parser's forest, each node that is on the stack at some step
 * from `since` on needs room for its entry too.
 */
export function shapeOf({folded, isCompact}: State, shown: Shown, since?: StepId): Shape {
	const {run, tree} = shown;
	const outline = new Outline(run.grammar, tree, folded, isCompact);
	const [widths, children] = [new Map<NodeId, number[]>(), new Map<NodeId, NodeId[]>()];
	const early = since !== undefined && run.parts.stack?.(since).isTopDown === false ? run.treeAt(since) : undefined;
	const digits = ' '.repeat(String(lrTableOf(run)?.shown.length ?? '').length);
	return {
		children: node => entry(children, node, () => outline.shownChildren(node)),
		parent: node => outline.parent(node),
		rootBeside: (root, direction) => tree.rootBeside(root, direction),
		widths: node =>
			entry(widths, node, () => {
				const about = tree.node(node);
				const rows = [[span(nameOf(shown, about))], underOf(shown, node)].map(line => Math.max(1, lineWidth(line)));
				// An ε hangs under its node as a child would.
				return about.rule?.body.length === 0 ? [...rows, 1] : rows;
			}),
		footWidth(node) {
			const isOnStack = early !== undefined && (!early.has!(node) || early.parent(node) === undefined);
			const text = `${run.grammar.names[tree.node(node).symbol]} ${digits}`;
			return isOnStack ? lineWidth(footLine({text, isHandle: false}, 0)) : 0;
		},
	};
}
