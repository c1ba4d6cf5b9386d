import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {caption, everything, open, pane, sizes, type} from '../helpers/debugger.js';
import {accepts, errorsOf, kindsOf, run, treeOf} from '../helpers/engine.js';
import {parsedbg} from '../helpers/programs.js';
import {damage} from '../helpers/random.js';
import {sampleSentence} from '#source/grammar/analysis/sample-sentence.js';
import {derivationDocument} from '#source/run/derivation.js';
import {walk} from '#source/run/tree.js';

const recovery = 'burke-fisher';
const drivers = ['ll1', 'rd', 'lalr'];
const body = text => `program p; begin ${text} end.`;

test('one damaged token is one error, and the tree is that of the repaired text', t => {
	const shape = ({symbol, children}) => [symbol, children?.map(child => shape(child))];
	for (const {syntax, alphabet, random, text} of grammars(61, 480, syntax => fits(syntax, 'lalr'))) {
		const driver = fits(syntax, 'll1') ? random.pick(drivers) : 'lalr';
		const input = damage(
			random,
			sampleSentence(syntax.grammar).map(token => syntax.grammar.names[token]),
			alphabet,
		).join(' ');
		const parse = run(syntax, input, {driver, recovery, detect: random.pick(['plain', 'buffered', 'context'])});
		t.is(parse.errors.length, Number(!accepts(syntax, input, {driver})), `${text}\non ${input}`);
		t.deepEqual(shape(treeOf(parse)), shape(treeOf(run(syntax, parse.repaired(), {driver}))));
	}
});

test('the caption of an earlier slip is a sentence, with no line of the input and no caret', t => {
	const state = open('S -> [ a b ] | a b c\n%cost c 9 9', 'a b ]', {recovery, driver: 'lalr'});
	t.regex(caption(type(state, 'G!')), /repair: inserted \[ before "a"\s*$/v);
});

test('an insertion at an earlier place names the token that it goes before', t => {
	const files = {'s.g': 'S -> [ a b ] | a b c'};
	t.regex(
		parsedbg(['parse', 's.g', '--text', 'a b ]', '--recovery', 'burke-fisher', '--with', '%cost c 9 9'], {files})
			.stdout,
		/repair: inserted \[ before "a"\n {2}a b \]\n {2}\^\n/v,
	);
});

for (const driver of drivers) {
	test(`${driver}: a near miss, two tokens merged, and open brackets`, t => {
		const repaired = text =>
			run('pascal.g', body(text), {driver, recovery})
				.repaired()
				.replaceAll(/^.*?begin | end \.$/gv, '');
		t.is(repaired('whiel a < b do x := 1'), 'while a < b do x := 1');
		t.is(repaired('a : = 1'), 'a := 1');
		t.is(repaired('x := f((a[1'), 'x := f ( ( a [ 1 ] ) )');
	});
}

test('a slip far back is repaired there, and the message has both places', t => {
	const input = `{"a":\n${'1, '.repeat(200)}2]}`;
	const [error, ...more] = errorsOf(run('json.g', input, {recovery}));
	t.deepEqual([more, error.inserted, error.repairedAt], [[], ['['], {line: 2, column: 1}]);
	const far = `a ${'x '.repeat(500)}d`;
	const {stdout} = parsedbg(['parse', 'g.g', '--text', far, '--recovery', recovery], {
		files: {'g.g': 'S -> a L b e | c L d\nL -> x L | ε'},
	});
	t.regex(
		stdout,
		/^text:1:1003: syntax error: found d \(the slip is probably at 1:1\), .*\n[\s\S]*repair: deleted "a", inserted c\n/v,
	);
});

test('the rewind is a step, with the candidates and how far each got, and every step has its tree', t => {
	for (const driver of drivers) {
		const state = type(open('pascal.g', body('whiel a < b do x := 1'), {driver, recovery, size: sizes[1]}), 'cn');
		t.regex(pane(state, 'Action'), /rewind +1 token put back$/v);
		t.regex(pane(state, 'Input'), /\n {23}▲ id/v);
		t.regex(pane(state, 'Repairs weighed'), /^▸to the end {2}respell "whiel" as while at 1:18/v);
		t.regex(caption(state), /looked \d+ tokens back/v);
		const {run: parse} = state.session;
		const leavesAt = step =>
			[...walk(parse.treeAt(step))]
				.map(({node}) => parse.treeAt(step).node(node))
				.filter(({status, rule}) => status === 'done' && !rule).length / 2;
		t.deepEqual(
			[state.step - 1, state.step].map(step => leavesAt(step)),
			[5, 4],
		);
		t.true(type(state, 'B').step < state.step && type(state, 'N').step > state.step);
	}
});

test('where no single repair will do, cpct takes over and says so', t => {
	const parse = run('S -> a b c d e f g', 'a e f g', {recovery});
	t.is(parse.repaired(), 'a b c d e f g');
	t.regex(parse.why(kindsOf(parse).indexOf('insert') + 1), /^No single repair gets far enough, so cpct takes over\./v);
});

const repairedBody = text =>
	run('pascal.g', body(text), {recovery})
		.repaired()
		.replaceAll(/^.*?begin | end \.$/gv, '');

test('a slip that the text shows beats the pairs that are common round it, and a second slip nearby', t => {
	t.is(
		repairedBody('a := b; a := b; a := b; whiel a < b do fi a < b then a : = b end'),
		'a := b ; a := b ; a := b ; while a < b do if a < b then a := b end',
	);
	const grammar = 'S -> T S | ε\nT -> id . id ; | return id ;';
	t.regex(run(grammar, `${'p . q ; '.repeat(20)}retrun q ;`, {recovery}).repaired(), /; return q ;$/v);
});

test('a forgotten bracket is put back, with the semicolons that it needs', t => {
	t.is(run('expr.g', '(a + b', {recovery}).repaired(), '( a + b )');
	const grammar = 'B -> { L }\nL -> B L | E ; L | ε\nE -> x | ( E )';
	t.like(errorsOf(run(grammar, '{ { x; x;\nx; x; }', {recovery})), [{inserted: ['}'], deleted: []}]);
	t.like(errorsOf(run(grammar, '{ { { ( ( x', {recovery})), [
		{inserted: [')', ')', ';', '}', '}', '}'], overBudget: undefined},
	]);
});

test('before the rewind, only the input shows the repair that is to come', t => {
	const state = type(open('pascal.g', body('whiel (a) do x := 1'), {driver: 'lalr', recovery, size: sizes[1]}), 'c');
	const {run: parse} = state.session;
	const {before, changed, after} = parse.parts.derivation.formAt(5, {before: 99, after: 99}, state.step);
	t.regex(pane(state, 'Input'), /\[-whiel-\]/v);
	t.notRegex(pane(state, 'Tree'), /\[[+\-]/v);
	t.false([...before, ...changed, ...after].some(symbol => parse.grammar.names[symbol] === 'while'));
	t.true(everything(type(state, 'G')).includes('[-whiel-]'));
});

test('after a repair, each form of a derivation still comes from the one before by its rule', t => {
	for (const [driver, strategy] of [
		['ll1', recovery],
		['rd', recovery],
		['ll1', 'cpct'],
		['lalr', recovery],
	]) {
		const parse = run(
			'S -> id := id | while id do S',
			strategy === recovery ? 'whiel a do b := c' : 'while do b := c',
			{driver, recovery: strategy},
		);
		const {steps} = JSON.parse([...derivationDocument(parse, parse.log.last).json()].join(''));
		t.deepEqual(
			steps.map(({form}) => form.join(' ')),
			['S', 'while id do S', 'while id do id := id'],
			`${driver} ${strategy}`,
		);
	}
});

test('a token that the grammar forces is inserted, however rare it is', t => {
	const grammar = 'L -> Q ; L | ε\nQ -> E O\nE -> id | id = E\nO -> order by id | ε';
	t.like(errorsOf(run(grammar, `${'a = b = c ; '.repeat(40)}a order n ;`, {recovery})), [
		{inserted: ['by'], deleted: []},
	]);
});

test('when the fund is spent, a misspelt keyword is still mended', t => {
	const parse = run('pascal.g', body('begin WHLIE a < 1 do\n'.repeat(800) + ' end'.repeat(800)), {
		driver: 'lalr',
		recovery,
	});
	t.deepEqual([parse.errors.length, parse.deletions.length], [800, 800]);
	t.regex(parse.why(parse.deletions.at(-2)), /its budget ran out/v);
});
