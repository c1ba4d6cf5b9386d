const escape = '\u001B';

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

/**
 * Cuts what a terminal sent into the names of keys. A burst such as `nnn` is three keys.
 * `rest` is an escape sequence that may not be complete: only waiting tells it from the Esc key.
 */
export function decodeKeys(text: string, isFinal = false): {keys: string[]; rest: string} {
	const keys: string[] = [];
	for (let index = 0; index < text.length;) {
		const after = text[index] === escape ? text.slice(index + 1, index + 32) : undefined;
		const sequence = after === undefined ? undefined : /^(?:\[(?<number>\d*)[\d;:?]*|O)(?<final>[@-~])/v.exec(after);
		if (sequence) {
			const {number, final} = sequence.groups!;
			keys.push(
				...[final === '~' ? byNumber.get(Number(number)) : byLetter.get(final.toLowerCase())].filter(
					key => key !== undefined,
				),
			);
			index += 1 + sequence[0].length;
		} else if (!isFinal && after !== undefined && /^(?:\[[\d;:?]{0,20}|O)?$/v.test(after)) {
			return {keys, rest: text.slice(index)};
		} else {
			const character = String.fromCodePoint(text.codePointAt(index)!);
			keys.push(keyFor(character));
			index += character.length;
		}
	}

	return {keys, rest: ''};
}
