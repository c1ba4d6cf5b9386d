import test from 'ava';
import {caption, open, type} from '../helpers/debugger.js';
import {bundled} from '../helpers/engine.js';
import {sayChanges} from '#source/debugger/changes.js';
import {finish} from '#source/support/work.js';

const said = (before, after) =>
	caption(finish(sayChanges(type(open(...after), 'n'), open(...before).session, 'Saved')));

test('a new version says how the verdict, the conflicts and the warnings differ', t => {
	const lalr = {driver: 'lalr'};
	t.regex(said(['S -> a b', 'a a'], ['S -> a a', 'a a']), /^Saved: \d errors? → accepted\./v);
	t.regex(said(['S -> a a', 'a a'], ['S -> a a', 'a a a']), /^Saved: accepted → 1 error at 1:5\./v);
	t.regex(
		said(['S -> a a', 'a a a'], ['S -> a a a', 'a a a a']),
		/^Saved: still 1 error; the first error: 1:5 → 1:7\./v,
	);
	t.regex(
		said(['E -> E + E | n', 'n', lalr], ['E -> E + n | n', 'n', lalr]),
		/^Saved: still accepted; 1 conflict → none\./v,
	);
	const mistyped = said(['S -> item\nitem -> a', 'a'], ['S -> itme\nitem -> a', 'a']);
	t.regex(mistyped, /^Saved: accepted → .* New warning: test\.g:\d+:\d+: .*(?:itme|item)/v);
	t.notRegex(said(['S -> a\nU -> b', 'a'], ['\nS -> a\nU -> b', 'a']), /New warning/v);
});

test('V names the line of the rule in view, and I that of the input', t => {
	const calc = open('calc.g', bundled('prog.txt'));
	const lineOf = (state, keys) => type(state, keys).effect.line;
	t.deepEqual(
		['V', '3nV', 'L/mult_op → /<enter>V', '9NI'].map(keys => lineOf(calc, keys)),
		[7, 9, 16, 4],
	);
	t.is(lineOf(open('dangling-else.g', 'x'), 'XV'), 3);
	t.is(lineOf(open('calc.g', bundled('poly.txt')), 'cV'), 14);
});
