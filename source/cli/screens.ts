/** Printed commands that are made from the debugger's own views. They are loaded only when asked for. */
import {readBreakpoint} from '../debugger/breakpoints.js';
import {withBreakpoint} from '../debugger/commands/inspecting.js';
import {attempt} from '../debugger/reducer.js';
import {scriptTasks} from '../debugger/script.js';
import {goTo, initialState} from '../debugger/session.js';
import type {State} from '../debugger/state.js';
import {framesDocument} from '../debugger/views/frames-document.js';
import {fittedTo} from '../debugger/views/open.js';
import {views} from '../debugger/views/views.js';
import {tokensOf} from '../drivers/tokens.js';
import {type Tokens} from '../input/tokens.js';
import type {Language} from '../notation/language.js';
import {lexiconOf} from '../scanner/diagrams.js';
import {finish, type Work} from '../support/work.js';
import {UserError} from '../text/diagnostic.js';
import type {Document} from '../text/document.js';
import {phraseText, tell} from '../text/phrase.js';
import {Source} from '../text/source.js';
import {loadFile} from './files.js';
import {type Options} from './options.js';

/** The debugger's first state, with the flags that prepare it. `tasks` are still to be run on it: the scripts, and `--step`. */
export function prepared(first: State, options: Options): {state: State; tasks: Array<(state: State) => Work<State>>} {
	const tasks = options.all('script').flatMap(name => scriptTasks(loadFile(name, 'grammarBytes').source));
	let state = first;
	for (const text of options.all('break')) {
		const next = withBreakpoint(state, readBreakpoint(state.session, text), true);
		state = {...next, message: next.message?.style === 'warning' ? next.message : state.message};
	}

	const [token, step] = [options.value('token'), options.number('step')];
	return {
		state: {...state, chosenToken: token && lexiconOf(state.session.language.lexicon, token).rules[0].name},
		tasks: step === undefined ? tasks : [...tasks, next => attempt(next, () => goTo(next, step))],
	};
}

/** The same with no terminal: the tasks are run at once. */
export function stateFor(language: Language, tokens: Tokens, options: Options): State {
	const problem = {language, tokens, runOptions: options.runOptions, choices: new Map()};
	let {state, tasks} = prepared(finish(initialState(problem, {size: {width: 120, height: 36}})), options);
	for (const task of tasks) {
		state = finish(task(state));
	}

	if (state.message?.style === 'error') {
		throw new UserError(phraseText(tell`${state.message.text}`));
	}

	return state;
}

export function constructionDocument(name: string, language: Language, options: Options): Document {
	const view = views.find(other => other.name === name)!;
	const state = stateFor(language, tokensOf(language, {source: new Source('text', '')}), options);
	return framesDocument(finish(fittedTo(state, view)), view);
}
