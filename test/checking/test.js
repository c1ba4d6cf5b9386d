import test from 'ava';
import {json, parsedbg} from '../helpers/programs.js';

const grammar = {'g.g': 'S -> a S b | c | d\n'};

test('wrong verdicts are reported with their errors, and unused rules by number', t => {
	const files = {...grammar, 'x.cases': '# Nesting\n+ a c b\n\n- a c\n+ a c b b\n- c\n-\n'};
	const {passed, failed, cases, unusedRules} = json('test g.g x.cases', {files});
	t.deepEqual({passed, failed, unusedRules}, {passed: 3, failed: 2, unusedRules: [3]});
	t.deepEqual(
		cases.filter(each => !each.passed).map(({name, command}) => [name, command]),
		[
			['x.cases:5', "parsedbg g.g --text 'a c b b' --step 6"],
			['x.cases:6', 'parsedbg g.g --text c --step 3'],
		],
	);
	const {status, stdout} = parsedbg('test g.g x.cases', {files});
	t.is(status, 1);
	t.regex(
		stdout,
		/^x\.cases:5:9: rejected, but it should be accepted: syntax error: found b, expected the end of input\n {2}\+ a c b b\n {10}\^/v,
	);
});

test('a folder is its files, and -bad before the ending means reject', t => {
	const files = {
		...grammar,
		'in/one.txt': 'c',
		'in/two-bad.txt': 'a',
		'in/deep/three-bad': 'b',
		'in/not-bad-at-all.txt': 'd',
		'in/.hidden': '?',
		'in/more.cases': '+ a d b\r\n',
	};
	t.like(json('test g.g in', {files}), {passed: 5, failed: 0, unusedRules: []});
	t.is(parsedbg('test g.g in', {files}).status, 0);
});

test('a slip in the command or in a .cases file is no failed case', t => {
	const files = {...grammar, 'x.cases': '+ c\nc\n', 'none.cases': '# Later\n'};
	for (const [words, message] of [
		['x.cases', /^x\.cases:2:1: a case begins with \+ or -/v],
		['none.cases', /no cases/v],
		['gone.txt', /no such file/v],
	]) {
		const {status, stderr} = parsedbg(`test g.g ${words}`, {files});
		t.is(status, 2);
		t.regex(stderr, message);
	}
});

test('a file that is no text fails, and the others are still judged', t => {
	t.like(json('test g.g in', {files: {...grammar, 'in/a': new Uint8Array([0, 1, 0, 0, 2, 0, 0, 0, 0]), 'in/b': 'c'}}), {
		passed: 1,
		failed: 1,
	});
});
