import test from 'ava';
import {compile} from '../helpers/bison.js';
import {grammars} from '../helpers/cases.js';
import {caption, open, pane, type} from '../helpers/debugger.js';
import {accepts, bracketed, errorsOf, kindsOf, language, run, treeOf} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {allStrings} from '../helpers/random.js';
import {treeCount} from '../helpers/reference.js';
import {testWith} from '../helpers/test-with.js';
import {times} from '#source/support/collections.js';

const glr = {driver: 'glr'};
const yacc = (rules, declarations = '') => language(`%glr-parser\n${declarations}\n%%\n${rules}`, 'g.y');

test('it finds as many trees as a naive count, and stops where Earley does', t => {
	for (const {rules, syntax, text, alphabet} of grammars(41, 96)) {
		for (const words of allStrings(alphabet, 3)) {
			const [ours, earley] = ['glr', 'earley'].map(driver => run(syntax, words.join(' '), {driver}));
			const forest = ours.parts.forest();
			const count = forest ? (forest.count === undefined ? 'infinite' : Number(forest.count)) : 0;
			t.is(count, treeCount(rules, words), `${text} on ${words}`);
			const [error, wanted] = [ours, earley].map(other =>
				errorsOf(other).map(({column, expected}) => [column, expected]),
			);
			t.deepEqual(error, wanted, `${text} on ${words}`);
			// Every step can be put into words, and drawn.
			t.true(times(ours.log.last + 1, step => ours.why(step) && (ours.treeAt(step) ?? true)).every(Boolean));
		}
	}
});

const towns = `line: town ',' 'w' '.' | person ',' 'w' '!' | town '?' %dprec 1 | person '?' %dprec 2 | town ';' | person ';'
| town ':' %merge <both> | person ':' %merge <both> ;
town: 'w' ;
person: 'w' ;`;

test('splits, deaths and merges are steps', t => {
	t.deepEqual(
		kindsOf(run(yacc(towns), 'w,w!')),
		'shift split reduce reduce shift shift die shift reduce accept'.split(' '),
	);
	t.deepEqual(kindsOf(run(yacc(towns), 'w?')), 'shift split reduce reduce shift reduce merge accept'.split(' '));
});

test('%dprec chooses, %merge keeps both, and any other ambiguity is an error with both trees', t => {
	t.is(bracketed(treeOf(run(yacc(towns), 'w?'))), '(line (person w) ?)');
	t.like(run(yacc(towns), 'w:').parts.forest(), {count: 2n});
	const [{kind, notes}] = errorsOf(run(yacc(towns), 'w;'));
	t.is(kind, 'ambiguity');
	t.deepEqual(
		notes
			.slice(0, 2)
			.map(note => /town|person/v.exec(note)[0])
			.toSorted(),
		['person', 'town'],
	);
});

test('precedence settles a conflict before it can split, and outside yacc an ambiguity is a forest', t => {
	const sums = "e: e '-' e | 'n' ;";
	t.is(bracketed(treeOf(run(yacc(sums, "%right '-'"), 'n-n-n'))), '(e (e n) - (e (e n) - (e n)))');
	t.false(accepts(yacc(sums), 'n-n-n'));
	t.is(run('E -> E - E | n', 'n-n-n-n', glr).parts.forest().count, 5n);
});

test('a predicate is true as a guess, and --assume drops its stack', t => {
	const files = {'g.y': "%glr-parser\n%%\ns: %?{ isNew } 'a' | %?{ !isNew } 'a' 'b' ;"};
	t.like(json('parse g.y --text a', {files}), {accepted: true, guesses: [{line: 3}]});
	t.false(json(['parse', 'g.y', '--text', 'a', '--assume', '{ isNew=false'], {files}).accepted);
});

test('a file that asks for GLR still takes a recovery, with the LR driver', t => {
	const files = {'g.y': `%glr-parser\n%%\n${towns}`};
	t.deepEqual(
		['', ' --recovery panic'].map(flag => json(`parse g.y --text w${flag}`, {files}).driver),
		['glr', 'lalr'],
	);
	t.is(parsedbg('compare g.y --text w', {files}).status, 1);
});

test('one stack never merges with itself, and its steps grow with the input', t => {
	const kinds = kindsOf(run('L -> x L | x', 'x '.repeat(20_000), glr));
	t.deepEqual([kinds.length, kinds.includes('merge')], [40_001, false]);
});

test('the stacks stand side by side over their base', t => {
	const state = type(open(yacc(towns), 'w,w!'), '5n');
	const rows = pane(state, 'Stack')
		.split('\n')
		.map(row => row.replaceAll(/\d+ /gv, '').trim().split(/\s+/v));
	t.deepEqual(rows.slice(1, 3), [
		[',', ','],
		['town', 'person'],
	]);
	t.regex(rows[3][0], /^├─+╯$/v);
	t.regex(caption(type(state, '2n')), /dropped/v);
});

const inC = (declarations, rules) => String.raw`%glr-parser
%define parse.trace
%{
#include <stdio.h>
#include <stdlib.h>
int yylex(void); void yyerror(const char *message) { puts(message); }
#define YYSTYPE int
int both(int a, int b) { return a; }
%}
${declarations}
%%
${rules}
%%
int yylex(void) { int c = getchar(); return c == '\n' || c == EOF ? 0 : c; }
int main(void) {
	char line[99]; FILE *all = stdin;
	while (fgets(line, 99, all)) { stdin = fmemopen(line, 99, "r"); yydebug = line[0] == 'w'; if (!yyparse()) puts("ok"); fclose(stdin); }
}`;
const built = text => compile({'g.y': text}, 'bison -Wnone -o g.c g.y', 'cc -w g.c');
const verdictOf = ({errors}) => ({syntax: 'syntax error', ambiguity: 'syntax is ambiguous'})[errors[0]?.kind] ?? 'ok';

testWith('bison', 'cc')("the verdicts are those of Bison's GLR parser", t => {
	const samples = [
		['', towns, 'w,!?;:'],
		["%left '+'", "e: e '+' e | e '*' e | 'n' ;", 'n+*'],
		['', "s: 'a' s 'a' | 'b' s 'b' | %empty ;", 'ab'],
		['', "s: 'i' s %dprec 2 | 'i' s 'e' s %dprec 1 | 'x' ;", 'iex'],
		['', "s: s s %merge <both> | 'a' | 'b' t ; t: u | 'a' ; u: 'a' | 'b' ;", 'ab'],
	];
	for (const [declarations, rules, letters] of samples) {
		const text = inC(declarations, rules);
		const inputs = allStrings([...letters], letters.length > 3 ? 4 : 5).map(words => words.join(''));
		const syntax = language(text, 'g.y');
		const theirs = built(text)(inputs.map(input => `${input}\n`).join(''))
			.trim()
			.split('\n');
		// Bison may come upon an ambiguity before a syntax error that we report first.
		const ours = inputs.map(input => verdictOf(run(syntax, input)));
		t.deepEqual(
			ours,
			theirs.map((verdict, index) => (verdict !== 'ok' && ours[index] === 'syntax error' ? ours[index] : verdict)),
			rules,
		);
	}
});

testWith('bison', 'cc')("a trace of Bison's GLR parser gives its tokens", t => {
	const text = inC('', towns);
	const files = {'g.y': text, trace: built(text)('w,w!\n', 'stderr')};
	t.deepEqual(
		json('scan g.y trace', {files}).tokens.map(token => token.text),
		[...'w,w!'],
	);
	t.like(json('parse g.y trace', {files}), {driver: 'glr', accepted: true});
});
