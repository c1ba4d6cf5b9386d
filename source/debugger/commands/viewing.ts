import {type Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import {besideNames, openBeside, usualPartner} from '../beside.js';
import {type Command, onMain} from '../command.js';
import {select} from '../selection.js';
import {refuse, say, type State, type View} from '../state.js';
import {menuView} from '../views/menu.js';
import {fittedTo, openView, showView} from '../views/open.js';
import {views} from '../views/views.js';

function commandFor(view: View): Command {
	return {
		name: view.name,
		keys: view.key ? [view.key] : [],
		argument: view.question?.argument ?? (view.cursorFor && '[N]'),
		summary: view.summary,
		hint: ({session: {run}, step, views}) =>
			view.name === 'prediction' && views.length === 0 && run.parts.lookahead && run.log.at(step).kind === 'predict'
				? {label: 'step into', rank: 7}
				: undefined,
		*run(before, {argument, count}) {
			if (view.question) {
				return yield* showView(before, view, argument);
			}

			if (!/^\d{0,9}$/v.test(argument)) {
				throw new UserError(`${view.name} takes the number of a row to go to, or nothing`);
			}

			const state = yield* fittedTo(before, view);
			const number = argument === '' ? count : Number(argument);
			if (view.cursorFor && number !== undefined) {
				return select(openView(state, view), view.cursorFor(state, number));
			}

			return state.views.at(-1)?.view === view && view.key ? {...state, views: []} : openView(state, view);
		},
	};
}

function* putBeside(state: State, argument: string): Work<State> {
	if (state.outer) {
		return refuse(state, 'Esc goes back to the parser first.');
	}

	const names = argument === '' ? [usualPartner(state)] : argument.split(/\s+/v);
	const beside = yield* openBeside(state, names);
	const next = {
		...state,
		beside,
		isZoomed: false,
		isPractising: false,
		views: state.views.filter(({view}) => view.follows),
	};
	return argument === ''
		? say(
				next,
				`On the right: ${names[0] === 'branch' ? 'the other branch' : names[0]}. :beside NAME chooses another, and | closes it.`,
			)
		: next;
}

export const viewingCommands: readonly Command[] = [
	{
		name: 'views',
		keys: ['v'],
		summary: 'choose a view from a list',
		hint: onMain('views', 6),
		run: state => openView(state, menuView(views)),
	},
	...views.map(view => commandFor(view)),
	{
		name: 'beside',
		keys: ['|'],
		argument: '[NAME…]',
		summary: 'a second run beside this one, or close it; name a driver, a detection, a recovery or the other branch',
		hint: ({beside, views}) =>
			views.length > 0 ? undefined : {label: beside ? 'one run' : 'beside', rank: beside ? 7 : 4},
		completions: besideNames,
		run: (state, {argument}) =>
			argument === '' && state.beside ? {...state, beside: undefined} : putBeside(state, argument),
	},
];
