// Builds the package when it is installed from its sources. For `npm install --global git+…`,
// npm runs this without the dev dependencies in place, so then they are fetched first.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const cwd = path.join(import.meta.dirname, '..');
const node = (...words) => execFileSync(process.execPath, words, {cwd, stdio: ['ignore', 2, 2]});

/**
 * On the way, npm links the global package to its temporary clone. It runs this script once more, unpacks
 * through that link, and deletes the clone. So the second run turns the link back into a folder.
 */
function unlinkTemporaryClone() {
	const prefix = process.env.npm_config_global_prefix ?? '';
	const installed = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/parsedbg');
	const isLink = fs.lstatSync(installed, {throwIfNoEntry: false})?.isSymbolicLink();
	if (
		path.basename(cwd).startsWith('git-clone') &&
		isLink &&
		fs.existsSync(installed) &&
		fs.realpathSync(installed) === cwd
	) {
		fs.unlinkSync(installed);
		fs.mkdirSync(installed);
	}
}

if (fs.existsSync(path.join(cwd, 'node_modules/esbuild'))) {
	unlinkTemporaryClone();
} else {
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

node('build/main.js');
