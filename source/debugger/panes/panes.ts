import {lrTableOf} from '../../drivers/explain-lr.js';
import {ParserRun} from '../../drivers/parser.js';
import {ScanRun} from '../../drivers/scan.js';
import {span} from '../../text/line.js';
import {type Pane, type State} from '../state.js';
import {actionPane} from './action.js';
import {inputPane} from './input.js';
import {itemsPane} from './items.js';
import {listPane, rowsPane} from './list.js';
import {pathPane, tokensPane} from './scan.js';
import {handleLength, stackPane} from './stack.js';
import {treePane} from './tree.js';

/** Makes a pane for the width that it is given. */
export type PaneMaker = (width: number) => Pane;

function stackOf(state: State): Pane {
	const {run} = state.session;
	if (run instanceof ParserRun) {
		return stackPane(state, run);
	}

	if (run instanceof ScanRun) {
		return pathPane(state, run);
	}

	const {names} = run.stackAt(state.step, 1000);
	return listPane({title: 'Stack', count: names.length, row: index => ({line: [span(names[index])]})});
}

function treeOf(state: State): Pane {
	const {session: {run}, step} = state;
	if (run instanceof ScanRun) {
		return tokensPane(state, run);
	}

	const tree = run.treeAt(step);
	if (tree?.focus === undefined) {
		return rowsPane('Tree', [{line: [span('nothing yet', 'dim')]}]);
	}

	const handle = run instanceof ParserRun && !state.isPractising ? run.stacks.cells(run.log.top(step), handleLength(run, step) ?? 0) : [];
	return treePane(state, tree, {marker: node => handle.includes(node) ? span('┃', 'warning') : undefined});
}

/** A fifth pane, under Action, for the drivers that have more to show. */
function detailOf(state: State): PaneMaker | undefined {
	const {run} = state.session;
	const table = lrTableOf(run);
	return table && run instanceof ParserRun ? () => itemsPane(state, run, table) : undefined;
}

/** The panes of the main screen by name, in the order of Tab. */
export function mainPanes(state: State): Map<string, PaneMaker> {
	const detail = detailOf(state);
	return new Map<string, PaneMaker>([
		['Input', () => inputPane(state)],
		['Stack', () => stackOf(state)],
		['Action', width => actionPane(state, width)],
		...(detail ? [['Detail', detail] as const] : []),
		['Tree', () => treeOf(state)],
	]);
}
