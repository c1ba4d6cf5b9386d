import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {accepts, bracketed, bundled, errorsOf, kindsOf, run, treeOf} from '../helpers/engine.js';
import {allStrings} from '../helpers/random.js';
import {sentences} from '../helpers/reference.js';
import {times} from '#source/support/collections.js';

const tableKinds = ['ll1', 'lr0', 'slr', 'lalr', 'lr1'];

test('all conflict-free drivers agree with the language, and with each other on tree and first error', t => {
	for (const {rules, text, syntax, alphabet, random} of grammars(2, 120, syntax => fits(syntax, 'lr1'))) {
		const language = sentences(rules, 4);
		for (const words of allStrings(alphabet, 4).filter(
			words => language.has(words.join(' ')) || random.below(8) === 0,
		)) {
			const input = words.join(' ');
			const results = tableKinds
				.filter(driver => fits(syntax, driver))
				.map(driver => {
					const result = run(syntax, input, {
						driver,
						recovery: 'none',
						detect: random.pick(['plain', 'buffered', 'context']),
						isFolded: random.below(2) === 0,
					});
					return JSON.stringify(result.isAccepted ? treeOf(result) : errorsOf(result));
				});
			t.is(new Set(results).size, 1, `${text}\n${input}`);
			t.is(results[0].startsWith('{'), language.has(input), `${text}\n${input}`);
		}
	}
});

test('expected is exactly what could continue the input', t => {
	// Short rules keep every completion within the sentences that the reference lists.
	const isSmall = (syntax, rules) =>
		rules.length <= 4 && rules.every(([, body]) => body.length <= 2) && fits(syntax, 'lalr');
	for (const {rules, text, syntax, alphabet} of grammars(3, 80, isSmall)) {
		const whole = Array.from(sentences(rules, 9), sentence => `${sentence} $ `.trimStart());
		for (const words of allStrings(alphabet, 3)) {
			const {
				errors: [error],
			} = run(syntax, words.join(' '), {driver: 'lalr', recovery: 'none'});
			const prefix = words
				.slice(0, error?.position)
				.map(word => `${word} `)
				.join('');
			const expected = [...alphabet, '$'].filter(next =>
				whole.some(sentence => sentence.startsWith(`${prefix}${next} `)),
			);
			// With no error, the input must be a sentence. With one, its token must be none of those that could come.
			t.is(expected.includes(words[error?.position] ?? '$'), error === undefined, `${text}\n${words}`);
			const said = error?.expected().map(terminal => syntax.grammar.names[terminal]);
			t.deepEqual(said?.toSorted(), error && expected.toSorted(), `${text}\n${words}`);
		}
	}
});

function stackOf({parts, grammar}, step) {
	const stack = parts.stack(step);
	return times(stack.depth, index => grammar.names[stack.get(index).symbol]).join(' ');
}

test('a rewind puts back the stack and the tree', t => {
	const result = run('calc.g', bundled('poly.txt'));
	t.deepEqual(kindsOf(result).slice(17, 23), ['match', 'predict', 'predict', 'error', 'rewind', 'delete']);
	t.is(stackOf(result, 22), 'factor_tail term_tail ) factor_tail term_tail stmt_list $$');
	t.deepEqual(treeOf(result, 22), treeOf(result, 18));
	t.notDeepEqual(treeOf(result, 20), treeOf(result, 18));
	t.regex(result.why(23), /FIRST\(factor_tail\).*FOLLOW\(factor_tail\) less ‘id’/v);
});

test('an LR rewind takes reductions back', t => {
	const result = run('calc-lr.g', bundled('poly.txt'), {recovery: 'skip'});
	const rewind = kindsOf(result).indexOf('rewind') + 1;
	t.deepEqual(
		[rewind - 1, rewind].map(step => stackOf(result, step)),
		['expr ( := id', 'id mult_op term ( := id'],
	);
	t.is(bracketed(treeOf(result, rewind)), '(program id := ( (term (factor id)) (mult_op *) id)');
});

test('the tree at a step does not depend on how much is recorded after it', t => {
	for (const grammar of ['calc.g', 'calc-lr.g']) {
		const whole = run(grammar, bundled('poly.txt'), {recovery: 'skip'});
		const stopped = run(grammar, bundled('poly.txt'), {recovery: 'none', detect: 'plain'});
		const trees = result => times(stopped.errors[0].step, step => treeOf(result, step));
		t.deepEqual(trees(whole), trees(stopped));
	}
});

test('a run of bad characters is one lexical error, and is skipped', t => {
	const result = run('calc.g', 'write 1 ?@? + 2 #');
	t.deepEqual(
		errorsOf(result).map(({kind, column, found}) => [kind, column, found]),
		[
			['lexical', 9, '?@?'],
			['lexical', 17, '#'],
		],
	);
	t.is(result.repaired(), 'write 1 + 2');
	t.is(run('calc.g', 'write ? 1 ?', {recovery: 'none'}).errors.length, 1);
});

const samples = {calc: ['prog', 'poly'], 'calc-lr': ['prog', 'poly']};
for (const name of ['calc', 'calc-lr', 'expr', 'dyck', 'bool', 'dangling-else', 'json', 'pascal']) {
	test(`${name}.g takes its good sample and not its faulty one`, t => {
		t.deepEqual(
			(samples[name] ?? [name, `${name}-bad`]).map(sample => accepts(`${name}.g`, bundled(`${sample}.txt`))),
			[true, false],
		);
	});
}

test('json.g is LL(1) and agrees with JSON.parse', t => {
	t.true(fits('json.g', 'll1'));
	const texts = [
		'0',
		'-0.0e+1',
		'01',
		'1.',
		'.5',
		'+1',
		'-',
		'1e',
		'[]',
		'[1,]',
		'[,]',
		'{}',
		'{"a":1,}',
		'{a:1}',
		"'a'",
		'"\t"',
		'"\u007F😀"',
		'nul',
		'True',
		' [ ] ',
		'\f1',
		'',
		'1 2',
		'string',
	];
	for (const text of [...texts, String.raw`"\u12aF\/"`, String.raw`"\u12"`, String.raw`"\x41"`]) {
		const isJson = () => {
			try {
				JSON.parse(text);
				return true;
			} catch {
				return false;
			}
		};

		t.is(accepts('json.g', text), isJson(), `${text}`);
	}
});

test('pascal.g is LL(1) and has 80 rules or more', t => {
	t.true(fits('pascal.g', 'll1'));
	t.true(run('pascal.g', bundled('pascal.txt')).grammar.rules.length > 80);
});

test("an LR parser's sentential form is its stack, bottom first, and then the rest of the input", t => {
	const {parts, grammar} = run('S -> a b T d\nT -> c', 'a b c d', {driver: 'lalr'});
	const {before, changed, after} = parts.derivation.formAt(4, {before: 8, after: 8});
	t.deepEqual(
		[before, changed, after].map(symbols => symbols.map(symbol => grammar.names[symbol])),
		[['a', 'b'], ['T'], ['d']],
	);
});
