/** A list that lies over the bottom of the panes for a moment. They keep their places under it. */
import {highlighted, span} from '../text/line.js';
import {padEnd, widest} from '../text/width.js';
import {rowsPane} from './panes/list.js';
import {optionsPopup} from './panes/outcomes.js';
import {offersIn} from './prompt.js';
import {type Offer, type Popup, type State} from './state.js';
import {switches} from './switches.js';

function offersPopup(offers: readonly Offer[], title: string, chosen: number | undefined): Popup {
	const [keyWidth, textWidth] = [widest(offers.map(({key}) => key ?? '')), widest(offers.map(({text}) => text))];
	const rows = offers.map(({text, key = '', summary = ''}, index) => ({
		marker: span(index === chosen ? '›' : ' ', 'accent'),
		line: highlighted(
			[
				span(padEnd(text, Math.min(textWidth, 28) + 2), 'strong'),
				span(padEnd(key, keyWidth + 2), 'accent'),
				span(summary),
			],
			index === chosen ? 'selected' : undefined,
		),
	}));
	return {
		pane: rowsPane(title, rows, {home: chosen, note: '↑ ↓ choose, Tab completes, Esc leaves'}),
		rows: Math.min(rows.length, 10),
	};
}

export function popupOf(state: State, width: number): Popup | undefined {
	const {prompt, message} = state;
	if (prompt?.menu) {
		const {offers, chosen} = offersIn(prompt);
		return offers.length > 0 ? offersPopup(offers, prompt.menu.title, chosen) : undefined;
	}

	return message?.options && optionsPopup(state, switches[message.options], width);
}
