import {span} from '../../text/line.js';
import {padEnd, widest} from '../../text/width.js';
import {rowsPane} from '../panes/list.js';
import {type View} from '../state.js';

export const examplesView: View = {
	name: 'examples',
	summary: 'open a bundled example',
	enter: 'open',
	caption: ({examples}, {row}) =>
		examples[row]
			? `${examples[row].summary}. To open it directly: parsedbg ${examples[row].grammar} ${examples[row].input}`
			: '',
	pane({examples}) {
		const width = widest(examples.map(({grammar}) => grammar)) + 2;
		return rowsPane(
			'Examples',
			examples.map(({grammar, input, summary}) => ({
				line: [span(padEnd(grammar, width), 'strong'), span(summary)],
				subject: {open: state => ({...state, effect: {kind: 'open', grammar, input}})},
			})),
		);
	},
};
