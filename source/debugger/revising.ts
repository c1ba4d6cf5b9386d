/** Changes to the grammar that live in the debugger only, and that Z takes back. */
import {tokensOf} from '../drivers/tokens.js';
import {type Language} from '../notation/language.js';
import {type Work} from '../support/work.js';
import type {Finding} from '../why/ranking.js';
import {change, goTo} from './session.js';
import {type State, type Version} from './state.js';

export function useVersion(state: State, {language, driver, input: old}: Version): Work<State> {
	const {tokens, runOptions} = state.session;
	const input = old ?? (tokens.from.trace ? {...tokens.input, format: 'trace' as const} : tokens.input);
	return change(state, {
		language,
		tokens: tokensOf(language, input),
		runOptions: {...runOptions, driver: driver ?? runOptions.driver},
	});
}

export function* revise(state: State, language: Language, driver?: string): Work<State> {
	const {session} = state;
	const before = {language: session.language, driver: driver && session.settings.driver.name};
	return {
		...(yield* useVersion(driver ? {...state, lender: undefined} : state, {language, driver})),
		undo: [...state.undo, before],
	};
}

/** Takes over the copy that a cause was tried on, and goes to its first error, or to its end. */
export function* adopt(state: State, {outcome, experiment}: Finding): Work<State> {
	const {session} = state;
	const {language, tokens, runOptions} = outcome;
	const before = {
		language: session.language,
		driver: experiment.driver && session.settings.driver.name,
		input: session.tokens.input,
	};
	const next = yield* change(
		{...state, views: [], lender: undefined},
		{language, tokens, runOptions, choices: experiment.choices ?? new Map()},
	);
	const {run} = next.session;
	const step = yield* run.seek(0, 1, other => run.errorAt(other) !== undefined);
	return {...(yield* goTo(next, step ?? Infinity)), undo: [...state.undo, before]};
}
