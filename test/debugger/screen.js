import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {
	caption,
	everything,
	footer,
	frameOf,
	header,
	highlightedText,
	open,
	pane,
	sizes,
	type,
} from '../helpers/debugger.js';
import {bundled, run, table, treeOf} from '../helpers/engine.js';
import {commands} from '#source/debugger/commands/commands.js';
import {commandOf} from '#source/debugger/commands/command-line.js';
import {press} from '#source/debugger/reducer.js';
import {screenOf} from '#source/debugger/screen.js';
import {views} from '#source/debugger/views/views.js';
import {shortestSentences} from '#source/grammar/analysis/sentences.js';
import {errorMessage} from '#source/run/errors.js';
import {traceDocument} from '#source/run/trace-document.js';
import {finish} from '#source/support/work.js';

const size = sizes[1];
const sums = 'E → E + T | T\nT → id | ( E )';
const trimmed = text =>
	text
		.trimEnd()
		.replaceAll(new RegExp(`^ {${Math.min(...text.match(/^ *(?=\S)/gmv).map(({length}) => length))}}`, 'gmv'), '');

test('a tree is drawn from the top down', t => {
	t.is(
		trimmed(pane(type(open('S → ( L )\nL → x L | ε', '( x )', {size}), 'G'), 'Tree')),
		['   ▸S', '┌───┼────┐', '(   L    )', '   ┌┴─┐', '   x  L', '      │', '      ε'].join('\n'),
	);
});

test('the leaves of a drawn tree read in the order of the input, and no node is lost', t => {
	const namesIn = ({symbol, children = []}) => [symbol, ...children.flatMap(child => namesIn(child))];
	for (const {syntax} of grammars(31, 120)) {
		const words =
			shortestSentences(syntax.grammar, 6)
				.at(-1)
				?.map(symbol => syntax.grammar.names[symbol]) ?? [];
		const state = type(open(syntax, words.join(' '), {driver: 'earley', size: {width: 300, height: 120}}), 'G<tab>');
		const drawn = pane(state, 'Tree');
		const leaves = drawn
			.split('\n')
			.flatMap(line => [...line.matchAll(/[a-d]/gv)])
			.toSorted((a, b) => a.index - b.index);
		t.deepEqual(
			leaves.map(([letter]) => letter),
			words,
		);
		t.deepEqual(drawn.match(/[A-Za-d]/gv).toSorted(), namesIn(treeOf(state.session.run)).toSorted());
	}
});

test('in a tree that outgrows its pane, finished subtrees fold and the live node stays', t => {
	const drawn = pane(type(open('calc.g', 'write (a + b) * (c - d) / (e + f) * (g + h)', {size}), '20N'), 'Tree');
	t.regex(drawn, /△/v);
	t.regex(drawn, /▸\(/v);
});

test('an LR forest stands over its stack, with the handle marked', t => {
	const feet = pane(type(open(sums, 'a + b', {size}), '6n'), 'Tree')
		.trimEnd()
		.split('\n')
		.at(-1);
	t.regex(feet, /^ +┗━*E \d+━*┛ +┗━*\+ \d+━*┛ +┗━*T \d+━*┛$/v);
});

test('the Grammar pane is the file itself from 110×30, with the dot and the breakpoints', t => {
	const has = (width, height) => frameOf(open('expr.g', 'a', {size: {width, height}}), 'Grammar') !== undefined;
	t.deepEqual([has(110, 30), has(109, 30), has(110, 29)], [true, false, false]);
	const state = type(open('# Sums\nE ::= E + T\n   | T\nT ::= id', 'a + b', {size}), ':break T<enter>4n');
	t.is(pane(state, 'Grammar'), ' 1 # Sums\n 2▸E ::= E + • T\n 3    | T\n●4 T ::= id');
	t.regex(pane(type(open('expr.g', 'a'), '#n'), 'Grammar'), /2▸E {2}-> • T E'/v);
});

test("a yacc file's long actions are folded, and its lines keep their numbers", t => {
	const text = '%token a b\n%%\ns: a {\n  one();\n  two();\n}\n | b { three(); }\n ;';
	t.regex(pane(open(text, 'a', {size}), 'Grammar'), /3.s: (?:• )?a \{…\}\n 7. \| (?:• )?b \{ three\(\); \}/v);
});

test('the table docks beside the stack, holds the bodies, and z gives it the screen', t => {
	const state = type(open('expr.g', 'a + b', {size}), 't6n');
	t.regex(pane(state, 'LL(1) table'), /▸E' +\[\+ T E'\]/v);
	t.regex(pane(state, 'Stack'), /^\+ \+\n\+T\n\+E'/v);
	t.is(screenOf(type(state, 'z')).panes.length, 1);
});

test('a construction shows what it works from', t => {
	const titles = keys => screenOf(type(open('calc.g', 'read a'), keys)).panes.map(({title}) => title);
	t.deepEqual(titles(':follow-steps<enter>'), ['Grammar', 'FIRST', 'FOLLOW']);
	t.deepEqual(titles(':subset-steps<enter>'), ['NFA', 'Subset construction']);
	t.deepEqual(titles(':minimize-steps<enter>'), ['Transitions', 'Minimisation']);
	const repair = type(open('calc.g', bundled('poly.txt'), {recovery: 'fmq', size}), 'cnn');
	t.regex(pane(repair, 'Repairs weighed'), /^▸cost 1 {2}insert \*.*\n cost \d/v);
});

test('the subsets of the NFA of items are the LR(0) states', t => {
	for (const {syntax} of grammars(32, 60)) {
		const state = type(open(syntax, '', {size: {width: 250, height: 150}}), ':item-nfa<enter>');
		const rows = Array.from(pane(state, 'View').matchAll(/^.\s*\d+ [^│]*/gmv), ([row]) =>
			Array.from(row.matchAll(/(\S+)→(\d+)/gv), ([, label, to]) => ({label, to: Number(to)})),
		);
		const closed = states => {
			const set = new Set(states);
			for (const from of set) {
				for (const {to} of rows[from].filter(({label}) => label === 'ε')) {
					set.add(to);
				}
			}

			return [...set].toSorted((a, b) => a - b).join(' ');
		};

		const subsets = new Set([closed([0])]);
		for (const subset of subsets) {
			const edges = subset
				.split(' ')
				.flatMap(from => rows[from])
				.filter(({label}) => label !== 'ε');
			for (const {label} of edges) {
				subsets.add(closed(edges.filter(edge => edge.label === label).map(({to}) => to)));
			}
		}

		t.is(subsets.size, table(syntax, 'lr0').states.length);
		t.is(pane(type(state, ':item-steps<enter>G'), 'View').split('\n').length, subsets.size);
	}
});

test('FIRST of a string refuses a symbol that the grammar lacks', t => {
	t.regex(caption(type(open('calc.g', ''), ':first-of term_tail stmnt<enter>')), /no symbol stmnt; did you mean stmt/v);
});

test('two runs stay level by their place in the input, and say where they part', t => {
	const both = type(open('calc.g', bundled('poly.txt'), {size}), '|');
	t.deepEqual(
		['Action', 'Other Action'].map(name => screenOf(both).panes.find(frame => frame.name === name).title),
		['Action · buffered', 'Action · plain'],
	);
	t.regex(pane(type(both, '22n'), 'Action'), /◆22 rewind/v);
	t.regex(caption(type(both, '21n')), /the runs part there/v);
	let state = type(open('calc.g', bundled('prog.txt'), {size}), ':beside lalr<enter>');
	for (; state.step < state.session.run.log.last; state = type(state, 'n')) {
		t.is(state.beside.session.run.log.position(state.beside.step), state.session.run.log.position(state.step));
	}

	t.is(type(both, '|').beside, undefined);
	t.regex(caption(type(both, ':beside nonsense<enter>')), /there is no driver, detection or recovery nonsense/v);
});

test('each view draws while a run of another kind stands beside', t => {
	for (const [driver, other] of [
		['allstar', 'll1'],
		['lr1', 'lr0'],
		['ll1', 'earley'],
		['lalr', 'rd'],
	]) {
		const both = type(open('expr.g', 'a + b', {driver}), `:beside ${other}<enter>`);
		for (const {name} of views.filter(({question}) => !question)) {
			t.true(screenOf(type(both, `:${name}<enter>G`)).panes.length > 0, `${name}, ${driver} beside ${other}`);
		}
	}
});

test('practice hides the next step, selects no answer, and counts only first answers', t => {
	const before = type(open('expr.g', 'a'), '2n');
	const asked = type(before, 'P');
	t.regex(caption(before), /Next: predict F → id/v);
	t.notRegex(caption(asked), /Next:/v);
	t.is(pane(asked, 'Next move'), ' 1 match   id\n 2 predict F → ( E )\n 3 predict F → id\n 4 error');
	t.notRegex(pane(asked, 'Table row'), /id/v);
	for (const keys of ['H', '1<enter>']) {
		t.regex(pane(type(asked, keys), 'Table row'), /F +\( E \) +id/v);
	}

	t.is(type(asked, '3<enter>').step, 3);
	t.regex(caption(type(asked, '5<enter>')), /there is no move 5/v);
	t.is(type(asked, '<enter>').step, 2);
	const wrong = type(asked, 'jj<enter>');
	t.regex(caption(wrong), /^No: id is next, and PREDICT\(F → \( E \)\) is \{ \( \}/v);
	t.deepEqual(
		[type(wrong, 'j<enter>'), type(asked, 'jjj<enter>')].map(state => [state.step, frameOf(state, 'Next move').note]),
		[
			[3, '0 of 1 right'],
			[3, '1 of 1 right'],
		],
	);
	const bottomUp = type(open('E → E + T | T\nT → T * F | F\nF → id', 'a * b', {driver: 'slr'}), '3nP');
	t.regex(pane(bottomUp, 'State'), /T → T • \* F/v);
	t.regex(caption(type(bottomUp, '/E → T<enter><enter>')), /E → T • is reduced only on \{ \+ \$ \}, and \* is next/v);
});

test('a long list is summed up by what the parser awaits, and a key shows it whole', t => {
	const words = Array.from({length: 40}, (_, index) => `w${index}`);
	const grammar = `S -> ( item ) | ( )\nitem -> ${words.join(' | ')}`;
	const parse = run(grammar, '( (', {driver: 'lalr'});
	t.regex(errorMessage(parse.tokens, parse.errors[0]), /expected an item or \)$/v);
	const state = type(open(grammar, '( (', {driver: 'lalr', size}), 'c');
	t.regex(footer(state), /\. whole list/v);
	t.deepEqual(
		pane(type(state, '.'), 'In full').split('41 symbols')[1].trim().split(/\s+/v).toSorted(),
		[')', ...words].toSorted(),
	);
});

test('detection and recovery stay out of sight until there is an error, or the user asks', t => {
	t.notRegex(everything(type(open('calc.g', bundled('prog.txt')), '25n')).split('n step')[0], /buffered|phrase/v);
	t.regex(header(open('calc.g', bundled('prog.txt'), {detect: 'buffered'})), /buffered.*phrase/v);
});

test("a state's kernel stays in view while its closure scrolls", t => {
	const state = type(
		open(`S -> a X\nX -> ${[...'bcdefghijklmnopqrstuvwxyz'].join(' | ')}`, 'a z', {driver: 'lalr'}),
		'n',
	);
	t.regex(pane(state, 'State'), /S → a • X[\s\S]*X → • z/v);
});

test('rd prints its calls indented', t => {
	const [{row, rowCount}] = traceDocument(run('S → ( S ) | x', '( x )', {driver: 'rd'})).sheets();
	const actions = Array.from({length: rowCount}, (_, index) => /^ *\w+/v.exec(row(index).at(-1))[0]);
	t.deepEqual(actions, ['call', '  match', '  call', '    match', '  return', '  match', 'return', 'accept']);
});

test('a click selects, a second one acts as Enter, and the wheel scrolls', t => {
	const state = type(open('calc.g', bundled('prog.txt'), {size}), ':mouse<enter>5n');
	const {x, y} = frameOf(state, 'Action').rectangle;
	const point = (from, kind) => finish(press(from, {kind, x: x + 6, y: y + 3}));
	t.regex(highlightedText(point(state, 'click'), 'Action'), /^ 3 predict/v);
	t.is(point(point(state, 'click'), 'click').step, 3);
	t.not(pane(point(type(state, 'G'), 'wheel-up'), 'Action'), pane(type(state, 'G'), 'Action'));
	t.is(highlightedText(point(type(state, ':mouse<enter>'), 'click'), 'Action'), '');
});

test('every short form of a command that the first release took still means the same', t => {
	const released = `next back next-token back-token continue reverse over over-back out out-back start end goto driver
previous-driver recovery previous-recovery detect previous-detect fold-states why break delete scanner fold compact pane
previous-pane up down left right page-up page-down top bottom enter zoom views grammar sets table automaton derivation
errors compare conflicts transform trees breakpoints fmq nfa dfa minimal-dfa first-steps follow-steps closure-steps
subset-steps minimize-steps examples branch hint solve practice undo search search-next search-back mark jump jump-back
play faster slower speed input edit-input edit reload export command close help suspend quit`.split(/\s+/v);
	for (const name of released) {
		const shortForms = Array.from(name, (_, index) => name.slice(0, index + 1)).slice(1);
		for (const form of shortForms.filter(
			form => form === name || released.filter(other => other.startsWith(form)).length === 1,
		)) {
			t.is(commandOf(form, commands).command.name, name);
		}
	}
});
