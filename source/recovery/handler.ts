import {type Scene, type Strategy} from '../drivers/recovery.js';
import {type CellId} from '../run/stacks.js';
import {resynchronize, supplyTerminal} from './phrase.js';

/** Finds the innermost open nonterminal that has a handler. The outermost always has one. */
function handlerFinder(scene: Scene): (top: CellId) => CellId {
	const {
		grammar,
		machine: {stacks},
	} = scene;
	const isAnyNamed = grammar.symbols.some(symbol => symbol.isHandler);
	const handles = (cell: CellId) => !isAnyNamed || grammar.symbols[stacks.symbol(cell)].isHandler === true;
	const known = new Map<CellId, CellId>();
	return top => {
		const passed: CellId[] = [];
		let cell = top;
		while (!handles(cell) && scene.parentOf(cell) !== undefined) {
			passed.push(cell);
			cell = known.get(cell) ?? scene.parentOf(cell)!;
		}

		for (const inner of passed) {
			known.set(inner, cell);
		}

		return cell;
	};
}

/** Exceptions in recursive descent: a failed prediction throws, and a procedure with a handler catches. */
export const handler: Strategy = {
	name: 'handler',
	families: ['ll'],
	summary: 'unwind to the innermost %handler nonterminal, which retries or returns',
	start(scene) {
		const {
			grammar,
			machine: {stacks},
		} = scene;
		const handlerFor = handlerFinder(scene);
		return {
			recover() {
				if (supplyTerminal(scene)) {
					return;
				}

				const {top} = scene;
				const catcher = handlerFor(top);
				const [failed, name] = [top, catcher].map(cell => grammar.names[stacks.symbol(cell)]);
				const preface =
					catcher === top
						? `${name} handles its own error. `
						: `The error in ${failed} unwinds to the handler of ${name}. `;
				if (!resynchronize(scene, catcher, preface, () => false)) {
					// What the start rule expects last, the end of input, stays.
					while (scene.top !== stacks.below(catcher) && stacks.symbol(scene.top) !== grammar.end) {
						scene.pop();
					}
				} else if (catcher !== top) {
					scene.retry(catcher);
				}
			},
		};
	},
};
