import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {caption, frameOf, open, pane, sizes, type} from '../helpers/debugger.js';
import {bundled} from '../helpers/engine.js';
import {motionOf, nodePlaces} from '../helpers/motion.js';
import {screenOf} from '#source/debugger/screen.js';
import {leftRecursions} from '#source/grammar/analysis/recursion.js';
import {sum} from '#source/support/collections.js';

const litIn = (state, title) =>
	frameOf(state, title)
		.lines.flat()
		.filter(({style, text}) => style === 'lit' && /\w|-/v.test(text))
		.map(({text}) => text);

for (const size of sizes) {
	test(`at the rewind no node moves, and those put back are lit, at ${size.width}×${size.height}`, t => {
		const [error, rewind] = ['c', 'cn'].map(keys => type(open('calc.g', bundled('poly.txt'), {size}), keys));
		t.deepEqual(nodePlaces(rewind), nodePlaces(error));
		t.deepEqual(nodePlaces(type(error, 'b')), nodePlaces(error));
		t.deepEqual(litIn(rewind, 'Tree'), ['term_tail', 'factor_tail']);
		t.deepEqual(litIn(error, 'Tree'), []);
	});
}

test('at 120×40 the tree of the rewind has its root, and nothing folded', t => {
	const drawn = pane(type(open('calc.g', bundled('poly.txt'), {size: sizes[1]}), 'cn'), 'Tree');
	t.regex(drawn, /^ +program\n/v);
	t.notRegex(drawn, /△/v);
});

test('a tree that fits its pane never moves, top-down or bottom-up', t => {
	for (const driver of ['ll1', 'rd', 'lalr', 'allstar']) {
		const steps = motionOf(open('expr.g', 'a + b * c', {driver, size: {width: 200, height: 60}}));
		t.is(sum(steps.map(({moved}) => moved)), 0, `${driver}`);
		t.true(steps.at(-1).drawn > 15);
	}
});

test('every step draws the node that it is about, only nodes that exist, and the same whichever way it is reached', t => {
	for (const {syntax, alphabet, random} of grammars(41, 50)) {
		const input = random.list(random.below(12), () => random.pick(alphabet)).join(' ');
		const general = leftRecursions(syntax.grammar).length > 0 ? 'lr1' : 'allstar';
		const options = {driver: random.pick(['ll1', 'rd', 'slr', 'lalr', general]), size: random.pick(sizes)};
		const keys = random.pick(['', '', 'F']);
		let state = type(open(syntax, input, options), keys);
		const {run} = state.session;
		while (state.step < Math.min(40, run.log.last)) {
			state = type(state, 'n');
			const [tree, places] = [run.treeAt(state.step), nodePlaces(state)];
			const isNearRewind =
				run.log.at(Math.min(state.step + 1, run.log.last)).kind === 'rewind' ||
				run.log.at(state.step).kind === 'rewind';
			t.true([...places.keys()].every(node => tree.has(node)));
			t.true(tree?.focus === undefined || isNearRewind || keys === 'F' || places.has(tree.focus));
			t.true(tree?.focus === undefined || places.size > 0);
		}

		t.deepEqual(screenOf(type(open(syntax, input, options), `${keys}${state.step}g`)).panes, screenOf(state).panes);
	}
});

test('a folded subtree does not show a token that was deleted', t => {
	const state = open('calc.g', 'Y := (A B) * (C + D + E + F) * (G + H + I)');
	const texts = Array.from({length: state.session.run.log.last}, (_, step) =>
		pane(type(state, `${step + 1}g`), 'Tree'),
	).join('\n');
	t.regex(texts, /△ \(A \)/v);
	t.notRegex(texts, /△.*B/v);
});

test('two trees are open where they differ, and light the token that changes its owner', t => {
	const nest = 'act -> when test act | when test act otherwise act | go\ntest -> flag';
	for (const size of sizes) {
		const state = type(open(nest, 'when flag when flag go otherwise go', {size}), 'A');
		const drawn = pane(state, 'Trees');
		t.deepEqual(litIn(state, 'Trees'), ['otherwise', 'otherwise']);
		t.deepEqual([drawn.match(/!otherwise/gv).length, drawn.match(/△ flag/gv).length], [2, 4]);
		t.notRegex(drawn, /△ when/v);
		t.regex(caption(state), /otherwise belongs to the act "when flag go otherwise go" in tree 1/v);
	}

	t.deepEqual(litIn(type(open('E -> E - E | n', 'n - n - n'), 'A'), 'Trees'), ['-', '-']);
});

test('a difference that is too deep to draw is given in brackets', t => {
	const chain =
		'S -> A | B\nA -> C\nB -> D\nC -> E\nD -> F\nE -> G\nF -> H\nG -> I\nH -> J\nI -> K\nJ -> L\nK -> M\nL -> N\nM -> x\nN -> x';
	const drawn = pane(type(open(chain, 'x'), 'A'), 'Trees');
	t.regex(drawn, /S\[ A\[ C\[/v);
	t.regex(drawn, /S\[ B\[ D\[/v);
});

test('the dangling else is whole at 80×24: its items, its trees and its cure', t => {
	const state = type(open('dangling-else.g', bundled('dangling-else.txt')), 'c');
	t.regex(pane(state, 'State'), /stmt → if cond then stmt • else stmt/v);
	const view = type(state, 'X');
	t.deepEqual(litIn(view, 'Conflicts'), ['else', 'else']);
	t.regex(pane(view, 'Conflicts'), /\+ stmt -> if cond then stmt %prec BELOW_ELSE/v);
	t.notRegex(pane(view, 'Conflicts'), /more lines/v);
});
