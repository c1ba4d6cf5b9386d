import {firstOf} from '../grammar/first.js';
import {type Grammar, type Rule, type SymbolId} from '../grammar/grammar.js';
import {predict} from '../grammar/predict.js';
import {entry, memoize} from '../text/work.js';
import {
	type Action, type Actions, type Conflict, noAction,
} from './action.js';

/** Whether a rule is predicted on a token because it can begin with it, rather than because it can vanish. */
export const beginsWith = (grammar: Grammar, rule: Rule, token: SymbolId): boolean => firstSets(grammar)[rule.number].has(token);

const firstSets = memoize((grammar: Grammar) => grammar.rules.map(rule => firstOf(grammar, rule.body)));

/** M[A, t] holds each rule for A that has t in its PREDICT set. Rows are made on demand. */
export class Ll1Table {
	readonly grammar: Grammar;
	readonly kind: 'll1';
	readonly #rows: Actions[][] = [];
	#conflicts: Conflict[] | undefined;

	constructor(grammar: Grammar) {
		this.kind = 'll1';
		this.grammar = grammar;
	}

	get conflicts(): Conflict[] {
		this.#conflicts ??= this.grammar.nonterminals.flatMap(nonterminal => [...this.#cellsOf(nonterminal)]
			.filter(([, actions]) => actions.length > 1)
			.toSorted(([a], [b]) => a - b)
			.map(([token, actions]) => ({
				kind: this.#conflictKind(actions, token), token, row: nonterminal, actions,
			})));
		return this.#conflicts;
	}

	/** Stops at the first conflict, where `conflicts` would list a large grammar's millions. */
	get isConflictFree(): boolean {
		return this.grammar.nonterminals.every(nonterminal => [...this.#cellsOf(nonterminal).values()].every(actions => actions.length === 1));
	}

	cell(nonterminal: SymbolId, token: SymbolId): Actions {
		return (this.#rows[nonterminal] ?? this.#row(nonterminal))[token];
	}

	#row(nonterminal: SymbolId): Actions[] {
		const cells = this.#cellsOf(nonterminal);
		this.#rows[nonterminal] = Array.from({length: this.grammar.terminalCount}, (_, token) => cells.get(token) ?? noAction);
		return this.#rows[nonterminal];
	}

	/** Rules that can begin with the token come before those that would vanish, so an `else` goes to the nearest `if`. */
	#cellsOf(nonterminal: SymbolId): Map<SymbolId, Action[]> {
		const {grammar} = this;
		const cells = new Map<SymbolId, Action[]>();
		for (const isByFirst of [true, false]) {
			for (const rule of grammar.rulesOf[nonterminal]) {
				const action: Action = {kind: 'predict', rule};
				for (const token of predict(grammar)[rule.number].members().filter(token => beginsWith(grammar, rule, token) === isByFirst)) {
					entry(cells, token, () => []).push(action);
				}
			}
		}

		return cells;
	}

	#conflictKind(actions: Actions, token: SymbolId): Conflict['kind'] {
		const byFirst = actions.filter(action => 'rule' in action && beginsWith(this.grammar, action.rule, token)).length;
		return (['FOLLOW/FOLLOW', 'FIRST/FOLLOW', 'FIRST/FIRST'] as const)[Math.min(byFirst, 2)];
	}
}

export const ll1Table = memoize((grammar: Grammar) => new Ll1Table(grammar));
