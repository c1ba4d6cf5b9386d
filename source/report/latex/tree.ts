/** A tree in LaTeX's own `picture`, or as an outline if it is too large for a page. */
import {groupBy} from '../../support/collections.js';
import type {Graph} from '../../text/document.js';
import {fontOf, linesWithin, measured, preamble, typeset} from './text.js';

const mostLevels = 22;
const mostNodes = 250;
const levelHeight = 24;

/** A subtree's place: `x` is the middle of its root, in characters from the left. */
type Placed = {label: string; x: number; level: number; children: Placed[]};

/** Each subtree gets columns of its own, and a parent stands over the middle of its children. Undefined if the tree is too large. */
function layOut(graph: Graph): {nodes: Placed[]; width: number} | undefined {
	const labels = new Map<number, string>();
	for (const {id, label} of graph.nodes()) {
		if (labels.set(id, measured(label[0])).size > mostNodes) {
			return undefined;
		}
	}

	const edges = [...graph.edges()];
	const childrenOf = groupBy(edges, ({from}) => from);
	const nodes: Placed[] = [];
	/** By level, the first column that is still free. The leaves have an entry of their own, which keeps them in order. */
	const free = {levels: [] as number[], leaf: 0};
	function place(id: number, level: number): Placed {
		const [label, from] = [labels.get(id)!, nodes.length];
		const children = (childrenOf.get(id) ?? []).map(({to}) => place(to, level + 1));
		const wanted = children.length > 0 ? (children[0].x + children.at(-1)!.x) / 2 : free.leaf;
		const shift = Math.max(0, (free.levels[level] ?? 0) + label.length / 2 - wanted);
		const node = {label, x: wanted, level, children};
		nodes.push(node);
		for (const moved of nodes.slice(from)) {
			moved.x += shift;
			free.levels[moved.level] = Math.max(free.levels[moved.level] ?? 0, moved.x + moved.label.length / 2 + 1.5);
			free.leaf = moved.children.length === 0 ? Math.max(free.leaf, moved.x + 2) : free.leaf;
		}

		return node;
	}

	for (const id of labels.keys()) {
		if (!edges.some(({to}) => to === id)) {
			place(id, 0);
		}
	}

	return nodes.length > 0 && free.levels.length <= mostLevels ? {nodes, width: Math.max(...free.levels)} : undefined;
}

function* picture(
	nodes: readonly Placed[],
	width: number,
	{opening, character}: ReturnType<typeof fontOf>,
): Generator<string> {
	const depth = Math.max(...nodes.map(({level}) => level));
	const point = (x: number, level: number, rise = 0) =>
		`(${(x * character).toFixed(1)},${((depth - level) * levelHeight + rise + 4).toFixed(1)})`;
	yield String.raw`${opening}\setlength{\unitlength}{1pt}`;
	yield String.raw`\begin{picture}${point(width, 0, 10)}`;
	for (const {label, x, level, children} of nodes) {
		yield String.raw`\put${point(x, level)}{\makebox[0pt]{${typeset(label)}}}`;
		// Without a package, only a curve can have any slope.
		yield* children.map(
			child =>
				String.raw`\qbezier${point(x, level, -3)}${point((x + child.x) / 2, level + 0.5, 3)}${point(child.x, child.level, 9)}`,
		);
	}

	yield String.raw`\end{picture}\par}`;
}

export function* latexTree(graph: Graph, outline: Iterable<string>): Generator<string> {
	const layout = layOut(graph);
	const font = [10, 8, 6].map(points => fontOf(points)).find(({columns}) => layout && layout.width <= columns);
	yield preamble;
	if (layout && font) {
		yield* picture(layout.nodes, layout.width, font);
		return;
	}

	const {opening, columns} = fontOf(8);
	yield String.raw`${opening}\setlength{\parskip}{0pt}`;
	for (const line of outline) {
		const narrow = line.replace(/^(?:[│├└ ][─ ] )*/v, guides => guides.replaceAll(/(..)./gv, '$1'));
		yield* linesWithin(measured(narrow), columns).map(text => String.raw`\mbox{${typeset(text)}}\par`);
	}

	yield '}';
}
