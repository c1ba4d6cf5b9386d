import {lrTableOf} from '../../run/parts.js';
import {entry} from '../../support/collections.js';
import {memoizeWork} from '../../support/memoize.js';
import {finish} from '../../support/work.js';
import {type StateId} from '../../tables/action.js';
import {automatonDocument} from '../../tables/documents.js';
import {itemsOf} from '../../tables/lr/items.js';
import {type LrTable} from '../../tables/lr/table.js';
import {tableNames} from '../../tables/tables.js';
import {type Cursor, plainText, span} from '../../text/line.js';
import {plural, some} from '../../text/words.js';
import {needsAutomaton} from '../live.js';
import {inPlay, lrBox} from '../panes/items.js';
import {current, listPane, type Row} from '../panes/list.js';
import {Sections} from '../panes/sections.js';
import {boxRows, drawBox, type StateBox} from '../panes/state-box.js';
import {select} from '../selection.js';
import {type Drawing, type State, type Subject, type View} from '../state.js';

export const automatonOf = ({session: {run}}: State): LrTable => lrTableOf(run)!;

/** Each state is a box of its items. */
const sectionsOf = memoizeWork(function* (table: LrTable) {
	const sizes: number[] = [];
	for (const id of table.shown) {
		sizes.push(itemsOf(table.grammar).closure(table.states[id].kernel).length + boxRows.all);
		yield* sizes.length % 500 === 0 ? ['measuring the states'] : [];
	}

	return new Sections(sizes);
});

const headingOf = (table: LrTable, number: number): Cursor => ({
	row: finish(sectionsOf(table)).start(number) + 1,
	column: 0,
});

function walkTo(table: LrTable, id: StateId): Subject['open'] {
	const number = table.numberOf(id);
	return number === undefined ? undefined : state => select(state, headingOf(table, number));
}

function troubleIn(table: LrTable, id: StateId): string {
	const conflicts = table.conflicts.filter(({row}) => row === id);
	const tokens = [...new Set(conflicts.map(({token}) => table.grammar.names[token]))];
	const kinds = new Set(conflicts.map(({kind}) => kind));
	return conflicts.length === 0 ? '' : `  ${kinds.size === 1 ? conflicts[0].kind : 'conflicts'} on ${some(tokens)}`;
}

function boxOf(state: State, table: LrTable, id: StateId, isLive: boolean): StateBox {
	const {now} = state.session.run.parts.items!(state.step);
	const box = lrBox(state, table, id, {
		...(now.state === id && inPlay(state, now, current())),
		walkTo: to => walkTo(table, to),
	});
	const {line, marker} = box.heading;
	return {
		...box,
		heading: {
			...box.heading,
			line: [span(plainText(line), isLive ? 'changed' : 'strong'), span(troubleIn(table, id), 'error')],
			marker: marker ?? (isLive ? current() : undefined),
		},
	};
}

export const automatonView: View = {
	name: 'automaton',
	key: 'a',
	summary: 'the LR states, to walk along; 214a opens state 214',
	enter: 'walk there',
	follows: true,
	unavailable: needsAutomaton,
	driver: 'lalr',
	prepare: state => sectionsOf(automatonOf(state)),
	cursorFor: (state, number) => headingOf(automatonOf(state), Math.min(number, automatonOf(state).shown.length - 1)),
	pane(state, _, {width}) {
		const table = automatonOf(state);
		const sections = finish(sectionsOf(table));
		// Where the top is folded or is the goal, the state under it is the one that counts.
		const stack = state.session.run.parts.stack!(state.step);
		const live = stack.get(0).state ?? stack.get(1).state ?? 0;
		const boxes = new Map<number, (offset: number) => Row>();
		const list = listPane({
			title: `${tableNames[table.kind]} automaton`,
			note: plural(table.shown.length, 'state'),
			count: sections.total,
			home: headingOf(table, live).row,
			lead: 1,
			pinned(row) {
				const {section} = sections.locate(row);
				const from = sections.start(section);
				return {from, to: from + boxRows.above + table.states[table.shown[section]].kernel.length};
			},
			row(index) {
				const {section, offset} = sections.locate(index);
				if (boxes.size > 100) {
					boxes.clear();
				}

				return entry(boxes, section, () => drawBox(boxOf(state, table, table.shown[section], section === live), width))(
					offset,
				);
			},
		});
		// A count of rows would be taken for one of states.
		const uncounted = ({lines, above, below}: Drawing) => ({lines, above: above && Infinity, below: below && Infinity});
		return {...list, draw: (cursor, look) => uncounted(list.draw(cursor, look))};
	},
	document(state) {
		const table = automatonOf(state);
		const row = state.views.at(-1)!.cursor?.row;
		const focus =
			row === undefined
				? state.session.run.parts.stack!(state.step).get(0).state
				: finish(sectionsOf(table)).locate(row).section;
		const document = automatonDocument(table);
		return {...document, graph: () => ({...document.graph!(), focus})};
	},
};
