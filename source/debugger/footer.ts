import {highlighted, type Line, lineWidth, sliceLine, span} from '../text/line.js';
import {type Phrase} from '../text/phrase.js';
import {type Command, keyLabel} from './command.js';
import {type Hint, type Prompt, type State, type Subject} from './state.js';

function promptLine({label, text, cursor}: Prompt, width: number): Line {
	const [under = ' '] = text.slice(cursor);
	const before = [span(` ${label}`, 'accent'), span(text.slice(Math.max(0, cursor - width), cursor))];
	const line = [
		...before,
		...highlighted([span(under)], 'selected'),
		span(text.slice(cursor + under.length, cursor + width)),
	];
	const scroll = Math.max(0, lineWidth(before) + 4 - width);
	return sliceLine(line, scroll, scroll + width);
}

/** The commands that matter at this step and in this view, in the order of the table. `said` is what stands under the panes. */
export function hintsFor<Own extends Command>(
	state: State,
	commands: readonly Own[],
	subject: Subject,
	said: readonly Phrase[],
): Array<Hint & {command: Own}> {
	return commands.flatMap(command => {
		const hint = command.unavailable?.(state) === undefined ? command.hint?.(state, subject, said) : undefined;
		return hint ? [{...hint, command}] : [];
	});
}

/** When the hints do not all fit, those of the highest rank stay. */
export function footerLine(state: State, offered: ReadonlyArray<Hint & {command: Command}>): Line {
	const {width} = state.size;
	if (state.prompt) {
		return promptLine(state.prompt, width);
	}

	const hints = offered.map(({command, label, rank}) => ({
		rank,
		line: [span(` ${keyLabel(command.keys[0])}`, 'accent'), span(` ${label} `, 'dim')],
	}));
	const count = state.count === undefined ? [] : [span(` ${state.count} `, 'warning')];
	let room = width - lineWidth(count);
	const kept = new Set(
		hints
			.toSorted((a, b) => b.rank - a.rank)
			.filter(({line}) => {
				// The last hint may lose the blank after it.
				const fits = lineWidth(line) <= room + 1;
				room -= fits ? lineWidth(line) : 0;
				return fits;
			}),
	);
	return sliceLine([...count, ...hints.filter(hint => kept.has(hint)).flatMap(({line}) => line)], 0, width);
}
