import {type View} from '../state.js';
import {compareView} from './compare.js';
import {conflictsView} from './conflicts.js';
import {errorsView} from './errors.js';
import {repairTablesView} from './repair-tables.js';

/** Each gets a command, and a line in the menu. */
export const views: readonly View[] = [
	errorsView,
	compareView,
	conflictsView,
	repairTablesView,
];
