import {times} from '../support/collections.js';
import {clip, fit, type Line, span, wrap} from '../text/line.js';
import {captionLines, explanation, phraseOf} from './caption.js';
import {isIdle} from './command.js';
import {commands} from './commands/commands.js';
import {footerLine, hintsFor} from './footer.js';
import {headerLine} from './header.js';
import {areaOf, smallest} from './layout.js';
import {popupOf} from './popup.js';
import {arrange, insideOf, movedCursor, selectionOf} from './selection.js';
import {type Rectangle} from './slots.js';
import {type Drawing, type Size, type State} from './state.js';

export type PaneFrame = Drawing & {
	name: string;
	title: string;
	note?: string;
	rectangle: Rectangle;
	isFocused: boolean;
	table?: Line[][];
};

/** A frame, in full, with nothing left to decide but how styles look. */
export type Screen = {size: Size; header: Line; panes: PaneFrame[]; caption: Line[]; footer: Line};

function tooSmall(size: Size): Screen {
	const text = `The window is too small: ${size.width}×${size.height}, and parsedbg needs ${smallest.width}×${smallest.height}. q quits.`;
	const [header, ...caption] = wrap(text, size.width, 'warning').slice(0, size.height);
	return {size, header, panes: [], caption, footer: []};
}

/** A popup leaves this many rows of the panes in view, which is enough for the input. */
const rowsUncovered = 4;

function popupFrame(state: State, area: Rectangle): PaneFrame[] {
	const popup = popupOf(state, area.width - 2);
	if (!popup) {
		return [];
	}

	const {pane, rows} = popup;
	const height = Math.min(rows + 2, area.height - rowsUncovered);
	const rectangle = {...area, y: area.y + area.height - height, height};
	const look = {...insideOf(rectangle), isSelected: false, other: {}};
	const drawing = pane.draw(pane.home, look);
	// Its lines are filled with blanks, to hide what is under them.
	const lines = times(look.height, row => fit(drawing.lines[row] ?? [], look.width));
	const table = pane.table?.(pane.home, look);
	return [{...drawing, name: 'Popup', title: pane.title, note: pane.note, rectangle, isFocused: false, lines, table}];
}

/** The screen is a pure function of the state. */
export function screenOf(state: State): Screen {
	const {size} = state;
	if (size.width < smallest.width || size.height < smallest.height) {
		return tooSmall(size);
	}

	const selection = selectionOf(state);
	const said = explanation(state, selection);
	const caption = captionLines(state, said);
	const {panes: makers, rectangles, focus} = arrange(state, caption.length);
	const usual = arrange(state).rectangles;
	const panes = Array.from(rectangles, ([name, rectangle]): PaneFrame => {
		const isFocused = name === focus;
		const inner = insideOf(rectangle);
		const pane = makers.get(name)!(inner);
		const cursor = movedCursor(state, name) ?? pane.home;
		const isLinked = !isFocused && !isIdle(state) && !name.startsWith('Other ');
		const usualHeight = insideOf(usual.get(name) ?? rectangle).height;
		const look = {
			...inner,
			usualHeight,
			isSelected: isFocused && !isIdle(state),
			other: isLinked ? selection.subject : {},
		};
		const {lines, above, below} = pane.draw(cursor, look);
		const table = pane.table?.(cursor, look);
		const shown = lines.slice(0, inner.height).map(line => clip(line, inner.width));
		return {name, title: pane.title, note: pane.note, rectangle, isFocused, lines: shown, above, below, table};
	});
	return {
		size,
		header: headerLine(state),
		panes: [...panes, ...popupFrame(state, areaOf(state, caption.length))],
		caption,
		footer: footerLine(
			state,
			hintsFor(
				state,
				commands,
				selection.subject,
				said.messages.map(({text}) => phraseOf(text)),
			),
		),
	};
}

/** The same screen while long work goes on. */
export function busy(screen: Screen, progress: string): Screen {
	return {
		...screen,
		footer: clip([span(` ${progress} …`, 'warning'), span('  Esc', 'accent'), span(' stop', 'dim')], screen.size.width),
	};
}
