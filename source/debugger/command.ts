import {type Phrase} from '../text/phrase.js';
import {type Hint, type Offer, type Outcome, type State, type Subject} from './state.js';

export type Call = {
	/** The number typed before the key, if any. */
	count: number | undefined;
	/** What followed the name after `:`. */
	argument: string;
	/** The whole table, for commands that list it. */
	commands: readonly Listed[];
};

/** Keys, the footer, help, `:` and the key reference are all made from these. */
export type Command = {
	name: string;
	keys: readonly string[];
	/** What may follow the name after `:`. */
	argument?: string;
	summary: string;
	/** Arguments that may be typed without its name. */
	shorthands?: readonly string[];
	/** Its word in the footer, where it earns one. `said` is what stands under the panes. */
	hint?(state: State, subject: Subject, said: readonly Phrase[]): Hint | undefined;
	/** Why it cannot be used now. */
	unavailable?(state: State): string | undefined;
	completions?(state: State): Offer[];
	run(state: State, call: Call): Outcome;
};

/** A command with its heading in the help. */
export type Listed = Command & {group: string};

const labels = new Map(
	Object.entries({up: '↑', down: '↓', left: '←', right: '→', escape: 'Esc', pageup: 'PgUp', pagedown: 'PgDn'}),
);

export function keyLabel(key: string): string {
	return labels.get(key) ?? (key.length === 1 ? key : key.replaceAll(/\b./gv, letter => letter.toUpperCase()));
}

/** The user has selected nothing: the focus is on the current step, as it is at the start. */
export const isIdle = ({views, focus, cursors}: State): boolean =>
	views.length === 0 && focus === 'Action' && !cursors.has(focus);

/** A footer hint for the main screen only. */
export const onMain =
	(label: string, rank: number): Command['hint'] =>
	state =>
		state.views.length === 0 ? {label, rank} : undefined;
