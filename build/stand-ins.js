/** What the bundle holds in place of some of the dependencies' own imports. */
import fs from 'node:fs';
import path from 'node:path';
import {transform} from 'esbuild';

export const root = path.dirname(import.meta.dirname);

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

export const anything = /./; // eslint-disable-line require-unicode-regexp -- Filters are run by Go, which has no such flag.

const used = new Set();

/** As it loads, meow sets up two packages for reading a package.json, which takes 25 ms. We give it no file to read. */
function withoutPackageReader(code) {
	const calls = /(?<=^var \w+ = )require(?:Normalize|Lib\$1)\(\)/gmv;
	if (code.match(calls)?.length !== 2) {
		throw new Error('Meow no longer has the lines that the build replaces.');
	}

	return code.replaceAll(calls, '() => {}');
}

export const standInPlugin = {
	name: 'stand-ins',
	setup(bundler) {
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

/** After an upgrade, a stand-in that matches nothing would leave the slow original in the bundle, unnoticed. */
export function checkStandIns() {
	const unused = standIns.filter((_, index) => !used.has(index));
	if (unused.length > 0) {
		throw new Error(`No import matches the stand-in for ${unused.map(({name}) => name).join(', ')}.`);
	}
}
