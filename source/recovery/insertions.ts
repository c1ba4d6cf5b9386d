import {cheapestString, costOf} from '../grammar/analysis/yields.js';
import {type SymbolId} from '../grammar/grammar.js';
import {type RecoveryContext} from '../pushdown/recovery.js';
import {bottom, type CellId} from '../pushdown/stacks.js';
import {type WeighedRepair} from '../run/parts.js';
import {entry} from '../support/collections.js';
import {tell} from '../text/phrase.js';
import {editsPhrase} from './repair.js';
import {prefixString, tableE, tableS} from './repair-costs.js';

/** No insertion is made that costs more than this: a grammar's shortest strings can be exponentially long. */
const dearest = 10_000_000;
const mostTies = 8;

/**
 * The cheapest insertion that lets an LL stack X₁ X₂ … take a terminal a. The terminal comes
 * from some Xᵢ, so it is the least of S(X₁) + … + S(Xᵢ₋₁) + E(Xᵢ, a).
 */
export class Insertions {
	/** The costs so far, by terminal and stack. So a deep stack is priced once, and not at every error. */
	readonly #costs = new Map<SymbolId, Map<CellId, number>>();

	constructor(readonly context: RecoveryContext) {}

	cost(top: CellId, terminal: SymbolId): number {
		const {grammar} = this.context;
		const {stacks} = this.context.machine;
		const [whole, prefix] = [tableS(grammar).cost, tableE(grammar, terminal).cost];
		const known = entry(this.#costs, terminal, () => new Map<CellId, number>());
		const unpriced: CellId[] = [];
		let cell = top;
		for (
			;
			cell !== bottom && !known.has(cell) && whole[stacks.symbol(cell)] < prefix[stacks.symbol(cell)];
			cell = stacks.below(cell)
		) {
			unpriced.push(cell);
		}

		let cost = known.get(cell) ?? prefix[stacks.symbol(cell)];
		for (const above of unpriced.toReversed()) {
			cost = Math.min(prefix[stacks.symbol(above)], whole[stacks.symbol(above)] + cost);
			known.set(above, cost);
		}

		return cost > dearest ? Infinity : cost;
	}

	/** The ways to let the terminal come from each of the top few symbols, the cheapest first. */
	weighed(top: CellId, terminal: SymbolId): WeighedRepair[] {
		const {grammar, tokens, the} = this.context;
		const {stacks} = this.context.machine;
		const symbols = stacks.cells(top, 40).map(cell => stacks.symbol(cell));
		const repairs = symbols.flatMap((symbol, index) => {
			const above = symbols.slice(0, index);
			const cost = costOf(tableS(grammar).cost, above) + tableE(grammar, terminal).cost[symbol];
			const string = () => [
				...cheapestString(grammar, tableS(grammar), above),
				...prefixString(grammar, symbol, terminal),
			];
			const note = tell`${index > 0 ? tell`S(${the.symbols(above, 3)}) + ` : ''}E(${the.symbol(symbol)}, ${the.symbols([terminal])})`;
			return cost <= 1000 ? [{edits: editsPhrase(tokens, 0, string()), cost, note}] : [];
		});
		return repairs.toSorted((a, b) => a.cost - b.cost).slice(0, mostTies);
	}

	/** The string itself; of several, the first in grammar order. Undefined if conflicts keep the parser from taking it. */
	cheapest(top: CellId, terminal: SymbolId): SymbolId[] | undefined {
		const {grammar, probe} = this.context;
		const {stacks} = this.context.machine;
		const ties: SymbolId[][] = [];
		const above: SymbolId[] = [];
		let left = this.cost(top, terminal);
		for (
			let cell = top;
			left < Infinity && ties.length < mostTies && this.cost(cell, terminal) === left;
			cell = stacks.below(cell)
		) {
			const symbol = stacks.symbol(cell);
			if (tableE(grammar, terminal).cost[symbol] === left) {
				ties.push([...cheapestString(grammar, tableS(grammar), above), ...prefixString(grammar, symbol, terminal)]);
			}

			above.push(symbol);
			left -= tableS(grammar).cost[symbol];
		}

		return ties.toSorted((a, b) => compareStrings(a, b)).find(string => probe.canTakeAll(top, [...string, terminal]));
	}
}

function compareStrings(a: readonly SymbolId[], b: readonly SymbolId[]): number {
	const index = a.findIndex((terminal, at) => terminal !== b[at]);
	return index === -1 ? 0 : a[index] - b[index];
}
