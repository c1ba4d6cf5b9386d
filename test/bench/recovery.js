import {press} from '../../source/debugger/reducer.js';
import {screenOf} from '../../source/debugger/screen.js';
import {strategiesFor} from '../../source/recovery/strategies.js';
import {sum, times} from '../../source/support/collections.js';
import {finish} from '../../source/support/work.js';
import {open, type} from '../helpers/debugger.js';
import {accepts, language, run, tokensOf} from '../helpers/engine.js';
import {damage, seeded} from '../helpers/random.js';
import {jsonText, pascalText} from './inputs.js';
import {median, milliseconds, ms, printTable} from './measure.js';

const damages = 1000;
const percent = count => `${((100 * count) / damages).toFixed(1)}%`;

/** A valid text with one token deleted, inserted or replaced. Damage that leaves it valid is drawn again. */
function damaged(syntax, text, random, most = Infinity) {
	const tokens = tokensOf(syntax, text);
	const words = times(tokens.count, index => tokens.text(index) + (text[tokens.end(index)] === '\n' ? '\n' : ''));
	const result = damage(
		random,
		words,
		syntax.grammar.terminals.slice(0, -1).map(terminal => tokens.sample(terminal)),
	).join(' ');
	if (!accepts(syntax, text)) {
		throw new Error(`the benchmark made an invalid program:\n${text}`);
	}

	return words.length >= most || accepts(syntax, result) ? undefined : result;
}

function draw(make) {
	for (;;) {
		const result = make();
		if (result !== undefined) {
			return result;
		}
	}
}

function rowFor(syntax, inputs, driver, recovery) {
	const runs = [];
	const time = milliseconds(() => {
		for (const input of inputs) {
			const {errors, deletions} = run(syntax, input, {driver, recovery});
			runs.push({
				errors: errors.length,
				skipped: deletions.length,
				isRepaired: errors.every(error => !error.stop && !error.didFallBack),
			});
		}
	});
	const mean = field => (sum(runs.map(result => result[field])) / damages).toFixed(2);
	return [
		driver,
		recovery,
		percent(runs.filter(({errors}) => errors === 1).length),
		mean('errors'),
		mean('skipped'),
		percent(runs.filter(({isRepaired}) => isRepaired).length),
		`${(time / damages).toFixed(2)} ms`,
	];
}

/** The time from `r` to the next screen, at the end of a damaged program of 1,000 lines. */
function switchTimes(syntax, random) {
	const text = pascalText(random, 450);
	const states = times(20, () => draw(() => damaged(syntax, text, random))).flatMap(input =>
		['ll1', 'lalr'].map(driver => type(open(syntax, input, {driver}), 'G')),
	);
	const toCpct = state =>
		type(state, `:recovery ${state.session.settings.driver.name === 'll1' ? 'fmq' : 'error'}<enter>`);
	const results = states
		.map(state => toCpct(state))
		.map(state => milliseconds(() => screenOf(finish(press(state, 'r')))));
	console.log(
		`Switching to cpct at the end of ${text.split('\n').length} lines: median ${ms(median(results))}, slowest ${ms(Math.max(...results))}.`,
	);
}

export function recovery() {
	const random = seeded(2020);
	for (const [name, make] of [
		['json.g', jsonText],
		['pascal.g', pascalText],
	]) {
		const syntax = language(name);
		// Small enough for `global`.
		const inputs = times(damages, () => draw(() => damaged(syntax, make(random), random, 300)));
		console.log(
			`${name}: ${damages} damaged inputs, of ${median(inputs.map(input => tokensOf(syntax, input).count))} tokens at the median\n`,
		);
		const rows = [
			['ll1', 'll'],
			['lalr', 'lr'],
		].flatMap(([driver, family]) =>
			strategiesFor({family}).map(strategy => rowFor(syntax, inputs, driver, strategy.name)),
		);
		printTable(
			['driver', 'recovery', 'exactly one error', 'errors', 'tokens skipped', 'reached the end', 'time'],
			rows,
		);
		console.log();
	}

	switchTimes(language('pascal.g'), random);
}
