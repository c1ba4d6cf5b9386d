/** Two trees of one input, opened where they differ and folded where they agree. */
import {type Tree} from '../../run/tree.js';
import {type Contrast, subtreePhrase} from '../../run/tree-difference.js';
import {times} from '../../support/collections.js';
import {type Cursor, type Line, span, wrapLine} from '../../text/line.js';
import {phraseLine} from '../../text/phrase.js';
import {neighbour, type Pane, type Size, type State} from '../state.js';
import {columnWidth, divider, sideBySide} from './columns.js';
import {treeRoom} from './drawn-tree.js';
import {derivationPane, type Form} from './leftmost.js';
import {treePane} from './tree.js';
import {tryFit} from './tree-fit.js';
import {shapeOf} from './tree-shape.js';

export type Side = {title: string; tree: Tree; contrast: Contrast; forms: Form[]};

/** The rows that a side takes to show all that sets it apart, with its title. Infinity if it does not fit. */
function rowsNeeded(state: State, {tree, contrast}: Side, size: Size): number {
	const shape = shapeOf(state, {run: state.session.run, step: state.step, tree});
	const needs = [...contrast.own].slice(0, 200).map(node => ({node, children: shape.children(node)}));
	const {fit, met} = tryFit(shape, needs, treeRoom({...size, height: size.height - 1}));
	return met === needs.length ? 2 * fit.levels + 1 : Infinity;
}

/** The trees stand side by side, or else one above the other if only that shows the difference. `below` counts the rows left under them. */
function arrangementOf(state: State, sides: readonly Side[], {width, height}: Size) {
	const rowsIn = (size: Size) => Math.max(...sides.map(side => rowsNeeded(state, side, size)));
	const beside = state.isOutline ? 0 : rowsIn({width: columnWidth(width), height});
	const stacked = beside === Infinity ? 2 * rowsIn({width, height: Math.floor(height / 2)}) : Infinity;
	const needed = Math.min(beside, stacked);
	const forms = Math.max(...sides.map(side => side.forms.length));
	const spare = Math.min(
		needed === Infinity ? Infinity : Math.min(height - needed, forms + 1),
		Math.floor(height * 0.42),
	);
	return {isStacked: stacked < beside, isWhole: needed < Infinity, below: spare < 3 ? 0 : spare};
}

/** Both sides scroll together. A cursor's row counts from where the trees part. */
export function pairPane(given: State, sides: readonly Side[], note: string): Pane {
	const state: State = {...given, folded: new Set(), isCompact: false};
	const {grammar} = state.session.run;
	const panes = sides.map(({tree, contrast}) => treePane(state, tree, {contrast}));
	function cursorIn(side: number, {row, column}: Cursor): {cursor: Cursor; isExact: boolean} {
		let cursor = column === 0 ? panes[side].home : {...panes[side].home, column};
		for (let left = Math.abs(row); left > 0; left--) {
			const next = panes[side].next!(cursor, row < 0 ? -1 : 1);
			if (!next) {
				return {cursor, isExact: false};
			}

			cursor = next;
		}

		return {cursor, isExact: true};
	}

	function treeLines(side: number, cursor: Cursor, {width, height}: Size): Line[] {
		const look = {width, height: height - 1, isSelected: cursor.row !== 0, other: {}};
		const {lines, above} = panes[side].draw(cursorIn(side, cursor).cursor, look);
		const heading = [span(` ${sides[side].title}`, 'strong'), span(above ? '  ↑ more' : '', 'dim')];
		return [heading, ...times(look.height, row => lines[row] ?? [])];
	}

	function derivationLines({forms}: Side, cursor: Cursor, {width, height}: Size): Line[] {
		const steps = derivationPane(grammar, forms, width);
		const look = {width, height: height - 1, isSelected: false, other: {}};
		const {lines, below} = steps.draw({row: Math.max(0, steps.home.row + cursor.row), column: 0}, look);
		return [divider(width, below), ...lines];
	}

	/** Where the picture has no room for the whole difference, brackets show it. */
	const bracketLines = ({tree, contrast}: Side, width: number): Line[] => [
		divider(width),
		...wrapLine([span(' '), ...phraseLine(subtreePhrase(grammar, tree, contrast).slice(0, 1000))], width),
	];

	return {
		title: 'Trees',
		note,
		home: {row: 0, column: 0},
		move(cursor, direction) {
			const next = neighbour(cursor, direction);
			const isInside = next.column >= 0 && next.column < 12 && Math.abs(next.row) < 1000;
			return isInside && [0, 1].some(side => cursorIn(side, next).isExact) ? next : undefined;
		},
		draw(cursor, {width, height}) {
			const {isStacked, isWhole, below} = arrangementOf(state, sides, {width, height});
			const half = columnWidth(width);
			const size = isStacked
				? {width, height: Math.floor((height - below) / 2)}
				: {width: half, height: height - below};
			const [first, second] = [0, 1].map(side => treeLines(side, cursor, size));
			const [left, right] = sides.map(side =>
				isWhole ? derivationLines(side, cursor, {width: half, height: Math.max(2, below)}) : bracketLines(side, half),
			);
			const used = Math.max(...[first, second].map(rows => rows.findLastIndex(line => line.length > 0) + 2));
			const lines = [
				...(isStacked ? [...first, ...second] : sideBySide(first, second, width).slice(0, used)),
				...sideBySide(left, right, width).slice(0, below),
			];
			return {lines: lines.map(line => line.map(part => ({...part, target: undefined})))};
		},
		text: cursor => panes.map((pane, side) => pane.text(cursorIn(side, cursor).cursor)).join(' '),
		subject: () => ({}),
	};
}
