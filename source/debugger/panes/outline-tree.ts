import {type NodeId} from '../../run/tree.js';
import {nodeLabel} from '../../run/tree-document.js';
import {entry} from '../../support/collections.js';
import {type Cursor, highlighted, type Line, lineWidth, pointingAt, span} from '../../text/line.js';
import {shorten} from '../../text/words.js';
import {type Direction, type Drawing, type Look, neighbour} from '../state.js';
import {pan, panStep} from './list.js';
import {tooFar} from './outline.js';
import {deletedBefore, excerptOf} from './tree-labels.js';
import {TreePane} from './tree-pane.js';

/** The rows in view end where the next one is more levels away than this. So a frame costs the same in a tree of any depth. */
const effort = 60;

/** A tree with a node on each row. */
export class OutlinePane extends TreePane {
	move(cursor: Cursor, direction: Direction): Cursor | undefined {
		if (direction === 'up' || direction === 'down') {
			return this.next(cursor, direction === 'up' ? -1 : 1);
		}

		const {column} = neighbour(cursor, direction);
		return column >= 0 && column < 12 ? {...cursor, column} : undefined;
	}

	draw(cursor: Cursor, look: Look): Drawing {
		const nodes = this.#window(cursor.row, look.height);
		const depths = this.#depths(nodes.filter(node => node !== tooFar));
		const indent = look.width >= 44 ? 3 : 2;
		// If the chosen row is too deep to fit, the tree is scrolled to the left.
		const room = Math.max(
			1,
			Math.floor((look.width - 1 - Math.min(lineWidth(this.#label(cursor.row)), look.width / 2) - 4) / indent),
		);
		const base = Math.max(Math.min(...depths.values()), depths.get(cursor.row)! - room);
		const hasLater = new Map<NodeId, boolean>();
		const goesOn = (node: NodeId) => entry(hasLater, node, () => this.outline.hasLaterSibling(node));

		const lines = nodes.map(node => {
			if (node === tooFar) {
				return [span(' … deeper than fits', 'dim')];
			}

			const levels = Math.min(depths.get(node)! - base, look.width);
			let guide = levels < 0 ? '‹' : '';
			for (let at = node, level = levels; level > 0; at = this.outline.parent(at)!, level--) {
				const branch = (goesOn(at) ? '├─' : '└─').slice(0, indent - 1);
				guide = (at === node ? branch : goesOn(at) ? '│' : '').padEnd(indent) + guide;
			}

			const isChosen = look.isSelected && node === cursor.row;
			const label = highlighted(this.#label(node), this.highlightOf(node, cursor, look));
			const marker = this.options.foot?.(node).isHandle ? span('┃', 'warning') : this.markerOf(node, isChosen);
			return pointingAt([marker, ...pan([span(guide, 'dim'), ...label], cursor.column * panStep, look.width - 1)], {
				row: node,
				column: 0,
			});
		});
		const [top, bottom] = [nodes[0], nodes.at(-1)!];
		return {
			lines,
			above: top !== tooFar && this.outline.before(top, 0) !== undefined ? Infinity : 0,
			below: bottom !== tooFar && this.outline.after(bottom, effort) !== undefined ? Infinity : 0,
		};
	}

	/** The rows above and below a node. If one side has too few, the other side shows more. */
	#window(centre: NodeId, height: number): NodeId[] {
		const side = (next: (node: NodeId) => NodeId | undefined) => {
			const nodes: NodeId[] = [];
			for (
				let node = next(centre);
				node !== undefined && nodes.length < height - 1;
				node = node === tooFar ? undefined : next(node)
			) {
				nodes.push(node);
			}

			return nodes;
		};

		const above = side(node => this.outline.before(node, effort));
		const below = side(node => this.outline.after(node, effort));
		const aboveCount = Math.min(above.length, Math.max(Math.floor(height / 2), height - 1 - below.length));
		return [...above.slice(0, aboveCount).toReversed(), centre, ...below.slice(0, height - 1 - aboveCount)];
	}

	/** Depths relative to the first row. Each later row's parent is an earlier row, or an ancestor of the first. */
	#depths(nodes: readonly NodeId[]): Map<NodeId, number> {
		const known = new Map<NodeId | undefined, number>([[nodes[0], 0]]);
		let highest: NodeId | undefined = nodes[0];
		for (const node of nodes.slice(1)) {
			const parent = this.outline.parent(node);
			while (!known.has(parent)) {
				const depth = known.get(highest)!;
				highest = this.outline.parent(highest!);
				known.set(highest, depth - 1);
			}

			known.set(node, known.get(parent)! + 1);
		}

		return new Map(nodes.map(node => [node, known.get(node)!]));
	}

	#label(node: NodeId): Line {
		const about = this.tree.node(node);
		const deleted = deletedBefore(this.shown, about);
		return [
			span(nodeLabel(this.state.session.run.tokens, about), this.styleOf(node)),
			span(about.rule?.body.length === 0 ? ' ε' : about.status === 'open' ? ' …' : '', 'dim'),
			span(this.state.folded.has(node) ? ` [+] ${shorten(excerptOf(this.shown, about).text)}` : '', 'dim'),
			...(deleted ? [span(' after ', 'dim'), deleted] : []),
		];
	}
}
