import test from 'ava';
import {generatedVerdicts} from '../helpers/antlr.js';
import {accepts, language, run, scanned} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {testWith} from '../helpers/test-with.js';
import {errorLines} from '#source/run/verdict.js';

const rest = "WORD : [a-z]+ ; NUM : [0-9]+ ; BLANK : ' ' -> skip ;";
const split = (rules, lexer) => ({rules, lexer});

/** Grammars whose code can be followed or rightly guessed at, the inputs that they take, and those that they do not. */
const samples = [
	["top : WORD+ EOF ; GAP : '_'+ {skip();} ;", ['a_b'], ['a_1']],
	["top : WORD+ EOF ; GAP : '_'+ {setChannel(HIDDEN);} ;", ['a_b'], ['_']],
	["top : NUM NUM EOF ; ONE : 'I' {setType(NUM);} ;", ['I 2'], ['I']],
	["top : WORD EOF ; OLD : 'lamp' {false}? ;", ['lamp'], ['7']],
	["top : OLD EOF ; OLD : 'lamp' {true}? ;", ['lamp'], ['lamps']],
	['top : ({false}? NUM | WORD) EOF ;', ['a'], ['7']],
	["top : ONE ONE EOF ; ONE : 'I' ; UNO : 'U' -> type(1) ;", ['IU'], ['U']],
	[String.raw`top : D EOF ; D : '#' [\p{Digit}]+ ;`, ['#12'], ['#']],
	["top : WORD EOF ; HASH : '#' -> channel(HIDDEN), more ;", ['#a b'], ['#a']],
	[
		"@lexer::members { int depth = 0; } top : ('(' | ')' | WORD)+ END EOF ; L : '(' {depth++;} ; R : ')' {depth--;} ; END : ';' {if (depth > 0) skip();} ;",
		['(a;b);'],
		['(a;', 'a;;'],
	],
	[
		split(
			'top : (OPEN WORD SHUT)+ EOF ;',
			"@members { boolean inside() { return !_modeStack.isEmpty(); } } OPEN : '[' ; BACK : {inside()}? ']' -> popMode ; SHUT : ']' ;",
		),
		['[a] [b]'],
		['[a] b]'],
	],
].map(([text, taken, refused], index) => ({
	taken,
	refused,
	name: `G${index}`,
	files: text.lexer
		? {
				[`G${index}Parser.g4`]: `parser grammar G${index}Parser; options {tokenVocab = G${index}Lexer;} ${text.rules}`,
				[`G${index}Lexer.g4`]: `lexer grammar G${index}Lexer; ${text.lexer} ${rest}`,
			}
		: {[`G${index}.g4`]: `grammar G${index}; ${text} ${rest}`},
}));
const expected = samples.map(({taken, refused}) => [...taken.map(() => true), ...refused.map(() => false)]);

test('simple actions and predicates are followed', t => {
	t.deepEqual(
		samples.map(({files, taken, refused}) =>
			[...taken, ...refused].map(text => json(['parse', Object.keys(files)[0], '--text', text], {files}).accepted),
		),
		expected,
	);
});

testWith('javac', '$ANTLR_JAR')('those are the verdicts of the parsers that ANTLR generates', t => {
	t.deepEqual(
		generatedVerdicts(samples.map(({name, files, taken, refused}) => ({name, files, inputs: [...taken, ...refused]}))),
		expected,
	);
});

const slashes = {
	'G.g4': "grammar G;\ntop : e ('/' e)* EOF ; e : ID | REGEX ;\nREGEX : '/' {isRegex()}? ~'/'+ '/' ;\nID : [a-z] ;",
};
const parse = (...words) => json(['parse', 'G.g4', '--text', ...words], {files: slashes});

test('an unknown predicate takes the value with which the parser goes on, as a guess', t => {
	for (const text of ['a/b/c', '/b//c']) {
		t.like(parse(text), {accepted: true, guesses: [{file: 'G.g4', line: 3}]});
	}

	t.false(parse('a/').accepted);
});

test('--assume settles a predicate, and then nothing is guessed', t => {
	const verdict = (text, value) => parse(text, '--assume', `isRegex=${value}`);
	t.deepEqual(
		[verdict('a/b/c', true), verdict('a/b/c', false), verdict('/b/', false)].map(({accepted}) => accepted),
		[false, true, false],
	);
	t.deepEqual(verdict('a/b/c', false).guesses ?? [], []);
	for (const assumption of ['isRegex', 'isRegex=maybe', 'other=true']) {
		t.is(parsedbg(['parse', 'G.g4', '--text', 'a', '--assume', assumption], {files: slashes}).status, 2);
	}
});

test('an error that may rest on code that is not run says so', t => {
	const grammar = language(`grammar G; top : WORD+ EOF ; GAP : '_' {hideIt(this);} ; ${rest}`, 'G.g4');
	t.regex([...errorLines(run(grammar, 'a_1', {recovery: 'none'}))].join('\n'), /guess/v);
});

const blocks = language(
	String.raw`grammar G; tokens {INDENT, DEDENT}
top : line* EOF ;
line : WORD ('(' WORD* ')')? NEWLINE | WORD ':' NEWLINE INDENT line+ DEDENT ;
NEWLINE : '\n' ; NOTE : '#' ~'\n'* -> skip ; BLANK : [ \t]+ -> skip ; WORD : [a-z]+ ;`,
	'G.g4',
);
const shapeOf = text =>
	scanned(blocks, text)
		.map(token => token.replace(/:.*/sv, '') || ':')
		.join(' ');

test("INDENT and DEDENT are made by Python's rule where no rule makes them", t => {
	t.is(
		shapeOf('a:\n  b:\n    c\n\n # note\nd\n'),
		'WORD : NEWLINE INDENT WORD : NEWLINE INDENT WORD NEWLINE DEDENT DEDENT WORD NEWLINE',
	);
	t.is(shapeOf('a(b\n     c)\n'), 'WORD ( WORD WORD ) NEWLINE');
	t.is(shapeOf('a:\n\tb'), 'WORD : NEWLINE INDENT WORD NEWLINE DEDENT');
	t.not(run(blocks, 'a:\n b\n').guesses.length, 0);
	t.deepEqual(
		['a:\n  b\n  c\n', 'a:\nb\n', 'a\n  b\n', 'a:\n    b\n  c\n'].map(text => accepts(blocks, text)),
		[true, false, false, false],
	);
});

test('the start rule is one that nothing calls, and is named', t => {
	const files = {'G.g4': `grammar G; stop : ';' | EOF ; roster : person+ ; person : WORD stop ; ${rest}`};
	t.regex(parsedbg('parse G.g4 --text a;b', {files}).stderr, /note: parsing starts at roster/v);
	t.notRegex(parsedbg('parse G.g4 --text a --start person', {files}).stderr, /starts at/v);
});

test('a start rule that has EOF on one alternative may stop early, and one that calls itself last gets a warning', t => {
	const said = rules => parsedbg(['parse', 'G.g4', '--text', '4 5'], {files: {'G.g4': `grammar G; ${rules} ${rest}`}});
	t.like(said("top : NUM (',' NUM)* | EOF ;"), {status: 0});
	t.regex(said('chain : NUM chain? ;').stderr, /top: chain EOF;/v);
});

test('a grammar may want no newline before its INDENT', t => {
	const text = String.raw`grammar G; tokens {INDENT, DEDENT}
top : line* EOF ; line : WORD WORD NEWLINE | WORD ':' INDENT line+ DEDENT ;
NEWLINE : '\n' ; BLANK : ' '+ -> skip ; WORD : [a-z]+ ;`;
	t.deepEqual(
		['a:\n  b c\nd e\n', 'a\nb\n', 'a:\nb c\n'].map(input => accepts(language(text, 'G.g4'), input)),
		[true, false, false],
	);
});
