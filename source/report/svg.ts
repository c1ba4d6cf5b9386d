import type {Viz} from '@viz-js/viz';
import type {Graph} from '../text/document.js';
import {dot} from './dot.js';
import {drawablePart} from './neighbourhood.js';

let graphviz: Viz | undefined;

/** Graphviz is a megabyte of WebAssembly, so it is loaded only for a picture. */
export async function loadGraphviz(): Promise<void> {
	const {instance} = await import('@viz-js/viz');
	graphviz = await instance();
}

/** Without the fonts at hand, Graphviz knows the widths of only a few. Courier's are sure to hold. */
const font = {fontname: 'Courier', fontsize: 12};

export function* svg(whole: Graph): Generator<string> {
	const {graph, caption} = drawablePart(whole);
	const isTree = graph.starts.length === 0;
	yield graphviz!.renderString([...dot(graph, caption)].join('\n'), {
		format: 'svg',
		graphAttributes: {...font, ranksep: isTree ? 0.3 : 0.5},
		nodeAttributes: {...font, ...(isTree && {height: 0.3, width: 0.3})},
		edgeAttributes: {...font, ...(isTree && {dir: 'none'})},
	});
}
