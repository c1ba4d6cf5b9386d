import {costOf} from '../grammar/analysis/yields.js';
import type {Item, SymbolId} from '../grammar/grammar.js';
import type {Machine} from '../pushdown/machine.js';
import type {Work} from '../support/work.js';
import {type Action, type Conflict, isSameAction} from '../tables/action.js';
import {exampleYields} from '../tables/contexts.js';
import type {Table} from '../tables/tables.js';
import type {Approach} from './approach.js';
import {ContinuationSearch} from './continuation.js';
import {machineFor} from './machines.js';
import type {Moves} from './moves.js';
import {shortestWay, waysTo} from './ways.js';

/** A sentence that reaches a conflict. */
export type Example = {
	terminals: SymbolId[];
	/** The moves that lead up to the conflict, whether any of them is not the default, and the tokens that they consume. */
	lead: Moves;
	needsDetour: boolean;
	position: number;
	/** The branches of the conflict that accept the input, each with all its moves. If there are two, the input is ambiguous. */
	readings: Array<{action: Action; moves: Moves}>;
	/** The contexts in which the conflict was reached. */
	spines: Array<readonly Item[]>;
};

const budget = {twoTrees: 12_000, completion: 60_000, witness: 3000};

const indexesIn = (cell: readonly Action[], {actions}: Conflict): number[] =>
	actions.map(rival => cell.findIndex(action => isSameAction(action, rival)));

const predictedLength = ({grammar}: Table, action: Action): number =>
	action.kind === 'predict' ? costOf(exampleYields(grammar).cost, action.rule.body) : 0;

/** Every example is found by running the real machine, so it holds with precedence too. Call this inside a long trial. */
export function* exampleFor(machine: Machine, table: Table, conflict: Conflict): Work<Example | undefined> {
	const {token} = conflict;
	const search = new ContinuationSearch(machine);
	const cellAt = ({top}: Approach) => machine.choices(top, token);
	const pairs = (way: Approach): number[][] => {
		const [first, ...others] = indexesIn(cellAt(way), conflict);
		return others.slice(0, 2).map(other => [first, other]);
	};

	const singles = (way: Approach): number[][] =>
		indexesIn(cellAt(way), conflict)
			.toSorted((a, b) => predictedLength(table, cellAt(way)[a]) - predictedLength(table, cellAt(way)[b]))
			.slice(0, 4)
			.map(index => [index]);

	function* firstOn(ways: Approach[], branchesOf: typeof pairs, work: number): Work<Example | undefined> {
		for (const way of ways) {
			for (const indexes of branchesOf(way)) {
				const rest = yield* search.search(way, token, indexes, work);
				if (rest) {
					return {
						terminals: [...way.tokens, ...rest.tokens],
						lead: way.moves,
						needsDetour: way.detours > 0,
						position: way.tokens.length,
						readings: rest.moves.map((moves, branch) => ({action: cellAt(way)[indexes[branch]], moves})),
						spines: ways.map(({spine}) => spine),
					};
				}
			}
		}

		return undefined;
	}

	// Most ambiguities show on the shortest way, and the others take much longer to find.
	const shortest = shortestWay(machine, table, conflict);
	const early = shortest?.detours === 0 ? [shortest] : [];
	const ambiguous = yield* firstOn(early, pairs, budget.twoTrees);
	if (ambiguous) {
		return ambiguous;
	}

	const ways = yield* waysTo(machine, table, conflict);
	const untried = ways.filter(({top}) => top !== early.at(0)?.top);
	return (yield* firstOn(untried, pairs, budget.twoTrees)) ?? (yield* firstOn(ways, singles, budget.completion));
}

/**
 * An example and other sentences, so that each branch that can lead to acceptance has some.
 * A branch that is to be the `winner` is in little danger, and gets only one.
 */
export function* witnessesOf(
	table: Table,
	conflict: Conflict,
	{terminals}: Example,
	winner?: Action['kind'],
): Work<SymbolId[][]> {
	const machine = machineFor(table);
	const search = new ContinuationSearch(machine);
	const sentences = [terminals];
	function* gather(): Work<void> {
		const actions = conflict.actions.filter(({kind}) => kind !== winner);
		const ways = yield* waysTo(machine, table, {...conflict, actions});
		for (const way of ways.slice(0, 6)) {
			const cell = machine.choices(way.top, conflict.token);
			const branches = indexesIn(cell, conflict).filter(index => way === ways[0] || cell[index].kind !== winner);
			for (const index of branches.slice(0, 4)) {
				const rest = yield* search.search(way, conflict.token, [index], budget.witness);
				sentences.push(...(rest ? [[...way.tokens, ...rest.tokens]] : []));
			}
		}
	}

	yield* machine.stacks.longTrial(gather());
	return sentences;
}
