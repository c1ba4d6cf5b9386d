#!/usr/bin/env node
/**
 * The program's entry. Most printed commands would spend longer on being compiled than on their work, so they run from a
 * bundle whose compiled code was saved by the build. If that was another Node's, V8 passes over it and compiles as usual.
 */
import fs from 'node:fs';
import {createRequire} from 'node:module';
import process from 'node:process';
import vm from 'node:vm';
import type * as Main from './main.js';

type Bundle = (require: NodeJS.Require, module: {exports?: typeof Main}, file: string) => void;

const isBundle = (value: unknown): value is Bundle => typeof value === 'function';

/** The debugger, pictures and pages need modules that can only be imported. A file named like a command may be a grammar to debug. */
const isPrinted = (argv: readonly string[]): boolean =>
	/^(?:parse|trace|scan|compare|check|show|test|diff|shrink|transform)$/v.test(argv[0] ?? '') &&
	!argv.some(word => /^(?:--format=)?(?:svg|html)$|-steps$/v.test(word)) &&
	!(fs.existsSync(argv[0]) && fs.statSync(argv[0]).isFile());

function printedBundle(): typeof Main {
	const file = `${import.meta.dirname}/printed.js`;
	const cachedData = fs.existsSync(`${file}.cache`) ? fs.readFileSync(`${file}.cache`) : undefined;
	const bundle: unknown = new vm.Script(fs.readFileSync(file, 'latin1'), {
		filename: file,
		cachedData,
	}).runInThisContext();
	const module: {exports?: typeof Main} = {};
	if (isBundle(bundle)) {
		bundle(createRequire(file), module, file);
	}

	return module.exports!;
}

async function launch(argv: string[]): Promise<void> {
	const {run} = isPrinted(argv) ? printedBundle() : await import('./main.js');
	process.exitCode = await run(argv, status => process.exit(status));
}

void launch(process.argv.slice(2)); // eslint-disable-line unicorn/prefer-top-level-await -- This is built as CommonJS, which starts sooner.
