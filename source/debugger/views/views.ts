import type {View} from '../state.js';
import {automatonView} from './automaton.js';
import {breakpointsView} from './breakpoints.js';
import {causesView} from './causes.js';
import {closureStepsView} from './closure-steps.js';
import {compareView} from './compare.js';
import {conflictsView} from './conflicts.js';
import {derivationView} from './derivation.js';
import {errorsView} from './errors.js';
import {examplesView} from './examples.js';
import {firstOfView} from './first-of.js';
import {grammarView} from './grammar.js';
import {itemNfaView, itemSubsetStepsView} from './item-nfa.js';
import {decisionsView, predictionView} from './prediction.js';
import {repairTablesView} from './repair-tables.js';
import {minimizeStepsView, subsetStepsView} from './scanner-steps.js';
import {scannerViews} from './scanner.js';
import {setStepsViews} from './set-steps.js';
import {setsView} from './sets.js';
import {tableView} from './table.js';
import {transformView} from './transform.js';
import {treesView} from './trees.js';

/** The views under their headings in the menu. */
export const viewGroups: ReadonlyArray<[heading: string, views: readonly View[]]> = [
	['Grammar', [grammarView, setsView, firstOfView, tableView, automatonView, repairTablesView]],
	['This run', [derivationView, treesView, predictionView, decisionsView, breakpointsView]],
	['Faults', [errorsView, causesView, compareView, conflictsView, transformView]],
	['Automata', [...scannerViews, itemNfaView]],
	['Stepped', [...setStepsViews, closureStepsView, itemSubsetStepsView, subsetStepsView, minimizeStepsView]],
	['Examples', [examplesView]],
];

/** Each gets a command. */
export const views: readonly View[] = viewGroups.flatMap(([, group]) => group);
