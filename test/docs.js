import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import test from 'ava';
import {keysPage} from '../docs/keys-page.js';
import {everything, open, type} from './helpers/debugger.js';
import {bundled, root} from './helpers/engine.js';
import {frame} from './helpers/frames.js';
import {cli, execute, parsedbg, scratch} from './helpers/programs.js';
import {strategies} from '#source/recovery/strategies.js';
import {flags} from '#source/cli/options.js';

const pages = [
	'readme.md',
	...fs
		.readdirSync(path.join(root, 'docs'))
		.filter(name => name.endsWith('.md'))
		.map(name => `docs/${name}`),
];
const read = page => fs.readFileSync(path.join(root, page), 'utf8');
const blocksOf = page =>
	Array.from(read(page).matchAll(/^```(?<kind>\w*)(?: (?<file>\S+))?\n(?<body>[\s\S]*?)^```/gmv), ({groups}) => groups);

/** A page's commands. In a `console` block each has its output, where `…` on a line of its own stands for more lines. */
function commandsOf(page) {
	return blocksOf(page).flatMap(({kind, body}) =>
		kind === 'console'
			? body
					.split(/^\$ /mv)
					.slice(1)
					.map(part => ({line: part.split('\n')[0], output: part.slice(part.indexOf('\n') + 1)}))
			: body
					.split('\n')
					.filter(line => kind === 'sh' && line.startsWith('parsedbg'))
					.map(line => ({line})),
	);
}

/** Runs a line as a shell would. The shell only splits it into words, unless it has a pipe or a redirection. */
function asTyped(line, cwd) {
	const shell = body =>
		execute('sh', ['-c', `parsedbg() { ${body}; }; ${line}`], {cwd, env: {...process.env, TERM: 'xterm'}});
	return /^parsedbg \w[^<>\|]*$/v.test(line)
		? parsedbg(
				shell(String.raw`printf '%s\0' "$@"`)
					.stdout.split('\0')
					.slice(0, -1),
				{cwd},
			)
		: shell(`'${process.execPath}' '${cli}' "$@"`);
}

for (const page of pages.filter(name => commandsOf(name).length > 0)) {
	test(`the commands in ${page} work as shown`, t => {
		// A block that is labelled with a name is that file.
		const cwd = scratch(
			Object.fromEntries(
				blocksOf(page)
					.filter(({file}) => file)
					.map(({file, body}) => [file, body]),
			),
		);
		for (const {line, output = '…\n'} of commandsOf(page)) {
			const {status, stdout, stderr} = asTyped(line, cwd);
			const shown = output
				.trimEnd()
				.split(/^…$/mv)
				.map(part => part.trim().replaceAll(/[$\(\)*+.?\[\\\]^\{\|\}]/gv, String.raw`\$&`))
				.join(String.raw`[\s\S]*`);
			t.true(status < 2 || output.includes(stderr), `${line}\n${stderr}`);
			t.regex((status === 2 ? stderr : stdout).trim(), new RegExp(`^${shown}$`, 'v'), `${line}`);
		}
	});
}

test("the tutorial's keys show what it says", t => {
	const sessions = read('docs/tutorial.md')
		.split(/^```sh\nparsedbg /mv)
		.slice(1);
	t.true(sessions.length > 3);
	for (const session of sessions) {
		const [grammar, input] = session.split(/\s/v);
		let state = open(grammar, bundled(input));
		for (const [, keys, quoted] of session.matchAll(/^\| (`.*`) \|.*?\*([^*]+)\*.*\|$/gmv)) {
			state = type(
				state,
				Array.from(keys.matchAll(/`([^`]+)`/gv), ([, key]) =>
					/^[A-Z][a-z]+$/v.test(key)
						? `<${key.toLowerCase().replace('esc', 'escape')}>`
						: key.replace(String.raw`\|`, '|'),
				).join(''),
			);
			t.true(everything(state).replaceAll(/\s+/gv, ' ').includes(quoted), `${keys}: ${quoted}\n${everything(state)}`);
		}
	}
});

test('keys.md and the picture are current; npm run docs writes them', t => {
	t.is(read('docs/keys.md'), keysPage());
	const letters = text => text.replaceAll(/[\s\u2500-\u257F]/gv, '');
	const shown = frame(type(open('calc.g', bundled('poly.txt'), {size: {width: 112, height: 34}}), '22n')).slice(1);
	t.true(
		letters(
			read('docs/rewind.svg')
				.replaceAll(/<[^>]*>/gv, '')
				.replaceAll('&lt;', '<'),
		).includes(letters(shown.join(''))),
	);
});

test('every flag and strategy is documented, and every link leads somewhere', t => {
	t.deepEqual(
		flags.filter(({name}) => !read('docs/commands.md').includes(`--${name}`)),
		[],
	);
	t.deepEqual(
		strategies.filter(({name}) => !read('docs/recovery.md').includes(`\`${name}\``)),
		[],
	);
	const links = pages.flatMap(page =>
		Array.from(read(page).matchAll(/\]\((?!http)([\w.\/\-]+)(?:#[\w\-]+)?\)/gv), ([, target]) =>
			path.join(root, path.dirname(page), target),
		),
	);
	t.deepEqual(
		links.filter(file => !fs.existsSync(file)),
		[],
	);
	t.deepEqual(
		pages.slice(1).filter(page => !read('readme.md').includes(`(${page})`)),
		[],
	);
});
