/** Cuts a rectangle into panes. It knows nothing of what they hold. */
import {sum} from '../support/collections.js';
import {type Size} from './state.js';

export type Rectangle = Size & {x: number; y: number};

/** A pane by its name, or slots side by side or one over the other. An extent below 1 is a share, and without one a slot takes what is left. */
export type Slot = {extent?: number} & ({name: string} | {slots: Slot[]; isAcross: boolean});

export const slot = (name: string, extent?: number): Slot => ({name, extent});
export const across = (slots: Slot[], extent?: number): Slot => ({slots, isAcross: true, extent});
export const down = (slots: Slot[], extent?: number): Slot => ({slots, isAcross: false, extent});

/** A border and one row, or a border and a few columns. */
const least = {height: 3, width: 10};

/** The slot less the panes that do not exist. */
export function pruned(whole: Slot, exists: (name: string) => boolean): Slot | undefined {
	if ('name' in whole) {
		return exists(whole.name) ? whole : undefined;
	}

	const slots = whole.slots.flatMap(inner => pruned(inner, exists) ?? []);
	return slots.length > 0 ? {...whole, slots} : undefined;
}

function leastOf(whole: Slot, isAcross: boolean): number {
	if ('name' in whole) {
		return isAcross ? least.width : least.height;
	}

	const extents = whole.slots.map(inner => leastOf(inner, isAcross));
	return whole.isAcross === isAcross ? sum(extents) : Math.max(...extents);
}

/** Each slot gets its least, then as much of its extent as there is room for. Those without an extent share the rest. */
function shareOut(slots: readonly Slot[], total: number, isAcross: boolean): number[] {
	const extents = slots.map(inner => leastOf(inner, isAcross));
	let spare = total - sum(extents);
	for (const [index, {extent = 0}] of slots.entries()) {
		const more = Math.max(0, Math.min(spare, Math.floor(extent < 1 ? extent * total : extent) - extents[index]));
		extents[index] += more;
		spare -= more;
	}

	const open = [...slots.keys()].filter(index => slots[index].extent === undefined);
	for (const [count, index] of (open.length > 0 ? open : [slots.length - 1]).entries()) {
		const more = Math.ceil(spare / Math.max(1, open.length - count));
		extents[index] += more;
		spare -= more;
	}

	return extents;
}

/** Where each pane goes. If a rectangle is too small for all its slots, the last ones are left out. */
export function place(whole: Slot, rectangle: Rectangle): Array<[name: string, Rectangle]> {
	if ('name' in whole) {
		return [[whole.name, rectangle]];
	}

	const {isAcross} = whole;
	const total = isAcross ? rectangle.width : rectangle.height;
	const slots = [...whole.slots];
	while (slots.length > 1 && leastOf({slots, isAcross}, isAcross) > total) {
		slots.pop();
	}

	let offset = 0;
	return shareOut(slots, total, isAcross).flatMap((extent, index) => {
		const part = isAcross ? {x: rectangle.x + offset, width: extent} : {y: rectangle.y + offset, height: extent};
		offset += extent;
		return place(slots[index], {...rectangle, ...part});
	});
}
