import process from 'node:process';
import {initialState} from '../debugger/session.js';
import {Tokens} from '../run/tokens.js';
import {Source} from '../text/source.js';
import {finish} from '../text/work.js';
import {Host} from '../ui/host.js';
import {Terminal} from '../ui/terminal.js';
import {
	load, namesFrom, strictSettings, wishesFor,
} from './load.js';
import {type Options} from './options.js';
import {reportFailure} from './output.js';

export function debug(options: Options, exit: (status: number) => void): void {
	const loaded = load(namesFrom(options, options.words));
	const {language, input, grammar, notices} = loaded;
	strictSettings(language, options.wishes);
	const terminal = new Terminal();
	const problem = {
		language, tokens: new Tokens(language, input?.source ?? new Source('input', '')), wishes: wishesFor(language, options.wishes), choices: new Map(),
	};
	const state = finish(initialState(problem, {size: terminal.size, notices, bundled: [grammar, input].flatMap(file => file?.isBundled ? [file.source.name] : [])}));
	process.on('uncaughtException', error => {
		terminal.release();
		reportFailure(error);
		exit(2);
	});
	new Host(terminal, state, {handle: () => undefined, exit}).start();
}
