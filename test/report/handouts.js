import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {pathToFileURL} from 'node:url';
import {open, type} from '../helpers/debugger.js';
import {frame} from '../helpers/frames.js';
import {execute, json, parsedbg, scratch} from '../helpers/programs.js';
import {testWith} from '../helpers/test-with.js';

const test = testWith();
const files = {
	'odd.g': String.raw`S -> '</script><b>' '%#' '{~^}' 好 é L${'\n'}L -> '&amp;' L | ε`,
	'odd.txt': '</script><b> %# {~^} 好 é &amp;',
	'long.txt': 'write (a + b) * 2\n'.repeat(12),
};
const printed = words => parsedbg(words, {files}).stdout;

const exports = [
	'trace calc.g prog.txt --explain',
	'trace calc-lr.g long.txt --whole',
	'trace odd.g odd.txt',
	'trace expr.g expr.txt --blank',
	'show sets pascal.g',
	'show table calc-lr.g',
	'show table pascal.g --driver ll1',
	'show table calc-lr.g --blank',
	'show automaton calc-lr.g',
	'show derivation calc.g prog.txt',
	'show follow-steps expr.g',
	'parse expr.g expr.txt --tree',
	'parse odd.g odd.txt',
	'parse calc.g long.txt',
	'compare calc.g poly.txt',
];

testWith('pdflatex', 'pdftotext')('every export fits on A4 with no package, and loses nothing', t => {
	const body = exports.map(words => printed(`${words} --format latex`)).join('\n');
	const cwd = scratch({
		'all.tex': `\\documentclass[a4paper]{article}\\pagestyle{empty}\\begin{document}\n${body}\\end{document}`,
	});
	const {status, stdout} = execute('pdflatex', ['-interaction=nonstopmode', '-no-shell-escape', 'all.tex'], {cwd});
	t.is(status, 0, `${stdout.slice(-2000)}`);
	t.notRegex(stdout, /Overfull|Missing character/v);
	const {stdout: text} = execute('pdftotext', ['-layout', 'all.pdf', '-'], {cwd});
	t.regex(text, new RegExp(String.raw`^\s*${json('parse calc-lr.g long.txt', {files}).steps} .* accept$`, 'mv'));
	t.true(text.includes('</script><b>'));
});

test('each piece of a long form says which form it is', t => {
	const pieces = printed('show table calc-lr.g --driver slr --blank --format latex').split(String.raw`\begin{tabular}`);
	t.deepEqual(
		pieces.slice(0, 4).map(text => text.trimEnd().split('\n').at(-1).split('\\')[0]),
		['SLR(1) table', ...Array.from({length: 3}, () => 'SLR(1) table{,} continued')],
	);
});

test('a whole trace cuts neither the stack nor the input', t => {
	const first = printed('trace calc.g long.txt --whole --format markdown').split('\n')[2];
	t.is(first.match(/write/gv).length, 12);
});

test('trees, derivations and constructions go to Markdown', t => {
	t.is(printed('parse dyck.g --text () --format markdown'), '```text\nD\n├─ (\n├─ D ε\n├─ )\n└─ D ε\n```\n');
	t.deepEqual(
		json('show derivation expr.g --text a').steps.map(({form}) => form.join(' ')),
		['E', "T E'", "F T' E'", "id T' E'", "id E'", 'id'],
	);
	t.regex(
		printed('show follow-steps expr.g --format markdown'),
		/\| 2 \| By E → T E', FOLLOW\(T\) gets FIRST\(E'\).*\| T: \\\[\+\\\] \|/v,
	);
});

test('a picture has the names as text, and of a large automaton only one neighbourhood', t => {
	const tree = printed('parse odd.g odd.txt --format svg');
	t.regex(tree, /<svg [\s\S]*>&lt;\/script&gt;&lt;b&gt;<[\s\S]*>&amp;amp;</v);
	const part = printed('show automaton pascal.g --state 40 --format svg');
	t.regex(part, /neighbourhood of state 40: 16 of \d+ states/v);
	t.is(part.match(/>State \d+</gv).length, 16);
});

const run = page => JSON.parse(/type="application\/json">(.*)<\/script>/v.exec(page)[1]);

test("a page holds the debugger's own screens, and nothing of the user's is markup", t => {
	const page = printed('trace odd.g odd.txt --format html');
	const {frames, lines} = run(page);
	const state = type(open(files['odd.g'], files['odd.txt'], {size: {width: 120, height: 36}}), '3n');
	const rename = text => text.replace(/─* (?:odd|test)\.g ╮/v, '').trimEnd();
	t.deepEqual(
		frames[3].slice(1).map(line => rename(lines[line].map(([text]) => text).join(''))),
		frame(state)
			.slice(1, -1)
			.map(line => rename(line)),
	);
	t.is(page.match(/<\/script/gv).length, 2);
	t.notRegex(page, /<b>|https?:/v);
});

testWith('chromium')('in a browser, n, b and the slider step the page', t => {
	const drive = `<script>
const seen = [];
const note = () => seen.push(/step [0-9]+/.exec(document.getElementById('screen').textContent)[0]);
for (const key of 'nnbGg') { dispatchEvent(new KeyboardEvent('keydown', {key})); note(); }
Object.assign(document.getElementById('slider'), {value: 2}).dispatchEvent(new Event('input'));
note();
document.title = seen.join();
</script>`;
	const folder = scratch();
	const file = path.join(folder, 'page.html');
	fs.writeFileSync(file, printed('trace dyck.g --text () --format html --step 1') + drive);
	const flags = [
		'--headless',
		'--disable-gpu',
		'--no-first-run',
		'--disable-background-networking',
		'--disable-component-update',
		'--disable-sync',
		`--user-data-dir=${folder}/profile`,
	];
	const {stdout} = execute('chromium', [
		...flags,
		...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
		'--dump-dom',
		pathToFileURL(file).href,
	]);
	t.regex(stdout, /<title>step 2,step 3,step 2,step 6,step 0,step 2</v);
});
