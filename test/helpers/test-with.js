/* eslint ava/no-ignored-test-files: "off", ava/no-skip-test: "off" -- This helper declares tests for others, and skipping is its job. */
import {spawnSync} from 'node:child_process';
import process from 'node:process';
import test from 'ava';

const isThere = need =>
	need.startsWith('$')
		? Boolean(process.env[need.slice(1)])
		: spawnSync(need, ['--version'], {stdio: 'ignore'}).error === undefined;

/** `test`, or where a program or a `$VARIABLE` is missing a test that shows as skipped. In CI nothing is skipped. */
export function testWith(...needs) {
	return needs.every(need => isThere(need)) || process.env.CI
		? test.serial
		: (title, ...rest) => test.skip(`${title} (needs ${needs.join(', ')})`, ...rest);
}
