import {refuse, type State, type View} from '../state.js';

/** Opens a view in place of any that is open, or on top of it, so that Esc leads back there. */
export function openView(state: State, view: View, isOnTop = false): State {
	const cause = view.unavailable?.(state);
	return cause === undefined
		? {...state, isZoomed: false, views: [...(isOnTop ? state.views.slice(-20) : []), {view, frame: 0}]}
		: refuse(state, cause);
}
