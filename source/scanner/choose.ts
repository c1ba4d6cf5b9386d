/**
 * Where an action may make several transitions, we take the one with which the parser gets furthest. This is a depth-first
 * search: it scans and parses a few tokens ahead after each transition, and branches again at any later guess.
 */
import {rejected, skipped} from './lexicon.js';
import {type Stepper, type StepperState, type Transition} from './stepper.js';

/** Parses one more token on a stack, and returns the stack then, or that the parse is over. */
export type Feed = (stack: number, token: number) => number | 'accepted' | 'refused';

/** A parser that follows the scanner, and can be asked what it would do next. */
export type Guide = {take(token: number): void; explore<Result>(search: (stack: number, feed: Feed) => Result): Result};

/** A transition is good enough if the parser then takes so many tokens. */
const horizon = 8;

/** The most matches to try after one transition. If they run out, the likeliest transition counts as good enough, and the others do not. */
const matchBudget = 300;

/** The first of the transitions after which the parser gets furthest. */
export function choose<State extends StepperState>(
	lexer: Stepper<State>,
	transitions: ReadonlyArray<Transition<State>>,
	guide: Guide,
): Transition<State> {
	return guide.explore((start, feed) => {
		let budget = 0;
		let isLikeliest = true;

		/** The most tokens that the parser can have taken when it comes to an error, up to the horizon. */
		const reach = (transition: Transition<State>, stack: number, taken: number): number => {
			const {token, after} = transition;
			const next = token === skipped || token === rejected ? stack : feed(stack, token);
			if (token === rejected || typeof next === 'string') {
				return next === 'accepted' ? horizon : taken;
			}

			const count = taken + Number(token !== skipped);
			if (count === horizon || --budget < 0) {
				return isLikeliest ? horizon : count;
			}

			transition.next ??= after.isOver ? [{token: lexer.end, start: 0, end: 0, after}] : lexer.transitionsFrom(after);
			return best(transition.next, count, following => reach(following, next, count)).score;
		};

		return best(transitions, 0, transition => {
			budget = matchBudget;
			isLikeliest = transition === transitions[0];
			return reach(transition, start, 0);
		}).transition;
	});
}

/** `least` is the score of a transition that the parser refuses at once. */
function best<Step extends {isLastResort?: boolean}>(
	transitions: readonly Step[],
	least: number,
	scoreOf: (transition: Step) => number,
): {transition: Step; score: number} {
	let leader = {transition: transitions[0], score: -1};
	for (const transition of transitions) {
		const isNeeded = transition.isLastResort ? leader.score <= least : leader.score < horizon;
		const score = isNeeded ? scoreOf(transition) : -1;
		leader = score > leader.score ? {transition, score} : leader;
	}

	return leader;
}
