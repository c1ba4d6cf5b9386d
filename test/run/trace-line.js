import {Buffer} from 'node:buffer';
import test from 'ava';
import {TraceLine} from '#source/run/trace-line.js';
import {ByteWriter} from '#source/support/byte-writer.js';

const numbers = [0, 7, 999, 1000, 1001, 9999, 10_000, 10_007, 19_999, 20_000, 99_999, 100_000, 4_560_012, 49_999_999];

test('a line that takes new numbers is written with just those, up or down', t => {
	const cases = numbers.flatMap(before =>
		numbers.flatMap(after => [
			{before, step: after, position: before},
			{before, step: before, position: after},
		]),
	);
	const taken = cases
		.map(({before, ...rest}) => ({...rest, line: new TraceLine(before, '"a":"ε"', before, '"z":1')}))
		.filter(({line, step, position}) => line.takes(step, position));
	const output = new ByteWriter();
	for (const {line, step, position} of taken) {
		line.write(output, step, position);
		t.is(Buffer.from(output.take()).toString(), `${JSON.stringify({step, a: 'ε', position, z: 1})}\n`);
	}

	t.true(taken.filter(({step, position}) => step !== position).length > 20);
});
