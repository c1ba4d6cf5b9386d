/** The panes of the screen: which there are, which has the focus, and what is selected in it. */
import {type NodeId} from '../run/tree.js';
import {type Cursor} from '../text/line.js';
import {capital} from '../text/words.js';
import {areaOf, captionRows, isDocked, layout} from './layout.js';
import {notePane} from './panes/list.js';
import {mainPanes} from './panes/panes.js';
import {type Rectangle} from './slots.js';
import {type Pane, type PaneMaker, type Size, type State, type Subject} from './state.js';

const noNodes = new Set<NodeId>();

/** The state as the second run sees it. */
export function otherState(state: State): State {
	const {session, step} = state.beside!;
	return {...state, session, step, cursors: new Map(), folded: noNodes, isPractising: false};
}

function viewPanes(state: State): Array<[string, PaneMaker]> {
	const open = state.views.at(-1);
	if (!open) {
		return [];
	}

	const {view, frame} = open;
	const cause = view.unavailable?.(state);
	const inputs = isDocked(state) ? [] : (view.inputs?.(state, frame) ?? []);
	return [
		['View', size => (cause === undefined ? view.pane(state, frame, size) : notePane(capital(view.name), cause))],
		...inputs.map((maker, index): [string, PaneMaker] => [`Given ${index + 1}`, maker]),
	];
}

/** Every pane that the state has, by name and in the order of Tab. An open view is the pane `View`. */
export function panesOf(state: State): Map<string, PaneMaker> {
	const own = (of: State) => [...mainPanes(of), ...viewPanes(of)];
	// A view that does not dock takes the whole screen, so the second run has no part in it.
	const hasOther = state.beside && !state.outer && (state.views.length === 0 || isDocked(state));
	const others = hasOther ? own(otherState(state)) : [];
	return new Map([...own(state), ...others.map(([name, maker]): [string, PaneMaker] => [`Other ${name}`, maker])]);
}

export type Arranged = {
	panes: Map<string, PaneMaker>;
	rectangles: Map<string, Rectangle>;
	focus: string;
	focusable: string[];
};

/** If the pane with the focus has no room on this screen, another has the focus for the while. */
export function arrange(state: State, captionHeight = captionRows(state)): Arranged {
	const panes = panesOf(state);
	const placed = layout(state, name => panes.has(name), captionHeight);
	const focusable = [...panes.keys()].filter(name => placed.has(name) && !name.startsWith('Other '));
	const open = state.views.at(-1);
	const wanted = open ? [open.focus, 'View'] : [state.focus, 'Action'];
	const focus = wanted.find(name => name !== undefined && placed.has(name)) ?? focusable[0];
	return {
		panes,
		focus,
		focusable,
		rectangles: state.isZoomed ? new Map([[focus, areaOf(state, captionHeight)]]) : placed,
	};
}

export const focusOf = (state: State): string => arrange(state).focus;

export function focusOn(state: State, focus: string): State {
	const open = state.views.at(-1);
	return open ? {...state, views: state.views.with(-1, {...open, focus})} : {...state, focus};
}

/** Where the user has moved to in a pane, if anywhere. */
export const movedCursor = (state: State, name: string): Cursor | undefined =>
	name === 'View' ? state.views.at(-1)!.cursor : state.cursors.get(name);

export type Selection = {name: string; pane: Pane; cursor: Cursor; subject: Subject; size: Size};

export const insideOf = ({width, height}: Size): Size => ({width: width - 2, height: height - 2});

/** The selection in a pane: by default, in the one that has the focus. */
export function selectionOf(state: State, wanted?: string): Selection {
	const {panes, rectangles, focus} = arrange(state);
	const name = wanted ?? focus;
	const size = insideOf(rectangles.get(name) ?? state.size);
	const pane = panes.get(name)!(size);
	const cursor = movedCursor(state, name) ?? pane.home;
	return {name, pane, cursor, subject: pane.subject(cursor), size};
}

export function select(state: State, cursor: Cursor): State {
	const focus = focusOf(state);
	return focus === 'View'
		? {...state, views: state.views.with(-1, {...state.views.at(-1)!, cursor})}
		: {...state, cursors: new Map(state.cursors).set(focus, cursor)};
}
