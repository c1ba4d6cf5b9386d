import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {build, transform} from 'esbuild';

const root = import.meta.dirname;

/** Modules that stand in for what a dependency imports, each with the reason. */
const standIns = [
	// This CommonJS package cannot require Ink itself, which has a top-level await.
	{
		importer: /ink-table/v,
		name: 'ink',
		code: `export {default as Box} from './node_modules/ink/build/components/Box.js';
		export {default as Text} from './node_modules/ink/build/components/Text.js';`,
	},
	// It hashes each row for a React key, which would load Node's crypto before the first frame.
	{importer: /ink-table/v, name: 'object-hash', code: 'export const sha1 = () => "";'},
	// Ink measures every character of every frame. Our measure gives the same widths, with a short cut for common ones.
	{
		importer: /node_modules/v,
		name: 'string-width',
		code: "export {paintedWidth as default} from './source/ui/measure.ts';",
	},
	// Loading it takes 50 ms, for its tables of emoji. Most runs never meet a character that needs them.
	{
		importer: /^source/v,
		name: 'string-width',
		code: "export default text => require('./node_modules/string-width/index.js').default(text);",
	},
	// These two files say why they are there.
	{
		importer: /ink.build/v,
		name: './measure-text.js',
		code: "export {measureText as default} from './source/ui/measure.ts';",
	},
	{importer: /ink.build/v, name: '@alcalzone/ansi-tokenize', code: "export * from './source/ui/styled-characters.ts';"},
	{importer: /ink.build/v, name: './devtools.js', code: ''},
	// Meow loads this to find a package's folder in ways that we never ask for.
	{importer: /meow/v, name: 'node:child_process', code: 'export const execFile = () => {};'},
];

const used = new Set();

/** As it loads, meow sets up two packages for reading a package.json, which takes 25 ms. We give it no file to read. */
function withoutPackageReader(code) {
	const calls = /(?<=^var \w+ = )require(?:Normalize|Lib\$1)\(\)/gmv;
	if (code.match(calls)?.length !== 2) {
		throw new Error('Meow no longer has the lines that the build replaces.');
	}

	return code.replaceAll(calls, '() => {}');
}

const standInPlugin = {
	name: 'stand-ins',
	setup(bundler) {
		const anything = /./; // eslint-disable-line require-unicode-regexp -- Filters are run by Go, which has no such flag.
		bundler.onResolve({filter: anything}, ({path: name, importer}) => {
			const index = standIns.findIndex(
				standIn => standIn.name === name && standIn.importer.test(path.relative(root, importer)),
			);
			used.add(index);
			return index === -1
				? undefined
				: {path: `${index}-${name}`, namespace: 'stand-in', pluginData: standIns[index].code};
		});
		bundler.onLoad({filter: anything, namespace: 'stand-in'}, ({pluginData}) => ({
			contents: pluginData,
			resolveDir: root,
		}));
		// V8 checks a regular expression literal even in code that never runs. An older target makes calls of them.
		bundler.onLoad({filter: anything, namespace: 'file'}, async ({path: file}) => {
			if (file.endsWith(path.join('meow', 'build', 'dependencies.js'))) {
				return {contents: withoutPackageReader(fs.readFileSync(file, 'utf8'))};
			}

			if (!file.includes(path.join('node_modules', 'string-width'))) {
				return undefined;
			}

			const {code} = await transform(fs.readFileSync(file, 'utf8'), {target: 'es2022'});
			return {contents: code};
		});
	},
};

/** React's production build draws twice as fast as its development build, and does not leak. */
export async function bundle(entryPoints, outdir, {hasStandIns = true, ...overrides} = {}) {
	return build({
		absWorkingDir: root,
		entryPoints,
		outdir,
		bundle: true,
		splitting: true,
		minify: true,
		metafile: true,
		format: 'esm',
		platform: 'node',
		target: 'node20.20',
		supported: {'regexp-set-notation': true},
		legalComments: 'none',
		external: ['react-devtools-core'],
		define: {'process.env.NODE_ENV': '"production"'},
		banner: {
			js: 'import {createRequire as makeRequire} from "node:module"; const require = makeRequire(import.meta.url);',
		},
		plugins: hasStandIns ? [standInPlugin] : [],
		logLevel: 'warning',
		...overrides,
	});
}

const insideViz = `
It holds, as WebAssembly, Graphviz (Eclipse Public License; source at https://graphviz.org) and
Expat (MIT; source at https://libexpat.github.io).
`;

/** The licence of each package that has code in the bundle. */
function notices({inputs}) {
	const folders = new Set(
		Object.keys(inputs).flatMap(file => /^(.*node_modules\/(?:@[^\/]+\/)?[^\/]+)\//v.exec(file)?.[1] ?? []),
	);
	const texts = [...folders].toSorted().map(folder => {
		const {name, version, license, author} = JSON.parse(
			fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'),
		);
		const file = fs.readdirSync(path.join(root, folder)).find(entry => /^licen[cs]e/iv.test(entry));
		const text = file
			? fs.readFileSync(path.join(root, folder, file), 'utf8').trim()
			: `By ${author?.name ?? author}. The package has no licence file of its own.`;
		return `${name} ${version} (${license})\n\n${text}\n${name === '@viz-js/viz' ? insideViz : ''}`;
	});
	return ['parsedbg is bundled with these packages.\n', ...new Set(texts)].join(`\n${'-'.repeat(72)}\n\n`);
}

/** Runs some commands from the bundle, and saves what V8 has compiled by then. */
const warmUp = `
const [fs, file] = [require('node:fs'), process.argv[1]];
const script = new (require('node:vm').Script)(fs.readFileSync(file, 'utf8'), {filename: file});
const bundle = {};
script.runInThisContext()(require('node:module').createRequire(file), bundle, file);
(async () => {
	for (const argv of JSON.parse(process.argv[2])) await bundle.exports.run(argv);
	fs.writeFileSync(file + '.cache', script.createCachedData());
})();`;

/** See source/cli/launch.ts. */
async function buildLauncher(dist) {
	const common = {format: 'cjs', splitting: false, banner: {}};
	await bundle({printed: 'source/cli/main.ts'}, dist, {
		...common,
		external: ['./debug.js', './page.js', './screens.js', '@viz-js/viz'],
		banner: {
			js: '(function (require, module, file) { "use strict"; const meta = {dirname: require("node:path").dirname(file), url: require("node:url").pathToFileURL(file).href};',
		},
		footer: {js: '})'},
		define: {'import.meta': 'meta'},
	});
	const printed = path.join(dist, 'printed.js');
	const toModule = {
		name: 'main',
		setup: bundler => bundler.onResolve({filter: /main\.js$/}, () => ({path: './main.mjs', external: true})),
	}; // eslint-disable-line require-unicode-regexp
	await bundle({cli: 'source/cli/launch.ts'}, dist, {
		...common,
		define: {'import.meta.dirname': '__dirname'},
		plugins: [toModule],
	});
	fs.writeFileSync(path.join(dist, 'package.json'), '{"type": "commonjs"}\n');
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
		['-e', warmUp, printed, JSON.stringify([...commands, ['check', yacc, '--driver', 'lalr', '--explain']])],
		{cwd: dist, stdio: 'ignore'},
	);
	fs.rmSync(yacc);
}

if (process.argv[1] === import.meta.filename) {
	const dist = path.join(root, 'dist');
	fs.rmSync(dist, {recursive: true, force: true});
	const {metafile} = await bundle({main: 'source/cli/main.ts'}, dist, {outExtension: {'.js': '.mjs'}});
	await buildLauncher(dist);
	// After an upgrade, a stand-in that matches nothing would leave the slow original in the bundle, unnoticed.
	const unused = standIns.filter((_, index) => !used.has(index));
	if (unused.length > 0) {
		throw new Error(`No import matches the stand-in for ${unused.map(({name}) => name).join(', ')}.`);
	}

	// Files are decoded without waiting, and only CommonJS can be loaded on demand that way.
	const {metafile: guesser} = await build({
		absWorkingDir: root,
		entryPoints: ['chardet'],
		outfile: path.join(dist, 'chardet.cjs'),
		bundle: true,
		minify: true,
		metafile: true,
		platform: 'node',
	});
	fs.writeFileSync(
		path.join(dist, 'third-party-notices.txt'),
		notices({inputs: {...metafile.inputs, ...guesser.inputs}}),
	);
	fs.chmodSync(path.join(dist, 'cli.js'), 0o755);
}
