import test from 'ava';
import fc from 'fast-check';
import {fits} from '../helpers/cases.js';
import {caption, header, open, type} from '../helpers/debugger.js';
import {accepts, bundled, language, rulesOf, run, scanned} from '../helpers/engine.js';
import {parsedbg} from '../helpers/programs.js';
import {allStrings, randomRules, rulesText, seeded} from '../helpers/random.js';
import {sentences} from '../helpers/reference.js';
import {longTest, share} from '../helpers/long.js';
import {leftRecursions} from '#source/grammar/analysis/recursion.js';
import {namesOf} from '#source/grammar/grammar.js';
import {grammarOfToken} from '#source/notation/g/from-automaton.js';
import {transform, transformations} from '#source/notation/transformations.js';
import {minimalDfaOf} from '#source/scanner/automata.js';
import {lexiconOf} from '#source/scanner/diagrams.js';
import {patternOf} from '#source/scanner/eliminate.js';
import {patternText} from '#source/scanner/write-pattern.js';
import {finish} from '#source/support/work.js';

const result = (text, name, symbol) =>
	finish(
		transform(
			language(text),
			transformations.find(other => other.name === name),
			symbol,
		),
	);
const written = (...parameters) =>
	result(...parameters)
		.lines()
		.join('\n');
const plainRules = ({grammar}) =>
	grammar.rules.slice(1).map(({head, body}) => [grammar.names[head], namesOf(grammar, body)]);

const shapes = {
	'no-left-recursion': ({grammar}) => leftRecursions(grammar).length === 0,
	'left-factored': syntax =>
		new Set(plainRules(syntax).map(([head, body]) => `${head} ${body[0]}`)).size === plainRules(syntax).length,
	cnf: ({grammar: {rules, start, terminalCount}}) =>
		rules
			.slice(1)
			.every(
				({head, body}) =>
					[head === start, body[0] < terminalCount, body.every(symbol => symbol >= terminalCount && symbol !== start)][
						body.length
					],
			),
};

for (const {name} of transformations) {
	test(`${name} keeps the language, for all strings up to length 6`, t => {
		const random = seeded(30);
		for (let count = 0; count < share(120);) {
			const rules = randomRules(random, {terminals: 2});
			const expected = [...sentences(rules, 6)].toSorted();
			const {lines, hasFailed} = expected.length > 0 ? result(rulesText(rules), name, rules.at(-1)[0]) : {};
			const after = lines && language(lines().join('\n'));
			// The reference is slow, and a few results have hundreds of rules.
			if (!after || after.grammar.rules.length >= 60) {
				continue;
			}

			count++;
			const text = `${rulesText(rules)}\n\n${lines().join('\n')}`;
			t.deepEqual([...sentences(plainRules(after), 6)].toSorted(), expected, `${text}`);
			t.true(name === 'll1' ? hasFailed !== fits(after, 'll1') : (shapes[name]?.(after) ?? true), `${text}`);
		}
	});
}

test('a left-recursive list becomes LL(1), with a word on associativity', t => {
	const text = written("L → L ',' i | i", 'll1');
	t.true(fits(text, 'll1') && accepts(text, 'i , i'));
	t.regex(text, /^# .*associativity/v);
});

test('indirect left recursion, as in the textbook', t => {
	t.deepEqual(rulesOf(written('S → A a | b\nA → A c | S d | ε', 'no-left-recursion')), [
		'S → A a',
		'S → b',
		"A → b d A'",
		"A → A'",
		"A' → c A'",
		"A' → a d A'",
		"A' →",
	]);
});

test('substitution and factoring mend a FIRST/FOLLOW conflict', t => {
	t.false(result('S → A a b\nA → a | ε', 'll1').hasFailed);
});

test('where no factoring helps, transform stops and says what remains', t => {
	const {status, stdout, stderr} = parsedbg('transform g.g --to ll1', {
		files: {'g.g': 'G → a B b | a C c\nB → a B b | ε\nC → a C c | ε'},
	});
	t.is(status, 1);
	t.regex(stderr, /not LL\(1\).*FIRST\/FIRST conflict on a/v);
	t.true(accepts(stdout, 'a a c c', {driver: 'earley'}));
});

test('the output reloads with its tokens and directives', t => {
	for (const {name} of transformations) {
		const text = written('pascal.g', name, 'adder');
		t.true(accepts(text, bundled('pascal.txt'), {driver: 'earley'}), `${name}`);
		t.regex(text, /^%cost '?;'? 1 3\n%starter .*begin/mv);
	}

	t.deepEqual(run(written('bool.g', 'bnf'), bundled('bool.txt')).log.last, run('bool.g', bundled('bool.txt')).log.last);
});

test('awkward names survive being written', t => {
	const text = String.raw`S -> '|' '->' 'S' 'ε' '$' '//' "'" '\\' 'id' num 'a b' '%prec' '#' '(3)' '−' | ID`;
	for (const name of ['bnf', 'ebnf']) {
		t.deepEqual(rulesOf(written(text, name)), rulesOf(text));
		t.deepEqual(scanned(written(text, name), 'id 12 x'), scanned(text, 'id 12 x'));
	}

	t.deepEqual(rulesOf(written('S -> ID | D ε\nD -> x', 'bnf')), ['S → ID', 'S → D', 'D → x']);
	t.true(
		accepts(
			written(
				language("%token N\n%%\ns: s '+' N { } | { } N;", 'g.y', '%%\n[0-9]+ return N;\n"+" return \'+\';'),
				'll1',
			),
			'1+23',
		),
	);
});

test('the view applies a transformation, and undoes it', t => {
	const chosen = type(open('calc-lr.g', bundled('prog.txt')), ':driver ll1<enter>');
	t.regex(caption(chosen), /T offers to transform/v);
	const applied = type(chosen, 'T<enter>');
	t.regex(header(applied), /calc-lr-new\.g.*no errors/v);
	t.regex(header(type(applied, 'Z')), /calc-lr\.g.*1 error/v);
});

longTest("a token's grammar, and the regular expression of its minimal DFA, match what its pattern does", t => {
	const {pattern} = fc.letrec(tie => ({
		pattern: fc.oneof(
			{maxDepth: 3, depthSize: 'large'},
			fc.constantFrom('a', 'b', '[ab]', String.raw`\*`),
			fc
				.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern'), fc.constantFrom('', '*', '?', '+'))
				.map(([left, operator, right, count]) => `(${left}${operator}${right})${count}`),
		),
	}));
	fc.assert(
		fc.property(pattern, source => {
			const lexicon = lexiconOf(language(`%token t /${source}/\nS -> t`).lexicon, 't');
			const [original, derived] = [source, patternText(patternOf(minimalDfaOf(lexicon)))].map(
				text => new RegExp(`^(?:${text})$`, 'v'),
			);
			const grammar = language(grammarOfToken(lexicon).join('\n'));
			for (const text of allStrings([...'ab*'], 4).map(letters => letters.join(''))) {
				t.deepEqual(
					[derived.test(text), accepts(grammar, text)],
					[original.test(text), original.test(text)],
					`${source} on ${text}`,
				);
			}
		}),
		{seed: 31, numRuns: 60},
	);
});

const imported = (text, name) => result(language(text, name), 'cnf');

test('a token for the end of input does not become an ordinary terminal', t => {
	const jison = `%lex\n%%\n"n" return 'N'\n<<EOF>> return 'EOF'\n/lex\n%%\ns: N EOF;`;
	t.true(accepts(imported('%token END 0\n%%\ns: "a" END;', 'e.y').lines().join('\n'), 'a'));
	t.true(accepts(imported(jison, 'e.jison').lines().join('\n'), 'n'));
	t.regex(imported('%token END 0\n%%\ns: t; t: "a" END;', 'e.y').warnings[0], /^END is the end of input/v);
});

test('says what a transformation cannot keep', t => {
	t.regex(imported('%nonassoc <\nE -> E < E | n', 'e.g').warnings[0], /^Precedence settled/v);
	t.regex(imported('%token NUM "number"\n%%\ne: NUM;', 'e.y').warnings[0], /write NUM for "number"/v);
	t.deepEqual(imported('E -> E < E | n', 'e.g').warnings, []);
});
