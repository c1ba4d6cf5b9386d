import test from 'ava';
import {kindsOf, run, treeOf} from '../helpers/engine.js';
import {LoopGuard} from '#source/pushdown/loop-guard.js';
import {bottom, Stacks} from '#source/pushdown/stacks.js';
import {StepLog} from '#source/run/step-log.js';

test('the loop guard takes the same state for a loop only if it lies on the same state', t => {
	const stacks = new Stacks(0, 0);
	const guard = new LoopGuard({stacks, family: 'lr'});
	const stackOf = (under, top) => stacks.push(stacks.push(bottom, under), top);
	t.deepEqual(
		[stackOf(1, 5), stackOf(2, 5), stackOf(1, 5)].map((top, move) => guard.repeats(top, move)),
		[undefined, undefined, 0],
	);
});

test('a log gives back each kind of step with its own fields', t => {
	const log = new StepLog({jump: ['from', 'to'], rest: []});
	const steps = [
		{kind: 'jump', from: 3, to: -1, position: 7, token: 0, isInserted: true, isConflict: false},
		{kind: 'rest', position: 8, token: undefined, isInserted: false, isConflict: true},
	];
	t.deepEqual(
		steps.map(step => log.at(log.append(step))),
		steps,
	);
});

test("an explanation keeps the grammar's text apart from its own words", t => {
	const pieces = (...parameters) =>
		run('is -> and is | ε', 'and', ...parameters)
			.explain(1)
			.filter(({kind}) => kind !== 'words')
			.map(({kind, text}) => `${kind} ${text}`);
	t.deepEqual(pieces({driver: 'll1'}), ['symbol is', 'symbol and', 'symbols and is', 'symbol is']);
	t.deepEqual(pieces({driver: 'lalr'}), ['state State 0', 'rule is → • and is', 'symbol and']);
});

test('after a rewind that nothing follows, the tree is as it was before the wrong moves', t => {
	const parse = run('S -> ( A ) | x A y\nA -> a | ε', '( y', {driver: 'll1', recovery: 'none'});
	t.deepEqual(kindsOf(parse), ['predict', 'match', 'predict', 'error', 'rewind', 'stop']);
	t.deepEqual(treeOf(parse), treeOf(parse, 2));
});

test('a rewind does not take back a branch that the user chose', t => {
	const parse = run('S -> A b | c A a\nA -> a | ε', 'a', {driver: 'll1', recovery: 'none'}, new Map([[2, 1]]));
	t.deepEqual(kindsOf(parse), ['predict', 'predict', 'error', 'stop']);
});
