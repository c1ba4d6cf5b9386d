import {type Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import {type Cursor} from '../../text/line.js';
import {type Command} from '../command.js';
import {focusOf, select, selectionOf} from '../selection.js';
import {goTo, jumpTo, stepAtOffset} from '../session.js';
import {ask, type Outcome, type Pane, refuse, say, type State} from '../state.js';

/** Takes the argument if there is one, and else asks for it. */
function asking(label: string, isSingleKey: boolean, act: (state: State, answer: string) => Outcome): Command['run'] {
	return (state, {argument}) =>
		argument === '' ? ask(state, {label, isSingleKey, submit: act}) : act(state, argument);
}

function setMark(state: State, name: string): State {
	const {step} = state;
	const {run} = state.session;
	return say(
		{...state, marks: new Map(state.marks).set(name, {step, offset: run.offsetAt(step), run: new WeakRef(run)})},
		`Step ${step} is mark ${name}; '${name} comes back to it.`,
	);
}

/** If the run has changed since the mark was set, we go to the same place in the input. */
function* toMark(state: State, name: string): Work<State> {
	const {run} = state.session;
	const mark = state.marks.get(name);
	if (!mark) {
		throw new UserError(
			`there is no mark ${name}; ${state.marks.size > 0 ? `the marks are ${[...state.marks.keys()].join(' ')}` : 'm sets one'}`,
		);
	}

	return yield* jumpTo(state, mark.run.deref() === run ? mark.step : yield* stepAtOffset(run, mark.offset));
}

function* scan(
	pane: Pane,
	from: Cursor,
	direction: 1 | -1,
	test: (cursor: Cursor) => boolean,
): Work<{cursor: Cursor; isFound: boolean}> {
	const next = (cursor: Cursor) =>
		pane.next ? pane.next(cursor, direction) : pane.move(cursor, direction === 1 ? 'down' : 'up');
	let last = from;
	for (let cursor = next(from), count = 1; cursor; cursor = next(cursor), count++) {
		last = cursor;
		if (test(cursor)) {
			return {cursor, isFound: true};
		}

		if (count % 2000 === 0) {
			yield 'searching';
		}
	}

	return {cursor: last, isFound: false};
}

/** Looks through the focused pane, and goes round at its end. Case matters only if the text has a capital. */
function* search(state: State, text: string | undefined, direction: 1 | -1): Work<State> {
	if (!text) {
		return refuse(state, 'There is nothing to look for yet; / asks for it.');
	}

	if (focusOf(state) === 'Action') {
		yield* state.session.run.recordTo(Infinity);
	}

	const {pane, cursor: start} = selectionOf(state);
	const plain = (other: string) =>
		(text === text.toLowerCase() ? other.toLowerCase() : other).replaceAll('->', '→').replaceAll(/\s+/gv, ' ');
	const needle = plain(text);
	const test = (cursor: Cursor) =>
		pane.matches?.(cursor, other => plain(other).startsWith(needle)) === true ||
		plain(pane.text(cursor)).includes(needle);
	const ahead = yield* scan(pane, start, direction, test);
	if (ahead.isFound) {
		return select({...state, search: text}, ahead.cursor);
	}

	const {cursor: end} = yield* scan(pane, start, direction === 1 ? -1 : 1, () => false);
	const {cursor, isFound} = test(end) ? {cursor: end, isFound: true} : yield* scan(pane, end, direction, test);
	return isFound
		? say(select({...state, search: text}, cursor), 'The search went round.', 'dim')
		: refuse({...state, search: text}, `${text} is not in the ${pane.title} pane.`);
}

export const jumpingCommands: readonly Command[] = [
	{
		name: 'search',
		keys: ['/'],
		argument: '[TEXT]',
		summary: 'search in the pane',
		run: asking('/', false, (state, text) => search(state, text || state.search, 1)),
	},
	{
		name: 'search-next',
		keys: [';'],
		summary: 'the next match',
		hint: ({search}) => (search ? {label: 'next match', rank: 2} : undefined),
		run: state => search(state, state.search, 1),
	},
	{name: 'search-back', keys: [','], summary: 'the previous match', run: state => search(state, state.search, -1)},
	{
		name: 'mark',
		keys: ['m'],
		argument: '[NAME]',
		summary: 'mark this step with a letter',
		run: asking('Mark this step with the letter: ', true, setMark),
	},
	{
		name: 'jump',
		keys: ["'"],
		argument: '[NAME]',
		summary: 'go to a mark',
		run: asking('Go to the mark: ', true, toMark),
	},
	{
		name: 'jump-back',
		keys: ['backspace', 'ctrl-o'],
		summary: 'back to where you were before the last jump',
		unavailable: ({jumps}) => (jumps.length > 0 ? undefined : 'There is no jump to take back.'),
		run: state => goTo({...state, jumps: state.jumps.slice(0, -1)}, state.jumps.at(-1)!),
	},
];
