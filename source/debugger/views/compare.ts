import {byRepair, compareStrategies, comparisonDocument, strategiesIn} from '../../recovery/compare.js';
import {type Score} from '../../recovery/score.js';
import {memoize, memoizeWork} from '../../support/memoize.js';
import {finish, type Work} from '../../support/work.js';
import {type Line, span} from '../../text/line.js';
import {plural, series} from '../../text/words.js';
import {optionSpan, outcomeRows, spaced} from '../panes/outcomes.js';
import {tablePane} from '../panes/table.js';
import {change, jumpTo} from '../session.js';
import {say, type Session, type State, type View} from '../state.js';
import {needsRecovery} from '../switches.js';

const scoresOf = memoizeWork(({tokens, settings}: Session) => compareStrategies(tokens, settings));
const groupsOf = memoize((session: Session) => byRepair(finish(scoresOf(session))));

/** How many of the two settings in use a score has. The detection counts for more, as the rows name strategies first. */
const likeness = ({settings: own}: Session, {settings}: Score): number =>
	2 * Number(settings.detect === own.detect) + Number(settings.strategy === own.strategy);

const isInUse = (session: Session, group: readonly Score[]): boolean =>
	group.some(score => likeness(session, score) === 3);

/** The member of a row that Enter takes. */
function nearestIn(session: Session, row: number): Score {
	const group = groupsOf(session).at(row) ?? groupsOf(session)[0];
	return group.toSorted((a, b) => likeness(session, b) - likeness(session, a))[0];
}

function* stepThrough(state: State, row: number): Work<State> {
	const {driver, detect, strategy} = nearestIn(state.session, row).settings;
	const runOptions = {...state.session.runOptions, driver: driver.name, detect, recovery: strategy.name};
	const next = yield* change({...state, views: [], lender: undefined}, {runOptions});
	const {run} = next.session;
	yield* run.recordTo(Infinity);
	return say(
		yield* jumpTo(next, run.errors[0]?.step ?? next.step),
		`${detect} and ${strategy.name}, at the first error: n steps through the recovery.`,
	);
}

function namesOf(session: Session, group: readonly Score[]): Line[] {
	const chosen = isInUse(session, group) ? session.settings.strategy.name : undefined;
	return strategiesIn(group).map(({names, detections}) => [
		...spaced(names.map(name => optionSpan(name, name === chosen))),
		span(detections.length > 0 ? ` if ${series(detections)}` : '', 'dim'),
	]);
}

export const compareView: View = {
	name: 'compare',
	key: '=',
	hint: state =>
		state.message?.options && state.session.run.errors.length > 0 && needsRecovery(state) === undefined
			? {label: 'compare', rank: 6}
			: undefined,
	summary: 'every recovery strategy on this input, the best repair first',
	enter: 'step through it',
	docksIn: 110,
	unavailable: needsRecovery,
	prepare: ({session}) => scoresOf(session),
	caption({session}, {row}) {
		const {settings, stopped, deleted, inserted, popped} = nearestIn(session, row);
		const counts = `It deletes ${plural(deleted, 'token')}, inserts ${inserted}, and pops ${plural(popped, 'symbol')}.`;
		return `${settings.strategy.name}: ${settings.strategy.summary}. ${stopped === undefined ? counts : `Stopped: ${stopped}.`}`;
	},
	pane(state, _frame, {width}) {
		const {session} = state;
		const groups = groupsOf(session).map((group, row) => ({
			score: group[0],
			remark: '',
			names: namesOf(session, group),
			subject: {open: (next: State) => stepThrough(next, row)},
		}));
		return tablePane(outcomeRows(state, groups, width), {
			title: 'Compare',
			note: session.settings.driver.name,
			heading: ['outcome', 'repair', 'recovery'],
			home: groupsOf(session).findIndex(group => isInUse(session, group)),
		});
	},
	document: ({session}) => comparisonDocument(finish(scoresOf(session))),
};
