import {type Line, span, wrap} from '../../text/line.js';
import {padEnd, widest} from '../../text/width.js';
import {type Command, keyLabel} from '../command.js';
import {viewSize} from '../layout.js';
import {textPane} from '../panes/list.js';
import {type View} from '../state.js';

export const keysText = ({keys}: Command): string => keys.map(key => keyLabel(key)).join(' ');
export const usageText = ({name, argument}: Command): string => `:${name}${argument ? ` ${argument}` : ''}`;

function helpLines(commands: readonly Command[], width: number): Line[] {
	const keyWidth = widest(commands.map(command => keysText(command))) + 2;
	const nameWidth = width < 70 ? 0 : widest(commands.map(command => usageText(command))) + 1;
	return commands.flatMap((command, index) => [
		...(commands[index - 1]?.group === command.group ? [] : [...(index > 0 ? [[]] : []), [span(command.group, 'strong')]]),
		...wrap(command.summary, width - keyWidth - nameWidth - 2).map((line, row) => [
			span(padEnd(row === 0 ? ` ${keysText(command)}` : '', keyWidth), 'accent'),
			span(padEnd(row === 0 && (nameWidth > 0 || command.keys.length === 0) ? `${usageText(command)} ` : '', nameWidth), 'dim'),
			...line,
		]),
	]);
}

export function helpView(commands: readonly Command[]): View {
	return {
		name: 'help',
		summary: 'every key and command',
		caption: () => 'Every key is also a command, typed after a colon. ↑ ↓ and PgDn scroll, and / searches.',
		pane: state => textPane('Help', helpLines(commands, viewSize(state).width), viewSize(state).height),
	};
}
