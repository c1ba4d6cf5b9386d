import type {Rule} from '../grammar/grammar.js';
import type {Action, Actions} from '../tables/action.js';

/** The moves made so far, as a linked list with the last first. Where the table offered several, `choice` is the index of the one taken. */
export type Moves = {count: number; action?: Action; choice?: number; previous?: Moves};

export const noMoves: Moves = {count: 0, action: undefined, choice: undefined, previous: undefined};

export const afterMove = (previous: Moves, actions: Actions, index: number): Moves => ({
	count: previous.count + 1,
	action: actions[index],
	choice: actions.length > 1 ? index : undefined,
	previous,
});

function inOrder(moves: Moves): Moves[] {
	const all: Moves[] = [];
	for (let move = moves; move.previous; move = move.previous) {
		all.push(move);
	}

	return all.toReversed();
}

/** By step, the choices with which a run makes the same moves. */
export const choicesOf = (moves: Moves): Map<number, number> =>
	new Map(
		inOrder(moves)
			.filter(({choice}) => choice !== undefined)
			.map(({count, choice}) => [count, choice!]),
	);

/** The rules that were predicted or reduced, in that order. */
export const rulesApplied = (moves: Moves): Rule[] =>
	inOrder(moves)
		.map(({action}) => (action && 'rule' in action ? action.rule : undefined))
		.filter(rule => rule !== undefined);
