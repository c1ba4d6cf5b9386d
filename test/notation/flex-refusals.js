import test from 'ava';
import {accepts, errorsOf, language, refusal, run} from '../helpers/engine.js';
import {lexed, rest, withLexer} from '../helpers/lexers.js';
import {execute, scratch} from '../helpers/programs.js';
import {testWith} from '../helpers/test-with.js';

const said = ({warnings}) => warnings.map(({place, message}) => `${place.source.locate(place.start).line}: ${message}`);

/** Lexers with one fault that flex reports, and what we say of it. */
const faults = [
	['D [0-9]\n%%\nD}+ ;', /^3: .*a brace without its partner/v],
	['%%\na{2 ;', /^2: .*a brace without its partner/v],
	['%%\na{0} ;', /^2: .*this count/v],
	['%%\na| ;', /^2: .*an empty alternative/v],
	['%%\n<= ;', /^2: .*begins with </v],
	['%%\na ;\n/* b */', /^3: .*a comment at the start of a line/v],
	['%x A\n%s A\n%%\na ;', /^2: .*a second declaration of the start condition A/v],
	['%x\n%%\na ;', /^1: .*%x without the name/v],
	['%s A\n%%\n<A>{\na BEGIN(A);', /^4: .*that no \} closes/v],
	['D a\nD b\n%%\n{D} ;', /^2: .*a second definition of D/v],
	['D a /* b */\n%%\n{D} ;', /^1: .*holds a blank, a comment or a \//v],
	['%token A\n%%\na ;', /^1: .*the directive %token/v],
	['%option noyywarp\n%%\na ;', /^1: .*did you mean noyywrap/v],
];
const sound = String.raw`%option noyywrap prefix="p_" yylineno
%p 3000
D [0-9}{| ]
UNUSED a b
%%
{D}{1,2}|"}|"|\{|[a-z]{-}[x]|a{0,3}|a<b ;
(?x: c | d ) ;
  /* e */
<<EOF>> return 0;`;

test('what flex refuses gets one warning, at its line', t => {
	const refusalsIn = lexer => said(withLexer(lexer)).filter(text => /flex (?:refuses|complains)/v.test(text));
	for (const [lexer, message] of faults) {
		t.regex(refusalsIn(lexer).join('\n'), message);
		t.is(refusalsIn(lexer).length, 1, `${lexer}`);
	}

	t.deepEqual(refusalsIn(sound), []);
});

testWith('flex')('flex does refuse each of those', t => {
	const isRefused = lexer => execute('flex', ['--nowarn', 'a.l'], {cwd: scratch({'a.l': `${lexer}\n`})}).stderr !== '';
	t.deepEqual(
		faults.filter(([lexer]) => !isRefused(lexer)),
		[],
	);
	t.false(isRefused(sound));
});

test('a $ that ends a definition asks for a line end, if the pattern ends there too', t => {
	const remarks = `R #.*$\n%%\n{R} ;\n${rest}`;
	t.deepEqual(
		['a # b\n', 'a # b'].map(input => accepts(withLexer(remarks), input)),
		[true, false],
	);
	t.is(lexed(`R 1$\n%%\n{R}2 return STR;\n${rest}`, '1$2'), 'STR:1$2');
});

test('under a prefix, yytext has a second name', t => {
	const lexer = withLexer('%option prefix="p_"\n%%\n. return p_text[0];');
	t.deepEqual([run(lexer, '()').guesses, accepts(lexer, '(?')], [[], false]);
});

test('code that is a slip, or is not followed, is named', t => {
	t.regex(said(withLexer('%%\n. return yytext;'))[0], /^2: .*write \*yytext/v);
	t.regex(said(withLexer(['"x" NUM;', `%%\n${rest}`]))[0], /^1: .*write return NUM;/v);
	t.regex(said(withLexer(`%{\n#define YY_INPUT(a, b, c) b = 0\n%}\n%%\n${rest}`))[0], /^2: YY_INPUT is not run/v);
	const wrapping = body => said(withLexer(`%%\na return ID;\n%%\nint yywrap(void) { ${body} }`));
	t.regex(wrapping('if (more()) return 0; return 1;')[0], /^4: yywrap is not run/v);
	t.deepEqual(wrapping('return 1;'), []);
});

test('no-break spaces, curly quotes and dashes are named wherever they stand', t => {
	t.regex(said(withLexer('%%\n[0-9]+\u00A0 return NUM;'))[0], /^2: this is U\+00A0, a no-break space/v);
	t.regex(said(withLexer('%%\n[a–z] return ID;'))[0], /U\+2013, a dash/v);
	t.regex(said(withLexer('%%\n“if” return ID;'))[0], /U\+201C, a curly quote/v);
	t.deepEqual(said(withLexer('%%\n"–"|[“”] return ID;')), []);
	t.regex(said(language("%%\ns:\u00A0'a' ;", 'g.y'))[0], /^2: Bison refuses .*no-break space/v);
	t.regex(said(language("grammar G;\ns :\u00A0'a' ;", 'G.g4'))[0], /^2: ANTLR refuses .*no-break space/v);
	t.regex(refusal('grammar G; s : ‘a’ ;', 'G.g4'), /U\+2018, a curly quote/v);
	t.regex(errorsOf(run('S -> a - a', 'a – a'))[0].message, /U\+2013, a dash, not "-"/v);
});
