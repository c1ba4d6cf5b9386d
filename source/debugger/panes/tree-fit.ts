/**
 * Chooses the part of a tree to draw. It begins with the nodes that must be seen, and grows outwards for as long as there
 * is room: first their ancestors, then the other roots, and last the subtrees beside them. So finished subtrees are the
 * first to fold, and the work depends on the size of the pane and not on that of the tree.
 */
import {type NodeId} from '../../run/tree.js';
import {sum} from '../../support/collections.js';
import {type Box, footGap, leafBox, placeChildren, widthOf} from './tree-geometry.js';

export type Shape = {
	children(node: NodeId): readonly NodeId[];
	parent(node: NodeId): NodeId | undefined;
	rootBeside(root: NodeId, direction: 1 | -1): NodeId | undefined;
	/** The columns of a node's name, and of each row that stands under it while no child is drawn. */
	widths(node: NodeId): number[];
	/** The columns of the stack's entry under a node, or 0 if none is drawn. */
	footWidth(node: NodeId): number;
};

/** A node that must be seen. If any children are listed, it must be open too. */
export type Need = {node: NodeId; children: readonly NodeId[]};

export type Room = {width: number; levels: number};

/** Of a node with a great many children, only so many are drawn. */
const mostChildren = 200;

export class Fit {
	/** The boxes at the top, from left to right. There are several only in a forest. */
	roots: Box[];
	readonly #boxes = new Map<NodeId, Box>();
	#deepest = 0;

	constructor(
		readonly shape: Shape,
		first: NodeId,
		readonly room: Room,
	) {
		this.roots = [this.#box(first, 0)];
		this.#boxes.set(first, this.roots[0]);
	}

	get width(): number {
		return sum(this.roots.map(root => widthOf(root) + footGap)) - footGap;
	}

	get levels(): number {
		return this.#deepest - this.roots[0].level + 1;
	}

	/** Nothing is left out above the picture, or to the left of it. */
	get isWhole(): boolean {
		const {node} = this.roots[0];
		return this.shape.parent(node) === undefined && this.shape.rootBeside(node, -1) === undefined;
	}

	/** Draws a node and all that joins it to the picture. If that outgrows the room, it says so, and the picture is of no more use. */
	reveal({node, children}: Need): boolean {
		const path = [node];
		for (let above = this.shape.parent(node); above !== undefined && path.length < this.room.levels;) {
			path.push(above);
			above = this.#boxes.has(above) ? undefined : this.shape.parent(above);
		}

		while (!path.some(step => this.#boxes.has(step))) {
			if (!(this.climb(true) ?? this.#widen(this.#sideOf(path.at(-1)!)))) {
				return false;
			}
		}

		const drawn = path.findIndex(step => this.#boxes.has(step));
		const toOpen = path.slice(children.length > 0 ? 0 : 1, drawn + 1).toReversed();
		const isOpen = toOpen.every(step => this.#boxes.has(step) && this.open(this.#boxes.get(step)!, true));
		return isOpen && this.#boxes.has(node) && this.width <= this.room.width;
	}

	/** Opens a box, unless the tree would then outgrow the room. With `isForced`, it may get too wide. */
	open(box: Box, isForced = false): boolean {
		const hasLevel = box.level + 1 - this.roots[0].level < this.room.levels;
		const nodes = hasLevel && box.children.length === 0 ? this.shape.children(box.node) : [];
		if (nodes.length > 0) {
			const most = isForced ? Infinity : Math.max(this.width, this.room.width);
			this.#setChildren(
				box,
				nodes.slice(0, mostChildren).map(node => this.#box(node, box.level + 1)),
			);
			if (this.width > most) {
				this.#setChildren(box, []);
			}

			this.#keep(box.children);
		}

		return box.children.length > 0;
	}

	/**
	 * Puts the parent of the top node above it, with its other children folded, if there is room.
	 * With `isTight` it stands right above that node, which is less even and far narrower.
	 */
	climb(isForced = false, isTight = false): Box | undefined {
		const [top] = this.roots;
		const node = this.levels < this.room.levels ? this.shape.parent(top.node) : undefined;
		const siblings = node === undefined ? [] : this.shape.children(node);
		const index = siblings.indexOf(top.node);
		if (node === undefined || index === -1) {
			return undefined;
		}

		const near = siblings.slice(Math.max(0, index - mostChildren / 2), index + mostChildren / 2);
		const children = near.map(child => (child === top.node ? top : this.#box(child, top.level)));
		const parent = {...this.#box(node, top.level - 1), over: isTight ? top : undefined};
		this.#setChildren(parent, children);
		if (!isForced && widthOf(parent) > Math.max(this.width, this.room.width)) {
			top.parent = undefined;
			return undefined;
		}

		this.roots = [parent];
		this.#keep([parent, ...children]);
		return parent;
	}

	/** Adds as many ancestors as fit, and then the other roots of a forest. */
	surround(isTight: boolean): this {
		while (this.climb(false, isTight) ?? this.#widen(-1) ?? this.#widen(1)) {
			// Each turn has added one.
		}

		return this;
	}

	/** Opens the folded subtrees that fit. The loop also visits the boxes that it adds, so each level is opened before the next. */
	fill(mayOpen: (node: NodeId) => boolean): this {
		for (const [node, box] of this.#boxes) {
			if (mayOpen(node)) {
				this.open(box);
			}
		}

		return this;
	}

	/** Adds the next root of a forest on one side, if there is one and it fits. */
	#widen(direction: 1 | -1): Box | undefined {
		const edge = this.roots.at(direction === 1 ? -1 : 0)!;
		const node = this.shape.parent(edge.node) === undefined ? this.shape.rootBeside(edge.node, direction) : undefined;
		const box = node === undefined ? undefined : this.#box(node, edge.level);
		if (!box || this.width + footGap + widthOf(box) > this.room.width) {
			return undefined;
		}

		this.roots = direction === 1 ? [...this.roots, box] : [box, ...this.roots];
		this.#keep([box]);
		return box;
	}

	/** The side of the picture on which a root lies. One that is further off than the pane is wide cannot be drawn anyway. */
	#sideOf(root: NodeId): 1 | -1 {
		const {node} = this.roots.at(-1)!;
		let at = this.shape.parent(node) === undefined ? node : undefined;
		for (let count = 0; at !== undefined && at !== root && count < this.room.width; count++) {
			at = this.shape.rootBeside(at, 1);
		}

		return at === root ? 1 : -1;
	}

	#box(node: NodeId, level: number): Box {
		return leafBox(node, level, this.shape.widths(node), this.shape.footWidth(node));
	}

	#keep(boxes: readonly Box[]): void {
		for (const box of boxes) {
			this.#boxes.set(box.node, box);
			this.#deepest = Math.max(this.#deepest, box.level);
		}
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

/** The picture of some needs alone, and how many of them it meets before it outgrows the room. */
export function tryFit(shape: Shape, needs: readonly Need[], room: Room): {fit: Fit; met: number} {
	const fit = new Fit(shape, needs[0].node, room);
	const unmet = needs.findIndex(need => !fit.reveal(need));
	return {fit, met: unmet === -1 ? needs.length : unmet};
}

/** As many of the needs as fit, in their order, with what surrounds them. The first one's children or siblings may overflow. */
export function fitTree(shape: Shape, needs: readonly Need[], room: Room): Fit {
	const met = needs.slice(0, Math.max(1, tryFit(shape, needs, room).met));
	const [even, tight] = [false, true].map(isTight => {
		const {fit} = tryFit(shape, met, room);
		if (fit.levels === 1 && fit.roots.length === 1) {
			fit.climb(true);
		}

		return fit.surround(isTight);
	});
	return tight.levels > even.levels + Number(!tight.isWhole) ? tight : even;
}
