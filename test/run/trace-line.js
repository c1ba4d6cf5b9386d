import {Buffer} from 'node:buffer';
import test from 'ava';
import {TraceLine} from '#source/run/trace-line.js';
import {ByteWriter} from '#source/support/byte-writer.js';

const numbers = [0, 7, 999, 1000, 1001, 9999, 10_000, 10_007, 19_999, 20_000, 99_999, 100_000, 4_560_012, 49_999_999];

test('a line that takes new numbers is written with just those, up or down', t => {
	let count = 0;
	for (const [before, after] of numbers.flatMap(first => numbers.map(second => [first, second]))) {
		for (const [step, position] of [
			[after, before],
			[before, after],
		]) {
			const [line, output] = [new TraceLine(before, '"a":"ε"', before, '"z":1'), new ByteWriter()];
			if (line.takes(step, position)) {
				line.write(output, step, position);
				t.is(Buffer.from(output.take()).toString(), `${JSON.stringify({step, a: 'ε', position, z: 1})}\n`);
				count += Number(before !== after);
			}
		}
	}

	t.true(count > 20);
});
