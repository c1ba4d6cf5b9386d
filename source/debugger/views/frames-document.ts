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
			.map(line => plainText(line.slice(1)).replaceAll(/ +/gv, ' ').trim());
		return [String(frame), phraseText(tell`${view.caption!(at, pane.home)!}`), marked.join('; ')];
	};

	return {
		sheets: () => [
			{title: '', columns: ['Step', 'What happens', 'Result'], rowCount: view.lastFrame!(state) + 1, row: rowAt},
		],
	};
}
