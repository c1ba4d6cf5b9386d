import {type Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import {type Command, isIdle} from '../command.js';
import {isDocked, isRoomy} from '../layout.js';
import {arrange, focusOf, focusOn, select, selectionOf} from '../selection.js';
import {jumpTo} from '../session.js';
import {type Direction, type Outcome, refuse, say, type State} from '../state.js';

function* move(state: State, direction: Direction, distance: (height: number) => number): Work<State> {
	const {pane, size, cursor: start} = selectionOf(state);
	let cursor = start;
	for (let left = distance(size.height), made = 1; left > 0; left--, made++) {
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
		hint: state => (direction === 'down' && state.views.at(-1)?.view.enter ? {label: 'choose', rank: 6} : undefined),
		run: (state, {count = 1}) => move(state, direction, () => count),
	};
}

function focus(state: State, by: number): State {
	const {focusable, focus} = arrange(state);
	return focusOn(state, focusable.at((focusable.indexOf(focus) + by) % focusable.length)!);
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

export function enter(state: State): Outcome {
	const {subject, cursor} = selectionOf(state);
	const {open, step, token} = subject;
	if (cursor.row < 0) {
		return refuse(state, 'Choose with ↑ ↓ first.');
	}

	if (open) {
		return open(state);
	}

	if (step !== undefined) {
		return jumpTo({...state, views: state.views.filter(({view}) => view.follows ?? focusOf(state) !== 'View')}, step);
	}

	return token === undefined ? refuse(state, 'There is nothing to go to from here.') : toToken(state, token);
}

/** The moves on offer are numbered, and a count before Enter takes that one. */
function chooseMove(state: State, number: number): State {
	const cursor = {row: number - 1, column: 0};
	if (number > 1 && !selectionOf(state).pane.move({...cursor, row: number - 2}, 'down')) {
		throw new UserError(`there is no move ${number}`);
	}

	return select(state, cursor);
}

export const movingCommands: readonly Command[] = [
	{
		name: 'pane',
		keys: ['tab'],
		summary: 'the next pane',
		hint: state => (arrange(state).focusable.length > 1 ? {label: 'pane', rank: 3} : undefined),
		run: state => focus(state, 1),
	},
	{name: 'previous-pane', keys: ['shift-tab'], summary: 'the previous pane', run: state => focus(state, -1)},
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
				? {
						label:
							(focusOf(state) === 'View' ? state.views.at(-1)!.view.enter : undefined) ??
							(open ? 'choose' : 'go there'),
						rank: 7,
					}
				: undefined;
		},
		run: (state, {count}) =>
			enter(count !== undefined && focusOf(state) === 'Moves' ? chooseMove(state, count) : state),
	},
	{
		name: 'zoom',
		keys: ['z'],
		summary: 'give the pane the whole screen, or give it back',
		hint: state =>
			state.isZoomed ? {label: 'unzoom', rank: 7} : isDocked(state) ? {label: 'zoom', rank: 4} : undefined,
		run: state => ({...state, isZoomed: !state.isZoomed}),
	},
	{
		name: 'source',
		keys: ['#'],
		summary: 'show or hide the Grammar pane; on a small screen it takes the place of the tree',
		run: state => ({...state, hasGrammar: !(state.hasGrammar ?? isRoomy(state.size))}),
	},
	{
		name: 'mouse',
		keys: [],
		summary: 'turn --mouse on or off',
		run: state =>
			say(
				{...state, hasMouse: !state.hasMouse},
				state.hasMouse
					? 'The mouse is off.'
					: 'A click selects, a second one acts as Enter, and the wheel scrolls. Hold Shift to select text.',
			),
	},
];
