import {fit, type Line, span, wrap} from '../../text/line.js';
import {padEnd} from '../../text/width.js';
import {type Command, keyLabel, type Listed} from '../command.js';
import {textPane} from '../panes/list.js';
import {type View} from '../state.js';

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

export function helpView(commands: readonly Listed[]): View {
	return {
		name: 'help',
		summary: 'every key and command',
		caption: () => 'Every key is also a command, typed after a colon. ↑ ↓ and PgDn scroll, and / searches.',
		pane: (_state, _frame, {width, height}) => textPane('Help', helpLines(commands, Math.min(width, 130)), height),
	};
}
