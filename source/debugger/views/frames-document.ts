import type {Document} from '../../text/document.js';
import {plainText} from '../../text/line.js';
import {phraseText, tell} from '../../text/phrase.js';
import type {State, View} from '../state.js';

/** A stepped construction as a table: for each frame its sentence, and the rows that it marks. */
export function framesDocument(state: State, view: View): Document {
	const size = {width: 2000, height: 400};
	const rowAt = (frame: number) => {
		const at = {...state, views: [{view, frame}]};
		const pane = view.pane(at, frame, size);
		const {lines} = pane.draw(pane.home, {...size, isSelected: false, other: {}});
		const marked = lines
			.filter(([marker]) => marker.text.trim() !== '')
			// On the screen a row's name is set off by its style.
			.map(([, name, ...rest]) =>
				`${name.text.trimEnd()}${name.style === 'strong' && rest.length > 0 ? ': ' : name.text.slice(name.text.trimEnd().length)}${plainText(rest)}`
					.replaceAll(/ +/gv, ' ')
					.trim(),
			);
		return [String(frame), phraseText(tell`${view.caption!(at, pane.home)!}`), marked.join('; ')];
	};

	return {
		sheets: () => [
			{title: '', columns: ['Step', 'What happens', 'Result'], rowCount: view.lastFrame!(state) + 1, row: rowAt},
		],
	};
}
