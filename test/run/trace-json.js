import {Buffer} from 'node:buffer';
import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {run} from '../helpers/engine.js';
import {strategiesFor} from '#source/recovery/strategies.js';
import {traceJson} from '#source/run/trace-json.js';
import {times} from '#source/support/collections.js';

const textOf = recorded =>
	Array.from(traceJson(recorded, false), batch => Buffer.from(batch).toString('latin1')).join('');

/** The same trace with each line worked out by itself. */
function slowTextOf(recorded) {
	delete recorded.parts.likeness;
	return textOf(recorded);
}

test('reusing the parts of earlier lines changes no line, through conflicts, errors and rewinds', t => {
	for (const {text, syntax, alphabet, random} of grammars(31, 240)) {
		const driver = random.pick(['ll1', 'slr', 'lalr', ...(fits(syntax, 'll1') ? ['rd'] : [])]);
		const options = {
			driver,
			detect: random.pick(['plain', 'buffered', 'context']),
			recovery: random.pick(strategiesFor({family: ['ll1', 'rd'].includes(driver) ? 'll' : 'lr'})).name,
			isFolded: random.below(2) === 0,
		};
		const input = random.list(12, () => random.pick(alphabet)).join(' ');
		const recorded = run(syntax, input, options);
		t.is(textOf(recorded), slowTextOf(recorded), `${text}\n${input}\n${JSON.stringify(options)}`);
	}
});

test('each token keeps its own text, among more different ones than are remembered', t => {
	const names = times(52_000, index => `n${index % 51_000}`);
	const lines = textOf(run('%token id /n[0-9]+/\nL -> L id | id', names.join(' '), {driver: 'lalr'})).split('\n');
	const shifts = lines.filter(line => line.includes('"shift"')).map(line => JSON.parse(line));
	t.deepEqual(
		shifts.map(({step, position, detail}) => `${step} ${position} ${/n\d+/v.exec(detail)}`),
		names.map((name, index) => `${2 * index + 1} ${index + 1} ${name}`),
	);
});
