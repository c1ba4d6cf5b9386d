import process from 'node:process';
import {readBreakpoint} from '../debugger/breakpoints.js';
import {askForInput} from '../debugger/commands/editing.js';
import {withBreakpoint} from '../debugger/commands/inspecting.js';
import {scriptTasks} from '../debugger/script.js';
import {type State} from '../debugger/state.js';
import {examplesView} from '../debugger/views/examples.js';
import {openView} from '../debugger/views/open.js';
import {lexiconOf} from '../scanner/diagrams.js';
import {done, finish} from '../support/work.js';
import {Host} from '../ui/host.js';
import {Terminal} from '../ui/terminal.js';
import {examples} from './examples.js';
import {loadFile} from './files.js';
import {load, namesFrom, strictSettings} from './load.js';
import {type Options} from './options.js';
import {reportFailure} from './output.js';
import {Workspace} from './workspace.js';

/** Opens the debugger. Bad files and flags are reported first, while the terminal is still in its normal mode. */
export function debug(options: Options, exit: (status: number) => void): void {
	const isPicking = options.words.length === 0;
	const loaded = load(isPicking ? {...examples[0], prefersBundled: true} : namesFrom(options, options.words));
	strictSettings(loaded.language, options.runOptions);
	const tasks = options.all('script').flatMap(name => scriptTasks(loadFile(name, 'grammarBytes').source));
	const terminal = new Terminal();
	const workspace = new Workspace(options.runOptions);
	let state: State = finish(workspace.open(loaded, {size: terminal.size, hasMouse: options.has('mouse')}));
	for (const text of options.all('break')) {
		const next = withBreakpoint(state, readBreakpoint(state.session, text), true);
		state = {...next, message: next.message?.style === 'warning' ? next.message : state.message};
	}

	const token = options.value('token');
	state = {...state, chosenToken: token && lexiconOf(loaded.language.lexicon, token).rules[0].name};

	process.on('uncaughtException', error => {
		terminal.release();
		reportFailure(error);
		exit(2);
	});
	workspace.host = new Host(terminal, isPicking ? openView(state, examplesView) : state, {
		handle: effect => workspace.handle(effect),
		exit,
	});
	for (const task of tasks) {
		workspace.host.post(task);
	}

	// A script may have brought an input of its own.
	workspace.host.post(next => done(!loaded.input && next.session.tokens.source.text === '' ? askForInput(next) : next));
	workspace.host.start();
}
