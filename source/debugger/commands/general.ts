import {UserError} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {type Call, type Command, type Listed} from '../command.js';
import {ask, type Outcome, refuse, type State} from '../state.js';
import {helpView} from '../views/help.js';
import {openView} from '../views/open.js';

export function perform(state: State, command: Command, call: Call): Outcome {
	const cause = command.unavailable?.(state);
	return cause === undefined ? command.run(state, call) : refuse(state, cause);
}

/** Scripts may cut a name short. So a command that came after the first release never takes a short form from one that it had. */
const newer = new Set([
	'beside',
	'cure',
	'decisions',
	'epsilon-in-first',
	'first-of',
	'item-nfa',
	'item-steps',
	'mouse',
	'outline',
	'prediction',
	'reading',
	'shrink',
	'source',
	'token',
	'whole',
]);

/** Reads what was typed after `:`, or a line of a script. A name may be cut short, and a number alone is a step to go to. */
export function commandOf(line: string, commands: readonly Listed[]): Call & {command?: Command} {
	const [, name, argument] = /^:?\s*(\S*)\s*(.*)$/sv.exec(
		/^:?\s*[\d,]+\s*$/v.test(line) ? `goto ${line.replace(':', '').trim()}` : line.trim(),
	)!;
	const all = commands.filter(command => command.name.startsWith(name));
	const older = all.filter(command => !newer.has(command.name));
	const begun = older.length === 1 ? older : all;
	const command =
		commands.find(command => command.name === name || (name.length === 1 && command.keys.includes(name))) ??
		(begun.length === 1 ? begun[0] : undefined);
	if (name === '') {
		return {count: undefined, argument, commands};
	}

	if (!command) {
		const guess =
			closest(
				name,
				commands.map(command => command.name),
			) ?? begun.at(0)?.name;
		throw new UserError(`there is no command ${name}; ${guess ? `did you mean ${guess}?` : '? lists them'}`);
	}

	const isCount = !command.argument && /^\d{1,9}$/v.test(argument);
	if (argument !== '' && !command.argument && !isCount) {
		throw new UserError(`${command.name} takes nothing after it but a count`);
	}

	return {command, count: isCount ? Number(argument) : undefined, argument: isCount ? '' : argument, commands};
}

export function runLine(state: State, line: string, commands: readonly Listed[]): Outcome {
	const {command, ...call} = commandOf(line, commands);
	return command ? perform(state, command, call) : state;
}

function completions(state: State, text: string, commands: readonly Listed[]): string[] {
	const [name, ...rest] = text.split(' ');
	const candidates =
		rest.length === 0
			? commands.map(command => command.name)
			: (commands.find(command => command.name === name)?.completions?.(state) ?? []).map(word => `${name} ${word}`);
	return candidates.filter(candidate => candidate.startsWith(text));
}

/** Esc undoes the innermost thing that is open. */
function close(state: State): State {
	if (state.isPlaying || state.isZoomed) {
		return state.isPlaying ? {...state, isPlaying: false} : {...state, isZoomed: false};
	}

	if (state.views.length > 0) {
		return {...state, views: state.views.slice(0, -1)};
	}

	if (state.beside && !state.outer && state.cursors.size === 0) {
		return {...state, beside: undefined};
	}

	return {...state, ...state.outer, outer: undefined, jumps: state.outer ? [] : state.jumps, cursors: new Map()};
}

export const generalCommands: readonly Command[] = [
	{
		name: 'command',
		keys: [':'],
		summary: 'type a command by its name; Tab completes',
		run: (state, {commands}) =>
			ask(state, {
				label: ':',
				history: state.history,
				completions: text => completions(state, text, commands),
				submit: (next, text) =>
					runLine({...next, history: [...next.history.filter(line => line !== text), text]}, text, commands),
			}),
	},
	{
		name: 'close',
		keys: ['escape'],
		summary: 'close the view, or stop long work',
		hint: ({views, outer}) =>
			views.length > 0 || outer ? {label: views.length > 0 ? 'close' : 'back to the parser', rank: 9} : undefined,
		run: close,
	},
	{
		name: 'help',
		keys: ['?'],
		summary: 'this list',
		hint: () => ({label: 'help', rank: 10}),
		run: (state, {commands}) =>
			state.views.at(-1)?.view.name === 'help' ? close(state) : openView(state, helpView(commands), true),
	},
	{
		name: 'suspend',
		keys: ['ctrl-z'],
		summary: 'back to the shell; fg returns',
		run: state => ({...state, effect: {kind: 'suspend'}}),
	},
	{
		name: 'quit',
		keys: ['q', 'ctrl-c'],
		summary: 'quit',
		hint: () => ({label: 'quit', rank: 10}),
		run: state => ({...state, effect: {kind: 'quit'}}),
	},
];
