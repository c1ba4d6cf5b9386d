import {beginsWith} from '../grammar/analysis/predict.js';
import {costOf} from '../grammar/analysis/yields.js';
import type {Item, SymbolId} from '../grammar/grammar.js';
import type {Machine} from '../pushdown/machine.js';
import type {Choices} from '../pushdown/recorder.js';
import type {Work} from '../support/work.js';
import {type Action, type Conflict, isSameAction} from '../tables/action.js';
import {itemsBehind} from '../tables/conflicts.js';
import {contextsOf, exampleYields} from '../tables/contexts.js';
import type {Table} from '../tables/tables.js';
import {approach, type Approach, choicesOf} from './approach.js';
import {ContinuationSearch} from './continuation.js';
import {machineFor} from './machines.js';

/** A sentence that reaches a conflict. */
export type Example = {
	terminals: SymbolId[];
	/** The step that is the conflict, and the tokens consumed before it. */
	step: number;
	position: number;
	/** The branches of the conflict that accept the input, with the choices that a run needs for each. If there are two, the input is ambiguous. */
	readings: Array<{action: Action; choices: Choices}>;
	/** The choices that lead up to the conflict, and whether any of them is not the default. */
	lead: Choices;
	needsDetour: boolean;
	/** The contexts in which the conflict was reached. */
	spines: Array<readonly Item[]>;
};

const budget = {twoTrees: 12_000, completion: 60_000, witness: 3000};

/** Ways to the conflict, for each of its rivals: those that the parser takes by itself first, then the shortest. */
function* approachesTo(machine: Machine, table: Table, conflict: Conflict, mustFollow: boolean): Work<Approach[]> {
	const {token, row} = conflict;
	const found: Approach[] = [];
	for (const action of conflict.actions) {
		const allNullable =
			action.kind === 'reduce' || (action.kind === 'predict' && !beginsWith(table.grammar, action.rule, token));
		for (const item of itemsBehind(table, conflict, action).slice(0, 3)) {
			for (const spine of contextsOf(
				table,
				table.kind === 'll1' ? 0 : row,
				item,
				allNullable && mustFollow ? token : undefined,
			)) {
				yield 'searching for a way to the conflict';
				const way = approach(machine, spine, token);
				found.push(...(way ? [way] : []));
			}
		}
	}

	const ranked = found.toSorted(
		(a, b) => Math.sign(a.detours) - Math.sign(b.detours) || a.tokens.length - b.tokens.length,
	);
	return ranked.filter((way, index) => ranked.findIndex(({top}) => top === way.top) === index);
}

const indexesIn = (cell: readonly Action[], {actions}: Conflict): number[] =>
	actions.map(rival => cell.findIndex(action => isSameAction(action, rival)));

const predictedLength = ({grammar}: Table, action: Action): number =>
	action.kind === 'predict' ? costOf(exampleYields(grammar).cost, action.rule.body) : 0;

/** Every example is found by running the real machine, so it holds with precedence too. Call this inside a long trial. */
export function* exampleFor(machine: Machine, table: Table, conflict: Conflict): Work<Example | undefined> {
	const {token} = conflict;
	const exact = yield* approachesTo(machine, table, conflict, true);
	// LR(0) and SLR(1) can reduce on a token that never follows there.
	const ways = (exact.length > 0 ? exact : yield* approachesTo(machine, table, conflict, false)).slice(0, 8);
	const search = new ContinuationSearch(machine);
	const cell = ways.length > 0 ? machine.choices(ways[0].top, token) : [];
	const rivals = indexesIn(cell, conflict);
	const shortestFirst = () =>
		rivals.toSorted((a, b) => predictedLength(table, cell[a]) - predictedLength(table, cell[b]));
	const tries = [
		...ways.flatMap(way =>
			rivals.slice(1, 3).map(other => ({way, indexes: [rivals[0], other], work: budget.twoTrees})),
		),
		...ways.flatMap(way =>
			shortestFirst()
				.slice(0, 4)
				.map(index => ({way, indexes: [index], work: budget.completion})),
		),
	];
	for (const {way, indexes, work} of tries) {
		const rest = yield* search.search(way, token, indexes, work);
		if (rest) {
			const terminals = [...way.tokens, ...rest.tokens];
			return {
				terminals,
				step: way.moves.count + 1,
				position: way.tokens.length,
				readings: indexes.map((index, branch) => ({action: cell[index], choices: choicesOf(rest.moves[branch])})),
				lead: choicesOf(way.moves),
				needsDetour: way.detours > 0,
				spines: ways.map(({spine}) => spine),
			};
		}
	}

	return undefined;
}

/** An example and other sentences, so that each branch that can lead to acceptance has some. */
export function* witnessesOf(table: Table, conflict: Conflict, {terminals, spines}: Example): Work<SymbolId[][]> {
	const machine = machineFor(table);
	const search = new ContinuationSearch(machine);
	const sentences = [terminals];
	function* gather(): Work<void> {
		for (const way of spines.slice(0, 6).map(spine => approach(machine, spine, conflict.token)!)) {
			for (const index of indexesIn(machine.choices(way.top, conflict.token), conflict).slice(0, 4)) {
				const rest = yield* search.search(way, conflict.token, [index], budget.witness);
				sentences.push(...(rest ? [[...way.tokens, ...rest.tokens]] : []));
			}
		}
	}

	yield* machine.stacks.longTrial(gather());
	return sentences;
}
