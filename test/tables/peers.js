import {createRequire} from 'node:module';
import {bisonTables, compile, ourTables} from '../helpers/bison.js';
import {grammars} from '../helpers/cases.js';
import {language, run, scanned, table} from '../helpers/engine.js';
import {damage, randomRules, seeded, terminalsOf} from '../helpers/random.js';
import {canonicalReductions, isReduced, sentences} from '../helpers/reference.js';
import {testWith} from '../helpers/test-with.js';
import {share} from '../helpers/long.js';

/** A yacc file with precedence, mid-rule actions and declarations in any order. Some of its rules are useless. */
function randomYacc(random) {
	const rules = randomRules(random, {heads: 1 + random.below(4), terminals: 5, longest: 4});
	const spell = symbol => ({a: "'a'", b: '"bee"'})[symbol] ?? symbol;
	const levels = [...'abcde']
		.filter(() => random.below(2))
		.map(token => `${random.pick(['%left', '%right', '%nonassoc', '%precedence'])} ${spell(token)}`);
	const declarations = [...levels, '%token b "bee"', '%token e d', '%token c', `%nterm ${rules.at(-1)[0]}`]
		.map(line => [random.below(100), line])
		.toSorted(([a], [b]) => a - b);
	const body = symbols =>
		symbols.map(symbol => (random.below(12) === 0 ? '{ } ' : '') + spell(symbol)).join(' ') +
		(random.below(8) === 0 ? ` %prec ${spell(random.pick('abcde'))}` : '');
	return `${declarations.map(([, line]) => line).join('\n')}\n%%\n${rules.map(([head, symbols]) => `${head}: ${body(symbols)};`).join('\n')}`;
}

for (const kind of ['lalr', 'lr1']) {
	testWith('bison')(`${kind}: states, actions, gotos and counts are Bison's on random grammars`, t => {
		const random = seeded(kind.length);
		let conflicted = 0;
		for (let count = 0; count < share(200);) {
			const text = randomYacc(random);
			const expected = bisonTables(text, kind);
			// Bison 3.8.2 loses lookaheads in canonical LR when it has dropped useless rules. The next test covers those.
			if (expected && (kind === 'lalr' || language(text, 'g.y').warnings.length === 0)) {
				count++;
				conflicted += Number(expected.shiftReduce + expected.reduceReduce > 0);
				t.deepEqual(ourTables(table(language(text, 'g.y'), kind)), expected, text);
			}
		}

		t.true(conflicted > share(40));
	});
}

testWith()("lr1: states and lookaheads are those of Knuth's construction, done naively", t => {
	for (const {syntax, rules, text} of grammars(10, 200)) {
		const {states, automaton, grammar} = table(syntax, 'lr1');
		const ours = states.map(({reductions}, state) =>
			reductions
				.flatMap((rule, index) =>
					automaton.lookaheads[state][index].members().map(token => `${grammar.names[token]}:${rule.number}`),
				)
				.toSorted()
				.join(' '),
		);
		t.deepEqual(ours.toSorted(), canonicalReductions([['Start', ['S']], ...rules]), text);
	}
});

const driver = String.raw`%%
static int count;
static int isOver;
int yylex(void) { int c = getchar(); count += !isOver; isOver = c == '\n' || c == EOF; return isOver ? (ungetc(c, stdin), 0) : c; }
void yyerror(const char *s) { printf("%d ", count - 1); }
int main(void) {
	for (int c; (c = getchar()) != EOF; ) {
		ungetc(c, stdin);
		count = isOver = 0;
		puts(yyparse() ? "stop" : "accept");
		while (getchar() != '\n') {}
	}
}`;

testWith('bison', 'cc')(
	"error recovery reports at the same tokens as Bison's parser, with yyerrok and yyclearin too",
	t => {
		const random = seeded(11);
		for (let count = 0; count < share(60);) {
			const actionFor = body =>
				count < share(30)
					? ''
					: random.pick(
							body.includes('error')
								? ['{ yyerrok; }', '{ yyclearin; }', '{ yyclearin; yyerrok; }']
								: ['', '', '{ yyerrok; }'],
						);
			const plain = randomRules(random);
			const rules = [
				...plain,
				...random.list(2, () => [random.pick(plain)[0], random.pick([['error'], ['error', 'a'], ['b', 'error', 'a']])]),
			];
			const text = `%%\n${rules.map(([head, body]) => `${head}: ${body.map(symbol => (/^[a-z]$/v.test(symbol) ? `'${symbol}'` : symbol)).join(' ')} ${actionFor(body)};`).join('\n')}\n`;
			const syntax = isReduced(plain) ? language(text, 'g.y') : undefined;
			const isUsable =
				syntax &&
				table(syntax, 'lalr').counts.reduceReduce === 0 &&
				!rules.some(([head, body]) => body.length === 1 && body[0] === head);
			// Listing the sentences is slow, so it comes last.
			const [alphabet, valid] = [terminalsOf(plain), isUsable ? [...sentences(plain, 7)] : []];
			if (valid.length > 3) {
				count++;
				const inputs = random.list(30, () =>
					damage(
						random,
						damage(random, [random.pick(valid), random.pick(valid)].join('').match(/\w/gv) ?? [], alphabet),
						alphabet,
					).join(''),
				);
				const ending = inputs.filter(input =>
					run(syntax, input, {recovery: 'error'}).errors.every(
						({kind, stop}) => kind === 'syntax' && !stop?.includes('for ever'),
					),
				);
				const parser = compile(
					{'g.y': `%{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *);\n%}\n${text}${driver}`},
					'bison -Wnone -o g.c g.y',
					'cc -w g.c',
				);
				const expected = parser(ending.map(input => `${input}\n`).join(''));
				// A check against the whole stack finds an error before the actions that Bison's parser would still run.
				for (const detect of ['plain', 'buffered', ...(text.includes('{') ? [] : ['context'])]) {
					const lines = ending
						.map(input => run(syntax, input, {recovery: 'error', detect}))
						.map(({errors, log}) => `${errors.map(({position}) => `${position} `).join('')}${log.at(log.last).kind}\n`);
					t.is(lines.join(''), expected, `${detect}\n${text}\n${ending.join('\n')}`);
				}
			}
		}
	},
);

function randomPattern(random, depth) {
	const inner = () => randomPattern(random, depth - 1);
	return depth === 0
		? random.pick([
				'a',
				'b',
				'"ab"',
				'[a-c]',
				String.raw`[^a\n]`,
				'[[:upper:]]',
				'.',
				'{X}',
				String.raw`\142`,
				'(?i:c)',
			])
		: random.pick([
				inner,
				() => inner() + inner(),
				() => `(${inner()}|${inner()})`,
				() => `${inner()}(${inner()})${random.pick(['*', '+', '?', '{2}', '{1,2}'])}`,
			])();
}

testWith('flex', 'cc')("tokens are flex's on random lexers", t => {
	const random = seeded(12);
	const names = ['T1', 'T2', 'T3', 'T4', 'T5', 'OTHER'];
	for (let count = 0; count < share(30); count++) {
		const rules = names.slice(0, -1).map(name => {
			const [mode, anchor, context] = [
				['', '', '<S>', '<X>', '<*>'],
				['', '', '', '^'],
				['', '', '', '/c', '$'],
			].map(options => random.pick(options));
			return `${mode}${anchor}${randomPattern(random, 2)}${context} { ${random.pick(['', '', 'BEGIN(S);', 'BEGIN X;', 'BEGIN(INITIAL);'])} return ${name}; }`;
		});
		const main = String.raw`int main(void) { for (int t; (t = yylex()); ) printf("%d:%s|", t, yytext); }`;
		const lexer = `%option noyywrap\n%s S\n%x X\nX b|ca\n%{\nenum {${names[0]} = 1, ${names.slice(1)}};\n%}\n%%\n${rules.join('\n')}\n<*>.|\\n return OTHER;\n%%\n${main}\n`;
		const input = random.list(400, () => random.pick('aabbcCA\n')).join('');
		const ours = scanned(language(`%token ${names.join(' ')}\n%%\nS: ;`, 'g.y', lexer), input).map(token =>
			token.replace(/^\w+/v, name => names.indexOf(name) + 1),
		);
		t.is(`${ours.join('|')}|`, compile({'g.l': lexer}, 'flex -w g.l', 'cc -w lex.yy.c')(input), lexer);
	}
});

testWith()("tokens are those of Jison's own lexer on random lexers", t => {
	const Lexer = createRequire(createRequire(import.meta.url).resolve('jison'))('jison-lex');
	const random = seeded(13);
	const atoms = ['"a"', '"ab"', '[ab]+', 'b', '("a"|"ab")', '[ac]*?"b"', String.raw`\w`, '"c"+', '"-"', '("ab"|"a")+'];
	for (let count = 0; count < share(200); count++) {
		const patterns = random.list(
			4,
			() =>
				random.list(1 + random.below(2), () => random.pick(atoms)).join('') +
				random.pick(['', '', '', '(?!"a")', '(?="b")']),
		);
		const section = `\n%%\n${[...patterns, '.'].map((pattern, index) => `${pattern} return 'T${index}';`).join('\n')}\n`;
		const input = random.list(40, () => random.pick('aabbc- ')).join('');
		const lexer = new Lexer(section, input);
		const expected = [];
		for (let token = lexer.lex(); token !== 1; token = lexer.lex()) {
			expected.push(`${token}:${lexer.yytext}`);
		}

		t.deepEqual(scanned(language(`%lex${section}/lex\n%%\nS: T0 T1 T2 T3 T4;`, 'g.jison'), input), expected, section);
	}
});
