import test from 'ava';
import {bisonTables} from '../helpers/bison.js';
import {grammars} from '../helpers/cases.js';
import {accepts, language, run, table} from '../helpers/engine.js';
import {allStrings} from '../helpers/random.js';
import {testWith} from '../helpers/test-with.js';

/** Random grammars in yacc's notation, in which some tokens have a precedence. */
function* withPrecedence(seed, count) {
	for (const {rules, alphabet, random} of grammars(seed, count, syntax => !table(syntax, 'lalr').isConflictFree)) {
		const spelled = body => body.map(symbol => (alphabet.includes(symbol) ? `'${symbol}'` : symbol)).join(' ');
		const levels = alphabet.map(token => `%${['left', 'right', 'nonassoc', 'token'][random.below(4)]} '${token}'`);
		const text = [...levels, '%%', ...rules.map(([head, body]) => `${head}: ${spelled(body)} ;`)].join('\n');
		yield {text, alphabet, syntax: language(text, 'g.y')};
	}
}

test('it takes what a merge of states makes LALR reject, and is the default under lr.type ielr', t => {
	const syntax = language(
		"%define lr.type ielr\n%left 'm'\n%%\ntop: 'm' run 'm' | 'k' run 'k' ;\nrun: 'm' | 'm' 'm' ;",
		'g.y',
	);
	t.deepEqual([accepts(syntax, 'kmmk'), accepts(syntax, 'kmmk', {driver: 'lalr'})], [true, false]);
	t.regex(syntax.notes.at(-1).message, /numbers of its states may differ/v);
});

test('its verdicts are those of canonical LR(1)', t => {
	for (const {text, alphabet, syntax} of withPrecedence(51, 720)) {
		for (const input of allStrings(alphabet, 4).map(words => words.join(' '))) {
			const [ours, canonical] = ['ielr', 'lr1'].map(
				driver => run(syntax, input, {driver, recovery: 'none'}).isAccepted,
			);
			t.is(ours, canonical, `${text} on ${input}`);
		}
	}
});

testWith('bison')('it has as many states and conflicts as the table of Bison', t => {
	for (const {text, syntax} of withPrecedence(52, 480)) {
		const {states, ...counts} = bisonTables(text, 'ielr');
		const ours = table(syntax, 'ielr');
		t.deepEqual({size: ours.shown.length, ...ours.counts}, {size: states.length, ...counts}, text);
	}
});
