/**
 * Where the nodes of a drawn tree stand, after Reingold and Tilford: subtrees are pushed together until they nearly touch in
 * some row. We add one constraint, that the middle of each leaf is to the right of the one before, so the leaves read in order.
 */
import {type NodeId} from '../../run/tree.js';
import {sum} from '../../support/collections.js';

/** The blank columns between two neighbours. A node's marker stands in them. */
const gap = 2;

/** The blank columns between two entries of the stack, under a forest. */
export const footGap = 1;

/** The first and the last column of something, counted from the middle of a node. */
export type Reach = {left: number; right: number};

export type Box = {
	node: NodeId;
	level: number;
	/** Its own two rows where no child is drawn: the name, and the text under it. */
	own: Reach[];
	/** The columns of the stack's entry under it, or 0. */
	foot: number;
	parent?: Box;
	children: Box[];
	/** The child that it stands right above, if it is not to be centred. */
	over?: Box;
	/** The column of its middle, counted from its parent's. */
	offset: number;
	/** The reach of the subtree in each row, and the middles of its first and last leaves. */
	contour: Reach[];
	firstLeaf: number;
	lastLeaf: number;
	/** The reach of all its rows, and of the entries of the stack under them. */
	reach: Reach;
};

export const centred = (width: number): Reach => ({
	left: -Math.floor((width - 1) / 2),
	right: Math.ceil((width - 1) / 2),
});

const moved = ({left, right}: Reach, by: number): Reach => ({left: left + by, right: right + by});

export const widthOf = ({reach}: Box): number => reach.right - reach.left + 1;

/** The reach of some rows together, widened on both sides to at least `least` columns. */
function reachOf(rows: readonly Reach[], least: number): Reach {
	const [left, right] = [Math.min(...rows.map(row => row.left)), Math.max(...rows.map(row => row.right))];
	const more = Math.max(0, least - (right - left + 1));
	return {left: left - Math.floor(more / 2), right: right + Math.ceil(more / 2)};
}

export function leafBox(node: NodeId, level: number, widths: readonly number[], foot: number): Box {
	const own = widths.map(width => centred(width));
	const reach = reachOf(own, foot);
	return {node, level, own, foot, children: [], offset: 0, contour: own, firstLeaf: 0, lastLeaf: 0, reach};
}

/** Places the children of a box, whose own subtrees are placed already. */
export function placeChildren(box: Box): void {
	const {children, own} = box;
	const below: Reach[] = [];
	let lastLeaf: number | undefined;
	for (const [index, child] of children.entries()) {
		const before = index > 0 ? children[index - 1] : undefined;
		let offset = lastLeaf === undefined ? 0 : lastLeaf + gap + 1 - child.firstLeaf;
		// Trees that stand over entries of the stack cannot reach under each other.
		if (before && child.foot > 0) {
			offset = Math.max(offset, before.offset + before.reach.right + footGap + 1 - child.reach.left);
		}

		for (let row = 0; row < Math.min(below.length, child.contour.length); row++) {
			offset = Math.max(offset, below[row].right + gap + 1 - child.contour[row].left);
		}

		for (const [row, {left, right}] of child.contour.entries()) {
			below[row] = {left: below.at(row)?.left ?? left + offset, right: right + offset};
		}

		child.offset = offset;
		lastLeaf = child.lastLeaf + offset;
	}

	if (lastLeaf === undefined) {
		Object.assign(box, {contour: own, firstLeaf: 0, lastLeaf: 0, reach: reachOf(own, box.foot)});
		return;
	}

	// A parent stands over its middle child if that is near the centre, as a straight edge reads best.
	const [first, last] = [children[0], children.at(-1)!];
	const central = children.length % 2 === 1 ? children[(children.length - 1) / 2] : undefined;
	const near = central && Math.abs(central.offset - last.offset / 2) <= 4 ? central : undefined;
	const middle = (box.over ?? near)?.offset ?? Math.floor(last.offset / 2);
	for (const child of children) {
		child.offset -= middle;
	}

	// The edges to the children take the row under the name.
	box.contour = [own[0], {left: first.offset, right: last.offset}, ...below.map(reach => moved(reach, -middle))];
	box.firstLeaf = first.firstLeaf + first.offset;
	box.lastLeaf = lastLeaf - middle;
	box.reach = reachOf([own[0], ...children.map(child => moved(child.reach, child.offset))], box.foot);
}

/** Where a node stands in its pane, and those of its children that have a place too. */
type Place = {x: number; y: number; reach: Reach; children: NodeId[]};

/** `left` is its first column, and `slack` the number of columns that it leaves free. If it is too wide, that is negative. */
export type Picture = {places: Map<NodeId, Place>; left: number; slack: number; height: number};

/** Gives each node its column and row. By default the picture is centred. */
export function pictureOf(roots: readonly Box[], width: number, wantedLeft?: number): Picture {
	const slack = width + footGap - sum(roots.map(root => widthOf(root) + footGap));
	const left = wantedLeft ?? Math.max(0, Math.floor(slack / 2));
	const places = new Map<NodeId, Place>();
	function place({node, children, reach}: Box, x: number, y: number): void {
		places.set(node, {x, y, reach: moved(reach, x), children: children.map(child => child.node)});
		for (const child of children) {
			place(child, x + child.offset, y + 2);
		}
	}

	let column = left;
	for (const root of roots) {
		place(root, column - root.reach.left, 0);
		column += widthOf(root) + footGap;
	}

	return {places, left, slack, height: Math.max(...roots.map(({contour}) => contour.length))};
}
