/** What the current step is about, for the views that follow it. */
import {type Item} from '../grammar/grammar.js';
import {lrTableOf} from '../run/parts.js';
import {type Table} from '../tables/tables.js';
import {type State} from './state.js';

export const tableOf = (state: State): Table | undefined => state.session.run.parts.table;

export const needsTable = (state: State): string | undefined =>
	tableOf(state) ? undefined : `${state.session.settings.driver.name} has no table`;

export const needsAutomaton = ({session: {run, settings}}: State): string | undefined =>
	lrTableOf(run) ? undefined : `${settings.driver.name} has no LR automaton`;

export const liveItems = ({session: {run}, step}: State): Item[] => run.parts.liveItems?.(step) ?? [];
