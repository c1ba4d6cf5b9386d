import {UserError} from '../../text/diagnostic.js';
import {type Command, onMain} from '../command.js';
import {select} from '../selection.js';
import {type View} from '../state.js';
import {menuView} from '../views/menu.js';
import {fittedTo, openView} from '../views/open.js';
import {views} from '../views/views.js';

function commandFor(view: View): Command {
	return {
		name: view.name,
		keys: view.key ? [view.key] : [],
		argument: view.cursorFor && '[N]',
		summary: view.summary,
		unavailable: view.driver === undefined ? view.unavailable : undefined,
		*run(before, {argument, count}) {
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

export const viewingCommands: readonly Command[] = [
	{
		name: 'views',
		keys: ['v'],
		summary: 'choose a view from a list',
		hint: onMain('views', 6),
		run: state => openView(state, menuView(views)),
	},
	...views.map(view => commandFor(view)),
];
