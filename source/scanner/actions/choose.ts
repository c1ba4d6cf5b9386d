/** Where an action can end in several ways, we take the one with which the parser gets furthest. */
import {rejected, skipped} from '../lexicon.js';
import {type Lexer} from './lexer.js';
import {type Outcome} from './situation.js';

/** Parses one more token on a stack, and returns the stack then, or that the parse is over. */
export type Feed = (stack: number, token: number) => number | 'accepted' | 'refused';

/** A parser that follows the scanner, and can be asked what it would do next. */
export type Guide = {take(token: number): void; explore<Result>(search: (stack: number, feed: Feed) => Result): Result};

/** An outcome is good enough if the parser then takes so many tokens. */
const horizon = 8;

/** The most matches to try for one outcome. If that is too few to tell, only the likeliest outcome is assumed to work. */
const matchBudget = 300;

/** The first of the outcomes after which the parser gets furthest. */
export function choose(lexer: Lexer, outcomes: readonly Outcome[], guide: Guide): Outcome {
	return guide.explore((start, feed) => {
		let budget = 0;
		let isLikeliest = true;

		/** How many tokens the parser has taken when it comes to an error, at best. */
		const reach = (outcome: Outcome, stack: number, taken: number): number => {
			const {token, after} = outcome;
			const next = token === skipped || token === rejected ? stack : feed(stack, token);
			if (token === rejected || typeof next === 'string') {
				return next === 'accepted' ? horizon : taken;
			}

			const count = taken + Number(token !== skipped);
			if (count === horizon || --budget < 0) {
				return isLikeliest ? horizon : count;
			}

			outcome.next ??= after.isOver
				? {rule: undefined, outcomes: [{token: lexer.code.end, start: 0, end: 0, after}]}
				: lexer.optionsIn(after);
			return best(outcome.next.outcomes, count, following => reach(following, next, count)).score;
		};

		return best(outcomes, 0, outcome => {
			budget = matchBudget;
			isLikeliest = outcome === outcomes[0];
			return reach(outcome, start, 0);
		}).outcome;
	});
}

/** `least` is the score of an outcome that the parser refuses at once. */
function best(
	outcomes: readonly Outcome[],
	least: number,
	scoreOf: (outcome: Outcome) => number,
): {outcome: Outcome; score: number} {
	let leader = {outcome: outcomes[0], score: -1};
	for (const outcome of outcomes) {
		const isNeeded = outcome.isLastResort ? leader.score <= least : leader.score < horizon;
		const score = isNeeded ? scoreOf(outcome) : -1;
		leader = score > leader.score ? {outcome, score} : leader;
	}

	return leader;
}
