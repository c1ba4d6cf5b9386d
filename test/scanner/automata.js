import test from 'ava';
import fc from 'fast-check';
import {errorsOf, kindsOf, language, run, scanned} from '../helpers/engine.js';
import {dfaOf, minimalDfaOf, nfaOf} from '#source/scanner/automata.js';
import {scannerFor} from '#source/scanner/scanner.js';
import {lexiconWarnings} from '#source/scanner/warnings.js';
import {Source} from '#source/text/source.js';

/** The lexicon of one pattern, with no rule for blanks. */
function alone(pattern, flags = '') {
	const {lexicon} = language(`%token t /${pattern}/${flags}\nS -> t`);
	return {...lexicon, rules: lexicon.rules.slice(0, 1)};
}

const thrice = (letters, count) =>
	[...letters].map(letter => `[${letters}]*${`${letter}[${letters}]*`.repeat(count)}`).join('|');

test("the sizes of the textbook's automata", t => {
	const sizes = pattern => [nfaOf(alone(pattern)).edges.length, minimalDfaOf(alone(pattern)).accepts.length];
	t.deepEqual(sizes(String.raw`[0-9]*(\.[0-9]|[0-9]\.)[0-9]*`), [14, 4]);
	t.deepEqual(sizes(String.raw`"([^\\"]|\\[^])*"`), [11, 4]);
	t.deepEqual([...sizes('(a|b)*abb'), dfaOf(alone('(a|b)*abb')).accepts.length], [11, 4, 5]);
	t.is(sizes(thrice('abc', 3))[1], 28);
});

test('a DFA of ten billion states is refused', t => {
	t.throws(() => dfaOf(alone(thrice('0123456789', 10))), {message: /at most 50,000 states/v});
});

test('3..5 backs up after 3.', t => {
	const text = '%token int /[0-9]+/\n%token real /[0-9]+\\.[0-9]+/\nS -> int .. int | real';
	t.deepEqual(scanned(text, '3..5'), ['int:3', '..:..', 'int:5']);
	const result = run(text, '3..5', {driver: 'scan'});
	t.is(kindsOf(result).join(' '), 'read read back-up token read read token read token accept');
	t.deepEqual(
		[2, 3].map(step => result.offsetAt(step)),
		[2, 1],
	);
	t.regex(result.why(3), /goes back to the last match, int "3"/v);
});

test('the longest match wins, and on a tie the spelling', t => {
	const text = '%token name /[a-z]+/\nS -> for name name';
	t.deepEqual(scanned(text, 'for format fo'), ['for:for', 'name:format', 'name:fo']);
	t.regex(run(text, 'for', {driver: 'scan'}).why(4), /‘name’ matches as much, but a spelling beats a pattern/v);
});

test('a token that can be empty is warned of, and never matches nothing', t => {
	const text = '%token n /[0-9]*/\nS -> n';
	t.deepEqual(
		lexiconWarnings(language(text).lexicon).map(({kind}) => kind),
		['empty-match'],
	);
	t.deepEqual(scanned(text, '7?'), ['n:7']);
	t.like(errorsOf(run(text, '7?', {driver: 'scan'}))[0], {kind: 'lexical', column: 2});
});

test('a token that an earlier one always beats is warned of', t => {
	t.regex(
		lexiconWarnings(language('%token name /[a-z]+/\n%token key /if|do/\nS -> name key').lexicon)[0].message,
		/^key can never win.*name/v,
	);
});

test('classes by property, and characters beyond the first plane', t => {
	t.deepEqual(
		scanned(
			'%token greek /\\p{Script=Greek}+/\n%token face /[😀-😎]{2}/\n%token other /\\P{L}/\nS -> greek face other',
			'αβ😀😎😀',
		),
		['greek:αβ', 'face:😀😎', 'other:😀'],
	);
});

test('backing up reads each character a bounded number of times', t => {
	const scanner = scannerFor(language('%token long /a*b/\nS -> a long').lexicon, new Source('', 'a'.repeat(20_000)));
	let [moves, tokens] = [0, 0];
	const onMove = () => moves++;
	while (scanner.next(onMove)) {
		tokens++;
	}

	t.is(tokens, 20_000);
	t.true(moves < 70 * 20_000);
});

const {pattern} = fc.letrec(tie => ({
	pattern: fc.oneof(
		{maxDepth: 4, depthSize: 'large'},
		fc.constantFrom(
			'a',
			'b',
			'C',
			'é',
			'😀',
			'.',
			'[ab]',
			'[^a]',
			'[a-é]',
			String.raw`\w`,
			String.raw`\S`,
			String.raw`\p{Lu}`,
			'()',
		),
		fc.tuple(tie('pattern'), tie('pattern')).map(parts => parts.join('')),
		fc.tuple(tie('pattern'), tie('pattern')).map(parts => `(${parts.join('|')})`),
		fc
			.tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,3}', '{0,2}', '{2,}', '{0}'))
			.map(([body, count]) => `(${body})${count}`),
	),
}));

test("the minimal DFA finds the longest prefix that JavaScript's RegExp matches", t => {
	const text = fc.array(fc.constantFrom('a', 'b', 'A', 'c', 'É', 'é', '😀', ' ', '\n'), {minLength: 1, maxLength: 6});
	fc.assert(
		fc.property(pattern, fc.constantFrom('', 'i'), fc.array(text, {minLength: 10}), (source, flags, texts) => {
			// The empty class never matches. It is there to keep this pattern in Unicode syntax.
			const lexicon = alone(`${source}|[]😀`, flags);
			const whole = new RegExp(`^(?:${source})$`, `v${flags}`);
			for (const characters of texts) {
				const scanner = scannerFor(lexicon, new Source('', characters.join('')));
				scanner.next();
				const longest = characters
					.map((_, index) => characters.slice(0, index + 1).join(''))
					.findLast(prefix => whole.test(prefix));
				t.is(
					scanner.rule && characters.join('').slice(0, scanner.end),
					longest,
					`/${source}/${flags} on ${characters.join('')}`,
				);
			}
		}),
		{seed: 4, numRuns: 300},
	);
});
