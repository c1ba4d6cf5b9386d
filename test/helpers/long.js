/* eslint ava/no-ignored-test-files: "off", ava/no-skip-test: "off" -- This helper declares tests for others, and skipping is its job. */
import process from 'node:process';
import test from 'ava';

/** With LONG set, as in CI, property tests take all their cases, and the tests of the largest inputs run. */
const isLong = Boolean(process.env.LONG);

/** How many of its cases a property test takes. */
export const share = count => (isLong ? count : Math.ceil(count / 12));

export const longTest = isLong ? test.serial : (title, ...rest) => test.skip(`${title} (needs LONG=1)`, ...rest);
