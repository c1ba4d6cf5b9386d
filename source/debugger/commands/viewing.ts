import {type Command, onMain} from '../command.js';
import {menuView} from '../views/menu.js';
import {openView} from '../views/open.js';
import {views} from '../views/views.js';

const group = 'Views';

export const viewingCommands: readonly Command[] = [
	{
		name: 'views', group, keys: ['v'], summary: 'choose a view from a list', hint: onMain('views', 6), run: state => openView(state, menuView(views)),
	},
	...views.map((view): Command => ({
		name: view.name,
		group,
		keys: view.key ? [view.key] : [],
		summary: view.summary,
		unavailable: view.unavailable,
		run: state => state.views.at(-1)?.view === view && view.key ? {...state, views: []} : openView(state, view),
	})),
];
