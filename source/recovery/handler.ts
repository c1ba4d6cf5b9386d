import {type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {type CellId} from '../pushdown/stacks.js';
import {tell} from '../text/phrase.js';
import {resynchronize, supplyTerminal} from './phrase.js';

/** Finds the innermost open nonterminal that has a handler. The outermost always has one. */
function handlerFinder(context: RecoveryContext): (top: CellId) => CellId {
	const {grammar} = context;
	const {stacks} = context.machine;
	const isAnyNamed = grammar.symbols.some(symbol => symbol.isHandler);
	const handles = (cell: CellId) => !isAnyNamed || grammar.symbols[stacks.symbol(cell)].isHandler === true;
	const known = new Map<CellId, CellId>();
	return top => {
		const passed: CellId[] = [];
		let cell = top;
		while (!handles(cell) && context.parentOf(cell) !== undefined) {
			passed.push(cell);
			cell = known.get(cell) ?? context.parentOf(cell)!;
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
	start(context) {
		const {grammar, the} = context;
		const {stacks} = context.machine;
		const handlerFor = handlerFinder(context);
		return {
			recover() {
				if (supplyTerminal(context)) {
					return;
				}

				const {top} = context;
				const catcher = handlerFor(top);
				const [failed, name] = [top, catcher].map(cell => the.symbol(stacks.symbol(cell)));
				const preface =
					catcher === top
						? tell`The error is in ${name}, which handles it itself. `
						: tell`The error in ${failed} unwinds to the handler of ${name}. `;
				if (!resynchronize(context, catcher, preface, () => false)) {
					// What the start rule expects last, the end of input, stays.
					while (context.top !== stacks.below(catcher) && stacks.symbol(context.top) !== grammar.end) {
						context.pop();
					}
				} else if (catcher !== top) {
					context.retry(catcher);
				}
			},
		};
	},
};
