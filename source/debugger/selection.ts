import {captionRows, layout, type Rectangle} from './layout.js';
import {mainPanes, type PaneMaker} from './panes/panes.js';
import {type Pane, type Spot, type State, type Subject} from './state.js';

/** Every pane that the state has, by name. An open view is the pane `View`. */
export function panesOf(state: State): Map<string, PaneMaker> {
	const open = state.views.at(-1);
	const panes = mainPanes(state);
	return open ? panes.set('View', () => open.view.pane(state, open.frame)) : panes;
}

export function focusOf(state: State): string {
	return state.views.length > 0 ? 'View' : state.focus;
}

/** Where the user has moved to in a pane, if anywhere. */
export const movedSpot = (state: State, name: string): Spot | undefined =>
	name === 'View' ? state.views.at(-1)!.spot : state.spots.get(name);

export type Selection = {pane: Pane; spot: Spot; subject: Subject; rectangle: Rectangle};

export function selectionOf(state: State): Selection {
	const panes = panesOf(state);
	const name = focusOf(state);
	const rectangle = layout(state, [...panes.keys()], captionRows(state.size)).get(name)!;
	const pane = panes.get(name)!(rectangle.width - 2);
	const spot = movedSpot(state, name) ?? pane.home;
	return {pane, spot, subject: pane.subject(spot), rectangle};
}

export function select(state: State, spot: Spot): State {
	const open = state.views.at(-1);
	return open
		? {...state, views: state.views.with(-1, {...open, spot})}
		: {...state, spots: new Map(state.spots).set(state.focus, spot)};
}
