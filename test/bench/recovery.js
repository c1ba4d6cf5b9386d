import fs from 'node:fs';
import process from 'node:process';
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
import {plotOf} from './plot.js';
import * as smallC from './small-c.js';

const programs = 1000;

/** A valid text with tokens deleted, inserted or replaced. Damage that leaves it valid is drawn again. */
function damaged(syntax, make, random, {count = 1, most = Infinity} = {}) {
	const alphabet = syntax.grammar.terminals
		.slice(0, -1)
		.filter(token => syntax.grammar.rules.some(({body}) => body.includes(token)));
	for (;;) {
		const text = make(random);
		if (!accepts(syntax, text)) {
			throw new Error(`the benchmark made an invalid program:\n${text}`);
		}

		const tokens = tokensOf(syntax, text);
		let words = times(tokens.count, index => tokens.text(index) + (text[tokens.end(index)] === '\n' ? '\n' : ''));
		for (let made = 0; made < count; made++) {
			words = damage(
				random,
				words,
				alphabet.map(terminal => tokens.sample(terminal)),
			);
		}

		if (tokens.count < most && !accepts(syntax, words.join(' '))) {
			return {input: words.join(' '), original: times(tokens.count, index => tokens.terminal(index)).join(' ')};
		}
	}
}

/** The mean number of errors, and the share of runs that give back the original terminals. */
function fare(syntax, cases, options) {
	const results = cases.map(({input, original}) => {
		const parse = run(syntax, input, options);
		return {
			errors: parse.errors.length,
			isRestored:
				parse
					.repairedTokens(0, parse.tokens.count)
					.map(({terminal}) => terminal)
					.join(' ') === original,
		};
	});
	return {
		errors: sum(results.map(({errors}) => errors)) / cases.length,
		restored: results.filter(({isRestored}) => isRestored).length / cases.length,
	};
}

/** The time from `r` to the next screen, at the end of a damaged program of 1,000 lines. */
function switchTimes(syntax, random) {
	const text = pascalText(random, 480);
	const inputs = times(20, () => damaged(syntax, () => text, random).input);
	for (const name of ['cpct', 'burke-fisher']) {
		const results = inputs.flatMap(input =>
			['ll1', 'lalr'].map(driver => {
				const state = type(open(syntax, input, {driver, recovery: 'panic'}), `G:recovery ${name}`);
				return milliseconds(() => screenOf(finish(press(state, 'enter'))));
			}),
		);
		console.log(
			`Switching to ${name} at the end of ${text.split('\n').length} lines: median ${ms(median(results))}, slowest ${ms(Math.max(...results))}.`,
		);
	}
}

export function recovery() {
	const random = seeded(2020);
	const languages = [
		['json.g', language('json.g'), jsonText, 'll1'],
		['pascal.g', language('pascal.g'), pascalText, 'll1'],
		['a small C, in yacc and flex', language(smallC.grammar, 'c.y', smallC.lexer), smallC.programText, 'lalr'],
	];
	const [panels, rows] = [[], []];
	for (const [title, syntax, make, driver] of languages) {
		// Small enough for `global`.
		const [once, thrice] = [1, 3].map(count =>
			times(programs, () => damaged(syntax, make, random, {count, most: count === 1 ? 300 : Infinity})),
		);
		const names = strategiesFor({family: driver === 'll1' ? 'll' : 'lr'})
			.map(({name}) => name)
			.filter(name => !['none', 'error'].includes(name));
		const bars = names.map(name => ({name, ...fare(syntax, once, {driver, recovery: name})}));
		panels.push({title: `${title} (${driver})`, bars});
		for (const {name, errors, restored} of bars.filter(({name}) => ['cpct', 'burke-fisher'].includes(name))) {
			rows.push([
				title,
				name,
				errors.toFixed(3),
				`${(100 * restored).toFixed(0)}%`,
				fare(syntax, thrice, {driver, recovery: name}).errors.toFixed(2),
			]);
		}
	}

	printTable(['grammar', 'recovery', 'errors for one damage', 'original restored', 'errors for three'], rows);
	console.log();
	switchTimes(language('pascal.g'), random);
	if (process.env.PLOT) {
		fs.writeFileSync(process.env.PLOT, plotOf(panels));
	}
}
