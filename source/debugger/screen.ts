import {clip, type Line, span, wrap} from '../text/line.js';
import {captionLines, explanation, phraseOf} from './caption.js';
import {isIdle} from './command.js';
import {commands} from './commands/commands.js';
import {footerLine} from './footer.js';
import {headerLine} from './header.js';
import {smallest} from './layout.js';
import {arrange, insideOf, movedCursor, selectionOf} from './selection.js';
import {type Rectangle} from './slots.js';
import {type Drawing, type Size, type State} from './state.js';

export type PaneFrame = Drawing & {
	name: string;
	title: string;
	note?: string;
	rectangle: Rectangle;
	isFocused: boolean;
	table?: string[][];
};

/** A frame, in full, with nothing left to decide but how styles look. */
export type Screen = {size: Size; header: Line; panes: PaneFrame[]; caption: Line[]; footer: Line};

function tooSmall(size: Size): Screen {
	const text = `The window is too small: ${size.width}×${size.height}, and parsedbg needs ${smallest.width}×${smallest.height}. q quits.`;
	const [header, ...caption] = wrap(text, size.width, 'warning').slice(0, size.height);
	return {size, header, panes: [], caption, footer: []};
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
	const panes = Array.from(rectangles, ([name, rectangle]): PaneFrame => {
		const isFocused = name === focus;
		const inner = insideOf(rectangle);
		const pane = makers.get(name)!(inner);
		const cursor = movedCursor(state, name) ?? pane.home;
		const isLinked = !isFocused && !isIdle(state) && !name.startsWith('Other ');
		const look = {...inner, isSelected: isFocused && !isIdle(state), other: isLinked ? selection.subject : {}};
		const {lines, above, below} = pane.draw(cursor, look);
		const table = pane.table?.(cursor, look);
		const shown = lines.slice(0, inner.height).map(line => clip(line, inner.width));
		return {name, title: pane.title, note: pane.note, rectangle, isFocused, lines: shown, above, below, table};
	});
	return {
		size,
		header: headerLine(state),
		panes,
		caption,
		footer: footerLine(
			state,
			commands,
			selection.subject,
			said.messages.map(({text}) => phraseOf(text)),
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
