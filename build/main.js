import fs from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';
import {bundle} from './bundle.js';
import {buildLauncher} from './launcher.js';
import {notices} from './notices.js';
import {checkStandIns, root} from './stand-ins.js';

const dist = path.join(root, 'dist');
fs.rmSync(dist, {recursive: true, force: true});
const {metafile} = await bundle({main: 'source/cli/main.ts'}, dist, {outExtension: {'.js': '.mjs'}});
await buildLauncher(dist);
checkStandIns();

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
