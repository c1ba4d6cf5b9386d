import {adviceLines, adviceParts, adviseOn} from '../../conflicts/explanation.js';
import {Tokens} from '../../input/tokens.js';
import {choicesOf} from '../../pushdown/move.js';
import {memoize, memoizeWork} from '../../support/memoize.js';
import {done, finish, type Work} from '../../support/work.js';
import {type Conflict} from '../../tables/action.js';
import {
	conflictTitle,
	distinctConflicts,
	itemsBehind,
	resolvedLines,
	rivalLines,
	tableSummary,
} from '../../tables/conflicts.js';
import {type Table} from '../../tables/tables.js';
import {type Line, span} from '../../text/line.js';
import {isRoomy} from '../layout.js';
import {needsTable, tableOf} from '../live.js';
import {detailLines, withDetails} from '../panes/detailed-list.js';
import {grammarPane} from '../panes/grammar.js';
import {listPane, type Row} from '../panes/list.js';
import {goTo, openSession} from '../session.js';
import {refuse, say, type Session, type State, type View} from '../state.js';

const listed = memoize((table: Table) => [...distinctConflicts(table).keys()]);
const settledOf = memoize(resolvedLines);
const explainerOf = memoize((language: Session['language']) =>
	memoize((table: Table) => memoizeWork((conflict: Conflict) => adviseOn(language, table, conflict))),
);
export const adviceOn = (state: State, conflict: Conflict) =>
	explainerOf(state.session.language)(tableOf(state)!)(conflict);

/** The conflict that the current step is at, or else the first. */
function homeOf({session: {run}, step}: State): number {
	const live = run.log.at(step).isConflict ? run.parts.cell?.(step) : undefined;
	const isLive = ({row, token}: Conflict) => row === live?.row && token === live.token;
	return Math.max(
		0,
		[...distinctConflicts(run.parts.table!).values()].findIndex(cells => cells.some(cell => isLive(cell))),
	);
}

/** The one that is selected in the view, or else the one that the current step is at. */
export function selectedConflict(state: State): Conflict | undefined {
	const [table, open] = [tableOf(state), state.views.at(-1)];
	const isChosen = open?.view === conflictsView || state.session.run.log.at(state.step).isConflict;
	return table && isChosen
		? listed(table).at((open?.view === conflictsView ? open.cursor?.row : undefined) ?? homeOf(state))
		: undefined;
}

function* load(state: State, conflict: Conflict): Work<State> {
	const {example} = yield* adviceOn(state, conflict);
	if (!example) {
		return refuse(state, 'No sentence was found that reaches this conflict.');
	}

	// A branch that accepts the example needs its later choices too. The default one is shown first.
	const {language, runOptions} = state.session;
	const step = example.lead.length + 1;
	const branches = example.parses.map(({moves}) => choicesOf(moves));
	const choices = branches.find(branch => branch.get(step) === 0) ?? new Map([...choicesOf(example.lead), [step, 0]]);
	const session = yield* openSession({
		language,
		tokens: Tokens.of(language, 'example', example.terminals),
		runOptions: {...runOptions, driver: tableOf(state)!.kind, isFolded: false},
		choices,
	});
	return say(
		yield* goTo(
			{
				...state,
				session: {...session, branches},
				views: [],
				outer: undefined,
				lender: undefined,
				folded: new Set(),
				jumps: [],
			},
			step,
		),
		'This is the conflict. x takes the other branch.',
	);
}

function detailsOf(state: State, conflict: Conflict, width: number): Line[] {
	const {example, remarks, cure} = adviceParts(finish(adviceOn(state, conflict)));
	// The remarks come last here, so that a small screen has the cure on its first page.
	const texts = [...rivalLines(tableOf(state)!, conflict), ...example, ...cure, ...remarks];
	return detailLines(texts, width, text => /^(?:example|cure)/v.test(text));
}

export const conflictsView: View = {
	name: 'conflicts',
	key: 'X',
	hint: state =>
		tableOf(state)?.isConflictFree === false
			? {label: 'conflicts', rank: state.session.run.log.at(state.step).isConflict ? 8 : 5}
			: undefined,
	summary: 'each conflict, with an example and a cure that was tried',
	enter: 'load the example',
	captionRows: 1,
	unavailable: needsTable,
	prepare(state) {
		const conflict = listed(tableOf(state)!).at(state.views.at(-1)!.cursor?.row ?? homeOf(state));
		return conflict ? adviceOn(state, conflict) : done(undefined);
	},
	caption(state, {row}) {
		const table = tableOf(state)!;
		return row >= listed(table).length && settledOf(table).length > 0
			? `${table.isConflictFree ? 'No conflict is left. ' : ''}The cursor is on what precedence chose in ${settledOf(table).at(row - listed(table).length) ?? ''}.`
			: `${tableSummary(table)}.`;
	},
	inputs(state) {
		const [table, conflict] = [tableOf(state)!, selectedConflict(state)];
		const items = conflict ? conflict.actions.flatMap(action => itemsBehind(table, conflict, action)) : [];
		return isRoomy(state.size) && conflict ? [() => grammarPane(state, {items})] : [];
	},
	pane(state, _, size) {
		const table = tableOf(state)!;
		const conflicts = listed(table);
		const settled = settledOf(table);
		const rowAt = (index: number): Row =>
			index < conflicts.length
				? {
						line: [span(conflictTitle(table, conflicts[index]), 'error')],
						subject: {open: next => load(next, conflicts[index])},
					}
				: {
						line:
							settled.length > 0
								? [span('settled ', 'dim'), span(settled[index - conflicts.length])]
								: [span('This table has no conflicts.', 'good')],
					};
		const count = Math.max(1, conflicts.length + settled.length);
		const list = listPane({
			title: 'Conflicts',
			note: conflicts.length > 0 ? String(conflicts.length) : 'none unresolved',
			count,
			home: homeOf(state),
			row: rowAt,
		});
		return withDetails(list, count, size, (row, width) =>
			row < conflicts.length ? detailsOf(state, conflicts[row], width) : undefined,
		);
	},
	document(state) {
		const table = tableOf(state)!;
		return {
			*lines() {
				for (const conflict of listed(table)) {
					yield* [
						conflictTitle(table, conflict),
						...[...rivalLines(table, conflict), ...adviceLines(finish(adviceOn(state, conflict)))].map(
							line => `  ${line}`,
						),
						'',
					];
				}

				yield* settledOf(table);
			},
		};
	},
};
