import test from 'ava';
import {accepts, language, refusal, rulesOf, run, scanned, table} from '../helpers/engine.js';

const yacc = (text, lexer) => language(text, 'test.y', lexer);
const doubts = ({warnings}) =>
	warnings.map(({place, message}) => `${place.source.locate(place.start).line}: ${message}`).join('\n');

test('reads a Bison file with all its trimmings', t => {
	const text = String.raw`%{
		/* %} in a comment */ char *s = "%}";
	%}
	%code requires { struct a { int b; }; }
	%define api.value.type {std::map<int, std::vector<int>>}
	%define parse.error verbose
	%name-prefix="x"
	%union { int n; }
	%token <std::pair<int, int>> NUM 258 "number" PLUS _("+"), END 0 "end of file"
	%type <n> sum
	%destructor { free($$); } <*> NUM
	%left "+"
	%expect 0
	%%
	all: %empty | all sum[value] '\n' { printf("}\"%d", $value); /* } */ char c = '}'; // }
	} ;;
	sum[out]: sum "+" sum %prec PLUS
	   | "number" { n = 1'000; }
	other.name-2 : 'a' a
	%token a;
	%%
	this is } not read {`;
	t.deepEqual(rulesOf(text, 'test.y'), ['all →', String.raw`all → all sum '\n'`, 'sum → sum PLUS sum', 'sum → NUM']);
	t.is(yacc(text).grammar.names[0], 'END');
	t.regex(doubts(yacc(text)), /^19: other\.name-2 is unreachable, so it is dropped/v);
	t.deepEqual(scanned(yacc(text), 'NUM + number PLUS "+"\n'), [
		'NUM:NUM',
		'PLUS:+',
		'NUM:number',
		'PLUS:PLUS',
		'PLUS:"+"',
		"'\\n':\n",
	]);
});

test('a mid-rule action is an empty rule, and can make a conflict', t => {
	const text = '%token a b c d\n%%\nS: a { f(); } b c | a b d;';
	t.deepEqual(rulesOf(text, 'test.y'), ['$@1 →', 'S → a $@1 b c', 'S → a b d']);
	t.deepEqual(table(yacc(text), 'lalr').counts, {shiftReduce: 1, reduceReduce: 0});
});

test('a literal keeps its quotes only where a name would clash', t => {
	t.deepEqual(rulesOf("%token a\n%%\nS: a 'a' '+' '$' \"<=\";", 'test.y'), ["S → a 'a' + '$' <="]);
});

test('what cannot be honoured is named with its line', t => {
	const text = "%debug\n%define lr.type ielr\n%frobnicate 3\n%%\nS: 'a' %dprec 1\n| error { if (x) yyerrok; };";
	t.regex(doubts(yacc(text)), /^3: %frobnicate.*\n5: %dprec counts only.*\n6: .*yyerrok/v);
	t.like(yacc('%define lr.type canonical-lr\n%define parse.lac full\n%%\nS: ;'), {driver: 'lr1', detect: 'context'});
});

for (const [text, message] of [
	['%token abc\n%%\nS: abd;', /^test\.y:3:4: abd is not declared[\s\S]*did you mean abc/v],
	["%%\nS: 'a' { if (x) { ;", /^test\.y:2:8: this \{ is never closed/v],
	['%token S\n%%\nS: ;', /^test\.y:3:1: S is a token/v],
	["%%\nS: S 'a';", /^test\.y:2:1: the start symbol S derives no sentence/v],
	['%%\nS: a @ b;', /^test\.y:2:6: "@" has no meaning here/v],
]) {
	test(`refuses ${JSON.stringify(text)}`, t => {
		t.regex(refusal(text, 'test.y'), message);
	});
}

const tokens = "%token A B C\n%%\nS: A B C '+' '-';";
const lexed = (rules, input, definitions = '') =>
	scanned(yacc(tokens, `${definitions}\n%%\n${rules}\n`), input).join(' ');

test('flex: definitions, classes, quotes, shared actions and the text as its own token', t => {
	const rules =
		'{D}+(\\.{D}+)? { yylval = atof(yytext); return A; }\n"a b" |\n[[:upper:]]{-}[XYZ] return (B);\n[-+*] return *yytext;\n[ \\t] ;';
	t.is(lexed(rules, '1.5 a b Q + -', '%{\n#include "x.h"\n%}\nD [[:digit:]]'), 'A:1.5 B:a b B:Q +:+ -:-');
});

test('flex: start conditions, anchors, trailing context and case', t => {
	const rules =
		'"/*" BEGIN(IN);\n<IN>{\n  "*/" { BEGIN INITIAL; }\n  .|\\n ;\n}\n^x return A;\nx/yy return B;\nx$ return C;\n.|\\n ;';
	t.is(lexed(rules, 'X /* x\nx */ xyy xy x\nx', '%x IN\n%option caseless noyywrap'), 'A:X B:x C:x A:x');
});

test('flex: mistakes have their place', t => {
	t.regex(refusal(tokens, 'test.y', 'DIGIT [0-9]\n%%\n{DIGT} ;'), /^test\.l:3:1: DIGT is not defined[\s\S]*DIGIT/v);
	t.regex(refusal(tokens, 'test.y', 'X a{X}\n%%\n{X} ;'), /^test\.l:1:4: X is defined by itself/v);
	t.regex(refusal(tokens, 'test.y', '%%\n<NO>a ;'), /^test\.l:2:1: there is no start condition NO/v);
});

const jison = String.raw`%lex
%x note
digit [0-9]
%%
\s+              /* skip */
"/*"(.|\n)*?"*/" /* the shortest */
"#"              this.begin('note');
<note>\n         this.popState();
<note>.          {}
"if"             return 'IF';
"<"              return '<';
"<="             return 'LE';
{digit}+\b       %{ return "NUMBER"; %}
[a-z]+           { return 'NAME' }
[=+]             return yytext;
<<EOF>>          return 'EOF';
/lex
%left '+'
%ebnf
%%
all: (item)* EOF {{ return /}/.test($1); }};
item: IF | '<' | LE | '=' -> $1 + "}"
    | NAME | sum ;
sum: sum '+' sum { $$ = '{'; } | NUMBER;`;

test('jison: the first rule that matches wins, and a word ends at a boundary', t => {
	const syntax = language(jison, 'test.jison');
	const input = 'if iffy <= /* a */ 1 /* b */ # c\n+2';
	t.is(scanned(syntax, input).join(' '), 'IF:if NAME:iffy <:< =:= NUMBER:1 +:+ NUMBER:2 EOF:');
	t.true(accepts(syntax, input));
	t.is(run(syntax, '12a').errors[0].kind, 'lexical');
	t.is(doubts(syntax), '');
});

test('jison: %options flex takes the longest match', t => {
	t.is(scanned(language(jison.replace('%lex', '%lex\n%options flex'), 'test.jison'), '<=')[0], 'LE:<=');
});

test('YYUNDEF needs no declaration', t => {
	t.is(doubts(yacc('%token A\n%%\ns: A | YYUNDEF;')), '');
});

test('a string may become an alias after a rule has used it', t => {
	t.is(table(yacc('%token N\n%%\ne: N | e "+" e | e PLUS PLUS;\n%token PLUS "+";'), 'lalr').shown.length, 7);
});

test('warns of what Bison refuses', t => {
	const text = "%token A\n%left A\n%%\ns: '<='\n| %empty A\n| A A %prec A %prec A;";
	t.regex(
		doubts(yacc(text)),
		/^5: Bison refuses %empty.*\n6: Bison refuses a second %prec.*\n4: Bison refuses '<='.*$/v,
	);
});

test("the macros of actions share one warning, and a comment's words draw none", t => {
	const rules = Array.from(
		{length: 12},
		(_, index) => `| '${'abcdefghijkl'[index]}' { if (x) YYABORT; else YYERROR; }`,
	);
	t.is(
		doubts(yacc(`%%\ns: error { /* YYACCEPT */ puts("YYBACKUP"); yyerrok; }\n${rules.join('\n')};`)),
		'3: actions are never run, so YYABORT and YYERROR have no effect here (lines 3, 4, 5, 6 and 8 more)',
	);
});
