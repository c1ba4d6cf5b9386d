import {highlighted, type Line, lineWidth, sliceLine, span} from '../text/line.js';
import {type Phrase} from '../text/phrase.js';
import {type Command, keyLabel} from './command.js';
import {type Prompt, type State, type Subject} from './state.js';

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

/** The keys that matter here. When they do not all fit, those of the highest rank stay. */
export function footerLine(
	state: State,
	commands: readonly Command[],
	subject: Subject,
	said: readonly Phrase[],
): Line {
	const {width} = state.size;
	if (state.prompt) {
		return promptLine(state.prompt, width);
	}

	const hints = commands.flatMap(command => {
		const hint = command.unavailable?.(state) === undefined ? command.hint?.(state, subject, said) : undefined;
		return hint
			? [{rank: hint.rank, line: [span(` ${keyLabel(command.keys[0])}`, 'accent'), span(` ${hint.label} `, 'dim')]}]
			: [];
	});
	const count = state.count === undefined ? [] : [span(` ${state.count} `, 'warning')];
	let room = width - lineWidth(count);
	const kept = new Set(
		hints
			.toSorted((a, b) => b.rank - a.rank)
			.filter(({line}) => {
				room -= lineWidth(line);
				return room >= -1;
			}),
	);
	return sliceLine([...count, ...hints.filter(hint => kept.has(hint)).flatMap(({line}) => line)], 0, width);
}
