import {type NodeId, type TreeNode} from '../../run/tree.js';
import {entry, times} from '../../support/collections.js';
import {clip, type Cursor, highlighted, type Line, lineWidth, pointingAt, type Span, span} from '../../text/line.js';
import {quote, shorten} from '../../text/words.js';
import {type Direction, type Drawing, type Look} from '../state.js';
import {pan} from './list.js';
import {fitTree, rootWidth, type Shape} from './tree-fit.js';
import {type Box, centred, gap, reachOf} from './tree-geometry.js';
import {TreePane} from './tree-pane.js';

const longestName = 26;
const longestText = 14;
const longestExcerpt = 9;

/** The ε under a node with an empty rule is drawn as a child. It gets the negative of that node's number. */
const emptyUnder = (node: NodeId): NodeId => -node - 1;

/** A node's name, and the row under it where it has no children drawn. */
type Label = {name: Span; under: Line};

/** Something to draw, by the column at which it starts. */
type Placed = {x: number; line: Line};

/** The rows so far, each from left to right, and where the cursor's node has come to stand. */
type Canvas = {rows: Placed[][]; cursor: Cursor; look: Look; cursorColumn: number};

const boxesIn = (boxes: readonly Box[]): Box[] => boxes.flatMap(box => [box, ...boxesIn(box.children)]);

/** The row that joins a parent at the column `centre` to its children. */
function branches(centre: number, children: readonly number[]): Placed {
	const [from, to] = [Math.min(centre, children[0]), Math.max(centre, children.at(-1)!)];
	const glyphs = times(to - from + 1, offset => {
		const column = from + offset;
		const [isUp, isDown] = [column === centre, children.includes(column)];
		const choices = isUp && isDown ? '├┼┤' : isUp ? '└┴┘' : isDown ? '┌┬┐' : '───';
		return from === to ? '│' : choices[column === from ? 0 : column === to ? 2 : 1];
	});
	return {x: from, line: [span(glyphs.join(''), 'dim')]};
}

function joined(row: readonly Placed[]): Line {
	let column = 0;
	return row.flatMap(({x, line}) => {
		const blank = span(' '.repeat(Math.max(0, x - column)));
		column += blank.text.length + lineWidth(line);
		return [blank, ...line];
	});
}

/** A tree as on a blackboard: the root at the top, and two rows for each level. */
export class DrawnTreePane extends TreePane {
	readonly #labels = new Map<NodeId, Label>();

	/** Up and down go to the parent and the first child, and left and right to the nearest subtree on that side. */
	move(cursor: Cursor, direction: Direction): Cursor | undefined {
		if (direction === 'down') {
			return this.next(cursor, 1);
		}

		const row =
			direction === 'up' ? this.outline.parent(cursor.row) : this.#beside(cursor.row, direction === 'left' ? -1 : 1);
		return row === undefined ? undefined : {row, column: 0};
	}

	draw(cursor: Cursor, look: Look): Drawing {
		const {foot} = this.options;
		const levels = Math.max(1, Math.floor((look.height - Number(foot !== undefined)) / 2));
		const room = {width: look.width - 2, levels};
		const shape = this.#shape();
		// The picture holds still while the cursor moves about in it.
		const usual = fitTree(shape, this.home.row, room);
		const isInUsual = cursor === this.home || boxesIn(usual).some(({node}) => node === cursor.row);
		const roots = isInUsual ? usual : fitTree(shape, cursor.row, room);
		const isWhole = this.outline.parent(roots[0].node) === undefined;

		const canvas: Canvas = {rows: [], cursor, look, cursorColumn: 0};
		const feet: Placed[] = [];
		let x = 1 + (foot ? 0 : Math.max(0, Math.floor((room.width - rootWidth(shape, roots[0])) / 2)));
		for (const root of roots) {
			const [{left, right}, width] = [reachOf(root), rootWidth(shape, root)];
			this.#paint(canvas, root, x + Math.floor((width - (right - left + 1)) / 2) - left, 0);
			feet.push(...(foot && isWhole ? [{x, line: footLine(foot(root.node), width)}] : []));
			x += width + gap;
		}

		const scroll = Math.max(0, Math.min(canvas.cursorColumn - Math.floor(look.width / 2), x - 1 - look.width));
		const hasMore = (root: Box, direction: 1 | -1) =>
			isWhole && this.tree.rootBeside(root.node, direction) !== undefined;
		const stack = [
			...(hasMore(roots[0], -1) ? [{x: 0, line: [span('‹', 'accent')]}] : []),
			...feet,
			...(hasMore(roots.at(-1)!, 1) ? [{x: x - gap, line: [span('›', 'accent')]}] : []),
		];
		const lines = [...canvas.rows, stack].map(row => pan(joined(row), row.length > 0 ? scroll : 0, look.width));
		return {lines, above: isWhole ? 0 : Infinity};
	}

	/** Draws a subtree with its root's middle at the column `x`. */
	#paint(canvas: Canvas, {node, children}: Box, x: number, y: number): void {
		const {rows, cursor, look} = canvas;
		const {name, under} = this.#label(node);
		const at = (line: Line) => x + centred(lineWidth(line)).left;
		const point = (line: Line) => (node < 0 ? line : pointingAt(line, {row: node, column: 0}));
		const highlight = node < 0 ? undefined : this.highlightOf(node, cursor, look);
		const marker = node < 0 ? span(' ') : this.markerOf(node, highlight === 'selected');
		const columns = children.map(({offset}) => x + offset);
		(rows[y] ??= []).push({x: at([name]) - 1, line: point([marker, ...highlighted([name], highlight)])});
		(rows[y + 1] ??= []).push(children.length > 0 ? branches(x, columns) : {x: at(under), line: point(under)});
		canvas.cursorColumn = node === cursor.row ? x : canvas.cursorColumn;
		for (const [index, child] of children.entries()) {
			this.#paint(canvas, child, columns[index], y + 2);
		}
	}

	#shape(): Shape {
		const {tree, outline, options} = this;
		const feet = new Map<NodeId, number>();
		return {
			children(node) {
				const isEmpty = node >= 0 && tree.node(node).rule?.body.length === 0;
				return isEmpty ? [emptyUnder(node)] : node < 0 ? [] : outline.shownChildren(node);
			},
			parent: node => outline.parent(node),
			rootBeside: (root, direction) => tree.rootBeside(root, direction),
			widths: node => {
				const {name, under} = this.#label(node);
				return [[name], under].map(line => Math.max(1, lineWidth(line)));
			},
			rootWidth: root => (options.foot ? entry(feet, root, () => lineWidth(footLine(options.foot!(root), 0))) : 0),
		};
	}

	#beside(node: NodeId, direction: 1 | -1): NodeId | undefined {
		for (let at = node; ; at = this.outline.parent(at)!) {
			const parent = this.outline.parent(at);
			const siblings = parent === undefined ? [] : this.outline.shownChildren(parent);
			const next =
				parent === undefined ? this.tree.rootBeside(at, direction) : siblings[siblings.indexOf(at) + direction];
			if (next !== undefined || parent === undefined) {
				return next;
			}
		}
	}

	#label(node: NodeId): Label {
		return entry(this.#labels, node, () => {
			if (node < 0) {
				return {name: span('ε', 'dim'), under: []};
			}

			const about = this.tree.node(node);
			const {grammar} = this.state.session.run;
			const name = shorten(grammar.names[about.symbol], longestName);
			const isInserted = about.status === 'inserted' && about.symbol !== grammar.error;
			return {name: span(isInserted ? `[+${name}+]` : name, this.styleOf(about)), under: this.#under(node, about)};
		});
	}

	#under(node: NodeId, about: TreeNode): Line {
		const {grammar, tokens} = this.state.session.run;
		const {symbol, status, rule, from} = about;
		const name = grammar.names[symbol];
		if (status !== 'done') {
			return [status === 'missing' ? span('✗', 'error') : span(status === 'open' ? '…' : '', 'dim')];
		}

		if (rule) {
			const [whole, most] = [this.excerpt(about), Math.max(longestExcerpt, name.length - 2)];
			// Its last token shows how far a subtree reaches.
			const last = whole.length > most && tokens.text(about.to - 1).length < 5 ? tokens.text(about.to - 1) : '';
			const text = shorten(whole, most - last.length) + last;
			return [
				span(
					rule.body.length === 0
						? 'ε'
						: from === about.to && this.tree.children(node).length === 0
							? ''
							: `△ ${text}`.trimEnd(),
					'dim',
				),
			];
		}

		const text = symbol === grammar.end ? name : tokens.text(from);
		const own = text === name || text === '' ? [] : [span(quote(shorten(text, longestText)), 'input')];
		return [...clip([this.deletedBefore(about) ?? span('')], longestName), ...own];
	}
}

/** An entry of the stack, as a bracket as wide as the tree above it. Those of the handle are heavy. */
function footLine({text, isHandle}: {text: string; isHandle: boolean}, width: number): Line {
	const [left, edge, right] = isHandle ? '┗━┛' : '└─┘';
	const name = span(shorten(text, longestName + 6), isHandle ? 'warning' : 'accent');
	const rest = Math.max(0, width - lineWidth([name]) - 2);
	const style = isHandle ? 'warning' : 'dim';
	return [
		span(left + edge.repeat(Math.floor(rest / 2)), style),
		name,
		span(edge.repeat(Math.ceil(rest / 2)) + right, style),
	];
}
