import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {caption, header, open, pane, sizes, type} from '../helpers/debugger.js';
import {bracketed, bundled, errorsOf, kindsOf, language, run, tokensOf, treeOf} from '../helpers/engine.js';
import {json} from '../helpers/programs.js';
import {allStrings, damage, randomRules, rulesText, seeded, terminalsOf} from '../helpers/random.js';
import {sentences, treeCount} from '../helpers/reference.js';
import {share} from '../helpers/long.js';
import {finish} from '#source/support/work.js';
import {times} from '#source/support/collections.js';
import {treeJson} from '#source/run/tree-document.js';
import {settingsFor, startRun} from '#source/recovery/settings.js';
import {strategiesFor} from '#source/recovery/strategies.js';
import {briefText} from '#source/text/phrase.js';
import {leastStrongK} from '#source/grammar/analysis/strong-llk.js';
import {hopefulMoves, playOn} from '#source/drivers/hand/hints.js';

const parses = ({parts}) =>
	parts.forest() ? (parts.forest().count === undefined ? 'infinite' : Number(parts.forest().count)) : 0;
const leaves = node => node.children?.flatMap(child => leaves(child)) ?? [node.symbol];

for (const driver of ['earley', 'cyk']) {
	test(`${driver} counts trees`, t => {
		t.deepEqual(
			['1-1-1', '1-1-1-1', '1-'].map(input => parses(run('E → E - E | 1', input, {driver}))),
			[2, 5, 0],
		);
		t.is(run('E → E - E | 1', `1${'-1'.repeat(40)}`, {driver}).parts.forest().count, 2_622_127_042_276_492_108_820n);
		t.is(
			json(['parse', 'p.g', '--text', '()', '--driver', driver], {files: {'p.g': 'P → ( P ) | P P | ε'}}).parses,
			'infinite',
		);
	});

	test(`${driver} gives the calculator's tree and first error, as ll1 does`, t => {
		t.deepEqual(treeOf(run('calc.g', bundled('prog.txt'), {driver})), treeOf(run('calc.g', bundled('prog.txt'))));
		t.true(run('calc.g', '', {driver}).isAccepted);
		for (const input of [bundled('poly.txt'), 'write', 'write ? 1', 'write + ?']) {
			const brief = result =>
				errorsOf(result).map(({kind, column, found, expected}) => [kind, column, found, expected]);
			t.deepEqual(brief(run('calc.g', input, {driver})), brief(run('calc.g', input, {recovery: 'none'})));
		}
	});
}

test('Earley, CYK and brute force agree on verdict and count, with ε-rules, cycles and useless symbols', t => {
	const random = seeded(20);
	const seen = new Set();
	for (let count = 0; count < share(150); count++) {
		const rules = randomRules(random, {terminals: 2});
		const syntax = language(rulesText(rules));
		for (const words of allStrings(terminalsOf(rules), 4).filter(() => random.below(3) === 0)) {
			const expected = treeCount(rules, words);
			const runs = ['earley', 'cyk'].map(driver => run(syntax, words.join(' '), {driver}));
			t.deepEqual(
				runs.map(result => parses(result)),
				[expected, expected],
				`${rulesText(rules)}\n${words}`,
			);
			const trees = runs.flatMap(({forest, tokens}) =>
				times(Math.min(3, Number(forest?.available ?? 0)), index =>
					JSON.parse([...treeJson(tokens, forest.tree(index))].join('')),
				),
			);
			t.true(trees.every(tree => leaves(tree).join(',') === words.join(',')));
			t.true(
				runs.every(result =>
					times(result.log.last + 1, step => result.why(step) + briefText(result.summary(step).detail)).every(
						text => !text.includes('undefined'),
					),
				),
			);
			seen.add(typeof expected === 'number' ? Math.min(expected, 2) : expected);
		}
	}

	t.is(seen.size, 4);
});

test('each number gives another tree', t => {
	const {forest, tokens} = run('E → E - E | 1', '1-1-1-1-1', {driver: 'earley'});
	t.is(new Set(times(14, index => [...treeJson(tokens, forest.tree(index))].join(''))).size, 14);
});

test('Earley makes as many items for each statement of the left-recursive calculator', t => {
	const sizesOf = [100, 200, 300].map(
		count => run('calc-lr.g', 'write a + 1\n'.repeat(count), {driver: 'earley'}).chart.size,
	);
	t.is(sizesOf[2] - sizesOf[1], sizesOf[1] - sizesOf[0]);
});

test('rd builds the same tree as ll1, and recovers alike', t => {
	for (const {syntax, rules, alphabet, text, random} of grammars(21, 80, syntax => fits(syntax, 'll1'))) {
		const words = random
			.pick([...sentences(rules, 6), ''].slice(0, 8))
			.split(' ')
			.filter(Boolean);
		for (const input of [words, damage(random, damage(random, words, alphabet), alphabet)].map(list =>
			list.join(' '),
		)) {
			const runOptions = {
				recovery: random.pick(strategiesFor({family: 'll'})).name,
				detect: random.pick(['plain', 'context']),
			};
			const [table, descent] = ['ll1', 'rd'].map(driver => run(syntax, input, {driver, ...runOptions}));
			const counted = kind => kindsOf(descent).filter(other => other === kind).length;
			t.deepEqual([treeOf(descent), errorsOf(descent)], [treeOf(table), errorsOf(table)], `${text}\n${input}`);
			// A rewind takes calls back without a return, and only burke-fisher makes one under these detections.
			t.true(counted('rewind') === 0 || runOptions.recovery === 'burke-fisher');
			t.true(counted('rewind') > 0 || !descent.isAccepted || counted('return') === counted('call'));
		}
	}
});

test("rd shows the calls, each one's own context, and the procedure", t => {
	const state = type(open('calc.g', 'write (a)', {driver: 'rd', detect: 'context', size: sizes[1]}), '2Nnn');
	t.regex(
		pane(state, 'Stack'),
		/^\+term → • factor factor_tail\n {3}context \) \+ -\n expr → • term term_tail\n factor → \( • expr \)/v,
	);
	t.regex(pane(state, 'term()'), /case id \( literal:\n▸ {2}factor\(\)\n {3}factor_tail\(\)/v);
	t.regex(
		caption(open('calc.g', '', {driver: 'rd', detect: 'buffered'})),
		/a call that has returned cannot be put back/v,
	);
	t.regex(header(type(open('calc.g', 'write'), 'd')), /rd.*context/v);
});

test('the charts are in view', t => {
	t.regex(
		pane(type(open('E → E - E | 1', '1-1', {driver: 'earley'}), '4n'), 'Stack'),
		/^ Set 0 {2}at the start\n +E → • E - E +from 0\n +E → • 1 +from 0\n Set 1 {2}after 1\n→ E → 1 • +from 0\n▸ E → E • - E +from 0$/v,
	);
	const cyk = type(open('E → E - E | 1', '1-1', {driver: 'cyk'}), '6n');
	t.regex(
		pane(cyk, 'Stack'),
		/3 │▸E +│\n.*\n.*\n2 │ · +│ ‹- E› +│\n.*\n.*\n1 │ E +│ ‹-› +│ E +│\n.*\n.*\n +1 1 +2 - +3 1$/mv,
	);
	t.regex(caption(cyk), /"1-1" is derived from E, by E → E - E/v);
});

test('by hand: pick moves, get stuck, take one back, ask for a hint, and let it play on', t => {
	const start = open('E → E + n | n', 'n + n', {driver: 'll-hand'});
	t.is(pane(start, 'Moves'), '›1 predict E → E + n\n 2 predict E → n');
	const stuck = type(start, 'j<enter><enter>');
	t.regex(caption(stuck), /Stuck: nothing more is expected, but \+ is next/v);
	t.is(pane(type(stuck, 'bbH'), 'Moves'), '✓1 predict E → E + n\n✗2 predict E → n');
	t.is(bracketed(treeOf(type(stuck, 'bbM').session.run)), '(E (E n) + n)');
	const bottomUp = type(open('E → E + n | n', 'n + n', {driver: 'lr-hand'}), '<enter>H');
	t.is(pane(bottomUp, 'Moves'), '✗1 shift   +\n✓2 reduce  E → n');
	t.true(type(bottomUp, 'M').session.run.isAccepted);
	t.true(['ll-hand', 'lr-hand'].every(driver => type(open('calc.g', 'write 1', {driver}), 'M').session.run.isAccepted));
});

for (const driver of ['ll-hand', 'lr-hand']) {
	test(`${driver}: there is a hopeful move just when the input is a sentence, and the search then accepts`, t => {
		for (const {syntax, rules, alphabet, text, random} of grammars(22, 60)) {
			const valid = sentences(rules, 4);
			for (const input of [random.pick([...valid, '']), random.list(3, () => random.pick(alphabet)).join(' ')]) {
				const waiting = run(syntax, input, {driver});
				const {moves} = finish(playOn(waiting, 0));
				t.is(finish(hopefulMoves(waiting, 0)).includes(true), valid.has(input), `${text}\n${input}`);
				t.is(
					run(syntax, input, {driver}, new Map(moves.map((move, index) => [index + 1, move]))).isAccepted,
					valid.has(input),
					`${text}\n${input}`,
				);
			}
		}
	});
}

test('the least k for strong LL(k)', t => {
	const texts = [
		'expr.g',
		'S → A a b\nA → a | ε',
		'S → a a b | a a c',
		'S → a a a b | a a a c',
		'S → S a | a',
		'S → a A a a | b A b a\nA → b | ε',
	];
	t.deepEqual(
		texts.map(text => leastStrongK(language(text).grammar)),
		[1, 2, 3, false, false, 3],
	);
});

test('check finds the shortest sentences, and the shortest ambiguous one', t => {
	t.like(json('check a.g', {files: {'a.g': 'S → w S | w S e S | s'}}), {
		ambiguousSentence: [...'wwses'],
		sentences: [['s'], ['w', 's'], ['w', 'w', 's']],
		strongLl: false,
	});
	t.is(json('check a.g', {files: {'a.g': 'A → a b | a c'}}).ambiguousSentence, null);
});

test('cyk shows the latest tree, but none of a start rule before its end marker is read', t => {
	const parse = run('S -> a B $$\nB -> b', 'a b', {driver: 'cyk'});
	t.is(parse.log.at(3).kind, 'fill');
	t.is(parse.grammar.names[parse.treeAt(3).node(0).symbol], 'B');
});

test('cyk gives the debugger more turns when the grammar makes each cell slow', t => {
	const turnsWith = count => {
		const syntax = language(`S -> S S | a | ${times(count, index => `S t${index}`).join(' | ')}`);
		const settings = settingsFor(syntax, {driver: 'cyk'});
		return [...finish(startRun(tokensOf(syntax, 'a '.repeat(60)), settings)).recordTo(1800)].length;
	};

	t.true(turnsWith(900) >= turnsWith(1) + 3);
});
