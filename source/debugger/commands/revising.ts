import {directivesAdded, otherReadings, readLanguage} from '../../notation/read.js';
import {type Work} from '../../support/work.js';
import {series} from '../../text/words.js';
import {causeData} from '../../why/document.js';
import {sayChanges} from '../changes.js';
import {type Command} from '../command.js';
import {adopt, revise, useVersion} from '../revising.js';
import {refuse, say, type State} from '../state.js';
import {causesView, inquiryOf, selectedCause} from '../views/causes.js';
import {adviceOn, conflictsView, selectedConflict} from '../views/conflicts.js';
import {transformView} from '../views/transform.js';

function* applyCure(state: State): Work<State> {
	const {text, revised, driver} = (yield* adviceOn(state, selectedConflict(state)!)).cure;
	const {language} = state.session;
	if (revised) {
		const next = yield* revise(state, readLanguage(revised.language.source, language.options));
		return yield* sayChanges(
			next,
			state.session,
			'With the cure',
			'Your file is unchanged; :save writes it, and Z undoes.',
		);
	}

	return driver
		? say(yield* revise(state, language, driver), `The driver is now ${driver}; Z undoes.`, 'good')
		: refuse(state, text);
}

function* applyCause(state: State): Work<State> {
	const inquiry = inquiryOf(state.session);
	// A script does not wait for the search, so it is finished here.
	yield* selectedCause(state) ? [] : inquiry.work;
	const finding = selectedCause(state);
	return finding
		? say(
				yield* adopt(state, finding),
				`${causeData(finding, inquiry.run!).outcome} Your files are unchanged; :save writes them, and Z undoes.`,
				'good',
			)
		: refuse(state, 'There is no change to try.');
}

const showsCauses = ({views}: State): boolean => views.at(-1)?.view === causesView;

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
		summary: 'apply the cure of the selected conflict, or the change of the selected cause, to a copy',
		hint: state =>
			showsCauses(state)
				? {label: 'try it', rank: 8}
				: state.views.at(-1)?.view === conflictsView
					? {label: 'apply cure', rank: 8}
					: undefined,
		unavailable: state =>
			showsCauses(state) || selectedConflict(state) ? undefined : 'No conflict is selected; X lists them.',
		run: state => (showsCauses(state) ? applyCause(state) : applyCure(state)),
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
		name: 'save',
		keys: [],
		summary: 'write a cure or a tried change into your own files, after asking',
		run: state => ({...state, effect: {kind: 'save', isConfirmed: false}}),
	},
	{
		name: 'undo',
		keys: ['Z'],
		summary: 'undo the last transformation, cure, tried change or change of reading',
		hint: ({views}) =>
			views.at(-1)?.view === transformView || views.at(-1)?.view === conflictsView
				? {label: 'undo', rank: 7}
				: undefined,
		unavailable: ({undo}) => (undo.length > 0 ? undefined : 'There is no transformation to undo; T has them.'),
		*run(state) {
			const next = yield* useVersion(state, state.undo.at(-1)!);
			return say({...next, undo: state.undo.slice(0, -1), effect: {kind: 'undone'}}, 'The grammar is as it was.');
		},
	},
];
