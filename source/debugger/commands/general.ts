import {type Command} from '../command.js';
import {ask, type State} from '../state.js';
import {helpView} from '../views/help.js';
import {openView} from '../views/open.js';
import {runLine} from './command-line.js';
import {paletteFor} from './palette.js';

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
		hint: ({views}) => ({label: 'commands', rank: views.length === 0 ? 7.5 : 3}),
		summary: 'find any command, view, driver, strategy or example by a few of its letters',
		run: (state, {commands}) =>
			ask(state, {
				label: ':',
				history: state.history,
				menu: {title: 'Commands', offersFor: text => paletteFor(state, text, commands)},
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
		summary: 'the keys that matter now, and then all the others',
		hint: () => ({label: 'help', rank: 10}),
		run: (state, {commands}) =>
			state.views.at(-1)?.view.name === 'help' ? close(state) : openView(state, helpView(state, commands), true),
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
