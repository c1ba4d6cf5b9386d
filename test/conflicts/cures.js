import test from 'ava';
import {grammars} from '../helpers/cases.js';
import {caption, footer, header, open, pane, type} from '../helpers/debugger.js';
import {accepts, bracketed, language, run, table, treeOf} from '../helpers/engine.js';
import {parsedbg} from '../helpers/programs.js';
import {sentences, treeCount} from '../helpers/reference.js';
import {testSentences} from '#source/conflicts/example.js';
import {neverReducedWarnings} from '#source/tables/lr/never-reduced.js';
import {times} from '#source/support/collections.js';
import {finish} from '#source/support/work.js';
import {namesOf} from '#source/grammar/grammar.js';
import {adviceLines, adviseOn} from '#source/conflicts/explanation.js';

function advice(text, kind = 'lalr') {
	const syntax = language(text, text.includes('%%') ? 'g.y' : 'g.g');
	return finish(adviseOn(syntax, table(syntax, kind), table(syntax, kind).conflicts[0]));
}

/** Makes the changes as a user would: by their line numbers, and only where the lines are as shown. */
function changed(text, {changes}) {
	let lines = text.split('\n');
	for (const {line, before, after} of changes.toReversed()) {
		if (lines.slice(line - 1, line - 1 + before.length).join('\n') !== before.join('\n')) {
			throw new Error(`line ${line} is not as shown`);
		}

		lines = lines.toSpliced(line - 1, before.length, ...after);
	}

	return lines.join('\n');
}

const cured = (text, kind) => changed(text, advice(text, kind).cure.revised);
const shapeOf = (text, input) => bracketed(treeOf(run(text, input, {driver: 'lalr'})));

test('operators get their usual precedence, with a tighter one for a prefix', t => {
	const text = cured('E -> E * E | E - E | E ^ E | - E | n');
	t.is(text, '%left -\n%left *\n%right UMINUS\n%right ^\nE -> E * E | E - E | E ^ E | - E %prec UMINUS | n');
	t.is(shapeOf(text, '- n * n - n'), '(E (E (E - (E n)) * (E n)) - (E n))');
});

test('a new operator goes among the declared ones', t => {
	t.regex(
		cured("%left '<'\n%left '*'\n%%\ne: e '<' e | e '+' e | e '*' e | 'n';"),
		/^%left '<'\n%left '\+'\n%left '\*'\n%%/v,
	);
});

test('an operator behind a nonterminal is written out, and the rule is named as the side without precedence', t => {
	const text = "%left '+'\n%left '*'\n%%\nx : x sign x { f(); }\n  | 'k' ;\nsign : '+' | '*' ;\n";
	t.is(advice(text).precedence, '+ has one (line 1); x → x sign x has none, as it has no terminal');
	t.is(cured(text), "%left '+'\n%left '*'\n%%\nx : x '+' x { f(); } | x '*' x { f(); }\n  | 'k' ;\n");
});

test('such operators get their precedence in the same cure, and a ! binds tightest', t => {
	t.is(cured('X -> X O X | k\nO -> * | +\n'), '%left +\n%left *\nX -> X * X | X + X | k\n');
	t.regex(cured('%left +\nX -> X + X | ! X | k'), /^%left \+\n%right !\n/v);
});

test('the dangling else goes to the nearest if', t => {
	const text = 'S -> if S | if S else S | go';
	t.regex(advice(text).cure.text, /^This is the dangling else/v);
	t.is(shapeOf(cured(text), 'if if go else go'), '(S if (S if (S go) else (S go)))');
});

test('the lines of a cure show tabs as spaces, so that they can be copied', t => {
	const lines = adviceLines(advice("%%\ns:\n\t'i' s\n\t| 'i' s 'e' s | 'x';"));
	t.regex(lines.at(-1), /^ {2}\+ {2,}'i' s %prec \w+$/v);
});

test('an optional suffix is not called a dangling else', t => {
	t.regex(advice('T -> T . f | T . f ? | T ? | x').cure.text, /^Decide which tree is meant/v);
	t.regex(advice('S -> I | go\nI -> if S | if S else S').cure.text, /^This is the dangling else/v);
});

test('where a suffix spoils the order of all operators, the binary ones get theirs', t => {
	const text = 'E -> E + E | E * E | E ? | E . | E . ? | n';
	const syntax = language(text);
	const old = table(syntax, 'lalr');
	const conflict = old.conflicts.find(({token}) => syntax.grammar.names[token] === '*');
	t.is(changed(text, finish(adviseOn(syntax, old, conflict)).cure.revised), `%left +\n%left *\n${text}`);
});

test('a mid-rule action moves past the tokens that the rules share', t => {
	t.is(cured('%token a b c d\n%%\nS: a { f(); } b c d | a b d;'), '%token a b c d\n%%\nS: a b { f(); } c d | a b d;');
});

const calls = "%token N\n%%\nstmt: name '(' N ';' | type N ';' ;\nname: N | name '.' N ;\ntype: N | N '(' N ')' ;";

test('where either precedence loses sentences, none is offered', t => {
	const {cure} = advice(calls);
	t.is(cure.revised, undefined);
	t.regex(
		cure.text,
		/^No precedence helps: if the shift wins, the parser rejects "N \( N ;"; if the reduce wins.*more lookahead/v,
	);
	t.false(accepts(language(`%right N '('\n${calls}`, 'g.y'), 'N ( N ;'));
});

test('hundreds of keywords do not hide the sentences that a precedence would lose', t => {
	const keywords = times(400, index => `K${index}`);
	const text = `%token IN ${keywords.join(' ')}
%%
s: word | '(' name IN word ')' | '(' value IN word ';' word ')';
value: name | value '+' name;
name: 'x';
word: ${keywords.join(' | ')};`;
	t.regex(advice(text).cure.text, /^No precedence helps: if the shift wins, the parser rejects "\( x IN K0 ; K0 \)"/v);
});

test('a rule goes below all its rivals, so that one cure serves them all and each stays a shift', t => {
	const text =
		"%left 'a'\n%left 'b'\n%left 'c'\n%%\ns: s item | item;\nitem: word;\nword: word atom | atom;\natom: 'a' | 'b' | 'c';";
	const syntax = language(text, 'g.y');
	const old = table(syntax, 'lalr');
	const files = old.conflicts.map(conflict => changed(text, finish(adviseOn(syntax, old, conflict)).cure.revised));
	t.deepEqual([files.length, new Set(files).size], [3, 1]);
	t.is(shapeOf(files[0], 'c a b c'), shapeOf(text, 'c a b c'));
});

test('a token with no precedence wins its shift, and the other conflicts of the rule stay shifts', t => {
	const text = "%left 'a'\n%%\ns: s item | item;\nitem: word;\nword: word atom | atom;\natom: 'a' | 'b';";
	const syntax = language(text, 'g.y');
	const old = table(syntax, 'lalr');
	const {cure} = finish(adviseOn(syntax, old, old.conflicts[1]));
	t.regex(cure.text, /removes both conflicts, and the examples still parse\.$/v);
	t.is(shapeOf(changed(text, cure.revised), 'b a b a'), shapeOf(text, 'b a b a'));
});

test('a cure that gives other conflicts to the reduction says which', t => {
	const text = "%left 'a' 'b' 'c'\n%%\ne: e e | 'a' | 'b' | 'c';";
	t.regex(
		advice(text).cure.text,
		/The reduction then wins 2 other conflicts too, on b c, where the parser now shifts/v,
	);
	t.is(shapeOf(text, 'a a c'), '(e (e a) (e (e a) (e c)))');
	t.is(shapeOf(cured(text), 'a a c'), '(e (e (e a) (e a)) (e c))');
});

test('a declaration that cuts a rule out of the parser gets a warning', t => {
	const warnings = declaration =>
		neverReducedWarnings(table(language(`${declaration}\n${calls}`, 'g.y'), 'lalr')).map(({message}) => message);
	t.deepEqual(warnings("%left N '('"), [
		"type → N ( N ) can never be reduced, as %left '(' (line 1) groups to the left, and N is on its level",
	]);
	t.deepEqual(warnings("%left ';'"), []);
});

test('LL: factoring is offered where it works, and LR where it does not', t => {
	t.is(cured('A → a b | a c', 'll1'), "A → a A'\nA' → b | c");
	t.is(cured('E → E + n | n', 'll1'), "E → n E'\nE' → + n E' | ε");
	t.is(cured("%%\nl: l 'x' | 'y' ;", 'll1'), "%%\nl : 'y' l_rest ;\nl_rest : 'x' l_rest | /* empty */ ;");
	t.like(advice('S → P | Q\nP → x P y | p\nQ → x Q z | q', 'll1').cure, {revised: undefined, driver: 'slr'});
});

test('a cure keeps to the reading of an unspaced or EBNF file', t => {
	for (const text of ['S→aSb|aSc|d', 's ::= "a" { "b" } "c" | "a" "d"']) {
		t.true(table(cured(text, 'll1'), 'll1').isConflictFree, `${text}`);
	}
});

test('LR(0) lists two reductions once, with a sentence, and blames no driver for an ambiguity', t => {
	const {stdout} = parsedbg('check x.g --driver lr0 --explain', {files: {'x.g': 'T -> U z | V z\nU -> k\nV -> k\n'}});
	t.deepEqual(stdout.match(/conflict on .*|example: .*|stronger .*/gv), [
		'conflict on every token in state 4',
		'example: k • z',
		'stronger driver: none removes it, since the grammar is ambiguous',
	]);
});

test('an LL example is the shortest sentence, however many ways there are to begin it', t => {
	t.is(
		adviceLines(advice('A → B | B + A | B - A\nB → C * B | C / B | C\nC → [ A ] | k', 'll1'))[0],
		'example: • [ k ]',
	);
});

const rulesOf = ({grammar}) =>
	grammar.rules.slice(1).map(({head, body}) => [grammar.names[head], namesOf(grammar, body)]);

/** A recogniser that tries every action of each cell, on plain arrays. */
function takes(lrTable, words) {
	const {grammar} = lrTable;
	const tokens = [...words.map(word => grammar.names.indexOf(word)), grammar.end];
	const pending = new Map([['', [0, [0]]]]);
	for (const [position, stack] of pending.values()) {
		for (const {kind, state, rule} of stack.length > 30 ? [] : lrTable.cell(stack.at(-1), tokens[position])) {
			if (kind === 'accept') {
				return true;
			}

			const base = stack.slice(0, stack.length - (rule?.body.length ?? 0));
			const next = rule
				? [position, [...base, lrTable.goto(base.at(-1), rule.head)]]
				: [position + 1, [...stack, state]];
			pending.set(pending.size < 20_000 ? JSON.stringify(next) : '', next);
		}
	}

	return false;
}

for (const kind of ['ll1', 'lr0', 'lalr']) {
	test(`${kind}: on random grammars each example is a sentence, and each cure does what it says`, t => {
		let count = 0;
		for (const {syntax, rules, text} of grammars(77, 72, syntax => !table(syntax, kind).isConflictFree)) {
			const old = table(syntax, kind);
			const {example, cure} = finish(adviseOn(syntax, old, old.conflicts[0]));
			const examples = finish(testSentences(old, old.conflicts[0], example))
				.sentences.map(tokens => namesOf(syntax.grammar, tokens))
				.filter(({length}) => length < 9);
			t.true(
				examples.every(words => treeCount(rules, words) !== 0),
				`${text}`,
			);
			if (!cure.revised) {
				continue;
			}

			const next = language(changed(text, cure.revised));
			t.true(table(next, kind).conflicts.length < old.conflicts.length, `${text}`);
			const [, removed = old.conflicts.length] = /removes (\d+) of/v.exec(cure.text) ?? [];
			t.is(table(next, kind).conflicts.length, old.conflicts.length - removed, `${text}`);
			t.deepEqual([...sentences(rulesOf(next), 4, 'S')].toSorted(), [...sentences(rules, 4)].toSorted(), `${text}`);
			t.true(kind === 'll1' || examples.every(words => takes(table(next, kind), words)), `${text}`);
			count++;
		}

		t.true(count > 0);
	});
}

test('a cure that does not fit the screen scrolls into view', t => {
	const view = type(open('E -> E - E | E * E | E ^ E | - E | n', 'n', {size: {width: 80, height: 20}}), 'X');
	t.regex(pane(view, 'Conflicts'), /more lines; → shows them$/v);
	t.regex(pane(type(view, '<right>'), 'Conflicts'), /%prec UMINUS \| n$/mv);
	t.is(pane(type(view, '<right><right><left>'), 'Conflicts'), pane(view, 'Conflicts'));
});

test('at 80 columns the footer names both Enter and K', t => {
	t.regex(footer(type(open('E -> E - E | n', 'n'), 'X')), /Enter load the example .*K apply cure/v);
});

test('K applies the cure in the debugger, and Z takes it back', t => {
	const view = type(open('E -> E - E | n', 'n - n - n', {size: {width: 100, height: 30}}), 'X');
	t.regex(pane(view, 'Conflicts'), /before line 1:\n.*\+ %left -/v);
	t.regex(pane(type(view, 'K'), 'Conflicts'), /reduce on - after E → E - E/v);
	t.regex(
		caption(type(view, 'K')),
		/1 conflict → none\. Your file is unchanged[\s\S]*No conflict is left\. The cursor is on what precedence/v,
	);
	t.is(pane(type(view, 'KZ'), 'Conflicts'), pane(view, 'Conflicts'));
	const weak = type(open('S -> a | a b', 'a', {driver: 'lr0'}), 'X');
	t.regex(header(type(weak, 'K')), /slr/iv);
	t.is(header(type(weak, 'KZ')), header(weak));
});

test('a cure lowers %expect, and says that the actions of a rule that goes must move', t => {
	t.regex(advice("%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';").cure.revised.language.source.text, /^%expect 0$/mv);
	t.notRegex(advice("%expect 0\n%%\ns: 'i' s | 'i' s 'e' s | 'x';").cure.text, /%expect/v);
	t.regex(
		advice("%%\ne: e op e | 'n';\nop: '+' { $$ = 1; } | '*' { $$ = 2; };").cure.text,
		/The actions of the rules that go must move/v,
	);
});

test('a cure is not offered if the search for a sentence that it might lose gave up', t => {
	// The reduction leads to a sentence, but only after more tokens than an example may have.
	const rules = length => `S -> A x ${'y '.repeat(length)}| n x | A z\nA -> n | A A`;
	t.regex(advice(rules(3)).cure.text, /^(?!None passed)/v);
	const {cure} = advice(rules(1200));
	t.is(cure.revised, undefined);
	t.regex(cure.text, /^None passed its trial\. .* gave up: Decide which tree is meant/v);
	t.true(accepts(rules(1200), `n x ${'y '.repeat(1200)}`, {driver: 'earley'}));
});

test('a cure is written with %precedence for Bison, and with %right for Jison, which lacks that', t => {
	const directives = name => {
		const syntax = language("%%\ns: 'i' s | 'i' s 'e' s | 'x';", name);
		const {cure} = finish(adviseOn(syntax, table(syntax, 'lalr'), table(syntax, 'lalr').conflicts[0]));
		return cure.revised.changes[0].after.map(line => line.split(' ')[0]);
	};

	t.deepEqual(directives('g.y'), ['%precedence', '%precedence']);
	t.deepEqual(directives('g.jison'), ['%right', '%right']);
});

test('a list whose members can be empty is itself made empty', t => {
	const {cure} = advice("%%\nbox: '[' parts ']' ;\nparts: part | parts part ;\npart: box | '*' | %empty ;");
	t.true(table(cure.revised.language, 'lalr').isConflictFree);
	t.true(['[]', '[*[]*]'].every(input => accepts(cure.revised.language, input)));
});

test('of two empty rules, one is written out, and then the shift wins', t => {
	const {cure} = advice("%%\nact: 'w' act other | 'x' ;\nother: %empty | pause 'o' act ;\npause: ',' | %empty ;");
	t.true(table(cure.revised.language, 'lalr').isConflictFree);
	t.true(accepts(cure.revised.language, 'w x o x'));
});

test('the $n of an action follow their symbols', t => {
	const cureOf = action => advice(`%%\ns: a 'x' 'y' { ${action} } | 'x' 'z' ;\na: %empty | 'p' 'q' ;`).cure;
	const {revised, text} = cureOf('f($3, @2, "$3");');
	t.true(revised.language.source.text.includes(`'x' 'y' { f($2, @1, "$3"); } | 'p' 'q' 'x' 'y' { f($4, @3, "$3"); }`));
	t.notRegex(text, /\$n/v);
	t.regex(cureOf('f($1);').text, /check its \$n/v);
});
