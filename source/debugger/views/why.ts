import {span, wrap} from '../../text/line.js';
import {textPane} from '../panes/list.js';
import {type View} from '../state.js';

/** A sentence and the links of its chain; after an empty line, perhaps another. */
export function whyView(texts: readonly string[]): View {
	return {
		name: 'why',
		summary: 'the chain of reasons, from what you asked about back to the grammar',
		docksIn: 60,
		caption: () => 'The chain of reasons, from what you asked about back to the grammar.',
		pane(_state, _frame, {width, height}) {
			const lines = texts.flatMap((text, index) =>
				index === 0 || texts[index - 1] === '' || text === ''
					? [...wrap(text, width - 2, 'strong'), ...(text !== '' && texts[index + 1] ? [[]] : [])]
					: wrap(text, width - 6).map((line, row) => [span(row === 0 ? '  · ' : '    ', 'accent'), ...line]),
			);
			return textPane('Why', lines, height);
		},
		document: () => ({lines: () => texts}),
	};
}
