import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {json, parsedbg} from '../helpers/programs.js';
import {longTest} from '../helpers/long.js';

const awkward = {'a.g': String.raw`S_1 -> '$$' '_' '|' '"' '\\' '&amp;' '<b>' '%#' '{~^}' '[x]' é 好`};
const input = String.raw`$$ _ | " \ &amp; <b> %# {~^} [x] é 好`;
const printed = (...words) => parsedbg(words, {files: awkward}).stdout;

test("the textbook's SLR table, in textbook columns", t => {
	const {stdout} = parsedbg('show table e.g --driver slr --format markdown', {
		files: {'e.g': 'E → E + T | T\nT → T * F | F\nF → ( E ) | id'},
	});
	t.true(stdout.includes(String.raw`| State | + | \* | ( | ) | id | \$ | E | T | F |`));
	t.true(
		stdout.includes(
			'| 0 |  |  | s4 |  | s5 |  | 1 | 2 | 3 |\n| 1 | s6 |  |  |  |  | acc |  |  |  |\n| 2 | r2 | s7 |  | r2 |  | r2 |  |  |  |',
		),
	);
	t.true(stdout.includes('| 9 | r1 | s7 |  | r1 |  | r1 |  |  |  |'));
});

test('a trace has the stack and the input as each step found them', t => {
	t.regex(
		parsedbg('trace dyck.g --text () --format markdown').stdout,
		/^\| Step \| Stack \| Input \| Action \|\n.*\n\| 1 \| D \\\$ \| \( \) \\\$ \| predict D → \( D \) D \|/v,
	);
});

test('names stay text in Markdown', t => {
	t.true(
		printed('show', 'rules', 'a.g', '--format', 'markdown').includes(
			String.raw`| 1 | S\_1 → \$\$ \_ \| " \\ \&amp; \<b\> %\# {\~^} \[x\] é 好 |`,
		),
	);
});

test('names stay text in LaTeX', t => {
	const expected = String.raw`1 & S{\char95}1 $\rightarrow$ {\char36}{\char36} {\char95} {\char124} {\char34} {\char92} {\char38}amp{;} {\char60}b{\char62} {\char37}{\char35} {\char123}{\char126}{\char94}{\char125} {[}x{]} é {[}U+597D{]} \\`;
	t.true(printed('show', 'rules', 'a.g', '--format', 'latex').includes(expected));
});

test('names stay text in DOT', t => {
	const labels = Array.from(
		printed('parse', 'a.g', '--text', input, '--format', 'dot').matchAll(/label=(".*")\];/gv),
		([, label]) => label,
	);
	t.deepEqual(labels.slice(0, 7), ['"S_1"', '"$$"', '"_"', '"|"', String.raw`"\""`, String.raw`"\\"`, '"&amp;amp;"']);
	t.regex(printed('show', 'automaton', 'a.g', '--format', 'dot'), /0 -> 2 \[label="\$\$"\]/v);
});

test("show gives one token's automata", t => {
	const files = {'a.g': String.raw`%token real /[0-9]*(\.[0-9]|[0-9]\.)[0-9]*/${'\n'}S -> real x`};
	t.deepEqual(
		['nfa', 'minimal-dfa'].map(what => json(`show ${what} a.g --token real`, {files}).states),
		[14, 4],
	);
	t.deepEqual(json('show dfa a.g --token x', {files}).edges, [{from: 0, to: 1, label: 'x'}]);
	t.regex(parsedbg('show nfa a.g --token rael', {files}).stderr, /did you mean real/v);
	t.regex(parsedbg('show tabel a.g', {files}).stderr, /did you mean table/v);
});

longTest('control characters are escapes in every format', t => {
	const files = {'a\u001B[2J.g': 'S -> \u001B]0;x\u0007 \u202E \u009B', 'in\u0007': '\u001B[31m\u009B'};
	for (const words of [['check'], ['show', 'table'], ['trace'], ['scan'], ['parse']]) {
		for (const format of ['text', 'json', 'markdown', 'latex', 'dot']) {
			const {stdout, stderr} = parsedbg(
				[...words, 'a\u001B[2J.g', ...(['check', 'show'].includes(words[0]) ? [] : ['in\u0007']), '--format', format],
				{files},
			);
			t.notRegex(stdout + stderr, /[[\p{Cc}\u202E]--[\n\t]]|internal error/v);
		}
	}
});

test('the bundled grammars are what transform reads back', t => {
	const folder = path.join(import.meta.dirname, '../../grammars');
	for (const name of fs.readdirSync(folder).slice(0, 3)) {
		const {stdout} = parsedbg(`transform ${name} --to bnf`);
		t.is(parsedbg('show table same.g', {files: {'same.g': stdout}}).stdout, parsedbg(`show table ${name}`).stdout);
	}
});
