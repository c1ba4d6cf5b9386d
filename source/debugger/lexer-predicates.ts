/** Flipping the predicate of an ANTLR lexer rule. That changes the tokens, so the input is scanned again. */
import {tokensOf} from '../drivers/lr/guide.js';
import {flipsAt, searchStart} from '../input/flips.js';
import type {Work} from '../support/work.js';
import {change, goTo} from './session.js';
import {say, type State} from './state.js';

/** The token that the step takes, or else the one that it looks at. */
function tokenAt({session: {run}, step}: State): number {
	const position = run.log.position(step);
	return step > 0 && position > run.log.position(step - 1) ? position - 1 : position;
}

/** The rule whose predicate let it match that token, or text that was skipped before it. */
function guessedRule(state: State): string | undefined {
	const [{tokens}, index] = [state.session, tokenAt(state)];
	tokens.has(index);
	const guess = tokens.origins?.guessBefore(index) ?? tokens.origins?.guessOf(index);
	return guess?.isPredicate ? guess.rule.name : undefined;
}

export const hasLexerPredicate = (state: State): boolean =>
	guessedRule(state) !== undefined || flipsAt(state.session.tokens, tokenAt(state)).length > 0;

/** Makes one more rule's predicate false at the step's token. When there is no more, all are true again. */
export function* flipLexerPredicate(state: State): Work<State> {
	const {language, tokens: old} = state.session;
	const [index, rule] = [tokenAt(state), guessedRule(state)];
	const start = searchStart(old, index);
	// Later flips belong to the old tokens, and are dropped.
	const flips = new Map([...(old.input.flips ?? [])].filter(([offset]) => offset < start));
	if (rule !== undefined) {
		flips.set(start, [...flipsAt(old, index), rule]);
	}

	const tokens = tokensOf(language, {...old.input, flips});
	const changed = yield* change(state, {tokens});
	const {run} = changed.session;
	// The user stays with this token, so that the next x flips the same predicate.
	const taking = yield* run.seek(0, 1, at => run.log.position(at) > index || run.errorAt(at)?.position === index);
	const next = yield* goTo(changed, taking ?? run.log.last);
	// The step's own explanation names the predicates that are false.
	const token = `Now the token is ${tokens.label(index)}.`;
	return say(next, rule === undefined ? `The predicates count as true again. ${token}` : token);
}
