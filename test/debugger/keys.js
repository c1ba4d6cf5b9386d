import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {caption, everything, footer, header, open, pane, sizes, type} from '../helpers/debugger.js';
import {bundled} from '../helpers/engine.js';
import {screenOf} from '#source/debugger/screen.js';

const poly = options => open('calc.g', bundled('poly.txt'), options);

for (const size of sizes) {
	test(`the rewind at ${size.width}×${size.height}`, t => {
		const state = type(poly({size}), '22n');
		t.regex(header(state), /calc\.g.*ll1.*buffered.*phrase.*step 22\/79 {2}1 error/v);
		t.deepEqual(
			screenOf(state)
				.panes.map(({title}) => title)
				.toSorted(),
			['Action', ...(size.width >= 110 ? ['Grammar'] : []), 'Input', 'Stack', 'Tree'],
		);
		t.is(pane(state, 'Stack'), '↺factor_tail\n↺term_tail\n )\n factor_tail\n term_tail\n stmt_list\n $$');
		t.is(pane(state, 'Input'), ' 1  Y := (A * X [-X-]*X) + (B * X*X) + (C * X)\n                  ▲ id');
		t.regex(pane(state, 'Action'), /term_tail → ε +buffered\n.*error.*\n▸22 rewind {2}2 ε-predictions put back$/v);
		t.regex(pane(state, 'Tree'), /↺term_tail\n.* …[\s\S]*↺factor_tail\n.* …/v);
		t.regex(caption(state), /^The token id may follow factor_tail elsewhere, but not inside factor → \( expr \)/v);
		t.regex(footer(state), /n step {2}b back .*r recovery {2}e detect .*\? help {2}q quit/v);
	});
}

test('n then b gives the same screen', t => {
	for (const {syntax, alphabet, random} of grammars(9, 40)) {
		const input = random.list(random.below(7), () => random.pick(alphabet)).join(' ');
		let state = type(
			open(syntax, input, {driver: random.pick(['scan', 'll1', 'slr', 'lalr', 'lr1']), size: random.pick(sizes)}),
			'n',
		);
		state = type(state, 'b');
		while (state.step < Math.min(25, state.session.run.log.last)) {
			t.deepEqual(screenOf(type(state, 'nb')), screenOf(state));
			state = type(state, 'n');
		}
	}
});

test('the stepping keys, and both ends', t => {
	const stepAfter = keys => type(poly(), keys).step;
	t.deepEqual(
		['b', '25n', '25n3b', 'N', '2N', '2NB', '2NnB', 'c', 'cc', 'GC', 'Gn', 'Gg', '30g'].map(keys => stepAfter(keys)),
		[0, 25, 22, 4, 5, 4, 5, 21, 79, 21, 79, 0, 30],
	);
});

test('e turns one error into ten, and keeps the place', t => {
	const state = type(poly(), '22ne');
	t.regex(header(state), /plain.*step 21\/\d+ {2}10 errors/v);
	t.is(type(poly(), '10ne').step, 10);
	t.is(type(state, 'ee').step, 22);
});

test('d keeps the place in the input, and r offers what fits the driver', t => {
	const state = type(open('calc.g', bundled('prog.txt')), '5N:driver lalr<enter>');
	t.is(state.session.run.log.position(state.step), 5);
	const names = ['', 'r', 'rr', 'rrr', 'rrrr', 'R'].map(keys => type(state, keys).session.settings.strategy.name);
	t.deepEqual(names, ['cpct', 'global', 'burke-fisher', 'none', 'skip', 'error']);
	t.regex(pane(type(state, 'rrrr'), 'Recovery'), /^▸ +accepted +none \[skip\] panic error cpct global burke-fisher$/v);
	t.regex(caption(type(state, 'rrrr')), /^skip: delete tokens until/v);
});

test("LR shows the state's items, the handle and the forest", t => {
	const state = type(open('calc-lr.g', 'x := a + b'), '10n');
	t.regex(pane(state, 'Stack'), /^\+ ?\d+ factor ┃\n +\d+ add_op\n/v);
	t.regex(pane(state, 'State'), /^▸│ term → factor • {2}\[/mv);
	t.regex(pane(type(state, 'n'), 'Stack'), /term ┃\n.*add_op ┃\n.*expr ┃\n.*:=\n/v);
	t.regex(pane(type(state, 'J'), 'Tree'), /^ add_op\n └─? \+\n┃factor\n └─? id "b"$/mv);
});

test('scan shows the path through the DFA and the tokens so far', t => {
	const state = type(open('calc.g', 'a 3.x', {driver: 'scan'}), '6n');
	t.regex(pane(state, 'Stack'), /^\+"\." → \d+\n "3" → \d+ ✓ literal\n start 0$/v);
	t.is(pane(state, 'Tokens'), ' 1:1   id "a"');
	t.regex(pane(type(state, 'n'), 'Action'), /back-up 1 character, to "3"$/v);
});

test('repairs show in the input and the tree without colour', t => {
	t.notRegex(pane(type(poly(), '20n'), 'Input'), /\[-/v);
	t.regex(pane(type(poly(), '23n'), 'Input'), /A \* X \[-X-\]\*X/v);
	t.regex(pane(type(poly({size: sizes[1]}), '26nJ'), 'Tree'), /\* after \[-X-\]/v);
	const inserted = type(poly({recovery: 'fmq'}), '26n');
	t.regex(pane(inserted, 'Input'), /A \* X \[\+\*\+\]X\*X/v);
	t.regex(pane(inserted, 'Tree'), /\[\+\*\+\]/v);
});

test('panes take focus, scroll, and follow the step again', t => {
	const state = type(open('pascal.g', bundled('pascal.txt')), 'JG<tab>');
	t.is(screenOf(state).panes.find(({isFocused}) => isFocused).title, 'Tree');
	t.regex(pane(type(state, '<home>'), 'Tree'), /^▸source\n ├─? program/v);
	t.is(pane(type(state, '<home>bn'), 'Tree'), pane(state, 'Tree'));
	t.deepEqual(screenOf(type(state, '<up><up><down>')), screenOf(type(state, 'kkj')));
	t.regex(pane(type(state, '<tab><pageup><home>'), 'Input'), /^ +1 {2}program Primes;/v);
});

test('the error list jumps to each error', t => {
	const list = type(poly({detect: 'plain'}), '!');
	t.is(pane(list, 'Errors').split('\n').length, 10);
	const state = type(list, 'jj<enter>');
	t.deepEqual([state.views, state.step], [[], state.session.run.errors[2].step]);
});

test('Enter in the compare view steps through that row', t => {
	const view = type(poly(), '=');
	t.regex(pane(view, 'Compare'), /\n▸ +1 error, 1 edit .* skip \[phrase\] handler/v);
	t.regex(header(type(view, '/10 errors<enter><enter>')), /plain.*phrase.*step 21\/\d+ {2}10 errors/v);
});

test('the tables S and E can be viewed', t => {
	const state = type(poly({size: sizes[1]}), ':fmq<enter>99h');
	t.regex(pane(state, 'FMQ'), /^ stmt +read id \(4\) +ε /mv);
	t.regex(caption(type(state, '3j5l')), /^E\(expr, \(\) .* It is ε, at cost 0/v);
});

test('a limit is a message, and the debugger stays up', t => {
	const state = type(open('dyck.g', '('.repeat(400), {recovery: 'global'}), 'G');
	t.regex(caption(state), /at most 300 tokens/v);
	t.regex(header(type(state, 'r')), /burke-fisher/v);
});

test('a guessed reading is told before the first step', t => {
	t.regex(caption(open('A → aAb | c', 'acb')), /read as unspaced rules/v);
});

test('a window that is too small says so', t => {
	t.regex(everything(poly({size: {width: 30, height: 8}})), /too small/v);
});
