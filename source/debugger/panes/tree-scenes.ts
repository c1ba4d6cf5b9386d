/**
 * Keeps the tree still as the run goes on. A tree that is laid out anew at each step shifts whenever it grows. But the run
 * is recorded ahead, so we know how it will grow. The steps are cut into scenes, each as long as one picture has room for.
 * A scene is laid out once, for its fullest tree, and each step draws those of its nodes that exist by then.
 */
import {type Run} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {type NodeId} from '../../run/tree.js';
import {countUpTo, entry, groupBy, times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type State} from '../state.js';
import {Outline} from './outline.js';
import {fitTree, type Need, type Room, type Shape, tryFit} from './tree-fit.js';
import {type Picture, pictureOf} from './tree-geometry.js';
import {needOf, shapeOf} from './tree-shape.js';

/** A scene begins at each multiple of this. So the picture of a step never depends on steps long before it. */
const stepsPerAct = 250;

/** What the steps of a scene need may take this share of the room. The rest is kept for what surrounds them. */
const share = 0.7;

const lowPane = 5;

type Scene = {last: StepId; picture: Picture};

/** With the parent that the node has at its step, if that is to be checked. */
type StepNeed = Need & {parent?: NodeId};

/** The steps of a scene as one tree, and what they need of it. */
type Plan = {shape: Shape; needs: Need[]};

export const isPrefix = (start: readonly NodeId[], whole: readonly NodeId[]): boolean =>
	start.every((node, index) => node === whole[index]);

/** The nodes that the rewind at a step has put back. */
export function restoredAt(run: Run, step: StepId): NodeId[] {
	const stack = step <= run.log.last && run.log.at(step).kind === 'rewind' ? run.parts.stack?.(step) : undefined;
	const nodes = times(Math.min(stack?.depth ?? 0, 100), index => stack!.get(index).node!);
	return nodes.filter(node => stack!.isRestored(node));
}

/** The scenes of one act, for a pane of one size. They are made in order, as far as they are asked for. */
class Act {
	readonly #scenes: Scene[] = [];
	readonly #needs = new Map<StepId, StepNeed[]>();

	constructor(
		readonly state: State,
		readonly first: StepId,
		readonly room: Room,
	) {}

	get #run(): Run {
		return this.state.session.run;
	}

	pictureAt(step: StepId): Picture {
		while ((this.#scenes.at(-1)?.last ?? -1) < step) {
			this.#scenes.push(this.#sceneAfter(this.#scenes.at(-1)));
		}

		return this.#scenes.find(({last}) => step <= last)!.picture;
	}

	#sceneAfter(before: Scene | undefined): Scene {
		let first = before ? before.last + 1 : this.first;
		while (this.#needsAt(first).length === 0) {
			first++;
		}

		const last = this.#lastOf(first);
		const {shape, needs} = this.#plan(first, last)!;
		// What was folded stays folded, except in the run's last picture.
		const isFolded = (node: NodeId) =>
			before?.picture.places.get(node)?.children.length === 0 && last < this.#run.log.last;
		const {roots} = fitTree(shape, needs, this.room).fill(node => !isFolded(node));
		return {last, picture: alignedWith(before?.picture, left => pictureOf(roots, this.room.width, left))};
	}

	/** The last step of the longest scene that fits. Its length is doubled until it fails, and then found by bisection. */
	#lastOf(first: StepId): StepId {
		const {log} = this.#run;
		const most = Math.min(log.last, this.first + stepsPerAct - 1) - first;
		let reach = 1;
		while (reach < most && this.#fits(first, first + reach)) {
			reach *= 2;
		}

		const known = Math.floor(reach / 2);
		const fails = (index: number) => Number(!this.#fits(first, first + known + index + 1));
		const last = first + known + countUpTo(Math.min(reach, most) - known, fails, 0);
		// An error and its rewind are to be watched, so the step before them begins their scene if it can.
		let cut = last + 1;
		while (cut > first && cut <= first + most && ['error', 'rewind'].includes(log.at(cut).kind)) {
			cut--;
		}

		return cut > first && cut <= last && this.#plan(first, cut - 1) ? cut - 1 : last;
	}

	#fits(first: StepId, last: StepId): boolean {
		const plan = this.#plan(first, last);
		if (!plan) {
			return false;
		}

		const {room} = this;
		const {fit, met} = tryFit(plan.shape, plan.needs, room);
		// A forest is surrounded only at its sides, and a low pane has no level to spare.
		const isForest = plan.shape.footWidth(fit.roots[0].node) > 0;
		const levels = isForest ? room.levels : Math.max(lowPane, Math.ceil(room.levels * share));
		const isModest = fit.width <= room.width * share && fit.levels <= levels;
		return met === plan.needs.length && (isModest || fit.surround(false).isWhole);
	}

	/**
	 * A tree only grows, so that of the last step holds the others. A rewind is the exception, and then the tree before it
	 * may do. Undefined if no one tree has all that the steps need.
	 */
	#plan(first: StepId, last: StepId): Plan | undefined {
		const steps = times(last - first + 1, index => first + index);
		const needs = steps.flatMap(step => this.#needsAt(step));
		const rewind = steps.findLast(step => step > first && this.#run.log.at(step).kind === 'rewind');
		for (const step of rewind === undefined ? [last] : [last, rewind - 1]) {
			const tree = this.#run.treeAt(step)!;
			const shape = shapeOf(this.state, {run: this.#run, step, tree}, first);
			const isHeld = ({node, children, parent}: StepNeed) =>
				tree.has!(node) &&
				isPrefix(children, shape.children(node)) &&
				(parent ?? shape.parent(node)) === shape.parent(node);
			if (needs.every(need => isHeld(need))) {
				return {shape, needs};
			}
		}

		return undefined;
	}

	/** The node that a step is about, with its children, and its parent or the root before it. At a rewind, the nodes put back. */
	#needsAt(step: StepId): StepNeed[] {
		return entry(this.#needs, step, () => {
			const run = this.#run;
			const tree = run.treeAt(step);
			if (tree?.focus === undefined) {
				return [];
			}

			const outline = new Outline(run.grammar, tree, this.state.folded, this.state.isCompact);
			// The error before a rewind shows them too, as they are before they are put back.
			const restored = [...restoredAt(run, step), ...restoredAt(run, step + 1)];
			if (restored.length > 0) {
				return restored.filter(node => tree.has!(node)).map(node => ({node: outline.rowOf(node), children: []}));
			}

			const node = outline.rowOf(tree.focus);
			const [own, parent] = [needOf(outline, node), outline.parent(node)];
			// In a low pane the parent would leave no level to grow into.
			const hasParent = parent !== undefined && (own.children.length === 0 || this.room.levels > lowPane);
			const before = parent === undefined ? tree.rootBeside(node, -1) : undefined;
			return [
				{...own, parent},
				...(hasParent ? [needOf(outline, parent)] : []),
				...(before === undefined ? [] : [{node: before, children: []}]),
			];
		});
	}
}

/** Slides a picture sideways, to where most of its nodes stand as they stood in the one before. */
function alignedWith(before: Picture | undefined, pictureAt: (left?: number) => Picture): Picture {
	const centred = pictureAt();
	const lefts = [...centred.places].flatMap(([node, {x, y}]) => {
		const old = before?.places.get(node);
		return old?.y === y ? [centred.left + old.x - x] : [];
	});
	const votes = groupBy(
		lefts.filter(left => left >= 0 && left <= centred.slack),
		left => left,
	);
	const [best] = [...votes].toSorted(([, a], [, b]) => b.length - a.length);
	return best ? pictureAt(best[0]) : centred;
}

const actsOf = memoize((_run: Run) => memoize((_folded: State['folded']) => new Map<string, Act>()));

/** Only a few acts are kept, so that a walk through a long run takes no more and more memory. */
const actsKept = 8;

/** The picture of the scene that the current step is in. */
export function scenePicture(state: State, room: Room): Picture {
	const {step, session, folded, isCompact} = state;
	const first = step - (step % stepsPerAct);
	const acts = actsOf(session.run)(folded);
	if (acts.size > actsKept) {
		acts.clear();
	}

	const key = [first, room.width, room.levels, isCompact].join(' ');
	return entry(acts, key, () => new Act(state, first, room)).pictureAt(step);
}
