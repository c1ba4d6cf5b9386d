import {groupBy} from '../support/collections.js';
import {UserError} from '../text/diagnostic.js';
import type {Graph, GraphEdge} from '../text/document.js';
import {number, plural, shorten} from '../text/words.js';

/** Graphviz takes minutes on a large automaton, and nobody could read the result. */
export const drawable = {states: 60, edges: 400, neighbours: 16, treeNodes: 1500, lines: 24, columns: 100};

function shortLabel(label: readonly string[]): string[] {
	const lines = label.slice(0, drawable.lines).map(line => shorten(line, drawable.columns));
	return label.length > lines.length ? [...lines, `… ${number(label.length - lines.length)} more`] : lines;
}

/** The nodes nearest to one, along edges in either direction. Those that it leads to and those that lead to it take turns. */
function nearest(edges: readonly GraphEdge[], centre: number, most: number): Set<number> {
	const [out, into] = [groupBy(edges, ({from}) => from), groupBy(edges, ({to}) => to)];
	const found = new Set([centre]);
	for (const node of found) {
		const [targets, sources] = [out.get(node) ?? [], into.get(node) ?? []];
		for (let index = 0; index < Math.max(targets.length, sources.length) && found.size < most; index++) {
			found.add(targets.at(index)?.to ?? node);
			found.add(found.size < most ? (sources.at(index)?.from ?? node) : node);
		}
	}

	return found;
}

/** A graph that is small enough to draw: all of it, or the neighbourhood of one node, with a caption that says so. */
export function drawablePart(graph: Graph): {graph: Graph; caption?: string} {
	const [nodes, edges] = [[...graph.nodes()], [...graph.edges()]];
	const isTree = graph.starts.length === 0;
	const fits = isTree
		? nodes.length <= drawable.treeNodes
		: nodes.length <= drawable.states && edges.length <= drawable.edges;
	if (graph.centre !== undefined && !nodes.some(({id}) => id === graph.centre)) {
		throw new UserError(`there is no state ${graph.centre}; the last is ${nodes.length - 1}`);
	}

	if (fits && graph.centre === undefined) {
		return {graph};
	}

	const centre = graph.centre ?? graph.focus ?? nodes[0].id;
	const kept = nearest(edges, centre, isTree ? drawable.treeNodes : drawable.neighbours);
	const count = `${number(kept.size)} of ${plural(nodes.length, isTree ? 'node' : 'state')}`;
	return {
		caption: isTree
			? `The top of the tree: ${count}`
			: `The neighbourhood of state ${centre}: ${count}. --state N chooses another.`,
		graph: {
			...graph,
			starts: graph.starts.filter(start => kept.has(start)),
			nodes: () =>
				nodes.filter(({id}) => kept.has(id)).map(({id, shape, label}) => ({id, shape, label: shortLabel(label)})),
			edges: () => edges.filter(({from, to}) => kept.has(from) && kept.has(to)),
		},
	};
}
