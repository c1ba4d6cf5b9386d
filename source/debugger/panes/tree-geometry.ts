/**
 * Where the nodes of a drawn tree stand, after Reingold and Tilford: subtrees are pushed together until they nearly touch in
 * some row. We add one constraint, that the middle of each leaf is to the right of the one before, so the leaves read in order.
 */
import {type NodeId} from '../../run/tree.js';

/** The blank columns between two neighbours. A node's marker stands in them. */
export const gap = 2;

/** The first and the last column of something, counted from the middle of a node. */
export type Reach = {left: number; right: number};

export type Box = {
	node: NodeId;
	level: number;
	/** Its own two rows where no child is drawn: the name, and the text under it. */
	own: Reach[];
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
};

export const centred = (width: number): Reach => ({
	left: -Math.floor((width - 1) / 2),
	right: Math.ceil((width - 1) / 2),
});

const moved = ({left, right}: Reach, by: number): Reach => ({left: left + by, right: right + by});

export function leafBox(node: NodeId, level: number, widths: readonly number[]): Box {
	const own = widths.map(width => centred(width));
	return {node, level, own, children: [], offset: 0, contour: own, firstLeaf: 0, lastLeaf: 0};
}

export function reachOf({contour}: Box): Reach {
	let {left, right} = contour[0];
	for (const reach of contour) {
		[left, right] = [Math.min(left, reach.left), Math.max(right, reach.right)];
	}

	return {left, right};
}

/** Places the children of a box, whose own subtrees are placed already. */
export function placeChildren(box: Box): void {
	const {children, own} = box;
	const below: Reach[] = [];
	let lastLeaf: number | undefined;
	for (const child of children) {
		let offset = lastLeaf === undefined ? 0 : lastLeaf + gap + 1 - child.firstLeaf;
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
		Object.assign(box, {contour: own, firstLeaf: 0, lastLeaf: 0});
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
}
