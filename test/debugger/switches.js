import test from 'ava';
import {caption, frameOf, header, open, pane, sizes, type} from '../helpers/debugger.js';
import {bundled, run} from '../helpers/engine.js';
import {frame} from '../helpers/frames.js';
import {pendingTrial} from '#source/debugger/survey.js';
import {finish} from '#source/support/work.js';

const poly = options => open('calc.g', bundled('poly.txt'), options);

/** Does the work that the host does between keys. */
function settled(state) {
	for (let work = pendingTrial(state); work; work = pendingTrial(state)) {
		finish(work);
	}

	return state;
}

/** The rows of a list of options, each with the lines that it runs over joined. */
const rowsOf = (state, title) =>
	pane(settled(state), title)
		.replaceAll(/\n {20,}(?=\S*[\w\]](?: \S+)*$)/gmv, ' ')
		.split('\n');

test('at an error, the input shows what the strategy will do, and each r changes that', t => {
	let state = type(poly(), 'c');
	const inputs = new Map();
	while (!inputs.has(state.session.settings.strategy.name)) {
		t.is(state.step, 21);
		inputs.set(state.session.settings.strategy.name, pane(state, 'Input'));
		state = type(state, 'r');
	}

	t.is(new Set(inputs.values()).size, 11);
	t.regex(inputs.get('phrase'), /X \[-X-\]\*X.*\n.*phrase will delete 1 token$/v);
	t.regex(inputs.get('fmq'), /X \[\+\*\+\]X\*X.*\n.*fmq will insert 1 token$/v);
	t.regex(inputs.get('none'), /X X\*X.*\n.*none will stop$/v);
	// The repair of a later error waits for that error.
	t.is(pane(type(poly({detect: 'plain'}), 'c'), 'Input').match(/\[[+\-]/gv).length, 1);
});

test('e stays at the error, though each detection finds it at another step', t => {
	for (const keys of ['ce', 'cee', 'ceee', 'cd']) {
		const state = type(poly(), keys);
		t.is(state.session.run.errorAt(state.step).position, 6);
	}
});

test('each row of the list under r has the errors of the strategies that it names', t => {
	for (const [grammar, input] of [
		['calc.g', 'poly.txt'],
		['json.g', 'json-bad.txt'],
		['calc-lr.g', 'poly.txt'],
	]) {
		const state = type(open(grammar, bundled(input), {size: {width: 200, height: 50}}), 'cr');
		const named = rowsOf(state, 'Recovery').flatMap(row => {
			const names = row
				.split(/ {2,}/v)
				.at(-1)
				.replaceAll(/[\[\]]/gv, '')
				.split(' ');
			for (const recovery of names) {
				const {errors} = run(grammar, bundled(input), {recovery});
				t.regex(row, errors.at(-1).stop ? /^. +stops/v : new RegExp(`^. +${errors.length} error`, 'v'));
			}

			return names;
		});
		t.is(named.length, grammar === 'calc-lr.g' ? 7 : 11);
	}
});

test('the list puts equal repairs on one row, the best first, and lies over the panes until the next key', t => {
	const [before, state] = ['c', 'cr'].map(keys => type(poly(), keys));
	const rows = rowsOf(state, 'Recovery');
	t.regex(rows[0], /^▸ +1 error, 1 edit +… \* X \[-X-\] \* X … +skip phrase \[handler\]$/v);
	t.regex(rows[1], /… \* X \[\+\*\+\] X \* … +fmq-insert fmq cpct global burke-fisher$/v);
	t.regex(rows.at(-1), /stops +… \* X ▲ +none$/v);
	t.deepEqual(frameOf(state, 'Tree'), frameOf(before, 'Tree'));
	t.notRegex(frame(state).slice(13).join('\n'), /factor_tail/v);
	t.is(frameOf(type(state, 'n'), 'Popup'), undefined);
});

test('d lists what each driver makes of the input', t => {
	const rows = rowsOf(
		type(open('dangling-else.g', bundled('dangling-else.txt'), {size: sizes[1]}), 'd'),
		'Driver',
	).join('\n');
	t.regex(rows, /accepted +1 shift\/reduce conflict +.*lalr \[lr1\]/v);
	t.regex(rows, /accepted +2 trees +earley cyk/v);
	t.regex(rows, /you choose the moves +ll-hand lr-hand/v);
});

test('at one of many errors, a strategy that gives far fewer is named', t => {
	t.regex(
		caption(type(poly({detect: 'plain'}), 'c')),
		/^Recovery fmq-insert gives 1 error here, where phrase gives 10/v,
	);
	t.is(run('calc.g', bundled('poly.txt'), {detect: 'plain', recovery: 'fmq-insert'}).errors.length, 1);
	// Here follow has one error, but only because it throws most of the input away.
	t.notRegex(caption(settled(type(open('json.g', bundled('json-bad.txt')), 'c'))), /gives/v);
});

test('a view that borrows another driver gives it back', t => {
	const state = type(open('calc.g', bundled('prog.txt')), '9n');
	for (const keys of ['a<escape>', 'aa', 'A<escape>', 'aw<escape><escape>', 'aA<escape>']) {
		t.deepEqual(frame(type(state, keys)), frame(state), `${keys}`);
	}

	const moved = type(state, 'a2N<escape>');
	t.deepEqual([moved.session.settings.driver.name, moved.session.run.log.position(moved.step)], ['ll1', 6]);
	t.regex(header(type(state, 'a:slr<enter><escape>')), /slr/v);
	t.regex(header(type(open('calc.g', 'read a', {driver: 'earley'}), 'PP')), /earley/v);
});

test('the header has the errors of a second run too', t => {
	t.regex(header(type(poly(), 'c|')), /1 error │ 10 errors/v);
});
