/** The leftmost derivation of a finished tree. */
import {type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {type NodeId, type Tree} from '../../run/tree.js';
import {type Line, lineWidth, sliceLine, span} from '../../text/line.js';
import {type Pane} from '../state.js';
import {type Row, rowsPane} from './list.js';
import {symbolsLine} from './symbols.js';

/** A sentential form: the last few terminals, the body that was just put in, and the next few symbols. */
export type Form = {before: SymbolId[]; changed: SymbolId[]; after: SymbolId[]; isParting: boolean};

/** So many forms are kept before the one where two derivations part, and after it. */
const formsKept = {before: 30, after: 200};

/** The leftmost derivation of a tree, round the step that opens the node `parting`. */
export function derivationOf(tree: Tree, parting: NodeId): Form[] {
	const symbolsOf = (nodes: readonly NodeId[]) => nodes.map(node => tree.node(node).symbol);
	const pending = [tree.lastRoot!];
	const read: NodeId[] = [];
	const forms: Form[] = [{before: [], changed: [], after: symbolsOf(pending), isParting: false}];
	for (let left = Infinity; left > 0 && pending.length > 0;) {
		const node = pending.pop()!;
		if (tree.node(node).rule) {
			const children = tree.children(node);
			const [before, changed, after] = [read.slice(-12), children, pending.slice(-30).toReversed()].map(nodes =>
				symbolsOf(nodes),
			);
			forms.push({before, changed, after, isParting: node === parting});
			left = node === parting ? formsKept.after : left - 1;
			forms.splice(0, left === Infinity ? Math.max(0, forms.length - formsKept.before) : 0);
			pending.push(...children.toReversed());
		} else {
			read.push(node);
		}
	}

	return forms;
}

export function derivationPane(grammar: Grammar, forms: readonly Form[], width: number): Pane {
	// What was read gives way to what the step changed.
	const tail = (line: Line) =>
		lineWidth(line) > width / 3
			? [span(' …', 'dim'), ...sliceLine(line, lineWidth(line) - Math.floor(width / 3), Infinity)]
			: line;
	const rows = forms.map(({before, changed, after, isParting}, index): Row => ({
		line: [
			span(index === 0 && changed.length === 0 ? ' ' : '⇒', 'accent'),
			...tail([span(before.length >= 12 ? ' …' : '', 'dim'), ...symbolsLine(grammar, before, 'dim')]),
			...symbolsLine(grammar, changed, 'changed'),
			...symbolsLine(grammar, after),
		],
		marker: isParting ? span('◆', 'error') : undefined,
	}));
	return rowsPane('', rows, {home: forms.findIndex(({isParting}) => isParting), lead: 2});
}
