import {endsItself, type Grammar, isTerminal, type SymbolId} from '../../grammar/grammar.js';
import {type Machine} from '../../pushdown/machine.js';
import {bottom, type CellId, Stacks} from '../../pushdown/stacks.js';
import {acceptAction, type Action, type Actions, noAction} from '../../tables/action.js';
import {type Ll1Table} from '../../tables/ll/table.js';

const match: Actions = [{kind: 'match'}];
const accept: Actions = [acceptAction];

/**
 * The top-down machine. Its stack holds what is still expected, with the next thing on top.
 * With a table it is the LL(1) driver; without, any rule may be predicted.
 */
export class LlMachine implements Machine {
	readonly stacks: Stacks;
	readonly initial: CellId;
	readonly canLoop: boolean;

	constructor(
		readonly grammar: Grammar,
		readonly table?: Ll1Table,
	) {
		// The bottom is the `$` of the textbooks. It stays out of sight if the start rule brings its own.
		this.stacks = new Stacks(grammar.end, endsItself(grammar) ? 0 : 1);
		this.initial = this.stacks.push(bottom, grammar.start);
		this.canLoop = table !== undefined && !table.isConflictFree;
	}

	get family(): 'll' {
		return 'll';
	}

	choices(top: CellId, token: SymbolId): Actions {
		const expected = this.stacks.symbol(top);
		if (!isTerminal(this.grammar, expected)) {
			return this.table?.cell(expected, token) ?? this.grammar.rulesOf[expected].map(rule => ({kind: 'predict', rule}));
		}

		if (expected !== token) {
			return noAction;
		}

		return top === bottom ? accept : match;
	}

	apply(top: CellId, action: Action): CellId {
		let cell = this.stacks.below(top);
		if (action.kind === 'predict') {
			const {body} = action.rule;
			for (let index = body.length - 1; index >= 0; index--) {
				cell = this.stacks.push(cell, body[index]);
			}
		}

		return cell;
	}

	fresh(): Machine {
		return new LlMachine(this.grammar, this.table);
	}
}
