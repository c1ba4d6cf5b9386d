import {frameOf, type} from './debugger.js';
import {displayWidth} from '#source/text/width.js';

/** Where the name of each node of the Tree pane stands on the screen. Its spans say which node a click would select. */
export function nodePlaces(state) {
	const {lines, rectangle} = frameOf(state, 'Tree');
	const places = new Map();
	const hasTree = state.session.run.treeAt(state.step)?.focus !== undefined;
	for (const [row, line] of hasTree ? lines.entries() : []) {
		let column = 0;
		for (const {text, target} of line) {
			if (target && !places.has(target.row)) {
				places.set(target.row, `${rectangle.x + column} ${rectangle.y + row}`);
			}

			column += displayWidth(text);
		}
	}

	return places;
}

/** For each step of a run: how many nodes are drawn, and how many of those were drawn elsewhere a step before. */
export function motionOf(start) {
	const steps = [];
	let [state, before] = [start, nodePlaces(start)];
	while (state.step < state.session.run.log.last) {
		state = type(state, 'n');
		const [old, now] = [before, nodePlaces(state)];
		const moved = [...now].filter(([node, place]) => old.has(node) && old.get(node) !== place);
		steps.push({drawn: now.size, moved: moved.length});
		before = now;
	}

	return steps;
}
