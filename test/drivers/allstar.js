import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {caption, open, pane, sizes, type} from '../helpers/debugger.js';
import {accepts, bracketed, bundled, errorsOf, kindsOf, language, run, treeOf} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {allStrings} from '../helpers/random.js';
import {itemText} from '#source/grammar/grammar.js';
import {briefText} from '#source/text/phrase.js';
import {times} from '#source/support/collections.js';
import {walk} from '#source/run/tree.js';

const allstar = {driver: 'allstar'};
const g4 = rules => language(`grammar G;\n${rules}\nBLANK : ' ' -> skip ;`, 'G.g4');
const shape = (grammar, input, choices) => bracketed(treeOf(run(grammar, input, allstar, choices)));

function canRun(syntax) {
	try {
		return Boolean(run(syntax, '', allstar));
	} catch {
		return false;
	}
}

test('on .g grammars it accepts, fails and expects as Earley does, and its recovery always ends', t => {
	for (const {syntax, alphabet, text} of grammars(51, 240, canRun)) {
		for (const words of allStrings(alphabet.slice(0, 3), 4)) {
			const [ours, earley] = ['allstar', 'earley'].map(driver => run(syntax, words.join(' '), {driver}));
			const firstError = parse =>
				errorsOf(parse)
					.slice(0, 1)
					.map(({column, expected}) => ({column, expected}));
			t.deepEqual(firstError(ours), firstError(earley), `${text}\non ${words}`);
			t.is(kindsOf(ours).at(-1), 'accept');
		}
	}
});

test('the tree at every step has the tokens so far as its leaves, and each child knows its parent', t => {
	const parse = run('query.g4', bundled('query.txt'), allstar);
	for (let step = 1; step <= parse.log.last; step++) {
		const tree = parse.treeAt(step);
		const nodes = [...walk(tree)].filter(({isLeaving}) => !isLeaving).map(({node}) => node);
		const leaves = nodes
			.map(node => tree.node(node))
			.filter(({symbol}) => symbol < parse.grammar.terminalCount && symbol !== parse.grammar.end);
		t.deepEqual(
			leaves.map(({from}) => from),
			times(parse.log.position(step), index => index),
		);
		t.true(
			nodes.includes(tree.focus) &&
				nodes.every(node => tree.children(node).every(child => tree.parent(child) === node)),
		);
	}
});

test('a .g grammar groups by its declarations, and other left recursion is refused at its rule', t => {
	const rules = 'E -> E + E | E ^ E | n';
	t.is(
		shape(`%left +\n%right ^\n${rules}`, 'n + n ^ n ^ n + n'),
		'(E (E (E n) + (E (E n) ^ (E (E n) ^ (E n)))) + (E n))',
	);
	t.throws(() => run('A -> B x | y\nB -> A z', 'y', allstar), {
		message: /^A and B are left-recursive through each other/v,
	});
	t.throws(() => run(g4("s : ('a'?)* ;"), 'a', allstar), {message: /can go round without reading a token/v});
});

test('an ambiguity is marked only if both alternatives fit, and x takes the other', t => {
	const state = type(open(g4("s : t EOF ; t : 'if' t ('else' t)? | 'x' ;"), 'if if x else x'), 'c');
	t.regex(caption(state), /^Ambiguous/v);
	t.deepEqual(
		[state, type(state, 'x')].map(({session}) => bracketed(treeOf(session.run))),
		['(s (t if (t if (t x) else (t x))) EOF)', '(s (t if (t if (t x)) else (t x)) EOF)'],
	);
	const {log} = run(g4("s : (x | y) EOF ; x : p | q ; y : p ; p : 'a' 'b' ; q : 'a' 'c' ;"), 'a c', allstar);
	t.false(times(log.last, step => log.at(step).isConflict).includes(true));
});

test('a prediction is stepped into token by token, with why each alternative died', t => {
	const state = type(open('query.g4', 'a.b = 1;', {size: sizes[1]}), '4n>');
	t.regex(pane(type(state, '2n'), 'Grammar'), /▸name : ID \('\.' • ID\)\*/v);
	t.regex(pane(type(state, 'n'), 'View'), /✗3 if .*\n +dies at ID "a": it wanted if$/v);
	t.regex(
		caption(type(state, 'G')),
		/^Token 4 is =\. Alternative 2 dies, as it wanted one of ; \. \^ - \* \/ \+ \(\. The parser takes alternative 1/v,
	);
	t.regex(pane(type(state, ':decisions<enter>'), 'View'), /Decision\n. +4 +0 +1 +6 {2}statement\n/v);
});

test('no viable alternative names the one that got furthest, and what it wanted', t => {
	const [error] = errorsOf(
		run(g4("s : 'a' 'b'\n | 'a' 'c' 'd' 'e'\n | 'a' 'c' 'd' 'f' 'b' ;"), 'a c d b', {...allstar, recovery: 'none'}),
	);
	t.like(error, {column: 7, expected: ['e', 'f']});
	t.is(error.notes[0], 'no viable alternative of s from 1:1: alternative 2 (line 3) got furthest, and wanted e');
});

test('a token that another rule won is explained with both lines, and check warns of one that never wins', t => {
	const files = {'G.g4': "grammar G;\ns : KEY EOF ;\nID : [a-z]+ ;\nKEY : 'do' | 'od' ;\nHEX : [a-f0-9]+ ;"};
	t.regex(parsedbg('parse G.g4 --text od', {files}).stdout, /"od" fits line 4, but line 3 fits it too/v);
	t.deepEqual(
		json('check G.g4', {files})
			.warnings.filter(({kind}) => kind === 'never-wins')
			.map(({line}) => line),
		[4],
	);
});

test('recovery deletes one token, inserts one, or goes on after an open rule', t => {
	const grammar = g4("s : t* EOF ; t : 'a' 'b' 'c' ';' ; X : 'x' ;");
	const repair = input =>
		errorsOf(run(grammar, input, allstar)).map(({deleted, inserted, popped}) =>
			[...deleted, '/', ...inserted, '/', ...popped].join(' '),
		);
	t.deepEqual(
		['a x b c ;', 'a c ;', 'a x x a b c ;'].map(input => repair(input)),
		[['x / /'], ['/ b /'], ['x x / / t']],
	);
});

test('a predicate counts as true, is a guess, and can be flipped', t => {
	const text = "grammar G;\ns : {isType()}? type | call ;\ntype : 'a' ;\ncall : 'a' ;";
	t.like(json('parse G.g4 --text a', {files: {'G.g4': text}}), {
		accepted: true,
		guesses: [{file: 'G.g4', line: 2, count: 1}],
	});
	const state = type(open(language(text, 'G.g4'), 'a'), '2n');
	t.deepEqual(
		[state, type(state, 'x')].map(({session}) => bracketed(treeOf(session.run))),
		['(s (type a))', '(s (call a))'],
	);
});

const withSlashes = language(
	`grammar G;
s : e (('/' | '#') e)* EOF ;
e : ID | REGEX ;
REGEX : '/' {isRegex()}? ~'/'+ '/' | '//' ;
NOTE : '#' {isNote()}? ID -> skip ;
ID : [a-z] ;`,
	'G.g4',
);
const namesIn = ({session: {tokens}}) => times(tokens.count, index => tokens.text(index)).join(' ');

test("a lexer's predicate is flipped at its token, and flipped back", t => {
	const guessed = type(open(withSlashes, 'a/b/c', {driver: 'scan'}), '2N');
	t.is(namesIn(guessed), 'a / b / c');
	const flipped = type(guessed, 'x');
	t.is(namesIn(flipped), 'a /b/ c');
	t.is(caption(flipped).match(/predicates of REGEX are true here/gv).length, 1);
	t.regex(caption(flipped), /Now the token is/v);
	t.deepEqual(flipped.session.run.guesses, []);
	t.is(namesIn(type(flipped, 'x')), 'a / b / c');
	t.is(namesIn(type(flipped, ':driver lalr<enter>')), 'a /b/ c');
});

test('a flip holds for one token, spares an alternative with no predicate, and reaches skipped text', t => {
	const flipSecond = input => type(open(withSlashes, input, {driver: 'scan'}), '2Nx');
	t.is(namesIn(flipSecond('a/b/c/d/')), 'a /b/ c / d /');
	t.is(namesIn(flipSecond('a//')), 'a //');
	t.is(namesIn(open(withSlashes, 'a#b/c')), 'a / c');
	t.is(namesIn(flipSecond('a#b/c')), 'a # b / c');
});

test('a start rule without EOF stops early as in ANTLR, and says so', t => {
	const {status, stdout} = parsedbg('parse G.g4 --text aab', {files: {'G.g4': "grammar G; s : 'a'+ ; B : 'b' ;"}});
	t.is(status, 0);
	t.regex(stdout, /^text:1:3: warning: s does not end in EOF[\s\S]*with 1 token unread/v);
	t.false(accepts('S -> a S | a', 'a a ?', allstar));
});

test('deep nests and long chains of operators do not overflow the stack', t => {
	const inputs = [
		`a = ${'('.repeat(20_000)}1${')'.repeat(20_000)};`,
		`${'1 ^ '.repeat(20_000)}1;`,
		`${'1 + 2 * '.repeat(10_000)}1;`,
	];
	t.true(inputs.every(input => accepts('query.g4', input, allstar)));
});

test('test and shrink work on a .g4 grammar', t => {
	const files = {'q.cases': '+ a = 1;\n- a = ;'};
	t.like(json('test query.g4 q.cases', {files}), {passed: 2, failed: 0});
	t.is(json(['shrink', 'query.g4', '--text', `${'a.b(1, 2 * 3);'.repeat(50)} if x y = (1 + (2 * 3 4));`]).tokens, 3);
});

test('a token that is missing after an expression or a loop is inserted, as ANTLR does', t => {
	for (const rule of ["e : e '+' e | 'n' ;", "e : 'n' ('+' 'n')* ;"]) {
		const parse = run(g4(`s : t+ EOF ; t : 'x' e ';' ; ${rule}`), 'x n + n x n ;', allstar);
		t.like(errorsOf(parse), [{inserted: [';'], popped: []}]);
		t.is(parse.repaired(), 'x n + n ; x n ;');
	}
});

test('an error names the block that is begun, with the dot after what was read', t => {
	const list = g4("s : '[' e (',' e)* ']' EOF ; e : e '+' e | 'n' ;");
	const inside = input => itemText(list.grammar, run(list, input, allstar).errors[0].within());
	t.is(inside('[ n , ]'), "(',' e)* → , • e (',' e)*");
	t.is(inside('[ n n ]'), "s → [ e • (',' e)* ] EOF");
});

test('a false predicate is one error, which does not expect what it found', t => {
	const state = open(g4("s : t+ EOF ; t : {p}? 'a' | 'b' ;"), 'a b');
	const step = kindsOf(state.session.run).indexOf('predicate') + 1;
	const {run: parse} = type(state, `${step}gxG`).session;
	t.deepEqual(
		errorsOf(parse).map(({found, expected}) => [found, expected]),
		[['a', ['b']]],
	);
	t.regex(parse.guesses[0].guess.message, /except where you flipped it/v);
});

test('the way out of an operator loop dies of precedence, and not for want of the operator', t => {
	const parse = run(g4("s : e EOF ; e : e '*' e | e '+' e | 'n' ;"), 'n + n * n', allstar);
	const step = times(parse.log.last, at => at).find(
		at => parse.log.at(at).kind === 'predict' && parse.log.position(at) === 3,
	);
	t.regex(
		briefText(
			parse.parts
				.lookahead(step)
				.contenders.find(({rule}) => !rule)
				.cause(),
		),
		/binds tightly enough/v,
	);
});

test('parse tells of an ambiguity, and of what the lexer did to a token or with a mode', t => {
	const said = (rules, input, kind = '') =>
		parsedbg(['parse', 'G.g4', '--text', input], {files: {'G.g4': `${kind}grammar G;\n${rules}`}}).stdout;
	t.regex(said("s : ('a' | A) EOF ; A : 'a' ;", 'a'), /^ambiguous: .* fit at 1:1, and the first was taken\n/v);
	t.regex(
		said("s : IF W | W '=' ;\nW : [a-z]+ ;\nIF : 'if' ; B : ' ' -> skip ;", 'if x'),
		/"if" fits line 4, but line 3 fits it too/v,
	);
	t.regex(
		said("s : 'say' LINE EOF ;\nLINE : ~'\\n'+ ;", 'say it'),
		/line 3 takes "say it" whole\. The parser needs it in parts, as say LINE/v,
	);
	t.regex(
		said("O : '<' -> pushMode(IN) ; B : ' ' ; mode IN; C : '>' ;", '<> ', 'lexer '),
		/the lexer is in mode IN here/v,
	);
});

test('a predicate at the left edge of a called rule takes part in the prediction', t => {
	const syntax = language("grammar g; s : a EOF | b EOF ; a : {p}? 'x' ; b : 'x' ;", 'g.g4');
	const plain = run(syntax, 'x', {driver: 'allstar'});
	const step = kindsOf(plain).indexOf('predicate') + 1;
	t.true(step < kindsOf(plain).indexOf('predict') + 1);
	t.regex(bracketed(treeOf(run(syntax, 'x', {driver: 'allstar'}, new Map([[step, 1]])))), /^\(s \(b /v);
});
