/** What to press first, and what to watch for. */
import {conflictCount} from '../tables/conflicts.js';
import {type Line, span, wrap} from '../text/line.js';
import {positionText} from '../text/source.js';
import {padEnd, widest} from '../text/width.js';
import {type Pane, type State, type Tip} from './state.js';

/** A bundled example's own tour holds as long as nothing in it has been changed. */
function exampleTour({examples, bundled, undo, session: {language, tokens, runOptions}}: State): Tip[] | undefined {
	const names = [language.source.name, tokens.source.name];
	const isAsBundled = names.every(name => bundled.includes(name)) && undo.length === 0;
	const isUsual = (runOptions.driver ?? runOptions.detect ?? runOptions.recovery) === undefined;
	return isAsBundled && isUsual
		? examples.find(({grammar, input}) => grammar === names[0] && input === names[1])?.tour
		: undefined;
}

function ownTour({session: {run, settings}}: State): Tip[] {
	const {table} = run.parts;
	const [error] = run.errors;
	const tips: Array<Tip | false> = [
		['n b', 'a step forward and back, each with its reason'],
		run.errors.length > 0
			? ['c', `run on, as far as the error at ${positionText(run.tokens.source, error.place.start)}`]
			: ['G', 'go to the end'],
		!settings.driver.onlyScans && [
			'w',
			run.errors.length > 0 ? 'at the error: look for its cause' : 'at the end: why this tree',
		],
		table?.isConflictFree === false && ['X', `explain the ${conflictCount(table)}`],
		['V', 'edit the grammar; each save shows what changed'],
	];
	return tips.filter(tip => tip !== false);
}

export function tipLines(tips: readonly Tip[], width: number): Line[] {
	const keyWidth = widest(tips.map(([keys]) => keys)) + 2;
	return tips.flatMap(([keys, text]) =>
		wrap(text, width - keyWidth - 1).map((line, row) => [
			span(` ${padEnd(row === 0 ? keys : '', keyWidth)}`, 'accent'),
			...line,
		]),
	);
}

/** At step 0 a pane with next to nothing in it shows the tour under that. */
export function withTour(state: State, pane: Pane): Pane {
	const {step, session, hidesTour, isPractising, beside, views, outer} = state;
	const isBusy = hidesTour === true || isPractising === true || (beside ?? outer) !== undefined || views.length > 0;
	if (step > 0 || isBusy || session.settings.driver.isManual) {
		return pane;
	}

	return {
		title: pane.title,
		home: pane.home,
		move: (cursor, direction) => pane.move(cursor, direction),
		text: cursor => pane.text(cursor),
		subject: cursor => pane.subject(cursor),
		draw(cursor, look) {
			const own = pane.draw(cursor, look).lines.slice(0, 2);
			const tips = tipLines(exampleTour(state) ?? ownTour(state), look.width);
			return {lines: [...own, ...(own.length + tips.length < look.height ? [[]] : []), ...tips]};
		},
	};
}
