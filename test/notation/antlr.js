import test from 'ava';
import {language, refusal, scanned} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {times} from '#source/support/collections.js';

const lexed = (rules, input) => scanned(language(`lexer grammar L;\n${rules}`, 'L.g4'), input).join(' ');

test('modes, more, type and channels', t => {
	const rules = String.raw`channels {NOTES} tokens {TEXT}
OPEN : '<' -> pushMode(IN) ; WORD : [a-z]+ ; NOTE : '#' ~'\n'* -> channel(NOTES) ;
mode IN; CLOSE : '>' -> popMode ; QUOTE : '"' -> more, mode(STRING) ; BLANK : ' ' -> skip ;
mode STRING; END : '"' -> type(TEXT), mode(IN) ; ANY : . -> more ;`;
	t.is(lexed(rules, 'a< "b >">c#d'), 'WORD:a OPEN:< TEXT:"b >" CLOSE:> WORD:c');
});

test('sets, ranges, properties and case', t => {
	t.is(
		lexed(
			String.raw`A : [\u0041-C\]\-]+ ; G : [\p{Greek}]+ ; D : '0'..'9' ; E : '\u{1F600}' ; N : ~[\P{Ll}] ;`,
			'AC]-λ7😀é',
		),
		'A:AC]- G:λ D:7 E:😀 N:é',
	);
	t.is(
		lexed(
			"options {caseInsensitive = true;} K options {caseInsensitive = false;} : 'do' ; W : [a-z]+ ; S : ' ' -> skip ;",
			'do DO',
		),
		'K:do W:DO',
	);
});

test('non-greedy loops and recursion', t => {
	t.is(
		lexed("C : '/*' .*? '*/' ; N : '{' (N | ~[{}])* '}' ; X : . ;", '/*a*/*/{a{b}}}'),
		'C:/*a*/ X:* X:/ N:{a{b}} X:}',
	);
});

const split = {
	'src/P.g4':
		'parser grammar P;\noptions {tokenVocab = L; superClass = Base;}\nimport More;\n@members { int depth = 0; /* } */ String s = "}"; }\nfirst : N ;\nlist[int n] returns [int[] all] locals [int i] @init {i = 0;} : items+=item (\',\' items+=item)* EOF # Many ; catch [E e] {} finally {}',
	'src/More.g4': "parser grammar More;\nitem : N | '(' ~(N | ',') . ;\nfirst : ',' ;",
	'src/L.g4': "lexer grammar L;\nN : [0-9]+ {count++;} ; COMMA : ',' ; OPEN : '(' ;",
	'other.g4': 'lexer grammar Other;\nN : [a-z] ;',
};

test('a split grammar finds its lexer and imports, and starts at the rule that ends in EOF', t => {
	const leaves = ({children, symbol}) => children?.flatMap(child => leaves(child)) ?? [symbol];
	const {tree} = json('parse src/P.g4 --text 1,((2 --tree', {files: split});
	t.deepEqual([tree.symbol, ...leaves(tree)], ['list', 'N', 'COMMA', 'OPEN', 'OPEN', 'N', 'EOF']);
	t.true(json('parse src/P.g4 --text 1 --start first', {files: split}).accepted);
	t.true(json('parse src/P.g4 --text a,b --lexer other.g4', {files: split}).accepted);
	t.regex(
		parsedbg('parse src/P.g4 --text 1', {files: split}).stderr,
		/P\.g4:2:\d+: warning: the base class Base is not run/v,
	);
});

test('line ends stay as they were saved, unless the lexer has no rule for them', t => {
	const texts = rule =>
		json('scan G.g4 in', {
			files: {'G.g4': `grammar G; s : (A | END)* ; A : 'a' ; END : ${rule} ;`, in: 'a\r\n'},
		}).tokens.map(({text}) => text);
	t.deepEqual(
		[texts(String.raw`'\r'? '\n'`), texts(String.raw`'\n'`)],
		[
			['a', '\r\n'],
			['a', '\n'],
		],
	);
});

for (const [rules, message] of [
	["s : 'a'\nt : 'b' ;", /:3:3: expected ; before/v],
	['s : stat ; stmt : A ;', /:2:5: there is no rule stat; did you mean stmt/v],
	["s : 'a ;", /:2:5: this literal is never closed/v],
	['s : A { ;', /:2:7: this \{ is never closed/v],
	["s : A ; A : A 'a' | 'b' ;", /:2:9: the lexer rule A is left-recursive/v],
	["s : A ; A : 'a' -> pushMode(M) ;", /there is no mode M/v],
	[String.raw`s : A ; A : [\p{Nonsense}] ;`, /property Nonsense is not known/v],
	["s : A ; s : A ; A : 'a' ;", /defined twice/v],
	['import Gone; s : A ;', /:2:8: there is no Gone\.g4/v],
]) {
	test(`refuses ${rules}`, t => {
		t.regex(refusal(`grammar G;\n${rules}`, 'G.g4'), message);
	});
}

test('a .g4 grammar goes to .g with the same sentences', t => {
	const files = {'q.g': parsedbg('transform query.g4 --to bnf').stdout};
	t.true(json('parse q.g query.txt', {files}).accepted);
});

test('what cannot work as it is meant gets a warning', t => {
	const warningsOf = text =>
		language(text, 'G.g4')
			.warnings.map(({message}) => message)
			.join('\n');
	t.regex(warningsOf("grammar G; s : B ; B : ' ' -> skip ;"), /^B is skipped or hidden/v);
	t.regex(warningsOf("grammar G; e : e '^'<assoc=right> e | 'n' ;"), /^<assoc> does nothing on a token/v);
	t.regex(warningsOf('parser grammar G; s : A B ;'), /^this grammar has no lexer; [^\n]*$/v);
	t.is(warningsOf("grammar G; s : B ; B : ' ' -> skip ; C : 'c' -> type(B) ;"), '');
});

test('a class of letters that is written as thousands of alternatives does not fill the DFA', t => {
	const letters = times(3000, index => `'${String.fromCodePoint(20_000 + 2 * index)}'`).join(' | ');
	const words = times(1000, index => `w${index}`);
	const keywords = words.map(word => `${word.toUpperCase()} : '${word}' ;`).join('\n');
	const rules = `${keywords}\nNAME : L+ ;\nfragment L : [w0-9] | ${letters} ;\nBLANK : ' ' -> skip ;\nOTHER : . ;`;
	const [listed, between] = [20_002, 20_001].map(codePoint => String.fromCodePoint(codePoint));
	t.is(
		lexed(rules, `${words.join(' ')} w1${listed}${between}`),
		[...words.map(word => `${word.toUpperCase()}:${word}`), `NAME:w1${listed}`, `OTHER:${between}`].join(' '),
	);
});

test('the automaton that is shown for a non-greedy rule ends where the scanner does', t => {
	const files = {'g.g4': "grammar g; s : .* EOF ; C : '<' [a>]*? '>' ; R : '(' R* ')' ; ANY : . ;"};
	const {start, accepting, edges} = json('show minimal-dfa g.g4 --token C', {files});
	const after = (state, letter) => edges.find(({from, label}) => from === state && label.includes(letter))?.to;
	const takes = text => {
		let state = start;
		for (const letter of text) {
			state = after(state, letter);
		}

		return accepting.some(other => other.state === state);
	};

	t.deepEqual(
		['<a>', '<>', '<a>>', '<a>a>'].map(text => takes(text)),
		[true, true, false, false],
	);
	t.is(json('scan g.g4 --text <a>a>', {files}).tokens[0].text, '<a>');
	t.regex(
		parsedbg('show dfa g.g4 --token R', {files}).stderr,
		/R has recursion, which a finite automaton cannot show/v,
	);
	t.true(json('show nfa g.g4 --token R', {files}).edges.some(({label}) => /^R \(from \d+\)$/v.test(label)));
	t.deepEqual(json('show regex g.g4', {files}).tokens.slice(0, 2), [{token: 'C', regex: '<a*>'}, {token: 'R'}]);
});

test('fragments that double at each level are called, and not written out', t => {
	const levels = Array.from({length: 40}, (_, level) => `fragment F${level} : 'a' F${level + 1} | 'b' F${level + 1} ;`);
	const files = {'g.g4': `grammar g; s : T EOF ; T : F0 ;\n${levels.join('\n')}\nfragment F40 : 'c' ;`};
	t.true(json(`parse g.g4 --text ${'ab'.repeat(20)}c`, {files}).accepted);
});

test('a rule can never win only if every one of its texts goes to an earlier rule', t => {
	const warned = rules =>
		json('check g.g4', {files: {'g.g4': `grammar g; s : .* EOF ;\n${rules}`}}).warnings.map(({message}) => message);
	t.deepEqual(warned("ID : [a-z]+ ;\nIF : 'if' [a-c]* ;"), [
		'IF can never win: whatever it matches goes to an earlier rule, such as ID on line 2',
	]);
	// Its shortest text is lost, but a longer one is its own.
	t.deepEqual(warned("ID : [a-z]+ ;\nIF : 'if' [0-9]* ;"), []);
});
