import {type Work} from '../../support/work.js';
import {type Command, isIdle, onMain} from '../command.js';
import {mainPanes} from '../panes/panes.js';
import {select, selectionOf} from '../selection.js';
import {jumpTo} from '../session.js';
import {type Direction, type Outcome, refuse, type State} from '../state.js';

function* move(state: State, direction: Direction, distance: (height: number) => number): Work<State> {
	const {pane, rectangle, cursor: start} = selectionOf(state);
	let cursor = start;
	for (let left = distance(rectangle.height - 2), made = 1; left > 0; left--, made++) {
		const next = pane.move(cursor, direction);
		left = next ? left : 0;
		cursor = next ?? cursor;
		if (made % 5000 === 0) {
			yield 'moving';
		}
	}

	return select(state, cursor);
}

function mover(direction: Direction, letter: string): Command {
	return {
		name: direction,
		keys: [direction, letter],
		summary: `move ${direction} in the pane`,
		run: (state, {count = 1}) => move(state, direction, () => count),
	};
}

function focus(state: State, by: number): State {
	const names = [...mainPanes(state).keys()];
	return {...state, focus: names.at((names.indexOf(state.focus) + by) % names.length)!};
}

function* toToken(state: State, index: number): Work<State> {
	const {run} = state.session;
	const {log} = run;
	const hasPassed = (step: number) =>
		log.position(step) > index || (run.parts.path !== undefined && log.at(step).kind === 'accept');
	const step = hasPassed(log.last)
		? Math.min(log.last, log.firstAt(index + 1))
		: yield* run.seek(log.last, 1, hasPassed);
	return yield* jumpTo(state, step ?? log.last);
}

function enter(state: State): Outcome {
	const {open, step, token} = selectionOf(state).subject;
	if (open) {
		return open(state);
	}

	if (step !== undefined) {
		return jumpTo({...state, views: state.views.filter(({view}) => view.follows)}, step);
	}

	return token === undefined ? refuse(state, 'There is nothing to go to from here.') : toToken(state, token);
}

const inView = ({views}: State) => (views.length > 0 ? 'A view has one pane; Esc goes back to the others.' : undefined);

export const movingCommands: readonly Command[] = [
	{
		name: 'pane',
		keys: ['tab'],
		summary: 'the next pane',
		hint: onMain('pane', 3),
		unavailable: inView,
		run: state => focus(state, 1),
	},
	{
		name: 'previous-pane',
		keys: ['shift-tab'],
		summary: 'the previous pane',
		unavailable: inView,
		run: state => focus(state, -1),
	},
	mover('up', 'k'),
	mover('down', 'j'),
	mover('left', 'h'),
	mover('right', 'l'),
	{
		name: 'page-up',
		keys: ['pageup'],
		summary: 'a page up',
		run: (state, {count = 1}) => move(state, 'up', height => count * Math.max(1, height - 1)),
	},
	{
		name: 'page-down',
		keys: ['pagedown'],
		summary: 'a page down',
		run: (state, {count = 1}) => move(state, 'down', height => count * Math.max(1, height - 1)),
	},
	{name: 'top', keys: ['home'], summary: 'to the top of the pane', run: state => move(state, 'up', () => Infinity)},
	{name: 'bottom', keys: ['end'], summary: 'to its bottom', run: state => move(state, 'down', () => Infinity)},
	{
		name: 'enter',
		keys: ['enter'],
		summary: 'go to the step that made what is selected, or open it',
		hint(state, {open, step, token}) {
			return !isIdle(state) && (open ?? step ?? token) !== undefined
				? {label: state.views.at(-1)?.view.enter ?? (open ? 'choose' : 'go there'), rank: 7}
				: undefined;
		},
		run: enter,
	},
	{
		name: 'zoom',
		keys: ['z'],
		summary: 'give the pane the whole screen, or give it back',
		hint: ({isZoomed}) => (isZoomed ? {label: 'unzoom', rank: 7} : undefined),
		run: state => ({...state, isZoomed: !state.isZoomed}),
	},
];
