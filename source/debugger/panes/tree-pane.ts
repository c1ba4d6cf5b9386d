import {isTerminal} from '../../grammar/grammar.js';
import {whyToken} from '../../input/guesses.js';
import {type NodeId, type Tree, type TreeNode} from '../../run/tree.js';
import {nodeLabel} from '../../run/tree-document.js';
import {type Cursor, type Highlight, type Span, span, type Style} from '../../text/line.js';
import {some} from '../../text/words.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {type Direction, type Drawing, type Look, type Pane, type State, type Subject} from '../state.js';
import {current} from './list.js';
import {Outline} from './outline.js';
import {breakMarker} from './symbols.js';

export type TreeOptions = {
	title?: string;
	note?: string;
	marker?(node: NodeId): Span | undefined;
	/** For a forest: the entry of the stack that each root stands over. */
	foot?(root: NodeId): {text: string; isHandle: boolean};
};

/** What the drawn tree and the outline share. A cursor's row is a node. */
export abstract class TreePane implements Pane {
	readonly title: string;
	readonly note: string | undefined;
	readonly home: Cursor;
	protected readonly outline: Outline;

	constructor(
		readonly state: State,
		readonly tree: Tree,
		readonly options: TreeOptions,
	) {
		this.title = options.title ?? 'Tree';
		this.note = options.note ?? (state.isCompact ? 'compact' : undefined);
		this.outline = new Outline(state.session.run.grammar, tree, state.folded, state.isCompact);
		this.home = {row: this.outline.rowOf(tree.focus!), column: 0};
	}

	next(cursor: Cursor, direction: 1 | -1): Cursor | undefined {
		const row = direction === 1 ? this.outline.after(cursor.row) : this.outline.before(cursor.row);
		return row === undefined ? undefined : {row, column: cursor.column};
	}

	text({row}: Cursor): string {
		return nodeLabel(this.state.session.tokens, this.tree.node(row));
	}

	subject({row: node}: Cursor): Subject {
		const {grammar, tokens} = this.state.session.run;
		const {symbol, rule, from, to, step} = this.tree.node(node);
		const why = isTerminal(grammar, symbol) && from < to ? () => whyToken(tokens, from) : undefined;
		return {node, step, why, extent: {from, to}, breakpoint: rule ? onRule(grammar, rule) : onSymbol(grammar, symbol)};
	}

	abstract move(cursor: Cursor, direction: Direction): Cursor | undefined;

	abstract draw(cursor: Cursor, look: Look): Drawing;

	protected styleOf({symbol, status, step}: TreeNode): Style {
		if (status !== 'done') {
			return ({open: 'dim', missing: 'error', inserted: 'inserted'} as const)[status];
		}

		return step === this.state.step && step > 0
			? 'changed'
			: isTerminal(this.state.session.run.grammar, symbol)
				? 'terminal'
				: 'plain';
	}

	/** The start of the input under a node. */
	protected excerpt({from, to}: TreeNode): string {
		const {tokens} = this.state.session;
		const end = from < to ? tokens.end(Math.min(to, from + 20) - 1) : 0;
		return tokens.source.text
			.slice(tokens.start(from), Math.min(end, tokens.start(from) + 200))
			.replaceAll(/\s+/gv, ' ');
	}

	/** Deleted tokens are in no tree. They show on the leaf that came after them. */
	protected deletedBefore({symbol, status, from}: TreeNode): Span | undefined {
		const {run, tokens} = this.state.session;
		const deleted: string[] = [];
		const isLeaf = status === 'done' && isTerminal(run.grammar, symbol) && run.deletions.length > 0;
		for (
			let index = isLeaf ? from - 1 : -1;
			index >= 0 && deleted.length < 9 && (run.deletedAt(index) ?? Infinity) <= this.state.step;
			index--
		) {
			deleted.unshift(tokens.text(index));
		}

		return deleted.length > 0
			? span(`[-${deleted.length > 8 ? '… ' : ''}${some(deleted.slice(-8))}-]`, 'deleted')
			: undefined;
	}

	protected highlightOf(node: NodeId, cursor: Cursor, {isSelected, other}: Look): Highlight | undefined {
		if (isSelected) {
			return node === cursor.row ? 'selected' : undefined;
		}

		const {symbol, status, from} = this.tree.node(node);
		const isLeaf = status === 'done' && isTerminal(this.state.session.run.grammar, symbol);
		const isInside = other.extent !== undefined && from >= other.extent.from && from < other.extent.to;
		return other.node === node || (isLeaf && isInside) ? 'extent' : undefined;
	}

	protected markerOf(node: NodeId, isChosen: boolean): Span {
		const own = this.options.marker?.(node) ?? (node === this.home.row ? current() : undefined);
		const hasOwn = this.state.breakpoints.some(({value}) => value !== '');
		const onBreak = hasOwn ? breakMarker(this.state, this.subject({row: node, column: 0}).breakpoint) : undefined;
		return own ?? onBreak ?? span(isChosen ? '›' : ' ', 'accent');
	}
}
