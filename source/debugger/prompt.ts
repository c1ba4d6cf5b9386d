import {type Outcome, type Prompt, refuse, say, type State} from './state.js';

const named = new Map([['space', ' ']]);

function commonPrefix([first, ...others]: readonly string[]): string {
	const parting = Array.from({length: first.length}, (_, index) => index).find(index =>
		others.some(other => other[index] !== first[index]),
	);
	return first.slice(0, parting);
}

const aliases = new Map(
	Object.entries({left: 'b', right: 'f', home: 'a', end: 'e', delete: 'd', up: 'p', down: 'n'}).map(([key, letter]) => [
		`ctrl-${letter}`,
		key,
	]),
)
	.set('ctrl-left', 'alt-b')
	.set('ctrl-right', 'alt-f');

const cutting = new Set(['ctrl-u', 'ctrl-k', 'ctrl-w', 'alt-d', 'alt-backspace']);

/** The text before and after the cursor once a key is typed. The editing keys are those of readline. */
function edit({text, cursor, history = [], killed = ''}: Prompt, key: string): [before: string, after: string] {
	const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
	const lastOf = (some: string) => /.$/sv.exec(some.slice(-2))?.[0] ?? '';
	const [last, first = ''] = [lastOf(before), /^./sv.exec(after)?.[0]];
	const shorter = before.slice(0, before.length - last.length);
	const wordStart = Math.max(
		0,
		before.length - /(?:[\p{L}\p{N}]*[^\p{L}\p{N}]*)$/v.exec(before.slice(-200))![0].length,
	);
	const wordEnd = /^[^\p{L}\p{N}]*[\p{L}\p{N}]*/v.exec(after)![0].length;
	const recalled = history.includes(text) ? history.indexOf(text) : history.length;
	const swapped =
		first === ''
			? shorter.slice(0, shorter.length - lastOf(shorter).length) + last + lastOf(shorter)
			: shorter + first + last;
	const edits = new Map<string, [string, string]>([
		['left', [shorter, last + after]],
		['right', [before + first, after.slice(first.length)]],
		['alt-b', [text.slice(0, wordStart), text.slice(wordStart)]],
		['alt-f', [before + after.slice(0, wordEnd), after.slice(wordEnd)]],
		['home', ['', text]],
		['end', [text, '']],
		['backspace', [shorter, after]],
		['delete', [before, after.slice(first.length)]],
		['ctrl-u', ['', after]],
		['ctrl-k', [before, '']],
		['ctrl-w', [before.slice(0, before.trimEnd().lastIndexOf(' ') + 1), after]],
		['alt-backspace', [text.slice(0, wordStart), after]],
		['alt-d', [before, after.slice(wordEnd)]],
		['ctrl-y', [before + killed, after]],
		['ctrl-t', [swapped, after.slice(first.length)]],
		['up', [history[Math.max(0, recalled - 1)] ?? text, '']],
		['down', [recalled < history.length ? (history[recalled + 1] ?? '') : text, '']],
	]);
	const typed = named.get(key) ?? key;
	return edits.get(aliases.get(key) ?? key) ?? [[...typed].length === 1 ? before + typed : before, after];
}

/** A paste is text, and never keys. */
export function paste(state: State, pasted: string): State {
	const {prompt} = state;
	if (!prompt || prompt.isSingleKey) {
		return refuse(state, 'A paste is text, and never keys. To paste an input, press i first.');
	}

	const text = pasted.replaceAll(/\r\n?/gv, '\n');
	const before =
		prompt.text.slice(0, prompt.cursor) + (prompt.isMultiline ? text : text.replace(/\n$/v, '').replaceAll('\n', ' '));
	return {...state, prompt: {...prompt, text: before + prompt.text.slice(prompt.cursor), cursor: before.length}};
}

/** A key, while a line is being typed at the bottom of the screen. */
export function typeInPrompt(state: State, prompt: Prompt, key: string): Outcome {
	const closed = {...state, prompt: undefined, message: undefined};
	if (key === 'escape' || (key === 'backspace' && prompt.text === '' && prompt.label.length === 1)) {
		return closed;
	}

	if (key === 'enter' || prompt.isSingleKey) {
		return prompt.submit(closed, prompt.isSingleKey ? key : prompt.text);
	}

	const offers = key === 'tab' ? (prompt.completions?.(prompt.text) ?? []) : [];
	const [before, after] = offers.length > 0 ? [commonPrefix(offers), ''] : edit(prompt, key);
	const cut = cutting.has(key) ? prompt.text.slice(before.length, prompt.text.length - after.length) : '';
	const next = {
		...state,
		prompt: {...prompt, text: before + after, cursor: before.length, killed: cut || prompt.killed},
	};
	return offers.length > 1 ? say(next, offers.map(offer => offer.split(' ').at(-1)).join('  '), 'dim') : next;
}
