import {type NodeId} from '../../run/tree.js';
import {times} from '../../support/collections.js';
import {type Cursor, highlighted, type Line, lineWidth, pointingAt, span} from '../../text/line.js';
import {type Direction, type Drawing, type Look, type Size} from '../state.js';
import {pan} from './list.js';
import {fitTree, type Room} from './tree-fit.js';
import {centred, type Picture, pictureOf} from './tree-geometry.js';
import {footLine, nameOf, underOf} from './tree-labels.js';
import {TreePane} from './tree-pane.js';
import {isPrefix, scenePicture} from './tree-scenes.js';
import {needOf, shapeOf} from './tree-shape.js';

/** Something to draw, by the column at which it starts. */
type Placed = {x: number; line: Line};

/** The rows so far, and the nodes that they hold. */
type Canvas = {picture: Picture; rows: Placed[][]; drawn: Set<NodeId>; cursor: Cursor; look: Look};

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

/** A row as a line, with one column before it for a marker. */
function joined(row: readonly Placed[]): Line {
	let column = -1;
	return row
		.toSorted((a, b) => a.x - b.x)
		.flatMap(({x, line}) => {
			const blank = span(' '.repeat(Math.max(0, x - column)));
			column += blank.text.length + lineWidth(line);
			return [blank, ...line];
		});
}

export const treeRoom = ({width, height}: Size): Room => ({
	width: width - 2,
	levels: Math.max(1, Math.floor(height / 2)),
});

/** A tree as on a blackboard: the root at the top, and two rows for each level. */
export class DrawnTreePane extends TreePane {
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
		const footRows = Number(this.options.foot !== undefined);
		const [height, usualHeight] = [look.height - footRows, (look.usualHeight ?? look.height) - footRows];
		const room = treeRoom({width: look.width, height: usualHeight});
		// The picture holds still while the cursor moves about in it.
		const usual = this.#canvas(this.#usualPicture(room), cursor, {...look, height: usualHeight});
		const {picture, rows, drawn} =
			cursor === this.home || usual.drawn.has(cursor.row)
				? usual
				: this.#canvas(this.#pictureRound(cursor.row, room), cursor, {...look, height: usualHeight});

		const {x, y} = picture.places.get(cursor.row) ?? {x: 0, y: 0};
		const scroll = Math.max(0, Math.min(x - Math.floor(look.width / 2), -picture.slack));
		// Long sentences under the panes take rows away. They go from the bottom, unless the cursor is there.
		const skipped = Math.max(0, Math.min(y + 4, rows.length) - height);
		const tops = [...drawn].filter(node => !drawn.has(this.outline.parent(node)!));
		const isWhole = this.outline.parent(tops[0]) === undefined;
		const body = times(Math.min(height, footRows ? picture.height : rows.length), row => rows[row + skipped] ?? []);
		const lines = [...body, ...(isWhole ? [this.#feet(picture, tops)] : [])];
		return {
			lines: lines.map(row => pan(joined(row), row.length > 0 ? scroll : 0, look.width)),
			above: isWhole && skipped === 0 ? 0 : Infinity,
		};
	}

	#usualPicture(room: Room): Picture {
		return this.options.isOfRun && this.tree.has
			? scenePicture(this.state, room)
			: this.#pictureRound(this.home.row, room);
	}

	#pictureRound(node: NodeId, room: Room): Picture {
		const {foot, contrast} = this.options;
		const shape = shapeOf(this.state, this.shown, foot && this.state.step);
		const own = node === this.home.row ? (contrast?.own ?? []) : [];
		const needs = [node, ...own].map(other => needOf(this.outline, other));
		const {roots} = fitTree(shape, needs, room).fill(other => contrast?.own.has(other) ?? true);
		return pictureOf(roots, room.width);
	}

	/** Draws the nodes of a picture that exist at this step. A parent comes before its children in `places`. */
	#canvas(picture: Picture, cursor: Cursor, look: Look): Canvas {
		const canvas: Canvas = {picture, rows: [], drawn: new Set(), cursor, look};
		for (const node of picture.places.keys()) {
			const exists = this.tree.has?.(node) ?? true;
			if (exists && !canvas.drawn.has(node) && !picture.places.has(this.outline.parent(node)!)) {
				this.#paint(canvas, node);
			}
		}

		return canvas;
	}

	#paint(canvas: Canvas, node: NodeId): void {
		const {picture, rows, drawn, cursor, look} = canvas;
		const {x, y, children: planned} = picture.places.get(node)!;
		const about = this.tree.node(node);
		const put = (row: number, line: Line, shift = 0) => {
			(rows[row] ??= []).push({x: x + centred(lineWidth(line) - shift).left - shift, line});
		};

		const point = (line: Line) => pointingAt(line, {row: node, column: 0});
		const highlight = this.highlightOf(node, cursor, look);
		const name = highlighted([span(nameOf(this.shown, about), this.styleOf(node))], highlight);
		put(y, point([this.markerOf(node, highlight === 'selected'), ...name]), 1);
		drawn.add(node);

		// Of a great many children, the picture has only a stretch.
		const all = planned.length > 0 ? this.outline.shownChildren(node) : [];
		const children = isPrefix(all, planned) ? all : planned.every(child => all.includes(child)) ? planned : [];
		if (children.length > 0) {
			const columns = children.map(child => picture.places.get(child)!.x);
			(rows[y + 1] ??= []).push(branches(x, columns));
		} else if (about.rule?.body.length === 0 && y + 2 < look.height) {
			put(y + 1, [span('│', 'dim')]);
			put(y + 2, [span('ε', 'dim')]);
		} else {
			put(y + 1, point(underOf(this.shown, node)));
		}

		for (const child of children) {
			this.#paint(canvas, child);
		}
	}

	/** The entries of the stack under a forest, and a mark at each end where it has more. */
	#feet({places}: Picture, roots: readonly NodeId[]): Placed[] {
		const {foot} = this.options;
		const reaches = roots.map(root => places.get(root)!.reach);
		const hasMore = (direction: 1 | -1) =>
			this.tree.rootBeside(roots.at(direction === 1 ? -1 : 0)!, direction) !== undefined;
		return [
			...(hasMore(-1) ? [{x: reaches[0].left - 1, line: [span('‹', 'accent')]}] : []),
			...reaches.flatMap(({left, right}, index) =>
				foot ? [{x: left, line: footLine(foot(roots[index]), right - left + 1)}] : [],
			),
			...(hasMore(1) ? [{x: reaches.at(-1)!.right + 1, line: [span('›', 'accent')]}] : []),
		];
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
}
