import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {language} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {allStrings, rulesText} from '../helpers/random.js';
import {isReduced} from '../helpers/reference.js';
import {diffDocument} from '#source/checking/diff/document.js';
import {compareLanguages} from '#source/checking/diff/search.js';

const longest = 5;

/** All sentences up to the longest, by applying the rules until nothing is new. */
function sentencesOf(rules) {
	const sets = new Map(rules.map(([head]) => [head, new Set()]));
	for (let size = -1; size < [...sets.values()].reduce((total, set) => total + set.size, 0);) {
		size = [...sets.values()].reduce((total, set) => total + set.size, 0);
		for (const [head, body] of rules) {
			let strings = [''];
			for (const symbol of body) {
				strings = [
					...new Set(strings.flatMap(start => [...(sets.get(symbol) ?? [symbol])].map(end => start + end))),
				].filter(({length}) => length <= longest);
			}

			sets.set(head, new Set([...sets.get(head), ...strings]));
		}
	}

	return sets.get('S');
}

const diff = (first, second, names = ['a.g', 'b.g']) =>
	json(['diff', ...names], {files: {[names[0]]: first, [names[1]]: second}});

test('on random pairs it agrees with brute force, and can show each difference', t => {
	for (const {rules, text, syntax, alphabet, random} of grammars(41, 240)) {
		const [head, body] = random.pick(rules);
		const changed = [
			...rules.filter(() => random.below(8) > 0),
			[head, body.toSpliced(random.below(4), random.below(2), random.pick([...alphabet, head]))],
		];
		if (changed[0][0] !== 'S' || !isReduced(changed)) {
			continue;
		}

		const sides = [syntax, language(rulesText(changed))].map(each => ({language: each, opener: () => ''}));
		const document = diffDocument(
			sides,
			compareLanguages(
				sides.map(side => side.language),
				{exhaustive: 100_000, covering: 6000},
			),
		);
		const {same, sentence, onlyIn, length, proven} = document.data();
		const sets = [sentencesOf(rules), sentencesOf(changed)];
		const first = allStrings([...'abcd'], longest)
			.map(string => string.join(''))
			.find(string => sets[0].has(string) !== sets[1].has(string));
		const about = `${text}\n--\n${rulesText(changed)}`;
		// A difference that brute force knows must be found if it lies within the stated length. Any other is longer.
		const isDue = first !== undefined && (first.length <= length || proven);
		const found = same || sentence.length > longest ? undefined : sentence.join('');
		t.true(isDue ? found?.length === first.length : first !== undefined || found === undefined, `${about}`);
		t.true(found === undefined || sets.every((set, side) => set.has(found) === (onlyIn === side + 1)), `${about}`);
		t.regex([...document.lines()].join('\n'), same ? /agree|same sentences/v : /Its tree in[\s\S]*error/v);
	}
});

test('precedence counts: %nonassoc takes sentences away, and %left only groups them', t => {
	const rules = 'E -> E - E | n';
	t.like(diff(rules, `%nonassoc -\n${rules}`), {same: false, onlyIn: 1, sentence: ['n', '-', 'n', '-', 'n']});
	t.like(diff(`%left -\n${rules}`, `%right -\n${rules}`), {same: true, groupsDifferently: ['n', '-', 'n', '-', 'n']});
	t.like(diff(`%left -\n${rules}`, 'E -> E - T | T\nT -> n'), {same: true, proven: true, groupsDifferently: undefined});
});

test('terminals are matched by name or spelling, and a mismatch is named', t => {
	const yacc = '%token N PLUS "+"\n%%\ns: N | s "+" N;';
	t.like(diff(yacc, 'S -> N | S + N', ['a.y', 'b.g']), {same: true});
	t.like(diff('%token num /[0-9]+/\nS -> num', '%token int /[0-9]+/\nS -> int'), {same: true});
	const {status, stdout} = parsedbg('diff a.g b.g', {files: {'a.g': 'S -> x | y', 'b.g': 'S -> x | z'}});
	t.is(status, 1);
	t.regex(stdout, /^Only a\.g has the terminal y\nOnly b\.g has the terminal z\n/v);
});

test('a difference beyond the stated length is found by covering the rules, and is not called shortest', t => {
	const words = Array.from({length: 30}, (_, index) => `k${index}`);
	const rules = `S -> ${words.map(word => `${word} S ${word}`).join(' | ')} | p p p p p p T\nT -> u`;
	const {length, sentence, onlyIn, shortest} = diff(`${rules} | u u`, rules);
	t.deepEqual(
		{sentence: sentence.join(' '), onlyIn, shortest},
		{sentence: 'p p p p p p u u', onlyIn: 1, shortest: false},
	);
	t.true(length < 7);
});

test('tokens that take the same words are one token, whatever their names', t => {
	const files = {
		'a.g': 'S -> id + num',
		'b.g': '%token NAME /[a-z]+/\nS -> NAME + NUMBER',
		'c.g': '%token NAME /@[a-z]+/\nS -> NAME + num',
	};
	t.like(json('diff a.g b.g', {files}), {same: true, unmatched: [[], []]});
	t.like(json('diff a.g c.g', {files}), {same: false, unmatched: [['id'], ['NAME']]});
});

test('a list that is cut short is found beyond the exhaustive length', t => {
	const [open, closed] = ['A -> x | x , A', 'A -> x | x , x | x , x , x | x , x , x , x'].map(rule =>
		language(`S -> f ( A )\n${rule}`),
	);
	const {difference, length} = compareLanguages([open, closed], {exhaustive: 10, covering: 100_000});
	t.deepEqual([difference.sentence.length, difference.side, length < 10], [12, 0, true]);
});

test("ANTLR grammars group by ANTLR's precedence", t => {
	const g4 = alternatives => `grammar G; s : e EOF ; e : ${alternatives} | 'n' ;`;
	const groups = (a, b) => json('diff a.g4 b.g4', {files: {'a.g4': g4(a), 'b.g4': g4(b)}}).groupsDifferently?.join('');
	t.regex(groups("e '*' e | e '+' e", "e '+' e | e '*' e"), /^n(?:\*n\+|\+n\*)n$/v);
	t.is(groups("e '^' e", "<assoc=right> e '^' e"), 'n^n^n');
	t.is(groups("e '^' e", "e ('^') e"), undefined);
});

test('it says when one name has two spellings, and that rules with error are left out', t => {
	const said = (a, b) => parsedbg('diff a.g b.g', {files: {'a.g': a, 'b.g': b}}).stdout;
	t.regex(
		said('%token OP "+"\nS -> OP', '%token OP "-"\nS -> OP'),
		/^OP is taken for one terminal, though it is "\+" in a\.g and "-" in b\.g/v,
	);
	t.regex(said('%token OP "+"\nS -> OP', 'S -> OP'), /^They have the same/v);
	t.regex(said('S -> k | error', 'S -> k'), /^Rules with the token error are left out/v);
	t.regex(said('S -> num', '%token INT /[0-9]+/\nS -> INT'), /^Matched by spelling: num = INT/v);
});
