import fs from 'node:fs';
import path from 'node:path';
import {terminal} from '../helpers/terminal.js';
import {testWith} from '../helpers/test-with.js';

const test = testWith('tmux');
const files = {'my grammar.g': 'S -> a S | b\n', 'in.txt': 'a a b\n'};

async function start(t, command, more = {}) {
	const tty = terminal(t, {files: {...files, ...more}});
	await tty.shell(command);
	await tty.until(/step \d+\//v);
	return {tty, file: name => path.join(tty.folder, name)};
}

test('a save by renaming reloads, keeping the place and breakpoints; a mistake keeps the last good grammar', async t => {
	const {tty, file} = await start(t, 'parsedbg "my grammar.g" in.txt --break b');
	const save = text => {
		fs.writeFileSync(file('temporary'), text);
		fs.renameSync(file('temporary'), file('my grammar.g'));
	};

	tty.keys('3n');
	await tty.until(/step 3\/7/v);
	save('S -> a S | B\nB = b');
	t.regex(await tty.until(/my grammar\.g:2:3: expected an arrow/v), /step 3\/7/v);
	save('S -> a S | B\nB -> b');
	t.notRegex(await tty.until(/step 3\/8/v), /expected an arrow/v);
	tty.keys('c');
	await tty.until(/Breakpoint on token b/v);
	fs.writeFileSync(file('in.txt'), 'a a c');
	await tty.until(/Reloaded in\.txt/v);
});

test('$EDITOR gets the file, and a bundled one only as a copy', async t => {
	const {tty, file} = await start(t, 'VISUAL= EDITOR="sh edit.sh" parsedbg dyck.g in.txt', {
		'in.txt': '()',
		'edit.sh':
			'echo "$1" > edited; echo >> "$1"; case "$1" in *.g) echo "D -> x" >> "$1";; *) echo "[]" >> "$1";; esac',
	});
	tty.keys('I');
	await tty.until(/2 {2}\[\]/v);
	t.is(fs.readFileSync(file('in.txt'), 'utf8'), '()\n[]\n');
	tty.keys('V');
	await tty.until(/working on a copy/v);
	t.notRegex(fs.readFileSync(file('edited'), 'utf8'), /grammars/v);
	tty.keys('L');
	await tty.until(/D → x/v);
});

test(':export asks before it overwrites', async t => {
	const {tty, file} = await start(t, 'parsedbg "my grammar.g" in.txt', {'old.md': 'mine'});
	tty.keys('G', ':export tree.dot', 'Enter');
	await tty.until(/Wrote tree\.dot/v);
	t.regex(fs.readFileSync(file('tree.dot'), 'utf8'), /^digraph/v);
	tty.keys('t', ':export old.md', 'Enter');
	await tty.until(/Overwrite it/v);
	tty.keys('n');
	await tty.until(/left as it was/v);
	t.is(fs.readFileSync(file('old.md'), 'utf8'), 'mine');
	tty.keys(':export old.md', 'Enter', 'y');
	await tty.until(/Wrote old\.md/v);
	t.regex(fs.readFileSync(file('old.md'), 'utf8'), /\| S \| S → a S \| S → b \|/v);
});

test('a long trace is exported with every step once, in order', async t => {
	const {tty, file} = await start(t, 'parsedbg dyck.g long.txt', {'long.txt': '( ) '.repeat(2000)});
	tty.keys(':export trace.json', 'Enter');
	await tty.until(/Wrote trace\.json/v);
	const lines = fs.readFileSync(file('trace.json'), 'utf8').trimEnd().split('\n');
	t.deepEqual(
		lines.map(line => JSON.parse(line).step),
		Array.from({length: 4 * 2000 + 2}, (_, index) => index + 1),
	);
});

test('alone it offers the examples', async t => {
	const {tty} = await start(t, 'parsedbg');
	tty.keys('j', 'j', 'Enter');
	t.regex(await tty.until(/calc-lr\.g prog\.txt \(bundled\)/v), /State 0/v);
});

test('with only a grammar it asks for input, and a script and auto-play run', async t => {
	const {tty} = await start(t, 'parsedbg "my grammar.g" --script lesson', {lesson: 'driver slr\nspeed 64'});
	await tty.until(/Enter alone takes this sentence/v);
	tty.keys('a b', 'Enter', 'p');
	t.regex(await tty.until(/step 5\/5/v), /slr/v);
});

test('a reload is a fresh load: it takes the driver that the file now asks for, and keeps CRLF', async t => {
	const rules = "%%\ns: 'a' ;\n";
	const {tty, file} = await start(t, 'parsedbg k.y k.txt', {'k.y': rules, 'k.txt': 'a'});
	fs.writeFileSync(file('k.y'), `%define lr.type canonical-lr\n${rules}`);
	t.regex(await tty.until(/Reloaded k\.y/v), /k\.txt +lr1 /v);
	const lines = await start(t, 'parsedbg l.g l.txt', {
		'l.g': '%token end /\\r\\n/\nS -> a end S | ε',
		'l.txt': 'a\r\n',
	});
	fs.writeFileSync(lines.file('l.txt'), 'a\r\na\r\n');
	t.regex(await lines.tty.until(/Reloaded l\.txt/v), /no errors/v);
});

test('Ctrl-Z in the editor suspends both, and Ctrl-C there ends only the editor', async t => {
	const {tty} = await start(t, 'VISUAL= EDITOR="sh edit.sh" parsedbg "my grammar.g" in.txt', {
		'edit.sh': 'echo editing; read line',
	});
	tty.keys('V');
	await tty.until(/editing/v);
	tty.keys('C-z');
	await tty.until(/Stopped[\s\S]*ready>/v);
	tty.keys('fg', 'Enter');
	await tty.until(/ready> fg\n.*cli/v);
	tty.keys('C-c');
	t.regex(await tty.until(/was interrupted/v), /step 0\//v);
});

test('--step opens the debugger at a step, and a picture can be exported from there', async t => {
	const {tty, file} = await start(t, 'parsedbg "my grammar.g" --text "a a" --step 5');
	t.regex(await tty.until(/step 5\//v), /▸ 5 error/v);
	tty.keys(':export tree.svg', 'Enter');
	await tty.until(/Wrote tree\.svg/v);
	t.regex(fs.readFileSync(file('tree.svg'), 'utf8'), /<svg /v);
});

test('a flex file among the arguments is the lexer, V opens it at the cause, and the save says what changed', async t => {
	const {tty, file} = await start(t, 'VISUAL= EDITOR=./vim parsedbg k.y k.l k.txt', {
		'k.y': '%token GO NAME\n%%\ns: GO NAME ;\n',
		'k.l': '%%\n" " ;\n[a-z]+ return NAME;\n"go" return GO;\n',
		'k.txt': 'go on',
		vim: '#!/bin/sh\necho "$@" > asked; printf \'%%%%\\n" " ;\\n"go" return GO;\\n[a-z]+ return NAME;\\n\' > "$2"\n',
	});
	fs.chmodSync(file('vim'), 0o755);
	tty.keys('c', 'w');
	await tty.until(/Each of these was tried/v);
	tty.keys('V');
	await tty.until(/Reloaded k\.l: 1 error → accepted/v);
	t.regex(fs.readFileSync(file('asked'), 'utf8'), /^\+[34] .*k\.l$/mv);
	fs.writeFileSync(file('k.y'), '%%\ns GO ;');
	t.notRegex(await tty.until(/not reloaded/v), /no errors/v);
});

test('Ctrl-C leaves the palette, and then the program', async t => {
	const {tty} = await start(t, 'parsedbg "my grammar.g" in.txt; echo status $?');
	tty.keys(':', 'e', 'C-c', 'n');
	await tty.until(/step 1\//v);
	tty.keys('C-c');
	t.regex(await tty.until(/status \d/v), /status 130/v);
});

test('Z goes back to the real file after a copy was edited, and :save asks before it writes a cure', async t => {
	const rules = 'E -> E + E | n\r\n';
	const {tty, file} = await start(t, 'VISUAL= EDITOR=true parsedbg e.g e.txt', {'e.g': rules, 'e.txt': 'n + n'});
	tty.keys('X', 'K', 'V');
	await tty.until(/working on a copy/v);
	tty.keys('Z');
	await tty.until(/as it was/v);
	fs.writeFileSync(file('e.g'), `# Sums\r\n${rules}`);
	await tty.until(/Reloaded e\.g/v);
	tty.keys('K', ':save', 'Enter', 'n');
	await tty.until(/Nothing is written/v);
	t.is(fs.readFileSync(file('e.g'), 'utf8'), `# Sums\r\n${rules}`);
	tty.keys(':save', 'Enter', 'y');
	t.regex(await tty.until(/Wrote e\.g/v), /^ e\.g e\.txt/v);
	t.is(fs.readFileSync(file('e.g'), 'utf8'), `# Sums\r\n%left +\r\n${rules}`);
});
