/** Builds what source/cli/launch.ts starts: a script of the printed commands, and its compiled code. */
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {bundle} from './bundle.js';
import {anything, standInPlugin} from './stand-ins.js';

const asScript = {format: 'cjs', splitting: false, banner: {}};

/** Without this, the script would copy all of `fs` or `process` once for each file that imports it. */
const plainBuiltIns = {
	name: 'plain-built-ins',
	setup(bundler) {
		bundler.onResolve({filter: anything, namespace: 'file'}, ({path: name}) =>
			/^node:(?:fs|path|process)$/v.test(name) ? {path: name, namespace: 'built-in'} : undefined,
		);
		bundler.onLoad({filter: anything, namespace: 'built-in'}, ({path: name}) => ({
			contents: `export default require('${name}');`,
		}));
	},
};

const mainAsModule = {
	name: 'main-as-module',
	setup(bundler) {
		bundler.onResolve({filter: anything}, ({path: name}) =>
			name === './main.js' ? {path: './main.mjs', external: true} : undefined,
		);
	},
};

async function buildScript(dist, file) {
	await bundle({printed: 'source/cli/main.ts'}, dist, {
		...asScript,
		external: ['./debug.js', './page.js', './screens.js', '@viz-js/viz'],
		banner: {
			js: '(function (require, module, file) { "use strict"; const meta = {dirname: require("node:path").dirname(file), url: require("node:url").pathToFileURL(file).href};',
		},
		footer: {js: '})'},
		define: {'import.meta': 'meta'},
		supported: {'regexp-set-notation': true, 'template-literal': false},
		plugins: [plainBuiltIns, standInPlugin],
	});
	// ASCII is read several times faster. With templates turned into strings, only regular expressions hold anything else.
	const escaped = character => String.raw`\u${character.codePointAt(0).toString(16).padStart(4, '0')}`;
	fs.writeFileSync(
		file,
		fs.readFileSync(file, 'utf8').replaceAll(/[\u0080-\uFFFF]/gv, character => escaped(character)),
	);
}

/** Runs some commands from the bundle, and saves what V8 has compiled by then. It serves only under the same flags, so those must stay as they start. */
const warmUp = `
require('node:v8').setFlagsFromString = () => {};
const [fs, file] = [require('node:fs'), process.argv[1]];
const script = new (require('node:vm').Script)(fs.readFileSync(file, 'utf8'), {filename: file});
const bundle = {};
script.runInThisContext()(require('node:module').createRequire(file), bundle, file);
(async () => {
	for (const argv of JSON.parse(process.argv[2])) await bundle.exports.run(argv);
	fs.writeFileSync(file + '.cache', script.createCachedData());
})();`;

function saveCompiledCode(dist, file) {
	const yacc = path.join(dist, 'warm.y');
	fs.writeFileSync(yacc, "%token N\n%left '+'\n%%\ne: e '+' e { $$ = $1; } | e '*' e | N;");
	const commands = [
		'check calc.g',
		'check dangling-else.g --explain',
		'parse calc.g poly.txt --tree',
		'trace calc-lr.g poly.txt',
		'parse query.g4 query.txt --tree --format json',
	].map(line => line.split(' '));
	execFileSync(
		process.execPath,
		['-e', warmUp, file, JSON.stringify([...commands, ['check', yacc, '--driver', 'lalr', '--explain']])],
		{cwd: dist, stdio: 'ignore'},
	);
	fs.rmSync(yacc);
}

export async function buildLauncher(dist) {
	const file = path.join(dist, 'printed.js');
	await buildScript(dist, file);
	await bundle({cli: 'source/cli/launch.ts'}, dist, {
		...asScript,
		define: {'import.meta.dirname': '__dirname'},
		plugins: [plainBuiltIns, mainAsModule],
	});
	fs.writeFileSync(path.join(dist, 'package.json'), '{"type": "commonjs"}\n');
	fs.chmodSync(path.join(dist, 'cli.js'), 0o755);
	saveCompiledCode(dist, file);
}
