import {type Outcome, type Prompt, say, type State} from './state.js';

const named = new Map([['space', ' ']]);

function commonPrefix([first, ...others]: readonly string[]): string {
	const parting = Array.from({length: first.length}, (_, index) => index).find(index =>
		others.some(other => other[index] !== first[index]),
	);
	return first.slice(0, parting);
}

function edit({text, cursor, history = []}: Prompt, key: string): [before: string, after: string] {
	const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
	const [last = '', first = ''] = [/.$/sv.exec(before.slice(-2))?.[0], /^./sv.exec(after)?.[0]];
	const shorter = before.slice(0, before.length - last.length);
	const recalled = history.includes(text) ? history.indexOf(text) : history.length;
	const edits = new Map<string, [string, string]>([
		['left', [shorter, last + after]],
		['right', [before + first, after.slice(first.length)]],
		['home', ['', text]],
		['ctrl-a', ['', text]],
		['end', [text, '']],
		['ctrl-e', [text, '']],
		['backspace', [shorter, after]],
		['delete', [before, after.slice(first.length)]],
		['ctrl-u', ['', after]],
		['ctrl-k', [before, '']],
		['ctrl-w', [before.slice(0, before.trimEnd().lastIndexOf(' ') + 1), after]],
		['up', [history[Math.max(0, recalled - 1)] ?? text, '']],
		['down', [recalled < history.length ? (history[recalled + 1] ?? '') : text, '']],
	]);
	const typed = named.get(key) ?? key;
	return edits.get(key) ?? [[...typed].length === 1 ? before + typed : before, after];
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
	const next = {...state, prompt: {...prompt, text: before + after, cursor: before.length}};
	return offers.length > 1 ? say(next, offers.map(offer => offer.split(' ').at(-1)).join('  '), 'dim') : next;
}
