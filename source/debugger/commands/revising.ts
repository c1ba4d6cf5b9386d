import {directivesAdded, otherReadings, readLanguage} from '../../notation/read.js';
import {type Work} from '../../support/work.js';
import {series} from '../../text/words.js';
import {type Command} from '../command.js';
import {revise, useVersion} from '../revising.js';
import {refuse, say, type State} from '../state.js';
import {adviceOn, conflictsView, selectedConflict} from '../views/conflicts.js';
import {transformView} from '../views/transform.js';

function* applyCure(state: State): Work<State> {
	const {text, revised, driver} = (yield* adviceOn(state, selectedConflict(state)!)).cure;
	const {language} = state.session;
	if (revised) {
		const next = yield* revise(state, readLanguage(revised.language.source, language.options));
		return say(next, 'The cure is applied, and your file is unchanged. V edits the new grammar, and Z undoes.', 'good');
	}

	return driver
		? say(yield* revise(state, language, driver), `The driver is now ${driver}; Z undoes.`, 'good')
		: refuse(state, text);
}

function* readOtherwise(state: State): Work<State> {
	const {language} = state.session;
	const [other] = otherReadings(language);
	if (!other) {
		return refuse(state, `The grammar does not load with ${language.doubts[0].directive}.`);
	}

	const lines = series(directivesAdded(language, other), 'and');
	return say(
		yield* revise(state, other),
		`Now read with ${lines}. Add that line to the file to keep it; Z undoes.`,
		'good',
	);
}

export const revisingCommands: readonly Command[] = [
	{
		name: 'cure',
		keys: ['K'],
		summary: 'apply the cure of the selected conflict to a copy of the grammar',
		hint: ({views}) => (views.at(-1)?.view === conflictsView ? {label: 'apply cure', rank: 8} : undefined),
		unavailable: state => (selectedConflict(state) ? undefined : 'No conflict is selected; X lists them.'),
		run: applyCure,
	},
	{
		name: 'reading',
		keys: ['Y'],
		summary: 'where the grammar can be read in two ways, try the other',
		hint: () => ({label: 'other reading', rank: 8}),
		unavailable: ({session}) =>
			session.language.doubts.length > 0 ? undefined : 'Nothing in how this grammar is read is in doubt.',
		run: readOtherwise,
	},
	{
		name: 'undo',
		keys: ['Z'],
		summary: 'undo the last transformation, cure or change of reading',
		hint: ({views}) =>
			views.at(-1)?.view === transformView || views.at(-1)?.view === conflictsView
				? {label: 'undo', rank: 7}
				: undefined,
		unavailable: ({undo}) => (undo.length > 0 ? undefined : 'There is no transformation to undo; T has them.'),
		*run(state) {
			const next = yield* useVersion(state, state.undo.at(-1)!);
			return say({...next, undo: state.undo.slice(0, -1)}, 'The grammar is as it was.');
		},
	},
];
