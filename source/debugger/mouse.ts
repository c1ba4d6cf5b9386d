import {type Cursor, type Line} from '../text/line.js';
import {displayWidth} from '../text/width.js';
import {enter} from './commands/moving.js';
import {type PaneFrame, screenOf} from './screen.js';
import {arrange, focusOn, select, selectionOf} from './selection.js';
import {type Direction, type MouseEvent, type Outcome, type State} from './state.js';

const rowsPerNotch = 3;

/** The target of the span under a column, or else of the nearest span on the line that has one. */
function targetAt(line: Line, x: number): Cursor | undefined {
	let [column, nearest] = [0, Infinity];
	let found: Cursor | undefined;
	for (const part of line) {
		const end = column + displayWidth(part.text);
		const distance = Math.max(column - x, x - end + 1, 0);
		if (part.target && end > column && distance < nearest) {
			[found, nearest] = [part.target, distance];
		}

		column = end;
	}

	return found;
}

/** Panes keep their cursor in the middle. So to scroll, the cursor starts from the middle of what is in view. */
function scroll(state: State, {lines}: PaneFrame, direction: Direction): State {
	const {pane, cursor: selected} = selectionOf(state);
	const middle = targetAt(lines[Math.floor(lines.length / 2)] ?? [], 0);
	// At the end of a list the cursor may be past the middle already.
	const isPast = !middle || (direction === 'down' ? selected.row > middle.row : selected.row < middle.row);
	let cursor: Cursor = middle?.first === undefined || isPast ? selected : {row: middle.row, column: selected.column};
	for (let count = 0; count < rowsPerNotch; count++) {
		cursor = pane.move(cursor, direction) ?? cursor;
	}

	return select(state, cursor);
}

/** A click selects, a second one at the same place acts as Enter, and the wheel scrolls the pane under it. */
export function point(state: State, event: MouseEvent): Outcome {
	const {kind, x, y} = event;
	const frame = screenOf(state).panes.find(
		({rectangle: at}) => x >= at.x && x < at.x + at.width && y >= at.y && y < at.y + at.height,
	);
	if (!state.hasMouse || state.prompt !== undefined || !frame || !arrange(state).focusable.includes(frame.name)) {
		return state;
	}

	const next = {...state, message: undefined, count: undefined, click: undefined};
	if (kind === 'click' && state.click?.x === x && state.click.y === y) {
		return enter(next);
	}

	const focused = focusOn(next, frame.name);
	if (kind !== 'click') {
		return scroll(focused, frame, kind === 'wheel-up' ? 'up' : 'down');
	}

	const target = targetAt(frame.lines[y - frame.rectangle.y - 1] ?? [], x - frame.rectangle.x - 1);
	return target ? {...select(focused, target), click: event} : focused;
}
