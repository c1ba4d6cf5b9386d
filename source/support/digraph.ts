import {type BitSet} from './bit-set.js';

/** For each node, the nodes it points to. */
export type Relation = ReadonlyArray<readonly number[]>;

/** Tarjan's strongly connected components, without recursion. A component comes after all that it points to. */
export function components(relation: Relation): number[][] {
	const finished = 2 ** 30;
	const low = new Int32Array(relation.length);
	const nextEdge = new Int32Array(relation.length);
	const height = new Int32Array(relation.length);
	const open: number[] = [];
	const result: number[][] = [];
	const path: number[] = [];
	for (let root = 0; root < relation.length; root++) {
		if (low[root] === 0) {
			path.push(root);
		}

		while (path.length > 0) {
			const node = path.at(-1)!;
			if (low[node] === 0) {
				height[node] = open.push(node);
				low[node] = height[node];
			}

			if (nextEdge[node] < relation[node].length) {
				const target = relation[node][nextEdge[node]];
				if (low[target] === 0) {
					path.push(target);
				} else {
					low[node] = Math.min(low[node], low[target]);
					nextEdge[node]++;
				}

				continue;
			}

			path.pop();
			if (low[node] === height[node]) {
				const component = open.splice(height[node] - 1);
				result.push(component);
				for (const member of component) {
					low[member] = finished;
				}
			}
		}
	}

	return result;
}

/**
 * DeRemer and Pennello's Digraph: grows the sets, in place, to the least ones where
 * set(x) holds set(y) whenever x points to y. It takes one union for each edge.
 */
export function digraph(relation: Relation, sets: readonly BitSet[]): void {
	for (const component of components(relation)) {
		const union = sets[component[0]];
		for (const node of component) {
			for (const target of relation[node]) {
				union.addAll(sets[target]);
			}
		}

		for (let index = 1; index < component.length; index++) {
			sets[component[index]].addAll(union);
		}
	}
}

/** Breadth-first search: each node reached, with the one it was first reached from. A start comes from itself. */
export function reach<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Map<Node, Node> {
	const from = new Map(Array.from(starts, start => [start, start]));
	for (const node of from.keys()) {
		for (const target of next(node)) {
			if (!from.has(target)) {
				from.set(target, node);
			}
		}
	}

	return from;
}

/** The way from a start to `node`, in a result of `reach`. */
export function pathTo<Node>(from: ReadonlyMap<Node, Node>, node: Node): Node[] {
	const path = [node];
	for (let at = node; from.get(at) !== at; path.push(at)) {
		at = from.get(at)!;
	}

	return path.toReversed();
}
