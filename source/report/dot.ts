import {type Graph} from '../text/document.js';
import {escapeControls} from '../text/width.js';

/** Graphviz reads backslash codes and HTML entities even inside quotes. */
const escape = (text: string): string =>
	escapeControls(text)
		.replaceAll(/["\\]/gv, String.raw`\$&`)
		.replaceAll('&', '&amp;');

export function* dot({title, starts, nodes, edges}: Graph, caption?: string): Generator<string> {
	yield `digraph "${escape(title)}" {`;
	yield starts.length > 0 ? '\trankdir=LR;' : '\tordering=out;';
	yield* caption === undefined ? [] : [`\tlabel="${escape(caption)}";`];
	for (const start of starts) {
		yield `\tstart${start} [shape=point];`;
		yield `\tstart${start} -> ${start};`;
	}

	for (const {id, label, shape} of nodes()) {
		const text = label.length > 1 ? label.map(line => String.raw`${escape(line)}\l`).join('') : escape(label[0]);
		yield `\t${id} [shape=${shape}, label="${text}"];`;
	}

	for (const {from, to, label} of edges()) {
		yield `\t${from} -> ${to}${label === undefined ? '' : ` [label="${escape(label)}"]`};`;
	}

	yield '}';
}
