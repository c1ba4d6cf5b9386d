import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {root} from './engine.js';

export const cli = path.join(root, 'dist/cli.js');

const scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), 'parsedbg-'));
process.on('exit', () => {
	fs.rmSync(scratchRoot, {recursive: true, force: true});
});

/** A new folder with some files in it. */
export function scratch(files = {}) {
	const folder = fs.mkdtempSync(path.join(scratchRoot, 'case-'));
	for (const [name, content] of Object.entries(files)) {
		fs.mkdirSync(path.dirname(path.join(folder, name)), {recursive: true});
		fs.writeFileSync(path.join(folder, name), content);
	}

	return folder;
}

export function execute(program, words, options = {}) {
	const {status, stdout, stderr, error} = spawnSync(program, words, {
		encoding: 'utf8',
		maxBuffer: 2 ** 30,
		timeout: 120_000,
		...options,
	});
	if (error && error.code !== 'EPIPE') {
		throw error;
	}

	return {status, stdout, stderr};
}

/** Runs the built program in a new folder that holds `files`. Words may be one string, if none has a space. */
export function parsedbg(words, {files, cwd = scratch(files), input = '', env} = {}) {
	return execute(process.execPath, [cli, ...(typeof words === 'string' ? words.split(' ') : words)], {
		cwd,
		input,
		env: {...process.env, TERM: 'xterm', ...env},
	});
}

export const json = (words, options) =>
	JSON.parse(parsedbg([...(typeof words === 'string' ? words.split(' ') : words), '--format', 'json'], options).stdout);
