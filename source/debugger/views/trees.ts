import type {Grammar, SymbolId} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {type Forest, parsesText} from '../../run/forest.js';
import {firstDifference} from '../../run/tree-difference.js';
import {treeDocument} from '../../run/tree-document.js';
import type {NodeId, Tree} from '../../run/tree.js';
import {times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type Cursor, type Line, lineWidth, sliceLine, span} from '../../text/line.js';
import {piece, tell} from '../../text/phrase.js';
import {number, quote} from '../../text/words.js';
import {columnWidth, divider, sideBySide} from '../panes/columns.js';
import {type Row, rowsPane} from '../panes/list.js';
import {symbolsLine} from '../panes/symbols.js';
import {treePane} from '../panes/tree.js';
import {neighbour, type Pane, type State, type View} from '../state.js';

const mostPaged = 1_000_000_000;

const forestIn = ({session: {run}}: State): Forest | undefined => run.parts.forest?.();

const lastPair = memoize((_forest: Forest): {frame?: number; pair?: ReturnType<typeof buildPair>} => ({}));

/** A sentential form: the last few terminals, the body that was just put in, and the next few symbols. */
type Form = {before: SymbolId[]; changed: SymbolId[]; after: SymbolId[]; isParting: boolean};

/** So many forms are kept before the one where two derivations part, and after it. */
const formsKept = {before: 30, after: 200};

/** The leftmost derivation of a tree, round the step that opens the node `parting`. */
function derivationOf(tree: Tree, parting: NodeId): Form[] {
	const symbolsOf = (nodes: readonly NodeId[]) => nodes.map(node => tree.node(node).symbol);
	const pending = [tree.lastRoot!];
	const read: NodeId[] = [];
	const forms: Form[] = [{before: [], changed: [], after: symbolsOf(pending), isParting: false}];
	for (let left = Infinity; left > 0 && pending.length > 0;) {
		const node = pending.pop()!;
		if (tree.node(node).rule) {
			const children = tree.children(node);
			const [before, changed, after] = [read.slice(-12), children, pending.slice(-30).toReversed()].map(nodes =>
				symbolsOf(nodes),
			);
			forms.push({before, changed, after, isParting: node === parting});
			left = node === parting ? formsKept.after : left - 1;
			forms.splice(0, left === Infinity ? Math.max(0, forms.length - formsKept.before) : 0);
			pending.push(...children.toReversed());
		} else {
			read.push(node);
		}
	}

	return forms;
}

function derivationPane(grammar: Grammar, forms: readonly Form[], width: number): Pane {
	// What was read gives way to what the step changed.
	const tail = (line: Line) =>
		lineWidth(line) > width / 3
			? [span(' …', 'dim'), ...sliceLine(line, lineWidth(line) - Math.floor(width / 3), Infinity)]
			: line;
	const rows = forms.map(({before, changed, after, isParting}, index): Row => ({
		line: [
			span(index === 0 && changed.length === 0 ? ' ' : '⇒', 'accent'),
			...tail([span(before.length >= 12 ? ' …' : '', 'dim'), ...symbolsLine(grammar, before, 'dim')]),
			...symbolsLine(grammar, changed, 'changed'),
			...symbolsLine(grammar, after),
		],
		marker: isParting ? span('◆', 'error') : undefined,
	}));
	return rowsPane('', rows, {home: forms.findIndex(({isParting}) => isParting), lead: 2});
}

function buildPair(forest: Forest, frame: number) {
	const trees = [forest.tree(frame), forest.tree(frame + 1)];
	const parting = firstDifference(trees[0], trees[1]) ?? [0, 0];
	return {trees, parting, derivations: trees.map((tree, side) => derivationOf(tree, parting[side]))};
}

/** A tree and the next, and the nodes where they part. */
function pairAt(forest: Forest, frame: number): ReturnType<typeof buildPair> {
	const last = lastPair(forest);
	last.pair = last.frame === frame ? last.pair! : buildPair(forest, frame);
	last.frame = frame;
	return last.pair;
}

/** Both sides scroll together. A cursor's row counts from where the trees part. */
function pairPane(state: State, forest: Forest, frame: number): Pane {
	const {trees, parting, derivations} = pairAt(forest, frame);
	const panes = trees.map((tree, side) =>
		treePane({...state, folded: new Set()}, tree, {marker: node => span(node === parting[side] ? '◆' : ' ', 'error')}),
	);
	function cursorIn(side: number, {row, column}: Cursor): Cursor & {isExact: boolean} {
		let cursor: Cursor = {row: parting[side], column};
		for (let left = Math.abs(row); left > 0; left--) {
			const next = panes[side].next!(cursor, row < 0 ? -1 : 1);
			if (!next) {
				return {...cursor, isExact: false};
			}

			cursor = next;
		}

		return {...cursor, isExact: true};
	}

	return {
		title: 'Trees',
		note: parsesText(forest),
		home: {row: 0, column: 0},
		move(cursor, direction) {
			const next = neighbour(cursor, direction);
			return next.column >= 0 &&
				next.column < 12 &&
				Math.abs(next.row) < 1000 &&
				[0, 1].some(side => cursorIn(side, next).isExact)
				? next
				: undefined;
		},
		draw(cursor, {width, height}) {
			const look = {width: columnWidth(width), isSelected: false, other: {}};
			const rows =
				height < 12 ? 0 : Math.min(Math.max(...derivations.map(({length}) => length)), Math.floor(height * 0.36));
			const [left, right] = panes.map((pane, side) => {
				const room = height - 1 - (rows > 0 ? rows + 1 : 0);
				const tree = pane.draw(cursorIn(side, cursor), {...look, height: room, isSelected: cursor.row !== 0});
				const steps = derivationPane(state.session.run.grammar, derivations[side], look.width);
				const {lines, below} = steps.draw(
					{row: Math.max(0, steps.home.row + cursor.row), column: 0},
					{...look, height: rows},
				);
				const heading = [
					span(` Tree ${number(frame + side + 1)}`, 'strong'),
					span(tree.above ? '  ↑ more' : '', 'dim'),
				];
				const all = [
					heading,
					...times(room, row => tree.lines[row] ?? []),
					...(rows > 0 ? [divider(look.width, below), ...lines] : []),
				];
				return all.map(line => line.map(part => ({...part, target: undefined})));
			});
			return {lines: sideBySide(left, right, width)};
		},
		text: cursor => panes.map((pane, side) => pane.text(cursorIn(side, cursor))).join(' '),
		subject: () => ({}),
	};
}

export const treesView: View = {
	name: 'trees',
	key: 'A',
	summary: 'all trees of an ambiguous input, two side by side with their derivations',
	unavailable: ({session}) =>
		session.run.parts.forest ? undefined : `${session.settings.driver.name} finds only one tree`,
	driver: 'earley',
	prepare: ({session}) => session.run.recordTo(Infinity),
	lastFrame(state) {
		const available = forestIn(state)?.available ?? 0n;
		return Math.max(0, Math.min(Number(available), mostPaged) - 2);
	},
	caption(state) {
		const forest = forestIn(state);
		if (!forest || forest.count === 1n) {
			return forest ? 'This input is not ambiguous.' : 'The input was not accepted.';
		}

		const {grammar, tokens} = state.session.run;
		const {trees, parting} = pairAt(forest, state.views.at(-1)!.frame);
		const [left, right] = trees.map((tree, side) => tree.node(parting[side]));
		const the = piecesOf(grammar);
		const how =
			left.rule === right.rule
				? tell`both use ${the.rule(left.rule!)}, but share out the tokens differently`
				: tell`the left uses ${the.rule(left.rule!)}, and the right ${the.rule(right.rule!)}`;
		const text =
			left.from < left.to
				? piece('input', quote(tokens.source.text.slice(tokens.start(left.from), tokens.end(left.to - 1))))
				: 'no tokens';
		return tell`They part at ◆, over ${text}: ${how}. n and b page through the trees.`;
	},
	pane(state, frame) {
		const forest = forestIn(state);
		if (!forest) {
			return rowsPane('Trees', [{line: [span('none', 'dim')]}]);
		}

		return forest.count === 1n
			? treePane(state, state.session.run.treeAt(state.session.run.log.last)!, {title: 'Trees', note: '1 tree'})
			: pairPane(state, forest, frame);
	},
	document: state =>
		forestIn(state)
			? treeDocument(state.session.tokens, forestIn(state)!.tree(state.views.at(-1)!.frame))
			: {lines: () => []},
};
