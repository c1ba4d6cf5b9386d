import {span, wrap, wrapLine} from '../../text/line.js';
import {type Phrase, phraseLine, phraseText} from '../../text/phrase.js';
import {plural} from '../../text/words.js';
import {textPane} from '../panes/list.js';
import {type View} from '../state.js';

/** What the caption says, with nothing cut: its sentences, and then each list that they sum up. */
export function wholeView(phrases: readonly Phrase[]): View {
	const lists = [...new Set(phrases.flat().flatMap(({whole}) => whole ?? []))].map(whole => whole());
	return {
		name: 'whole',
		summary: 'the sentences and their lists in full',
		docksIn: 60,
		caption: () => 'The sentences in full, and under them each list that they sum up.',
		pane(_state, _frame, {width, height}) {
			const lines = [
				...phrases.flatMap(phrase => wrapLine(phraseLine(phrase), width - 2)),
				...lists.flatMap(names => [
					[],
					[span(plural(names.length, 'symbol'), 'strong')],
					...wrap(names.join(' '), width - 2, 'terminal'),
				]),
			];
			return textPane('In full', lines, height);
		},
		document: () => ({
			lines: () => [...phrases.map(phrase => phraseText(phrase)), ...lists.map(names => names.join(' '))],
		}),
	};
}
