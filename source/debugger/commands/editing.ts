import {decidingStep} from '../../checking/judge.js';
import {shrink} from '../../checking/shrink/shrink.js';
import {tokensOf} from '../../drivers/tokens.js';
import {sampleSentence} from '../../grammar/analysis/sample-sentence.js';
import {traceDocument} from '../../run/trace-document.js';
import {treeDocument} from '../../run/tree-document.js';
import type {Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import type {Document} from '../../text/document.js';
import {sourceOf} from '../../text/source.js';
import {plural} from '../../text/words.js';
import type {Command} from '../command.js';
import {currentPlace} from '../current-place.js';
import {focusOf, selectionOf} from '../selection.js';
import {change, goTo} from '../session.js';
import {ask, type Pane, say, type State} from '../state.js';
import {framesDocument} from '../views/frames-document.js';
import {transformView} from '../views/transform.js';

const longestOffered = 500;

function* useInput(state: State, text: string): Work<State> {
	const start = yield* goTo(state, 0);
	return yield* change(start, {tokens: tokensOf(state.session.language, {source: sourceOf('text', text)})});
}

function* shrinkInput(state: State): Work<State> {
	const {language, tokens, settings} = state.session;
	const shrunk = yield* shrink(language, tokens, settings);
	const next = yield* change(yield* goTo(state, 0), {tokens: shrunk.tokens});
	const text = `These ${plural(shrunk.tokens.count, 'token fails', 'tokens fail')} in the same way. Your file is unchanged, and Ctrl-R reads it again.`;
	return say(yield* goTo(next, decidingStep(shrunk)), text.replace('These 1 ', 'This one '), 'good');
}

/** Asks for an input. A short one is there to be edited, and otherwise a generated sentence is on offer. */
export function askForInput(state: State): State {
	const {tokens} = state.session;
	const text = tokens.source.text.trim();
	const isShort = text !== '' && text.length <= longestOffered && !text.includes('\n');
	const offer = isShort
		? undefined
		: sampleSentence(tokens.grammar)
				?.map(terminal => tokens.sample(terminal))
				.join(' ');
	const asked = ask(
		state,
		{
			label: 'Input: ',
			isMultiline: true,
			submit: (next, typed) => useInput(next, typed === '' ? (offer ?? '') : typed),
		},
		isShort ? text : '',
	);
	return say(
		asked,
		offer
			? `Type an input, or Esc to keep this one. Enter alone takes this sentence: ${offer}`
			: 'Type an input and press Enter, or Esc to keep this one.',
	);
}

/** Every row of a pane, for a view that has no better form. */
function* paneLines(pane: Pane): Generator<string> {
	let cursor = pane.home;
	for (let above = pane.move(cursor, 'up'); above; above = pane.move(cursor, 'up')) {
		cursor = above;
	}

	for (let row: typeof cursor | undefined = cursor; row; row = pane.move(row, 'down')) {
		const rows = pane.draw(row, {width: 10_000, height: 1, isSelected: false, other: {}});
		yield rows.lines
			.flat()
			.map(({text}) => text)
			.join('')
			.trimEnd();
	}
}

/** What is in view: an open view, the tree at this step if it has the focus, or else the trace. */
function* documentOf(state: State): Work<Document> {
	const {step, views} = state;
	const {run, tokens} = state.session;
	const view = views.at(-1)?.view;
	if (view) {
		return (
			view.document?.(state) ??
			(view.lastFrame ? framesDocument(state, view) : {lines: () => paneLines(selectionOf(state, 'View').pane)})
		);
	}

	const tree = run.treeAt(step);
	const drawing = tree && treeDocument(tokens, tree);
	return focusOf(state) === 'Tree' && drawing
		? drawing
		: {...traceDocument(yield* run.complete()), graph: drawing?.graph};
}

function* exportTo(state: State, file: string): Work<State> {
	if (file.trim() === '') {
		throw new UserError(
			'export needs a file name; its ending chooses the format: .txt, .md, .tex, .dot, .svg, .html or .json',
		);
	}

	return {
		...state,
		effect: {
			kind: 'export',
			file: file.trim().replace(/^(['"])(.*)\1$/v, '$2'),
			document: yield* documentOf(state),
			mayOverwrite: false,
		},
	};
}

export const editingCommands: readonly Command[] = [
	{
		name: 'input',
		keys: ['i'],
		argument: '[TEXT]',
		summary: 'type a new input',
		run: (state, {argument}) => (argument === '' ? askForInput(state) : useInput(state, argument)),
	},
	{
		name: 'shrink',
		keys: [],
		summary: 'cut the input down to a few tokens that fail as its first error does',
		unavailable: ({session: {settings}}) =>
			settings.driver.isManual ? `${settings.driver.name} is driven by hand, so it finds no errors` : undefined,
		run: shrinkInput,
	},
	{
		name: 'edit-input',
		keys: ['I'],
		summary: 'open the input in $EDITOR, at the current line',
		run(state) {
			const {run, tokens} = state.session;
			// The tokens of a list or a trace are shown as a text of their own, whose lines are not the file's.
			const line = tokens.source === tokens.input.source ? tokens.source.lineAt(run.offsetAt(state.step)) : 1;
			return {...state, effect: {kind: 'edit', source: tokens.input.source, line}};
		},
	},
	{
		name: 'edit',
		keys: ['V'],
		summary: 'open the grammar or its lexer in $EDITOR, at the current rule',
		hint({session: {run}, step, views, fault}) {
			const isAtFault =
				views.length > 0 ? ['causes', 'conflicts'].includes(views.at(-1)!.view.name) : run.errorAt(step) !== undefined;
			return (fault ?? (isAtFault || views.length === 0))
				? {label: 'edit', rank: fault ? 10 : isAtFault ? 7 : 1}
				: undefined;
		},
		run(state) {
			const {source, start} = state.fault?.place ?? currentPlace(state) ?? state.session.language.source.place(0);
			return {...state, effect: {kind: 'edit', source, line: source.lineAt(start)}};
		},
	},
	{
		name: 'reload',
		keys: ['ctrl-r'],
		summary: 'read the files again; a save does that by itself',
		run: state => ({...state, effect: {kind: 'reload'}}),
	},
	{
		name: 'export',
		keys: ['W'],
		argument: '[FILE]',
		summary: 'write what is in view to a .txt, .md, .tex, .dot, .svg, .html or .json file',
		run: (state, {argument}) =>
			argument === ''
				? ask(state, {
						label:
							state.views.at(-1)?.view === transformView
								? 'Write the grammar to (.g): '
								: 'Export to (.txt .md .tex .dot .svg .html .json): ',
						submit: exportTo,
					})
				: exportTo(state, argument),
	},
];
