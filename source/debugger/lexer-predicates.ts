/** Flipping the predicate of an ANTLR lexer rule. That changes the tokens, so the input is scanned again. */
import {tokensOf} from '../drivers/tokens.js';
import {flipsAt, searchStart} from '../input/flips.js';
import {type Flip} from '../scanner/antlr/commands.js';
import type {Work} from '../support/work.js';
import {change, goTo} from './session.js';
import {say, type State} from './state.js';

/** The token that the step takes, or else the one that it looks at. */
function tokenAt({session: {run}, step}: State): number {
	const position = run.log.position(step);
	return step > 0 && position > run.log.position(step - 1) ? position - 1 : position;
}

/** The other value of a predicate that was guessed at for that token, or for text that was skipped before it. */
function flipAt(state: State): Flip | undefined {
	const [{tokens}, index] = [state.session, tokenAt(state)];
	tokens.has(index);
	const guess = tokens.origins?.guessBefore(index) ?? tokens.origins?.guessOf(index);
	return guess?.kind === 'predicate' ? {rule: guess.rule.name, value: !guess.value} : undefined;
}

export const hasLexerPredicate = (state: State): boolean =>
	flipAt(state) !== undefined || flipsAt(state.session.tokens, tokenAt(state)).length > 0;

/** Flips one more rule's predicates at the step's token. When there is no more, all are guessed again. */
export function* flipLexerPredicate(state: State): Work<State> {
	const {language, tokens: old} = state.session;
	const [index, flip] = [tokenAt(state), flipAt(state)];
	const start = searchStart(old, index);
	// Later flips belong to the old tokens, and are dropped.
	const flips = new Map([...(old.input.flips ?? [])].filter(([offset]) => offset < start));
	if (flip) {
		flips.set(start, [...flipsAt(old, index), flip]);
	}

	const tokens = tokensOf(language, {...old.input, flips});
	const changed = yield* change(state, {tokens});
	const {run} = changed.session;
	// The user stays with this token, so that the next x flips the same predicate.
	const taking = yield* run.seek(0, 1, at => run.log.position(at) > index || run.errorAt(at)?.position === index);
	const next = yield* goTo(changed, taking ?? run.log.last);
	// The step's own explanation names the flips.
	const token = `Now the token is ${tokens.label(index)}.`;
	return say(next, flip ? token : `The predicates are guessed again. ${token}`);
}
