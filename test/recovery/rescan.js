import test from 'ava';
import {errorsOf, language, run} from '../helpers/engine.js';

/** Its lexer keeps the open brackets on a stack, and has a start condition for strings. */
const nests = language(
	`%token WORD QUOTE TEXT BAD
%%
list: item | list ',' item ;
item: WORD | '(' list ')' | '[' list ']' | QUOTE TEXT QUOTE ;`,
	'g.y',
	String.raw`%option stack
%s ROUND SQUARE
%x STRING
%%
"("  { yy_push_state(ROUND); return '('; }
"["  { yy_push_state(SQUARE); return '['; }
<ROUND>")"  { yy_pop_state(); return ')'; }
<SQUARE>"]"  { yy_pop_state(); return ']'; }
[\])]  return BAD;
\"  { yy_push_state(STRING); return QUOTE; }
<STRING>[^"]+  return TEXT;
<STRING>\"  { yy_pop_state(); return QUOTE; }
[a-z]+  return WORD;
","  return ',';
" "  ;`,
);

test('a bracket or quote that is lost, or one too many, is one error', t => {
	for (const input of ['[[(a], b], [[c]], d', '[[a, (], b], [c], d', '[a, "b, [c], "d", ("e")], f', '[a, ", ("b")]']) {
		const errorsUnder = recovery => errorsOf(run(nests, input, {recovery})).length;
		t.is(errorsUnder('burke-fisher'), 1, `${input}`);
	}
});

test('the slip stays among the tokens, and other strategies get the tokens of the real lexer', t => {
	const namesUnder = recovery => {
		const {tokens, grammar} = run(nests, '[[(a]]', {recovery});
		return Array.from({length: tokens.count}, (_, index) => grammar.names[tokens.terminal(index)]).join(' ');
	};

	t.is(namesUnder('cpct'), '[ [ ( WORD BAD BAD');
	t.is(namesUnder('burke-fisher'), '[ [ ( WORD ] ]');
});
