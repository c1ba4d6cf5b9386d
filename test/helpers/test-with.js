/* eslint ava/no-ignored-test-files: "off", ava/no-skip-test: "off" -- This helper declares tests for others, and skipping is its job. */
import {spawnSync} from 'node:child_process';
import process from 'node:process';
import test from 'ava';

/** `test`, or where a program is missing a test that shows as skipped. In CI nothing is skipped. */
export function testWith(...programs) {
	const isReady = programs.every(program => spawnSync(program, ['--version'], {stdio: 'ignore'}).error === undefined);
	return isReady || process.env.CI
		? test.serial
		: (title, ...rest) => test.skip(`${title} (needs ${programs.join(', ')})`, ...rest);
}
