import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {execute} from '../helpers/programs.js';
import {terminal} from '../helpers/terminal.js';
import {testWith} from '../helpers/test-with.js';
import {decodeKeys} from '#source/ui/keys.js';

const test = testWith('tmux');

/** The process of the program that the shell has started. */
function childOf(tty) {
	const shell = tty.flag('pane_pid');
	const listing = `/proc/${shell}/task/${shell}/children`;
	return Number(fs.existsSync(listing) ? fs.readFileSync(listing, 'utf8') : execute('pgrep', ['-P', shell]).stdout);
}

test('steps to the rewind and back across it; e turns one error into ten', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g poly.txt');
	t.regex(await tty.until(/step 0\//v), /\(bundled\).*1 error\n/v);
	tty.keys('22n');
	t.regex(await tty.until(/step 22\//v), /↺factor_tail[\s\S]*rewind {2}2 ε-predictions put back/v);
	tty.keys('b');
	t.regex(await tty.until(/step 21\//v), /Stack.*\n│ \) /v);
	tty.keys('e');
	t.regex(await tty.until(/plain/v), /10 errors/v);
	tty.keys('=');
	t.regex(await tty.until(/Compare/v), /▸ +10 errors.*\[phrase\] handler if plain/v);
});

for (const [how, status, leave] of [
	['q', 0, tty => tty.keys('q')],
	['Ctrl-C', 130, tty => tty.keys('C-c')],
	['SIGTERM', 143, tty => process.kill(childOf(tty), 'SIGTERM')],
	['a crash', 2, tty => process.kill(childOf(tty), 'SIGUSR2')],
]) {
	test(`gives the terminal back on ${how}`, async t => {
		const tty = terminal(t, {files: {'crash.cjs': 'process.on("SIGUSR2", () => { throw new Error("boom"); });'}});
		await tty.shell(
			'stty -g > before; echo kept; NODE_OPTIONS="-r ./crash.cjs" parsedbg calc.g prog.txt; s=$?; stty -g > after; echo "status $s"',
		);
		await tty.until(/step 0\//v);
		t.deepEqual([tty.flag('alternate_on'), tty.flag('cursor_flag')], ['1', '0']);
		leave(tty);
		t.regex(
			await tty.until(/status \d+/v),
			new RegExp(String.raw`^kept\n(parsedbg: internal error.*\n)?status ${status}\n`, 'v'),
		);
		t.deepEqual([tty.flag('alternate_on'), tty.flag('cursor_flag'), tty.flag('wrap_flag')], ['0', '1', '1']);
		t.is(...['after', 'before'].map(name => fs.readFileSync(path.join(tty.folder, name), 'utf8')));
	});
}

test('follows a resize, down to a notice and up again', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g prog.txt');
	await tty.until(/step 0\//v);
	tty.tmux('resize-window', '-x', '30', '-y', '8');
	await tty.until(/too small/v);
	tty.tmux('resize-window', '-x', '120', '-y', '40');
	const screen = await tty.until(/Grammar[\s\S]*q quit/v);
	t.regex(screen.split('\n')[39], /q quit/v);
	t.is(screen.split('\n')[1].length, 120);
});

test('a step rewrites only the lines that change, and never clears the screen', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g prog.txt');
	await tty.until(/step 0\//v);
	const log = path.join(tty.folder, 'log');
	tty.tmux('pipe-pane', `cat > ${log}`);
	tty.keys('n');
	await tty.until(() => fs.existsSync(log) && fs.readFileSync(log, 'utf8').includes('2026l'));
	const output = fs.readFileSync(log, 'utf8');
	t.true(output.includes('step 1'));
	t.false(['[2J', '[3J', 'quit'].some(text => output.includes(text)));
});

test('takes its input from a pipe and its keys from the terminal, with CI set, and loses none of a burst', async t => {
	const tty = terminal(t);
	await tty.shell('yes "write 1" | head -200 | CI=true parsedbg calc.g -');
	await tty.until(/step 0\//v);
	tty.keys('n'.repeat(900));
	t.regex(await tty.until(/step 900\//v), /calc\.g \(bundled\) stdin/v);
});

test('Ctrl-Z gives the terminal back, and fg takes it again', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g prog.txt');
	await tty.until(/step 0\//v);
	tty.keys('5n', 'C-z');
	await tty.until(/Stopped/v);
	t.is(tty.flag('alternate_on'), '0');
	tty.keys('fg', 'Enter');
	await tty.until(/step 5\//v);
	tty.keys('n');
	await tty.until(/step 6\//v);
});

test('long work shows progress and stops on Esc', async t => {
	const tty = terminal(t, {files: {'big.txt': `write 1${'+1'.repeat(4_000_000)}`}});
	await tty.shell('parsedbg calc.g big.txt');
	await tty.until(/step 0\//v);
	tty.keys('G');
	await tty.until(/recording step [\d,]+ .*Esc stop/v);
	tty.keys('Escape');
	t.regex(await tty.until(/Stopped/v), /step 0\//v);
});

test('NO_COLOR leaves no colour, and --ascii no other character', async t => {
	const tty = terminal(t);
	await tty.shell('NO_COLOR=1 parsedbg calc.g poly.txt --ascii');
	await tty.until(/step 0\//v);
	tty.keys('23n');
	t.regex(await tty.until(/step 23\//v), /^\p{ASCII}*\[-X-\]\p{ASCII}*$/v);
	t.notRegex(tty.screen('-e'), /[\[;][39][0-7]m/v);
});

test('TERM=dumb prints the trace', async t => {
	const tty = terminal(t);
	await tty.shell('TERM=dumb parsedbg dyck.g --text "()"');
	t.regex(await tty.until(/accepted/v), /TERM is dumb[\s\S]*predict D -> eps/v);
});

testWith()('keys are decoded from bursts and from sequences cut in two', t => {
	t.deepEqual(decodeKeys('nn\u001B[A\u001BOB\u001B[6~\u001B[Z\u001B[1;5C\u001Bq\r\u000F😀').keys, [
		'n',
		'n',
		'up',
		'down',
		'pagedown',
		'shift-tab',
		'ctrl-right',
		'alt-q',
		'enter',
		'ctrl-o',
		'😀',
	]);
	t.deepEqual(decodeKeys('n\u001B['), {keys: ['n'], rest: '\u001B['});
	t.deepEqual(decodeKeys('\u001B', true), {keys: ['escape'], rest: ''});
});

test('a paste is text, Alt-b moves by a word, and a sequence that we do not know is ignored', async t => {
	const tty = terminal(t, {height: 40, files: {pasted: 'read a\nread q\n'}});
	await tty.shell('parsedbg calc.g prog.txt');
	await tty.until(/step 0\//v);
	tty.keys('i');
	await tty.until(/Input:/v);
	tty.tmux('load-buffer', 'pasted', ';', 'paste-buffer', '-p');
	tty.keys('write 2', 'M-b', '1+');
	tty.keys('\u001B[<0;5;5M\u001B[?1;2c', 'Enter');
	t.regex(await tty.until(/3 {2}write 1\+2 /v), /no errors[\s\S]*2 {2}read q/v);
});

test('--mouse asks the terminal for the mouse, a second click acts as Enter, and it is given back', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g prog.txt --mouse');
	const screen = await tty.until(/step 0\//v);
	const lines = screen.split('\n');
	t.is(tty.flag('mouse_sgr_flag'), '1');
	const row = lines.findIndex(line => line.includes('read B'));
	const click = `\u001B[<0;${lines[row].indexOf('B') + 1};${row + 1}M`;
	tty.keys(click + click);
	await tty.until(/▸ ?\d+ match +id "B"/v);
	tty.keys('q');
	await tty.until(/ready>/v);
	t.is(tty.flag('mouse_sgr_flag'), '0');
});

test('green and cyan are dark enough for white, unless the terminal says that its background is dark', async t => {
	const tty = terminal(t);
	await tty.shell('parsedbg calc.g poly.txt --step 5');
	await tty.until(/step 5\//v);
	tty.keys('\u001B]11;rgb:ffff/ffff/ffff\u0007', 'n');
	await tty.until(/step 6\//v);
	t.regex(tty.screen('-e'), /38;5;30m/v);
	t.notRegex(tty.screen('-e'), /\[3[26]m/v);
	tty.keys('\u001B]11;rgb:1e1e/1e1e/1e1e\u0007', 'n');
	await tty.until(/step 7\//v);
	t.regex(tty.screen('-e'), /\[36m/v);
	t.notRegex(tty.screen('-e'), /38;5;/v);
});
