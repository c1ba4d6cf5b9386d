// Builds the package when it is installed from its sources. For `npm install --global git+…`,
// npm runs this without the dev dependencies in place, so then they are fetched first.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const cwd = path.join(import.meta.dirname, '..');
const node = (...words) => execFileSync(process.execPath, words, {cwd, stdio: ['ignore', 2, 2]});

if (!fs.existsSync(path.join(cwd, 'node_modules/esbuild'))) {
	node(
		process.env.npm_execpath,
		'install',
		'--global=false',
		`--prefix=${cwd}`,
		'--include=dev',
		'--ignore-scripts',
		'--no-save',
	);
}

node('esbuild.config.js');
