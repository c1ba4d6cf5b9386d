import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {interpret} from '../helpers/antlr.js';
import {root} from '../helpers/engine.js';
import {cli, execute, scratch} from '../helpers/programs.js';
import {bundled, child, inTurns, median, milliseconds, ms, printTable, ratio} from './measure.js';

const json = String.raw`grammar Data;
data : value EOF ;
value : TEXT | NUMBER | 'true' | 'false' | 'null' | '{' (member (',' member)*)? '}' | '[' (value (',' value)*)? ']' ;
member : TEXT ':' value ;
TEXT : '"' ('\\' . | ~["\\])* '"' ;
NUMBER : '-'? [0-9]+ ('.' [0-9]+)? ;
BLANK : [ \t\r\n]+ -> skip ;`;

// As in Java, a declaration, a call, a cast and a lambda can all begin alike.
const classes = String.raw`grammar Classes;
unit : ('class' ID '{' member* '}')* EOF ;
member : modifier* type ID '(' (type ID (',' type ID)*)? ')' block | modifier* type ID ('=' expr)? ';' ;
modifier : 'public' | 'static' | 'final' ;
type : (ID ('.' ID)* ('<' type (',' type)* '>')? | 'int') ('[' ']')* ;
block : '{' statement* '}' ;
statement : block | type ID ('=' expr)? ';' | expr ';' | 'return' expr? ';' | 'while' '(' expr ')' statement | 'if' '(' expr ')' statement ('else' statement)? ;
expr : expr '.' ID | expr '[' expr ']' | expr '(' (expr (',' expr)*)? ')' | '(' type ')' expr | ('-' | '!') expr | expr ('*' | '/') expr
  | expr ('+' | '-') expr | expr ('<' | '>' | '==') expr | <assoc=right> expr '?' expr ':' expr | <assoc=right> expr '=' expr
  | '(' (ID (',' ID)*)? ')' '->' expr | '(' expr ')' | ID | NUMBER ;
ID : [a-zA-Z_] [a-zA-Z_0-9]* ;
NUMBER : [0-9]+ ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
BLANK : [ \t\r\n]+ -> skip ;`;

const cases = [
	[
		'Data',
		'data',
		json,
		count =>
			`[${Array.from({length: count}, (_, index) => `{"id": ${index}, "tags": ["a", "b"], "at": {"x": 1.5, "ok": true}}`).join(',\n')}]`,
	],
	[
		'Classes',
		'unit',
		classes,
		count =>
			'class A { static a.B<C> f(int n, D[] d) { /* one */ a.B<C> x = (E) g.h(n + 1, (p) -> p * 2); while (n < 3) if (x == d[n]) n = (n) - 1; else return x; } }\n'.repeat(
				count,
			),
	],
	[
		'query',
		'script',
		fs.readFileSync(path.join(root, 'grammars/query.g4'), 'utf8'),
		count => fs.readFileSync(path.join(root, 'samples/query.txt'), 'utf8').repeat(count),
	],
];

export async function antlr() {
	const script = await bundled('parse-child.js');
	const rows = cases.map(([name, start, grammar, inputOf]) => {
		const cwd = scratch({[`${name}.g4`]: grammar, small: inputOf(100), large: inputOf(2000), larger: inputOf(20_000)});
		const [ours, java] = inTurns(7, [
			() => milliseconds(() => execute(process.execPath, [cli, 'parse', `${name}.g4`, 'small', '--tree'], {cwd})),
			() => milliseconds(() => interpret([`${name}.g4`, start, '-tree', 'small'], {cwd})),
		]).map(times => median(times));
		const [large, larger] = inTurns(
			3,
			['large', 'larger'].map(
				input => () => child(script, path.join(cwd, `${name}.g4`), path.join(cwd, input), 'allstar'),
			),
		);
		const growth = field => ratio(...[larger, large].map(runs => median(runs.map(run => run[field]))));
		return [
			`${name}.g4`,
			large[0].isAccepted ? Math.round(large[0].tokens / 20) : 'rejected',
			ms(ours),
			ms(java),
			ratio(ours, java),
			growth('time'),
			growth('memory'),
		];
	});
	printTable(
		['grammar', 'tokens', 'parse --tree', "ANTLR's interpreter", 'ratio', 'time for 10× the input', 'memory'],
		rows,
	);
}
