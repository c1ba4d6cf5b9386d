import {type Key, type MouseEvent} from '../debugger/state.js';
import {sum} from '../support/collections.js';

const escape = '\u001B';

/** What a terminal sends: a key, or its answer to the question of its background's colour. */
export type Report = Key | {kind: 'background'; isDark: boolean};

const single = new Map([
	['\r', 'enter'],
	['\n', 'enter'],
	['\t', 'tab'],
	[' ', 'space'],
	['\u007F', 'backspace'],
	['\b', 'backspace'],
	[escape, 'escape'],
]);
const byLetter = new Map(
	Object.entries({a: 'up', b: 'down', c: 'right', d: 'left', h: 'home', f: 'end', z: 'shift-tab'}),
);
const byNumber = new Map([
	[1, 'home'],
	[3, 'delete'],
	[4, 'end'],
	[5, 'pageup'],
	[6, 'pagedown'],
	[7, 'home'],
	[8, 'end'],
]);

function keyFor(character: string): string {
	const code = character.codePointAt(0)!;
	return single.get(character) ?? (code < 0x20 ? `ctrl-${String.fromCodePoint(code + 0x60)}` : character);
}

const paste = {start: `${escape}[200~`, end: `${escape}[201~`};

/** What may follow the escape character: a control sequence, an old mouse report, a function key, or a string with its terminator. */
const sequence =
	/^(?:\[M...|\[\[[A-E]|\[(?<parameters>[0-?]*)[ -\/]*(?<final>[@-~])|O\d?(?<letter>[@-~])|[\]PX^_][^\p{Cc}]*(?:\cG|\p{Cc}\\))/sv;
const unfinished = /^(?:\[M.{0,2}|\[\[|\[[0-?]*[ -\/]*|O\d?|[\]PX^_][^\p{Cc}]*\p{Cc}?)?$/sv;

/** In a report, button 0 is the left one, and 64 and 65 are the wheel. A release ends in `m`. */
const mouseKinds = new Map<number, MouseEvent['kind']>([
	[0, 'click'],
	[64, 'wheel-up'],
	[65, 'wheel-down'],
]);

/** The key that a whole sequence stands for. One that we do not know is ignored. */
function keyOf({parameters = '', final = '', letter = final}: Partial<Record<string, string>>): Key | undefined {
	const [first, second, third] = parameters.replace('<', '').split(';').map(Number);
	if (parameters.startsWith('<')) {
		const kind = final === 'M' ? mouseKinds.get(first) : undefined;
		return kind && {kind, x: second - 1, y: third - 1};
	}

	const key =
		final === '~'
			? byNumber.get(first)
			: /^[A-Z]$/v.test(letter) && first <= 1
				? byLetter.get(letter.toLowerCase())
				: undefined;
	return (key === 'left' || key === 'right') && (second === 3 || second === 5) ? `ctrl-${key}` : key;
}

function backgroundIn(answer: string): Report | undefined {
	const channels = /^\]11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/iv.exec(answer)?.slice(1);
	const levels = channels?.map(digits => Number.parseInt(digits, 16) / 16 ** digits.length);
	return levels && {kind: 'background', isDark: sum(levels) < 1.2};
}

/** The key at the start of a text that begins with the escape character, and its length. Undefined if more must be waited for. */
function escaped(text: string, isFinal: boolean): {key?: Report; length: number} | undefined {
	if (text.startsWith(paste.start)) {
		const end = text.indexOf(paste.end);
		const pasted = text.slice(paste.start.length, end === -1 ? Infinity : end);
		return end === -1 && !isFinal
			? undefined
			: {key: {kind: 'paste', text: pasted}, length: paste.start.length + pasted.length + paste.end.length};
	}

	const after = text.slice(1, 4096);
	const match = sequence.exec(after);
	const isCut = unfinished.test(after) && (!match || match[0] === '[M');
	if (isCut && !isFinal) {
		return undefined;
	}

	if (match ?? (isCut && /^\[./v.test(after))) {
		return {
			key: backgroundIn(match?.[0] ?? '') ?? (match?.groups && keyOf(match.groups)),
			length: 1 + (match?.[0] ?? after).length,
		};
	}

	return /^[ -\u007F]/v.test(after) ? {key: `alt-${keyFor(after[0])}`, length: 2} : {key: 'escape', length: 1};
}

/** A long paste may arrive in pieces, with pauses between them. */
export const isInPaste = (rest: string): boolean => rest.startsWith(paste.start);

/**
 * Cuts what a terminal sent into keys. A burst such as `nnn` is three keys.
 * `rest` is an escape sequence that may not be complete: only waiting tells it from the Esc key.
 */
export function decodeKeys(text: string, isFinal = false): {keys: Report[]; rest: string} {
	const keys: Report[] = [];
	for (let index = 0; index < text.length;) {
		const character = String.fromCodePoint(text.codePointAt(index)!);
		const next =
			character === escape ? escaped(text.slice(index), isFinal) : {key: keyFor(character), length: character.length};
		if (!next) {
			return {keys, rest: text.slice(index)};
		}

		keys.push(...(next.key === undefined ? [] : [next.key]));
		index += next.length;
	}

	return {keys, rest: ''};
}
