import test from 'ava';
import {json, parsedbg} from '../helpers/programs.js';

const grammars = {
	'lr.g': 'E → E + T | T\nT → T * F | F\nF → ( E ) | id',
	'odd.g': "S -> '{' L '}' | '|' | / S\nL -> x , L | , | ε",
	'assign.g': 'S -> L = R | R\nL -> * R | id\nR -> L',
	'c.g': 'S -> a | a b',
};
const printed = words => parsedbg(words, {files: grammars}).stdout;
const marks = (words, form) => json(`${words} --answers form.md`, {files: {...grammars, 'form.md': form}});

const sheets = [
	'show sets expr.g',
	'show sets odd.g',
	'show table expr.g',
	'show table odd.g',
	'show table calc.g',
	'show table lr.g --driver slr',
	'show table c.g --driver ll1',
	'show table lr.g --driver lr0',
	'trace calc.g poly.txt',
	'trace lr.g --text a*b',
];

for (const words of sheets) {
	test(`${words}: our own answers are right, the blank form is not, and so is any one cell that is changed`, t => {
		const answers = printed(`${words} --format markdown`);
		const {wrong, right, cells} = marks(words, answers);
		t.deepEqual([wrong, right], [[], cells]);
		const blank = printed(`${words} --blank`);
		t.is(
			blank.split('\n').find(line => line.startsWith('|')),
			answers.split('\n').find(line => line.startsWith('|')),
		);
		t.true(marks(words, blank).wrong.length > 0);
		const lines = answers.split('\n');
		const row = lines.findIndex(line => line.includes('---')) + 1;
		t.deepEqual(
			marks(words, lines.with(row, lines[row].replace(/\|$/v, 'zz |')).join('\n')).wrong.map(({line}) => line),
			[row + 1],
		);
	});
}

const byHand = `
| Nonterminal | FOLLOW | Nullable | FIRST |
|-|-|-|-|
| F | {$, ), *, +} | no | id,( |
| E’ | $ ) | Yes | { +, ε } |
| E | )$ | n | ( id |
| T | + ) $ | no | ( id |
| T' | + ) $ | yes | * |

No. | Rule | PREDICT
--- | --- | ---
1 | E -> T E' | id (
2 | | +
3 | | ) $
4 | | ( id
5 | | *
6 | | + ) $
7 | | (
8 | | id
`;

test('order, blanks, braces and ε in FIRST do not matter', t => {
	t.deepEqual(marks('show sets expr.g', byHand).wrong, []);
	const table =
		"| Nonterminal | id | + | * | ( | ) | $ |\n|-|-|-|-|-|-|-|\n| E | E->TE' | | | T E' | | |\n| E' | | 2 | - | | E' -> | eps |\n| T | 4 | | | T ::= F T' | | |\n| T' | | ε | *FT' | | 6 | 6 |\n| F | id | | | (E) | | |";
	t.deepEqual(marks('show table expr.g', table).wrong, []);
});

test('each wrong cell gets the reason that w gives', t => {
	const form = byHand.replace('| T | + ) $ | no | ( id |', '| T | ) $ * | no | ( id ε |');
	const {status, stdout} = parsedbg('show sets expr.g --answers form.md', {files: {'form.md': form}});
	t.is(status, 1);
	t.regex(stdout, /form\.md:7: row T, column FIRST: .*\n {2}T is not nullable/v);
	t.regex(
		stdout,
		/column FOLLOW: .*\n {2}\+ follows T because E' comes after T in E → T E' and can begin with \+\.\n {2}\* is not in FOLLOW\(T\)/v,
	);
	t.regex(stdout, /21 of 23 cells right\n$/v);
});

test('a trace may be written as in a book, and a wrong step opens in the debugger', t => {
	const form =
		'| Step | Stack | Input | Action |\n|-|-|-|-|\n| 1 | 0 | id $ | s5 |\n| 2 | id | $ | r6 |\n| 3 | 0 F 3 | $ | reduce T -> F |\n| 4 | 0 T 2 | $ | shift |\n| 5 | 0 E 1 | $ | acc |';
	const {wrong} = marks('trace lr.g --text a --driver slr', form);
	t.deepEqual(
		wrong.map(({row, column, command}) => [row, column, command]),
		[['4', 'Action', 'parsedbg lr.g --text a --driver slr --step 4']],
	);
	t.regex(wrong[0].reason, /State 2 has E → T •/v);
	t.is(
		marks('trace lr.g --text a --driver slr', `${form}\n| 6 | 0 | $ | acc |`).wrong.at(-1).reason,
		'This row is one too many.',
	);
});

test('a file that is no such form is refused', t => {
	const {status, stderr} = parsedbg('show sets expr.g --answers form.md', {files: {'form.md': 'FIRST(E) = id'}});
	t.is(status, 2);
	t.regex(stderr, /has no table with the columns Nonterminal/v);
	t.is(parsedbg('parse expr.g --text a --blank').status, 2);
});

test('a form may come from a spreadsheet, with its capitals, or be written as a book prints it', t => {
	const rows = [
		['', 'x', 'y', '$'],
		['list', 'Rule 1', '', '(2)'],
		['Item', 'Output item -> x', '-', ''],
	];
	const files = {'g.g': 'list -> item list | ε\nitem -> x\nunused -> y'};
	const forms = [
		...[',', ';', '\t'].map(separator => line => line.map(cell => `"${cell}"`).join(separator)),
		line => `| ${line.join(' | ')} |`,
	];
	for (const write of forms) {
		const form = ['Homework 3', ...rows.map(row => write(row)), ' ', write(['unused', '', '4', ''])].join('\r\n');
		t.like(json('show table g.g --driver ll1 --answers form', {files: {...files, form}}), {right: 9, wrong: []});
	}
});

test('members may stand in code spans, in quotes, or between semicolons', t => {
	const form = byHand.replace('| + ) $ | no | ( id |', () => "| `+` `)` `$` | no | '('; **id** |");
	t.deepEqual(marks('show sets expr.g', form).wrong, []);
});

test('of the sets, only the columns that a form has are marked, and the result says which it lacks', t => {
	const form = '| Nonterminal | First |\n| S | a |';
	t.deepEqual(marks('show sets c.g', form), {
		cells: 1,
		right: 1,
		unmarked: ['Nullable', 'FOLLOW', 'PREDICT'],
		wrong: [],
	});
	t.is(
		parsedbg('show table c.g --driver ll1 --answers form.md', {
			files: {...grammars, 'form.md': '| Nonterminal | a | b |\n| S | 1/2 | |'},
		}).status,
		2,
	);
});

test('rows may be named I0, and the empty cells of a missing row earn nothing', t => {
	const words = 'show table assign.g --driver lalr';
	const solution = printed(`${words} --format markdown`);
	t.deepEqual(
		marks(
			words,
			solution
				.replaceAll(/^\| (\d) /gmv, '| I$1 ')
				.split('\n\n')
				.slice(0, 2)
				.join('\n\n'),
		).wrong,
		[],
	);
	t.like(marks(words, solution.replace(/^\| 1 .*\n/mv, '')), {cells: 70, right: 63});
});

test("a move that does not belong in a cell is answered too, as SLR's reduction is in the LALR table", t => {
	const words = 'show table assign.g --driver lalr';
	const solution = printed(`${words} --format markdown`);
	const reasonFor = answer => marks(words, solution.replace('s6', answer)).wrong[0].reason;
	t.regex(reasonFor('s6/r5'), /= is in FOLLOW\(R\), but on no way to this state does it come after R/v);
	t.regex(reasonFor('r1'), /The state has no item S → L = R •\./v);
	t.regex(reasonFor('s7'), /Moving the dot over = gives S → L = • R, which is state 6\./v);
});

test('a top-down trace may have its stack either way up, and one of a wrong input ends at the error', t => {
	const rows = [
		"1 | $ E | id + $ | Output E -> TE'",
		"2 | T, E', $ | a + $ | expand 4",
		"3 | F T' E' | id + | apply rule 8",
		"4 | $E'T'id | id+$ | Match(id)",
		"5 | T' E' $ | + $ | ε",
		"6 | E' $ | + $ | 2",
		"7 | + T E' $ | + $ | pop +",
		"8 | T E' $ | $ | error",
	];
	const form = ['Step | Stack | Input | Action', ...rows].join('\n');
	t.like(marks('trace expr.g --text a+ --recovery none --detect plain', form), {cells: 24, right: 24});
	t.regex(
		printed('trace expr.g --text a+ --blank'),
		/Trace of a \+, with the top of the stack on the left[\s\S]*F → id/v,
	);
});

test('a column that the table does not have is wrong, unless it is empty', t => {
	const form = cell => `| Nonterminal | a | b | $ | ε |\n| S | 1/2 | | | ${cell} |`;
	t.deepEqual(
		['', '1'].map(cell => marks('show table c.g --driver ll1', form(cell)).wrong.map(({column}) => column)),
		[[], ['ε']],
	);
});

test('numbers do not run together, and a number alone is a rule and no body', t => {
	const isRight = (grammar, words, form) =>
		json(`${words} --answers f.md`, {files: {'g.g': grammar, 'f.md': form}}).wrong.length === 0;
	const cell = answer =>
		isRight('S -> a | a b', 'show table g.g --driver ll1', `| | a | b | $ |\n| S | ${answer} | | |`);
	t.deepEqual(
		['1 2', '2,1', '12'].map(answer => cell(answer)),
		[true, true, false],
	);
	const digits = answer => isRight('S -> a S | 1', 'show table g.g', `| | a | 1 | $ |\n| S | 1 | ${answer} | |`);
	t.deepEqual(
		['2', 'S->1', '1'].map(answer => digits(answer)),
		[true, true, false],
	);
	const input = grammar =>
		isRight(
			grammar,
			'trace g.g --text 1\t2 --driver ll1',
			'Step | Stack | Input | Action\n1 | S $ | 12$ | 1\n2 | 1 2 $ | 1 2 $ | match\n3 | 2 $ | 2 $ | match\n4 | $ | $ | accept',
		);
	t.deepEqual([input('S -> 1 2'), input('S -> 1 2 | 12')], [true, false]);
});

test('a PREDICT set belongs to the rule that is written beside it', t => {
	const form = rows => `No. | Rule | PREDICT\n${rows.join('\n')}`;
	const wrong = rows =>
		json('show sets g.g --answers f.md', {files: {'g.g': 'S -> a | b', 'f.md': form(rows)}}).wrong.length;
	t.deepEqual([wrong(['1 | S -> b | a', '2 | S -> a | b']), wrong(['1 | S -> b | b', '2 | S -> a | a'])], [2, 0]);
});
