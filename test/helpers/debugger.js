import {language, tokensOf} from './engine.js';
import {attempt, press} from '#source/debugger/reducer.js';
import {screenOf} from '#source/debugger/screen.js';
import {initialState} from '#source/debugger/session.js';
import {finish} from '#source/support/work.js';
import {plainText} from '#source/text/line.js';

export const sizes = [
	{width: 80, height: 24},
	{width: 120, height: 40},
];

export function open(grammar, input, {size = sizes[0], outside, ...runOptions} = {}) {
	const syntax = language(grammar);
	const state = finish(
		initialState(
			{language: syntax, tokens: tokensOf(syntax, input), runOptions, choices: new Map()},
			{size, ...outside},
		),
	);
	return finish(attempt(state, same => same));
}

/** Types characters, and named keys in angle brackets: `25n<tab>:goto 3<enter>`. */
export function type(state, keys) {
	let result = state;
	for (const [character, name] of keys.matchAll(/<([a-z\-]{2,})>|./gsv)) {
		result = finish(press(result, name ?? (character === ' ' ? 'space' : character)));
	}

	return result;
}

const paneLines = ({lines, table}) =>
	table?.map(cells => cells.map(cell => plainText(cell)).join('  ')) ?? lines.map(line => plainText(line));

/** The pane whose title starts so, or else the one that the layout has by that name, such as `View` or `Other Stack`. */
export function frameOf(state, title) {
	const {panes} = screenOf(state);
	return panes.find(frame => frame.title.startsWith(title)) ?? panes.find(({name}) => name === title);
}

export const pane = (state, title) =>
	paneLines(frameOf(state, title))
		.map(line => line.trimEnd())
		.join('\n');

export const header = state => plainText(screenOf(state).header);
export const footer = state => plainText(screenOf(state).footer);
export const caption = state =>
	screenOf(state)
		.caption.map(line => plainText(line).trim())
		.join(' ')
		.trim();

export const highlightedText = (state, title, highlight = 'selected') =>
	frameOf(state, title)
		.lines.flat()
		.filter(part => part.highlight === highlight)
		.map(part => part.text)
		.join('');

/** All the text on the screen, a pane after the other. */
export function everything(state) {
	const {panes} = screenOf(state);
	return [
		header(state),
		...panes.flatMap(frame => [frame.title, ...paneLines(frame)]),
		caption(state),
		footer(state),
	].join('\n');
}
