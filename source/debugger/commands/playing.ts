import {type Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import {hitTest} from '../breakpoints.js';
import {type Command} from '../command.js';
import {goTo} from '../session.js';
import {resolve, say, type State} from '../state.js';
import {stepOrFrame} from './stepping.js';

const speeds = {least: 0.25, most: 64};

function withSpeed(state: State, wanted: number): State {
	const speed = Math.max(speeds.least, Math.min(wanted, speeds.most));
	return say({...state, speed}, `Playing takes ${speed} ${speed === 1 ? 'step' : 'steps'} a second.`);
}

/** One beat of auto-play. It stops where `c` would, and at the end. */
export function* tick(state: State): Work<State> {
	if (!state.isPlaying) {
		return state;
	}

	const next = yield* resolve(stepOrFrame(state, from => from + 1, goTo));
	const hasMoved = next.step > state.step || next.views.at(-1)?.frame !== state.views.at(-1)?.frame;
	const isAtBreak =
		next.step > state.step && next.breakpoints.some(breakpoint => hitTest(next.session.run, breakpoint)(next.step));
	const told = hasMoved || next.message ? next : say(next, 'This is the end; g goes to the start.');
	return {...told, isPlaying: hasMoved && !isAtBreak};
}

export const playingCommands: readonly Command[] = [
	{
		name: 'play',
		keys: ['p'],
		summary: 'step by itself up to the next breakpoint, or pause',
		hint: ({isPlaying}) => (isPlaying ? {label: 'pause', rank: 9} : undefined),
		run: state => ({...state, isPlaying: !state.isPlaying}),
	},
	{
		name: 'faster',
		keys: ['+'],
		summary: 'play twice as fast',
		hint: ({isPlaying}) => (isPlaying ? {label: 'faster', rank: 7} : undefined),
		run: state => withSpeed(state, state.speed * 2),
	},
	{
		name: 'slower',
		keys: ['-'],
		summary: 'play half as fast',
		hint: ({isPlaying}) => (isPlaying ? {label: 'slower', rank: 7} : undefined),
		run: state => withSpeed(state, state.speed / 2),
	},
	{
		name: 'speed',
		keys: [],
		argument: 'N',
		summary: 'play so many steps a second',
		run(state, {argument}) {
			if (!(Number(argument) > 0)) {
				throw new UserError(`speed needs a number of steps a second, from ${speeds.least} to ${speeds.most}`);
			}

			return withSpeed(state, Number(argument));
		},
	},
];
