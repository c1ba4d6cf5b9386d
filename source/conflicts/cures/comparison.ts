/** What a parser loses when one table takes the place of another. */
import {bodyText, ruleText, type SymbolId} from '../../grammar/grammar.js';
import type {Machine} from '../../pushdown/machine.js';
import type {StateId} from '../../tables/action.js';
import {rulesNeverReduced} from '../../tables/lr/never-reduced.js';
import type {Resolution} from '../../tables/lr/precedence.js';
import type {Table} from '../../tables/tables.js';
import {admits} from '../admits.js';
import {machineFor} from '../machines.js';

/** A choice that precedence makes in a state, where it did not before. */
export type Settled = Resolution & {state: StateId};

/** What new precedences settle. It is undefined for tables of different automata, whose states cannot be compared. */
function newlySettled(old: Table, table: Table): Settled[] | undefined {
	if (old.kind === 'll1' || table.kind === 'll1' || old.automaton !== table.automaton) {
		return undefined;
	}

	const isSame = (a: Resolution, b: Resolution | undefined) =>
		a.token === b?.token && a.rule === b.rule && a.outcome === b.outcome;
	return old.shown.flatMap(state => {
		const [before, after] = [old.resolutionsIn(state), table.resolutionsIn(state)];
		return after.every((resolution, index) => isSame(resolution, before[index]))
			? []
			: after
					.filter(resolution => !before.some(other => isSame(resolution, other)))
					.map(resolution => ({...resolution, state}));
	});
}

export class Comparison {
	readonly settled: Settled[] | undefined;
	readonly #settledTokens: Set<SymbolId> | undefined;
	/** By the old number of a token, its new one. */
	readonly #ids: Array<SymbolId | undefined>;
	readonly #machine: Machine;

	constructor(
		readonly old: Table,
		readonly table: Table,
	) {
		const {names, terminalCount} = table.grammar;
		const ids = new Map(names.slice(0, terminalCount).map((name, id) => [name, id]));
		this.settled = newlySettled(old, table);
		this.#settledTokens = this.settled && new Set(this.settled.map(({token}) => token));
		this.#ids = old.grammar.names.map(name => ids.get(name));
		this.#machine = machineFor(table);
	}

	/** The first of some sentences that the old table takes and the new one refuses. */
	lostSentence(sentences: ReadonlyArray<readonly SymbolId[]>): string | undefined {
		const lost = sentences.find(
			sentence =>
				this.#isAtRisk(sentence) && this.#refuses(sentence) && admits(machineFor(this.old), sentence) !== false,
		);
		return lost && `rejects "${bodyText(this.old.grammar, lost)}"`;
	}

	lostRule(): string | undefined {
		const textsOf = (of: Table) => rulesNeverReduced(of).map(({rule}) => ruleText(of.grammar, rule));
		const lost = textsOf(this.table).find(text => !textsOf(this.old).includes(text));
		return lost && `never reduces ${lost}`;
	}

	/** Precedence takes moves away only on the tokens that it settles, so a sentence without them is safe. */
	#isAtRisk(sentence: readonly SymbolId[]): boolean {
		const tokens = this.#settledTokens;
		return !tokens || tokens.has(this.old.grammar.end) || sentence.some(token => tokens.has(token));
	}

	#refuses(sentence: readonly SymbolId[]): boolean {
		const same = sentence.map(token => this.#ids[token]).filter(token => token !== undefined);
		return same.length < sentence.length || admits(this.#machine, same) === false;
	}
}
