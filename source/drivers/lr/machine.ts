import {allNullable} from '../../grammar/analysis/nullable.js';
import {type Grammar, type Item, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type Machine} from '../../pushdown/machine.js';
import {bottom, type CellId, Stacks} from '../../pushdown/stacks.js';
import {acceptAction, type Action, type Actions} from '../../tables/action.js';
import {itemsOf} from '../../tables/lr/items.js';
import {noState} from '../../tables/lr/lr0.js';
import {type LrTable} from '../../tables/lr/table.js';

const accept: Actions = [acceptAction];

/** The bottom-up machine. Its stack holds what has been seen, each symbol with the state it led to. */
export class LrMachine implements Machine {
	readonly stacks: Stacks;
	readonly initial = bottom;
	readonly grammar: Grammar;
	readonly canLoop: boolean;

	constructor(readonly table: LrTable) {
		this.grammar = table.grammar;
		this.stacks = new Stacks(0, 0, state => (state === noState ? table.grammar.goal : table.states[state].symbol));
		this.canLoop = !table.isConflictFree || table.hasResolutions;
	}

	get family(): 'lr' {
		return 'lr';
	}

	choices(top: CellId, token: SymbolId): Actions {
		const state = this.stacks.state(top);
		// The automaton has no edge on the goal symbol, so after a reduction to it there is no state, and we accept.
		return state === noState ? accept : this.table.cell(state, token);
	}

	apply(top: CellId, action: Action): CellId {
		if (action.kind === 'shift') {
			const shifted = this.stacks.push(top, action.state);
			const folded = this.table.foldedRule(action.state);
			return folded ? this.#reduce(shifted, folded) : shifted;
		}

		return action.kind === 'reduce' ? this.#reduce(top, action.rule) : top;
	}

	/** Goes outwards through the rules that could end here, until it finds one that cannot. */
	unfinished(top: CellId): Item | undefined {
		const {grammar, stacks, table} = this;
		return stacks.trial(() => {
			let cell = top;
			for (let count = 0; count < 100 && cell !== bottom && stacks.state(cell) !== noState; count++) {
				const kernel = table.states[stacks.state(cell)].kernel.map(item => itemsOf(grammar).all[item]);
				const ending = kernel.find(({rule, dot}) => rule.head !== grammar.goal && allNullable(grammar, rule.body, dot));
				if (!ending) {
					// With the start symbol whole, no rule is under way, though one may go on from it.
					return kernel.some(({rule}) => rule.number === 0) ? undefined : kernel[0];
				}

				cell = this.#reduce(cell, {...ending.rule, body: ending.rule.body.slice(0, ending.dot)});
			}

			return undefined;
		});
	}

	fresh(): Machine {
		return new LrMachine(this.table);
	}

	/** Pops the handle, and follows GOTO on the head from the state that comes to the top. */
	#reduce(top: CellId, {head, body}: Rule): CellId {
		const below = this.stacks.drop(top, body.length);
		return this.stacks.push(below, this.table.goto(this.stacks.state(below), head));
	}
}
