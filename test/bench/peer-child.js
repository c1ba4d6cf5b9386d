// The same for the peers, on the left-recursive calculator. Jison has no actions, and Lezer builds its tree.
import fs from 'node:fs';
import process from 'node:process';
import {buildParser} from '@lezer/generator';
import jison from 'jison';
import {jisonCalculator} from './inputs.js';

const peers = {
	jison: () => new jison.Parser(jisonCalculator),
	lezer: () =>
		buildParser(String.raw`@top Program { Stmt+ }
Stmt { Id ":=" Expr | @specialize<Id, "read"> Id | @specialize<Id, "write"> Expr }
Expr { Term | Expr AddOp Term }
Term { Factor | Term MultOp Factor }
Factor { "(" Expr ")" | Id | Literal }
AddOp { "+" | "-" }
MultOp { "*" | "/" }
@skip { space | comment }
@tokens {
	Id { $[A-Za-z] $[A-Za-z0-9_]* }
	Literal { $[0-9]+ ("." $[0-9]+)? }
	space { $[ \t\r\n]+ }
	comment { "//" ![\n]* }
	@precedence { comment, "/" }
}`).configure({strict: true}),
};

const [name, inputFile] = process.argv.slice(2);
const parser = peers[name]();
parser.parse('read A');

const text = fs.readFileSync(inputFile, 'utf8');
const start = performance.now();
parser.parse(text);
console.log(JSON.stringify({time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1024}));
