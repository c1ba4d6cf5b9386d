import {endsItself, type Grammar, type SymbolId, userRules} from '../../grammar/grammar.js';
import {type Machine} from '../../pushdown/machine.js';
import {bottom, type CellId, Stacks} from '../../pushdown/stacks.js';
import {acceptAction, type Action, type Actions} from '../../tables/action.js';
import {nothing} from '../../tables/lr/items.js';
import {noState} from '../../tables/lr/lr0.js';

/** Every move that the grammar alone allows bottom-up: shift, or reduce by any rule whose body is on top. */
export function bottomUpMoves(
	{grammar, stacks}: Pick<Machine, 'grammar' | 'stacks'>,
	top: CellId,
	token: SymbolId,
): Actions {
	const isOnTop = (body: readonly SymbolId[]) => {
		const cells = stacks.cells(top, body.length);
		return cells.length === body.length && cells.every((cell, index) => stacks.symbol(cell) === body.at(-1 - index));
	};

	const isDone = token === grammar.end && stacks.depth(top) === 1 && stacks.symbol(top) === grammar.start;
	const canShift = token !== grammar.end || (endsItself(grammar) && !isDone && stacks.symbol(top) !== grammar.end);
	return [
		...(isDone ? [acceptAction] : []),
		...(canShift ? [{kind: 'shift', state: noState} satisfies Action] : []),
		...userRules(grammar)
			.filter(({body}) => isOnTop(body))
			.map((rule): Action => ({kind: 'reduce', rule})),
	];
}

/** The nondeterministic bottom-up machine. It has no states: a cell is only its symbol. */
export class ShiftReduceMachine implements Machine {
	readonly stacks = new Stacks(nothing, 0);
	readonly initial = bottom;

	constructor(readonly grammar: Grammar) {}

	get family(): 'lr' {
		return 'lr';
	}

	get canLoop(): boolean {
		return false;
	}

	choices(top: CellId, token: SymbolId): Actions {
		return bottomUpMoves(this, top, token);
	}

	apply(top: CellId, action: Action, token: SymbolId): CellId {
		const {stacks} = this;
		return action.kind === 'reduce'
			? stacks.push(stacks.drop(top, action.rule.body.length), action.rule.head)
			: stacks.push(top, token);
	}

	fresh(): Machine {
		return new ShiftReduceMachine(this.grammar);
	}
}
