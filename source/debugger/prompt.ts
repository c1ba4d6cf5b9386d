import {type Offer, type Outcome, type Prompt, refuse, type State} from './state.js';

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
	return edits.get(key) ?? [[...typed].length === 1 ? before + typed : before, after];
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
	return {
		...state,
		prompt: {...prompt, text: before + prompt.text.slice(prompt.cursor), cursor: before.length, chosen: undefined},
	};
}

/** The offers for the text as it is, and the one that Enter would take. */
export function offersIn({menu, text, chosen}: Prompt): {offers: Offer[]; chosen?: number} {
	const {offers = [], isMeant = false} = menu?.offersFor(text) ?? {};
	return {offers, chosen: chosen ?? (isMeant && offers.length > 0 ? 0 : undefined)};
}

const withText = (prompt: Prompt, text: string): Prompt => ({...prompt, text, cursor: text.length, chosen: undefined});

const textOf = ({text, needsMore}: Offer): string => (needsMore ? `${text} ` : text);

/** Tab adds what all the offers that begin with the text go on with. If that is nothing, it takes the chosen one. */
function completed(prompt: Prompt): Prompt {
	const {offers, chosen} = offersIn(prompt);
	const begun = offers.map(({text}) => text).filter(text => text.startsWith(prompt.text));
	const common = begun.length > 0 && prompt.chosen === undefined ? commonPrefix(begun) : '';
	const offer = offers.at(chosen ?? (offers.length === 1 ? 0 : Infinity));
	return withText(prompt, common.length > prompt.text.length ? common : offer ? textOf(offer) : prompt.text);
}

/** Up and down move through the offers. Above the first one lies the history. */
function moved(prompt: Prompt, key: string): Prompt | undefined {
	const {offers, chosen = -1} = offersIn(prompt);
	const distance = new Map(Object.entries({up: -1, down: 1, pageup: -8, pagedown: 8})).get(key);
	return distance === undefined || prompt.isRecalled === true || offers.length === 0 || (key === 'up' && chosen <= 0)
		? undefined
		: {...prompt, chosen: Math.max(0, Math.min(chosen + distance, offers.length - 1))};
}

function edited(prompt: Prompt, key: string): Prompt {
	const [before, after] = edit(prompt, key);
	const cut = cutting.has(key) ? prompt.text.slice(before.length, prompt.text.length - after.length) : '';
	const text = before + after;
	const isRecalled = (key === 'up' || key === 'down') && prompt.history?.includes(text);
	return {...prompt, text, cursor: before.length, killed: cut || prompt.killed, chosen: undefined, isRecalled};
}

/** A key, while a line is being typed at the bottom of the screen. */
export function typeInPrompt(state: State, prompt: Prompt, typed: string): Outcome {
	const closed = {...state, prompt: undefined, message: undefined};
	const key = aliases.get(typed) ?? typed;
	if (
		key === 'escape' ||
		key === 'ctrl-c' ||
		(key === 'backspace' && prompt.text === '' && prompt.label.length === 1)
	) {
		return closed;
	}

	if (prompt.isSingleKey) {
		return prompt.submit(closed, typed);
	}

	if (key !== 'enter') {
		return {...state, prompt: key === 'tab' ? completed(prompt) : (moved(prompt, key) ?? edited(prompt, key))};
	}

	const {offers, chosen} = offersIn(prompt);
	const offer = chosen === undefined ? undefined : offers[chosen];
	return offer?.needsMore
		? {...state, prompt: withText(prompt, textOf(offer))}
		: prompt.submit(closed, offer?.text ?? prompt.text);
}
