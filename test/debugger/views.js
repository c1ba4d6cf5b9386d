import test from 'ava';
import {caption, footer, header, highlightedText, open, pane, sizes, type} from '../helpers/debugger.js';
import {bundled} from '../helpers/engine.js';
import {frame} from '../helpers/frames.js';
import {tick} from '#source/debugger/commands/playing.js';
import {scriptTasks} from '#source/debugger/script.js';
import {views} from '#source/debugger/views/views.js';
import {finish} from '#source/support/work.js';
import {Source} from '#source/text/source.js';

const calc = options => open('calc.g', bundled('prog.txt'), options);
const lr = options => open('calc-lr.g', bundled('prog.txt'), options);
const expr = options => open('expr.g', 'a + b', options);
const textbook = options => open('E → E + T | T\nT → T * F | F\nF → ( E ) | id', 'a * b', {driver: 'slr', ...options});
const abb = options => open('%token t /(a|b)*abb/\nS -> t', 'ab', {driver: 'scan', ...options});
const currentStep = state =>
	pane(state, 'Action')
		.split('\n')
		.at(-1)
		.replace(/^▸ *\d+ /v, '')
		.replaceAll(/ +/gv, ' ');

/** For each view: a session, the keys to type in the open view, and what must then be on the screen. */
const scripts = {
	grammar: [calc, '3n', /▸ +5 {2}stmt → • read id {2}line 9/v],
	sets: [expr, '', /FOLLOW\(E'\) +\) \$/v],
	table: [textbook, 'nn', /▸5 +(?:r6 +\[r6\]|F → id +\[F → id\]) /v],
	automaton: [textbook, '3n', /from 0 4 .*\n.*▸╭─▼ State 2 [\s\S]*T → T • \* F +├─ \* ─▸ 7/v],
	derivation: [expr, '5n', /⇒ T E' +┃\n.*⇒ F T' E' +┃\n.*⇒ id T' E' +┃\n.*┃▸⇒ id E' +┃/v],
	causes: [
		options => open('shop.g4', bundled('order.txt'), options),
		'K',
		/gets as far as 2:6\. Your files are unchanged/v,
	],
	errors: [options => open('calc.g', bundled('poly.txt'), options), '', /1:13 +syntax error: found id "X"/v],
	compare: [
		options => open('calc.g', bundled('poly.txt'), options),
		'',
		/10 errors, 15 edits .* phrase handler if plain/v,
	],
	conflicts: [options => open('dangling-else.g', 'x', options), '', /example: if id then if id then id • else id/v],
	transform: [textbook, '', /- E -> E \+ T \| T +│ \+ E -> T E'/v],
	trees: [
		options => open('E → E - E | 1', '1-1-1', {driver: 'earley', ...options}),
		'',
		/Tree 1 +│ Tree 2.*\n┃ +◆E +│ +◆E[\s\S]*⇒ E - E - E +│ ⇒ 1 - E /v,
	],
	breakpoints: [calc, '', /●every error/v],
	fmq: [calc, '99h', /stmt +read id \(4\)/v],
	nfa: [abb, 'n', /NFA[\s\S]*▸ ?\d+ +b→\d+/v],
	dfa: [abb, 'n', /State \d stands for the NFA states/v],
	'minimal-dfa': [abb, 'nn', /Minimal DFA .* 6 states[\s\S]*▸\d +a→\d +b→\d/v],
	'first-steps': [expr, 'n', /▸E' +\[\+\][\s\S]*By E' → \+ T E', FIRST\(E'\) gets \+/v],
	'follow-steps': [expr, 'G', /F +(?=.*\*)(?=.*\+)(?=.*\$)(?=.*\)).*[\s\S]*changed nothing/v],
	'closure-steps': [textbook, '2n', /\+T → • T \* F[\s\S]*CLOSURE: E → • T has the dot before T/v],
	'subset-steps': [abb, '2n', /From state 0, a leads to [\s\S]* a new\s+subset/v],
	'minimize-steps': [abb, 'n', /So\s+their\s+block\s+splits/v],
	'first-of': [expr, "T' E' )<enter>", /FIRST\(T' E' \)\) +\+ \* \)/v],
	'item-nfa': [textbook, 'n', /▸ *\d+ F → id •/v],
	'item-steps': [textbook, 'n', /From state 0, E leads to the NFA states \{1 3\}/v],
	prediction: [options => open('query.g4', 'a = 1;', options), 'nn', /Predicting statement[\s\S]*Token 1 is ID "a"/v],
	decisions: [options => open('query.g4', 'a = 1;', options), '', /Lookahead +Ambiguous[\s\S]* 2 +0 +1 +6 +statement/v],
	examples: [calc, '', /Examples/v],
};

for (const [{name}, size] of views.flatMap(view => sizes.map(size => [view, size]))) {
	test(`${name} at ${size.width}×${size.height}`, t => {
		const [start, keys, expected] = scripts[name];
		const lines = frame(type(start({size}), `:${name}<enter>${keys}`));
		t.regex(lines.join('\n'), expected);
		t.is(lines.length, size.height);
	});
}

test('with only the footer: why a token is in a FOLLOW set', t => {
	const menu = type(calc(), 'v');
	t.regex(footer(calc()) + pane(menu, 'Views'), /v views[\s\S]*sets +nullable, FIRST, FOLLOW/v);
	const member = type(menu, 'j<enter>/FOLLOW(term_tail)<enter>lll');
	t.deepEqual([highlightedText(member, 'Sets'), /w why/v.test(footer(member))], [')', true]);
	t.regex(
		pane(type(member, 'w'), 'Why').replaceAll(/\s+/gv, ' '),
		/^ \) follows term_tail because term_tail ends expr, and \) comes after expr in factor → \( expr \)\./v,
	);
	t.is(highlightedText(type(member, 'w<escape>'), 'Sets'), ')');
});

test('with only the footer: stop at the third reduction by a rule', t => {
	const rule = type(lr(), 'v<enter>/factor → id<enter>');
	t.regex(footer(rule), /c run .*Space break/v);
	const state = type(rule, ' <escape>3c');
	t.deepEqual([currentStep(state), state.session.run.log.position(state.step)], ['reduce factor → id', 11]);
	t.regex(caption(state), /hit 3/v);
});

test('why, of a cell, an item and a lookahead', t => {
	const why = (state, keys) => pane(type(state, `${keys}w`), 'Why').replaceAll(/\s+/gv, ' ');
	t.regex(why(expr(), 't'), /E → T E' is predicted on id because its body begins with T, which can begin with id/v);
	t.regex(why(expr(), 'tjj'), /T → F T' is predicted on id/v);
	t.regex(
		why(textbook(), 'a/F → • id<enter>'),
		/closure adds it.* F → • id is added for T → • F.* E' → • E is where parsing starts/v,
	);
	t.regex(
		why(textbook({driver: 'lalr'}), '5a/F → id •<enter>ll'),
		/\* is a lookahead of F → id • because \* can come after T in T → T \* F/v,
	);
	t.regex(why(textbook(), 'tl'), /no item has the dot before|no goto|has a goto/v);
});

test('every kind of breakpoint stops c, and C', t => {
	const stop = what => type(lr(), `:break ${what}<enter>c`);
	t.deepEqual(
		['stmt -> write expr', 'rule 6', 'add_op', '/', 'token literal', 'state 8'].map(what =>
			currentStep(stop(what)).replace(/ to state.*/v, ''),
		),
		[
			'reduce stmt → write expr',
			'reduce stmt → write expr',
			'reduce add_op → +',
			'shift /',
			'shift literal "2"',
			'shift :=',
		],
	);
	t.regex(pane(stop('3'), 'Input'), /●3 {2}sum.*\n +▲/v);
	t.is(type(stop('add_op'), 'GC').step, stop('add_op').step);
	t.regex(caption(stop('stmnt')), /no symbol stmnt|end/v);
	t.regex(caption(type(lr(), ':break stmnt<enter>')), /did you mean stmt/v);
	t.is(type(open('calc.g', bundled('poly.txt')), ':delete error<enter>c').step, 79);
});

test('over and out, both ways', t => {
	const positions = (state, ...all) =>
		all.map(keys => type(state, keys)).map(({session, step}) => session.run.log.position(step));
	t.deepEqual(positions(type(calc(), '2n'), 'o', 'no', 'nu', 'nnU'), [2, 1, 2, 0]);
	t.is(type(calc(), '2noO').step, 2);
	const afterAssign = type(lr(), '6N');
	t.deepEqual(positions(afterAssign, 'o', 'u', 'oO', 'U'), [9, 9, 6, 4]);
	t.is(currentStep(type(afterAssign, 'u')), 'reduce stmt → id := expr');
});

test('goto, marks and jump back', t => {
	t.deepEqual(
		[':goto 17<enter>', ':17<enter>', "7nma30g'a", '7nG<backspace>', '7nG20g<ctrl-o><ctrl-o>'].map(
			keys => type(calc(), keys).step,
		),
		[17, 17, 7, 7, 7],
	);
	const moved = type(calc(), "5Nmag:driver lalr<enter>'a");
	t.is(moved.session.run.log.position(moved.step), 5);
});

test('search goes through any pane, and round its end', t => {
	t.is(currentStep(type(calc(), '/add_op<enter>;<enter>')), 'predict add_op → +');
	t.is(highlightedText(type(calc(), '<shift-tab><shift-tab>/sum /<enter>'), 'Input'), 'sum');
	t.is(highlightedText(type(calc(), 'G<tab>/literal<enter>'), 'Tree'), 'literal');
	t.regex(caption(type(calc(), 'G/read<enter>')), /went round/v);
	t.regex(caption(type(calc(), '/nothing<enter>')), /nothing is not in the Action pane/v);
});

test('a selection shows its extent in the other panes, and Enter goes to its step', t => {
	const node = type(calc({size: sizes[1]}), 'G<tab>/expr<enter>');
	t.is(highlightedText(node, 'Input', 'extent'), 'A + B');
	t.is(currentStep(type(node, '<enter>')), 'predict expr → term term_tail');
	const token = type(calc({size: sizes[1]}), '<shift-tab><shift-tab>jjl');
	t.is(currentStep(type(token, '<enter>')), 'match :=');
	t.is(highlightedText(type(token, '<enter>h'), 'Tree', 'extent'), ':=');
	t.is(currentStep(type(lr(), '9N<shift-tab>j<enter>')), 'reduce add_op → +');
});

test('in the outline nodes fold, and compact mode hides ε, chains and helpers', t => {
	const outline = (state, keys) => pane(type(state, `JG${keys}`), 'Tree').replaceAll('─', '');
	t.regex(outline(expr(), '<tab>jf'), /^▸E\n›├ T \[\+\] a\n └ E'\n/v);
	t.regex(outline(expr(), 'F'), /^▸E\n ├ id "a"\n └ E'\n +├ \+\n +└ id "b"$/v);
	t.is(outline(open("%ebnf\nL -> v (',' v)*", 'v , v , v'), 'F'), '▸L\n ├ v\n ├ ,\n ├ v\n ├ ,\n └ v');
});

test('zoom gives one pane the screen', t => {
	t.deepEqual(
		frame(type(calc(), '<tab>z'))
			.filter(line => /^[╭┏]/v.test(line))
			.map(line => line.split(' ')[1]),
		['Tree'],
	);
});

test('auto-play steps until a breakpoint, at a speed', t => {
	let state = type(open('calc.g', bundled('poly.txt')), 'p+');
	t.regex(header(state), /8\/s/v);
	while (state.isPlaying) {
		state = finish(tick(state));
	}

	t.is(state.step, 21);
});

test('s drops into the scanner for a token, and Esc comes back', t => {
	const inner = type(calc(), '4Ns');
	t.regex(header(inner), /scan/v);
	t.regex(currentStep(inner), /^read "s"/v);
	t.deepEqual(frame(type(inner, 'nn<escape>')), frame(type(calc(), '4N')));
});

test('i takes a new input, and offers a sentence', t => {
	t.regex(pane(type(calc(), 'iwrite 1 +<left><left><backspace>2<enter>'), 'Input'), /write 2 \+/v);
	for (const name of ['calc', 'json', 'pascal', 'dyck']) {
		const {
			session: {run},
		} = type(open(`${name}.g`, ''), 'i<enter>');
		t.true(run.isAccepted && run.tokens.count > 3, `${name}`);
	}
});

test('Tab completes a command, and up recalls the last', t => {
	t.is(type(calc(), ':dri<tab> la<tab>').prompt.text, 'driver lalr');
	t.is(type(calc(), ':next 3<enter>:<up><enter>').step, 6);
});

test('a script prepares a position, and stops at its first mistake', t => {
	const runScript = text => {
		let state = calc();
		for (const task of scriptTasks(new Source('lesson', text))) {
			state = finish(task(state));
		}

		return state;
	};

	t.is(currentStep(runScript('# For Monday\n:driver lalr\n\nbreak add_op\ncontinue')), 'reduce add_op → +');
	t.regex(caption(runScript('next 2\nbreak nope\nnext')), /^lesson:2:1: there is no symbol nope/v);
	t.is(runScript('next 2\nbreak nope\nnext').step, 2);
	t.throws(() => runScript('nxt'), {message: /no command nxt; did you mean next/v});
});

test('right does not scroll the sets, and a transformation keeps its row', t => {
	t.is(pane(type(calc(), 'Sl'), 'Sets'), pane(type(calc(), 'S'), 'Sets'));
	t.regex(highlightedText(type(textbook(), 'Tj<enter>'), 'Transform'), /^no-left-recursion/v);
});

test('a key that cannot move says why', t => {
	t.regex(caption(type(calc({driver: 'll-hand'}), 'n')), /The next move is yours/v);
	t.regex(caption(type(calc({driver: 'll-hand'}), 'c')), /The next move is yours/v);
	t.regex(caption(finish(tick(type(calc(), 'Gp')))), /This is the end/v);
});

test('an error says when its expected tokens are those from before the reductions', t => {
	t.regex(caption(type(open('calc-lr.g', bundled('poly.txt')), 'c')), /\(before the\s+reductions\)/v);
	t.notRegex(caption(type(open('calc-lr.g', bundled('poly.txt'), {detect: 'context'}), 'c')), /before the/v);
});

test('a stuck machine does not offer a move', t => {
	const stuck = type(open('S -> a', 'a a', {driver: 'll-hand'}), '<enter><enter>n');
	t.regex(caption(stuck), /Stuck/v);
	t.notRegex(caption(stuck), /next move is yours/v);
});
