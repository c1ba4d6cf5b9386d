import {span} from '../../text/line.js';
import {padEnd, widest} from '../../text/width.js';
import {rowsPane} from '../panes/list.js';
import {type View} from '../state.js';
import {showView} from './open.js';

export function menuView(views: readonly View[]): View {
	const width = widest(views.map(({name}) => name)) + 2;
	return {
		name: 'views',
		summary: 'choose a view',
		enter: 'open',
		caption: () =>
			'Choose with ↑ ↓ and Enter. A view with a key opens by that key from anywhere, and one that needs another driver switches to it.',
		pane: () =>
			rowsPane(
				'Views',
				views.map(view => ({
					line: [
						span(padEnd(view.key ?? '', 3), 'accent'),
						span(padEnd(view.name, width), 'strong'),
						span(view.summary),
					],
					subject: {open: state => showView(state, view)},
				})),
			),
	};
}
