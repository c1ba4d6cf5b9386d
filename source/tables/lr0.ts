import {type Grammar, type Rule, type SymbolId} from '../grammar/grammar.js';
import {checkLimit} from '../text/limits.js';
import {plural} from '../text/words.js';
import {
	entry, memoizeWork, times, type Work,
} from '../text/work.js';
import {type StateId} from './action.js';
import {type ItemId, itemsOf, nothing} from './items.js';

export type State = {
	/** The symbol on every edge into this state. The start state has `nothing`. */
	readonly symbol: SymbolId;
	readonly kernel: readonly ItemId[];
	/** The edges out, by ascending symbol: `symbols[i]` leads to `targets[i]`. */
	readonly symbols: Int32Array;
	readonly targets: Int32Array;
	/** The rules of its complete items, in grammar order. */
	readonly reductions: readonly Rule[];
};

export const noState = -1;

/** The index of a state's edge on a symbol, or -1. */
export function edgeIndex({symbols}: State, symbol: SymbolId): number {
	let low = 0;
	let high = symbols.length - 1;
	while (low <= high) {
		const middle = Math.trunc((low + high) / 2);
		if (symbols[middle] === symbol) {
			return middle;
		}

		if (symbols[middle] < symbol) {
			low = middle + 1;
		} else {
			high = middle - 1;
		}
	}

	return -1;
}

export function goto(state: State, symbol: SymbolId): StateId {
	const index = edgeIndex(state, symbol);
	return index === -1 ? noState : state.targets[index];
}

/**
 * The canonical collection of LR(0) item sets. States are numbered as they are found. A textbook
 * follows edges in the order of the items, and Bison in the order of its symbol numbers.
 */
export const lr0States = memoizeWork(function * (grammar: Grammar): Work<State[]> {
	const items = itemsOf(grammar);
	const found = [{symbol: nothing, kernel: grammar.rulesOf[grammar.goal].map(rule => items.initial[rule.number])}];
	// Most kernels are a single item, which is its own key.
	const numbers = new Map<number | string, StateId>();
	const stateFor = (symbol: SymbolId, kernel: ItemId[]) =>
		entry(numbers, kernel.length === 1 ? kernel[0] : kernel.toSorted((a, b) => a - b).join(','), () => found.push({symbol, kernel}) - 1);

	const states: State[] = [];
	const moved = times(grammar.symbols.length, (): ItemId[] | undefined => undefined);
	const targetOn = new Int32Array(grammar.symbols.length);
	let itemCount = 0;
	for (const {symbol, kernel} of found) {
		const order: SymbolId[] = [];
		const reductions: Rule[] = [];
		const closure = items.closure(kernel);
		for (const item of closure) {
			const next = items.next[item];
			if (next === nothing) {
				reductions.push(items.all[item].rule);
			} else if (moved[next]) {
				moved[next].push(item + 1);
			} else {
				moved[next] = [item + 1];
				order.push(next);
			}
		}

		const symbols = new Int32Array(order).toSorted();
		for (const next of grammar.draft.style === 'bison' ? symbols : order) {
			targetOn[next] = stateFor(next, moved[next]!);
			moved[next] = undefined;
		}

		states.push({
			symbol, kernel, symbols, targets: symbols.map(next => targetOn[next]), reductions: reductions.toSorted((a, b) => a.number - b.number),
		});
		itemCount += closure.length;
		checkLimit('lrStates', found.length);
		checkLimit('lrItems', itemCount);
		if (states.length % 256 === 0) {
			yield `building the LR(0) automaton: ${plural(states.length, 'state')}`;
		}
	}

	return states;
});
