import {isTerminal} from '../../grammar/grammar.js';
import {whyToken} from '../../input/guesses.js';
import {type Contrast} from '../../run/tree-difference.js';
import {type NodeId, type Tree} from '../../run/tree.js';
import {nodeLabel} from '../../run/tree-document.js';
import {type Cursor, type Highlight, type Span, span, type Style} from '../../text/line.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {type Direction, type Drawing, type Look, type Pane, type State, type Subject} from '../state.js';
import {current} from './list.js';
import {Outline} from './outline.js';
import {breakMarker} from './symbols.js';
import {type Foot, type Shown} from './tree-labels.js';
import {restoredAt} from './tree-scenes.js';

export type TreeOptions = {
	title?: string;
	note?: string;
	/** It is the run's own tree at the current step. */
	isOfRun?: boolean;
	/** It stands beside another tree of the same input. */
	contrast?: Contrast;
	/** For a forest: the entry of the stack that each root stands over. */
	foot?(root: NodeId): Foot;
};

/** What the drawn tree and the outline share. A cursor's row is a node. */
export abstract class TreePane implements Pane {
	readonly title: string;
	readonly note: string | undefined;
	readonly home: Cursor;
	protected readonly outline: Outline;
	protected readonly shown: Shown;
	readonly #restored: ReadonlySet<NodeId>;

	constructor(
		readonly state: State,
		readonly tree: Tree,
		readonly options: TreeOptions,
	) {
		this.title = options.title ?? 'Tree';
		this.note = options.note ?? (state.isCompact ? 'compact' : undefined);
		this.outline = new Outline(state.session.run.grammar, tree, state.folded, state.isCompact);
		this.home = {row: this.outline.rowOf(options.contrast?.parting ?? tree.focus!), column: 0};
		this.shown = {run: state.session.run, step: state.step, tree};
		this.#restored = new Set(options.isOfRun ? restoredAt(state.session.run, state.step) : []);
	}

	next(cursor: Cursor, direction: 1 | -1): Cursor | undefined {
		const row = direction === 1 ? this.outline.after(cursor.row) : this.outline.before(cursor.row);
		return row === undefined ? undefined : {row, column: cursor.column};
	}

	text({row}: Cursor): string {
		return nodeLabel(this.state.session.run.tokens, this.tree.node(row));
	}

	subject({row: node}: Cursor): Subject {
		const {grammar, tokens} = this.state.session.run;
		const {symbol, rule, from, to, step} = this.tree.node(node);
		const why = isTerminal(grammar, symbol) && from < to ? () => whyToken(tokens, from) : undefined;
		return {node, step, why, extent: {from, to}, breakpoint: rule ? onRule(grammar, rule) : onSymbol(grammar, symbol)};
	}

	abstract move(cursor: Cursor, direction: Direction): Cursor | undefined;

	abstract draw(cursor: Cursor, look: Look): Drawing;

	protected styleOf(node: NodeId): Style {
		const {symbol, status, step} = this.tree.node(node);
		if (this.#restored.has(node) || this.options.contrast?.moved.has(node)) {
			return 'lit';
		}

		if (status !== 'done') {
			return ({open: 'dim', missing: 'error', inserted: 'inserted'} as const)[status];
		}

		return step === this.state.step && step > 0
			? 'changed'
			: isTerminal(this.state.session.run.grammar, symbol)
				? 'terminal'
				: 'plain';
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
		const own = this.#ownMarker(node);
		const hasOwn = this.state.breakpoints.some(({value}) => value !== '');
		const onBreak = hasOwn ? breakMarker(this.state, this.subject({row: node, column: 0}).breakpoint) : undefined;
		return own ?? onBreak ?? span(isChosen ? '›' : ' ', 'accent');
	}

	#ownMarker(node: NodeId): Span | undefined {
		const {contrast} = this.options;
		if (this.#restored.has(node) || contrast?.moved.has(node)) {
			return span(contrast ? '!' : '↺', 'lit');
		}

		return node === this.home.row ? (contrast ? span('◆', 'error') : current()) : undefined;
	}
}
