import {fit, type Line, span, wrap} from '../../text/line.js';
import {padEnd} from '../../text/width.js';
import {type Command, keyLabel, type Listed} from '../command.js';
import {hintsFor} from '../footer.js';
import {textPane} from '../panes/list.js';
import {selectionOf} from '../selection.js';
import {type State, type Tip, type View} from '../state.js';
import {tipLines} from '../tour.js';

const keysText = ({keys}: Command): string => keys.map(key => keyLabel(key)).join(' ');
export const usageText = ({name, argument}: Command): string => `:${name}${argument ? ` ${argument}` : ''}`;

/** A row has the keys, what they do, and the command's name. A narrow screen shows the name only for a command with no key. */
function helpLines(commands: readonly Listed[], width: number): Line[] {
	const keyWidth = 11;
	return commands.flatMap((command, index) => {
		const name = width >= 70 || command.keys.length === 0 ? usageText(command) : '';
		const room = width - keyWidth - 1;
		const keys = keysText(command).length < keyWidth - 1 ? keysText(command) : keyLabel(command.keys[0]);
		return [
			...(commands[index - 1]?.group === command.group
				? []
				: [...(index > 0 ? [[]] : []), [span(command.group, 'strong')]]),
			...wrap(command.summary, room - name.length - 2).map((line, row) => [
				span(padEnd(row === 0 ? ` ${keys}` : '', keyWidth), 'accent'),
				...fit(line, room - name.length - 1),
				span(row === 0 ? name : '', 'dim'),
			]),
		];
	});
}

const keysOnTop = 10;

/** The keys that matter in the state from which help was asked for, and under them all commands. */
export function helpView(state: State, commands: readonly Listed[]): View {
	const hints = hintsFor(state, commands, selectionOf(state).subject, []).filter(
		({command}) => command.name !== 'help',
	);
	const best = new Set(hints.toSorted((a, b) => b.rank - a.rank).slice(0, keysOnTop));
	const tips = hints
		.filter(hint => best.has(hint))
		.map(({command}): Tip => [keyLabel(command.keys[0]), command.summary]);
	return {
		name: 'help',
		summary: 'every key and command',
		captionRows: 1,
		caption: () => 'Every key is also a command, typed after a colon. ↓ scrolls, and / searches.',
		pane(_state, _frame, {width, height}) {
			const now = [[span('Here and now', 'strong')], ...tipLines(tips, width - 2), []];
			return textPane('Help', [...now, ...helpLines(commands, Math.min(width, 130))], height);
		},
	};
}
