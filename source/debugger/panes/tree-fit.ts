/**
 * Chooses the part of a tree to draw. It grows outwards from one node for as long as there is room: first that node's
 * children, then its ancestors, then the other roots, and last the subtrees beside them. So finished subtrees are the
 * first to fold, and the work depends on the size of the pane and not on that of the tree.
 */
import {type NodeId} from '../../run/tree.js';
import {sum} from '../../support/collections.js';
import {type Box, gap, leafBox, placeChildren, reachOf} from './tree-geometry.js';

export type Shape = {
	children(node: NodeId): readonly NodeId[];
	parent(node: NodeId): NodeId | undefined;
	rootBeside(root: NodeId, direction: 1 | -1): NodeId | undefined;
	/** The columns of a node's name, and of the text that stands under it while no child is drawn. */
	widths(node: NodeId): number[];
	/** The fewest columns for the tree of a root. */
	rootWidth(root: NodeId): number;
};

/** The columns of a root's tree. The trees of a forest do not overlap, as each stands over an entry of the stack. */
export function rootWidth(shape: Shape, root: Box): number {
	const {left, right} = reachOf(root);
	return Math.max(right - left + 1, shape.rootWidth(root.node));
}

/** Of a node with a great many children, only so many are drawn. */
const mostChildren = 200;

type Room = {width: number; levels: number};

class Fit {
	roots: Box[];

	constructor(
		readonly shape: Shape,
		centre: NodeId,
		readonly room: Room,
		/** Each ancestor stands right above the path, which is less even and far narrower. */
		readonly isTight: boolean,
	) {
		this.roots = [this.#box(centre, 0)];
	}

	/** Opens a box, unless the tree would then outgrow the room. With `isForced`, it may get too wide. */
	open(box: Box, isForced = false): boolean {
		const nodes = box.level + 1 - this.roots[0].level < this.room.levels ? this.shape.children(box.node) : [];
		if (nodes.length === 0) {
			return false;
		}

		const before = this.#widthOf(this.roots);
		this.#setChildren(
			box,
			nodes.slice(0, mostChildren).map(node => this.#box(node, box.level + 1)),
		);
		if (!isForced && this.#widthOf(this.roots) > Math.max(before, this.room.width)) {
			this.#setChildren(box, []);
		}

		return box.children.length > 0;
	}

	/** Puts the parent of the top node above it, with its other children folded. Returns those, or undefined if there is no room. */
	climb(depth: number, isForced: boolean): Box[] | undefined {
		const [top] = this.roots;
		const node = depth + 1 - top.level < this.room.levels ? this.shape.parent(top.node) : undefined;
		const siblings = node === undefined ? [] : this.shape.children(node);
		const index = siblings.indexOf(top.node);
		if (node === undefined || index === -1) {
			return undefined;
		}

		const near = siblings.slice(Math.max(0, index - mostChildren / 2), index + mostChildren / 2);
		const children = near.map(child => (child === top.node ? top : this.#box(child, top.level)));
		const [parent, before] = [this.#box(node, top.level - 1), this.#widthOf(this.roots)];
		parent.over = this.isTight ? top : undefined;
		this.#setChildren(parent, children);
		if (!isForced && this.#widthOf([parent]) > Math.max(before, this.room.width)) {
			top.parent = undefined;
			return undefined;
		}

		this.roots = [parent];
		return children.filter(child => child !== top);
	}

	/** Adds the next root of a forest on one side, if there is one and it fits. */
	widen(direction: 1 | -1): Box | undefined {
		const edge = this.roots.at(direction === 1 ? -1 : 0)!;
		const node = this.shape.parent(edge.node) === undefined ? this.shape.rootBeside(edge.node, direction) : undefined;
		const box = node === undefined ? undefined : this.#box(node, edge.level);
		if (!box || this.#widthOf([...this.roots, box]) > this.room.width) {
			return undefined;
		}

		this.roots = direction === 1 ? [...this.roots, box] : [box, ...this.roots];
		return box;
	}

	#box(node: NodeId, level: number): Box {
		return leafBox(node, level, this.shape.widths(node));
	}

	#widthOf(roots: readonly Box[]): number {
		return sum(roots.map(root => rootWidth(this.shape, root) + gap)) - gap;
	}

	#setChildren(box: Box, children: Box[]): void {
		box.children = children;
		for (const child of children) {
			child.parent = box;
		}

		for (let above: Box | undefined = box; above; above = above.parent) {
			placeChildren(above);
		}
	}
}

/** The node with its children and as many ancestors as fit, and the boxes that are still folded. Its own children or siblings may overflow. */
function spine(shape: Shape, centre: NodeId, room: Room, isTight: boolean): {fit: Fit; pending: Box[]} {
	const fit = new Fit(shape, centre, room, isTight);
	const [middle] = fit.roots;
	const depth = Number(fit.open(middle, true));
	const pending = [...middle.children];
	for (let added = fit.climb(depth, depth === 0); added; added = fit.climb(depth, false)) {
		pending.push(...added);
	}

	return {fit, pending};
}

/** The boxes of the roots, from left to right. */
export function fitTree(shape: Shape, centre: NodeId, room: Room): Box[] {
	const even = spine(shape, centre, room, false);
	const [top] = even.fit.roots;
	const isCutByWidth = shape.parent(top.node) !== undefined && top.contour.length < 2 * room.levels;
	const tight = isCutByWidth ? spine(shape, centre, room, true) : even;
	const {fit, pending} = tight.fit.roots[0].level < top.level - 1 ? tight : even;
	for (const direction of [-1, 1] as const) {
		for (let added = fit.widen(direction); added; added = fit.widen(direction)) {
			pending.push(added);
		}
	}

	// The loop also visits the boxes that it adds, so each level is opened before the next.
	for (const box of pending) {
		pending.push(...(fit.open(box) ? box.children : []));
	}

	return fit.roots;
}
