import test from 'ava';
import {antlrTool} from '../helpers/antlr.js';
import {parsedbg, scratch} from '../helpers/programs.js';
import {testWith} from '../helpers/test-with.js';

const [combined, lexer, parser] = ['grammar', 'lexer grammar', 'parser grammar'];

/** ANTLR's number for a fault, a kind of grammar, rules with that one fault, and what we say of it. */
const faults = [
	[52, parser, "s : A ; A : 'a' ;", 'the lexer rule A in a parser grammar'],
	[53, lexer, "A : 'a' ; s : A ;", 'the parser rule s in a lexer grammar'],
	[54, combined, "tokens {B} tokens {C} s : 'a' ;", 'a second list of tokens'],
	[60, combined, "tokens {b} s : 'a' ;", 'must begin with a capital'],
	[63, combined, "s : 'a' {$x} ;", 'nothing in s is called x'],
	[65, combined, "s : t {$t.size} ; t : 'a' ;", 'must follow $t'],
	[67, combined, "s : t {$t} ; t : 'a' ;", 'must follow $t'],
	[69, combined, "s : t='a' t ; t : 'a' ;", 'the label t, as a rule has that name'],
	[70, combined, "s : A='b' A ; A : 'a' ;", 'the label A, as a rule has that name'],
	[72, combined, "s[int n] : n='a' ;", 'the label n, as a parameter has that name'],
	[73, combined, "s returns [int n] : n='a' ;", 'the label n, as a result has that name'],
	[75, combined, "s : x='a' x=t ; t : 'a' ;", 'the label x on things of two types'],
	[76, combined, "s[int n] returns [int n] : 'a' ;", 'the result n, as a parameter has that name'],
	[79, combined, "s : t ; t[int n] : 'a' ;", 'a call of t without its arguments'],
	[80, combined, "s : t[1] ; t : 'a' ;", 'a call of t with arguments'],
	[83, combined, "options {k = 2;} s : 'a' ;", 'the option k'],
	[84, combined, "options {caseInsensitive = yes;} s : 'a' ;", 'true or false'],
	[94, combined, "@header {} @header {} s : 'a' ;", 'a second @header'],
	[108, combined, "tokens {B, B} s : 'a' ;", 'listed twice'],
	[120, combined, "s : A ; A : 'a' ; mode M; B : 'b' ;", 'modes outside a lexer grammar'],
	[122, combined, "s : 'a' # One | 'b' ;", 'only some of its alternatives'],
	[123, combined, "s : t # One ; t : 'a' # One ;", 'the label One, as the rule s uses it already'],
	[124, combined, "s : t # T ; t : 'a' ;", 'the label T, as a rule has that name'],
	[128, lexer, "A : 'a' {$text} ;", 'a $name in the action'],
	[130, combined, "s : x=('a' 'b') ;", 'a label on a block'],
	[131, lexer, "A : '<' .* '>' ;", '.*? stops early'],
	[133, lexer, "A : 'a' -> skip | 'b' ;", 'a command on a part of a rule'],
	[50, combined, "s : 'a' -> skip ;", 'a command in a parser rule'],
	[138, combined, "s[int t] : t ; t : 'a' ;", 'the parameter t, as a rule has that name'],
	[145, lexer, "A : 'a' ; mode M; fragment B : 'b' ;", 'no rule that makes a token'],
	[146, lexer, "A : B 'a'* ; fragment B : 'b'? ;", 'A, which can match nothing'],
	[148, combined, "s : s 'b'? | 'a' ;", 'can add nothing'],
	[153, combined, "s : t* ; t : 'a'? ;", 'a loop over what can match nothing'],
	[154, combined, "s : t? 'b' ; t : 'a'? ;", 'an optional part'],
	[156, lexer, String.raw`A : [\d]+ ;`, 'write [0-9]'],
	[156, lexer, String.raw`A : '\"' ;`, 'leave out the backslash'],
	[158, lexer, "A : B ; fragment B : 'b' -> skip ;", 'never runs'],
	[159, lexer, "MORE : 'a' ;", 'the name MORE'],
	[161, lexer, "channels {A} A : 'a' ;", 'the name A for two'],
	[164, combined, "channels {C} s : 'a' ;", 'channels outside a lexer grammar'],
	[170, lexer, "A : 'a' ; mode A; B : 'b' ;", 'the name A for two'],
	[172, lexer, "channels {SKIP} A : 'a' ;", 'the name SKIP'],
	[177, lexer, "A : 'a' -> channel(NOTES) ;", 'the channel NOTES'],
	[178, lexer, "A : 'a' -> skip, skip ;", 'the command skip after skip'],
	[179, lexer, "A : 'a' -> channel(HIDDEN), more ;", 'the command more after channel'],
	[180, lexer, 'A : [a-zq] ;', 'stands twice'],
	[186, combined, "s : ('a' | EOF)+ ;", 'a loop over what can match EOF'],
	[187, lexer, "A options {caseInsensitive = false;} : 'a' ;", 'only repeats'],
];
const sound = String.raw`grammar Sound;
s[int n] returns [int sum] locals [int i] : x=t all+=A* op=('+' | '-') {$sum = $x.value + $A.line + $n; $all.size();} # One
	| x=A {$x.text; $ctx; \$z} # Two ;
t returns [int value] : A ;
A : [a-z\-\]]+ '\'' ;
C : 'c' -> type(B), channel(HIDDEN) ;
B : '"' .*? '"' ;`;

const files = Object.fromEntries(
	faults.map(([, kind, rules], index) => [`G${index}.g4`, `${kind} G${index};\n${rules}`]),
);
const cwd = scratch({...files, 'Sound.g4': sound, 'Misnamed.g4': "grammar Other;\ns : 'a' ;"});
const remarksOn = file =>
	parsedbg(['scan', file, '--text', ''], {cwd})
		.stderr.split('\n')
		.filter(line => line.includes('warning: ANTLR'));

test('what ANTLR refuses or warns of gets one warning, at its line', t => {
	for (const [index, fault] of faults.entries()) {
		const remarks = remarksOn(`G${index}.g4`);
		t.deepEqual(
			remarks.map(line => line.startsWith(`G${index}.g4:2:`) && line.includes(fault[3])),
			[true],
			`${fault[2]} ${remarks}`,
		);
	}

	t.regex(remarksOn('Misnamed.g4')[0], /not named Other\.g4/v);
	t.deepEqual(remarksOn('Sound.g4'), []);
});

testWith('javac', '$ANTLR_JAR')('ANTLR does refuse, or warn of, each of those', t => {
	const said = antlrTool([...Object.keys(files), 'Sound.g4', 'Misnamed.g4'], cwd);
	for (const [index, [number, , rules]] of faults.entries()) {
		const severity = remarksOn(`G${index}.g4`)[0].includes('ANTLR refuses') ? 'error' : 'warning';
		t.true(said.includes(`${severity}(${number}): G${index}.g4`), rules);
	}

	t.true(said.includes('error(8): Misnamed.g4'));
	t.false(said.includes('Sound.g4'));
});
