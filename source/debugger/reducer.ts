import {type Work} from '../support/work.js';
import {headline, UserError} from '../text/diagnostic.js';
import {capital} from '../text/words.js';
import {level} from './beside.js';
import {keyLabel} from './command.js';
import {commands} from './commands/commands.js';
import {perform} from './commands/command-line.js';
import {tableOf} from './live.js';
import {point} from './mouse.js';
import {paste, typeInPrompt} from './prompt.js';
import {type Key, type Outcome, refuse, resolve, say, type State} from './state.js';
import {startTrials} from './survey.js';
import {givenBack} from './views/open.js';

const largestCount = 999_999_999;

const byKey = new Map(commands.flatMap(command => command.keys.map(key => [key, command])));

/** Makes the state fit to draw: after a change of driver a view may no longer exist, and a second run must keep up. */
export function* settle(given: State): Work<State> {
	const state = yield* givenBack(given);
	const cause = state.views.map(({view}) => view.unavailable?.(state)).find(Boolean);
	const views = state.views.filter(({view}) => view.unavailable?.(state) === undefined);
	const isPractising = state.isPractising && tableOf(state) !== undefined;
	const next = yield* level({...state, views, isPractising});
	yield* views.at(-1)?.view.prepare?.(next) ?? [];
	startTrials(next);
	return cause === undefined ? next : refuse(next, `${capital(cause)}, so the view is closed.`);
}

/** Carries out something the user asked for. If it cannot be done, the state stays, with a message. */
export function* attempt(state: State, action: (state: State) => Outcome): Work<State> {
	try {
		return yield* settle(yield* resolve(action(state)));
	} catch (error) {
		if (!(error instanceof UserError)) {
			throw error;
		}

		return say(
			{...state, prompt: undefined, isPlaying: false},
			[headline(error), ...error.details].join('; '),
			'error',
		);
	}
}

function command(state: State, key: string): Outcome {
	const {count} = state;
	const clean = {...state, message: key === '.' ? state.message : undefined, count: undefined};
	if (/^\d$/v.test(key) && (key !== '0' || count !== undefined)) {
		return {...clean, count: Math.min(largestCount, (count ?? 0) * 10 + Number(key))};
	}

	if (key === 'escape' && count !== undefined) {
		return clean;
	}

	const found = byKey.get(key.replace(/^ctrl-(?=left|right)/v, ''));
	return found
		? perform(clean, found, {count, argument: '', commands})
		: refuse(clean, `${keyLabel(key)} does nothing here; ? lists the keys.`);
}

/** The reducer: from a state and a key to the next state. */
export function* press(state: State, key: Key): Work<State> {
	if (typeof key !== 'string') {
		return yield* attempt(state, () => (key.kind === 'paste' ? paste(state, key.text) : point(state, key)));
	}

	const {prompt} = state;
	if (prompt && key !== 'ctrl-z') {
		return yield* attempt(state, () => typeInPrompt(state, prompt, key));
	}

	if (key === 'ctrl-c') {
		return {...state, effect: {kind: 'interrupt'}};
	}

	// A terminal sends the same for Alt and a key as for Esc and then that key. Only a prompt has a use for Alt.
	if (key.startsWith('alt-')) {
		return yield* press(yield* press(state, 'escape'), key.slice(4));
	}

	const before = {...state, click: undefined};
	return yield* attempt({...before, count: undefined}, () => command(before, key));
}
