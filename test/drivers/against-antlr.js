import {antlrTree, asAntlrPrints} from '../helpers/antlr.js';
import {language, run, treeOf} from '../helpers/engine.js';
import {share} from '../helpers/long.js';
import {seeded} from '../helpers/random.js';
import {testWith} from '../helpers/test-with.js';

const test = testWith('java', '$ANTLR_JAR');
const ours = (grammar, input) =>
	asAntlrPrints(treeOf(run(language(grammar, 'G.g4'), input, {driver: 'allstar'}))).replaceAll(/:\d+/gv, '');
const theirs = (...parameters) =>
	antlrTree(...parameters)
		.stdout.trim()
		.replaceAll(/:\d+/gv, '');

/** A random element, as its text and a way to derive words from it. */
function element(random, names, depth) {
	const kind = random.below(depth > 1 ? 6 : 10);
	if (kind < 6) {
		const name = kind < 4 ? `'${random.pick('abcd')}'` : random.pick(names);
		return {
			text: name,
			derive: (rules, fuel) => (kind < 4 ? [name[1]] : deriveFrom(random, rules.get(name), rules, fuel - 1)),
		};
	}

	const alternatives = random.list(1 + random.below(2), () => sequence(random, names, depth + 1));
	const suffix = random.pick(['', '?', '*', '+', '??', '*?', '+?']);
	const count = () =>
		suffix === '' ? 1 : suffix[0] === '?' ? random.below(2) : random.below(3) + Number(suffix[0] === '+');
	return {
		text: `(${alternatives.map(({text}) => text).join(' | ')})${suffix}`,
		derive: (rules, fuel) => random.list(count(), () => deriveFrom(random, alternatives, rules, fuel)).flat(),
	};
}

const joined = (parts, prefix = '') => ({
	text: prefix + parts.map(({text}) => text).join(' '),
	derive: (rules, fuel) => parts.flatMap(part => part.derive(rules, fuel)),
});
const sequence = (random, names, depth) =>
	joined(random.list(1 + random.below(3), () => element(random, names, depth)));

function deriveFrom(random, alternatives, rules, fuel) {
	return fuel < 0 ? ['!'] : random.pick(alternatives).derive(rules, fuel);
}

/** A binary, prefix or postfix operator. */
function operator(random, name) {
	const self = {text: name, derive: (rules, fuel) => deriveFrom(random, rules.get(name), rules, fuel - 1)};
	const sign = random.pick('+-*');
	const mark = {text: `'${sign}'`, derive: () => [sign]};
	return joined(
		random.pick([
			[self, mark, self],
			[self, mark, self],
			[mark, self],
			[self, mark],
		]),
		random.below(4) === 0 ? '<assoc=right> ' : '',
	);
}

function randomGrammar(random, number) {
	const names = random.list(1 + random.below(3), index => `r${number}x${index}`);
	const rules = new Map(
		names.map(name => [
			name,
			[
				...random.list(random.below(2) * (1 + random.below(3)), () => operator(random, name)),
				...random.list(1 + random.below(3), () => sequence(random, names, 0)),
			],
		]),
	);
	const text = [...rules]
		.map(([name, alternatives]) => `${name} : ${alternatives.map(({text}) => text).join(' | ')} ;`)
		.join('\n');
	const inputs = random
		.list(20, () => deriveFrom(random, rules.get(names[0]), rules, 4))
		.filter(words => !words.includes('!') && words.length < 14);
	// ANTLR refuses a rule that is its own alternative, or that begins every alternative with itself.
	const isOnlyRecursion = [...rules].some(
		([name, alternatives]) =>
			alternatives.some(({text}) => text === name) ||
			alternatives.every(({text}) => text.replace('<assoc=right> ', '').startsWith(name)),
	);
	try {
		// What we refuse, ANTLR refuses too, and that would spoil the whole batch.
		run(language(`grammar G; all : ${names.map(name => `'z' ${name}`).join(' | ')} ; ${text}`, 'G.g4'), '', {
			driver: 'allstar',
		});
		return isOnlyRecursion || inputs.length === 0 ? [] : [{start: names[0], text, inputs: inputs.slice(0, 6)}];
	} catch {
		return [];
	}
}

// Java is slow to start, so many grammars go into one, each behind a word of its own.
test("on random grammars, the trees are those of ANTLR's interpreter", t => {
	for (let seed = 1; seed <= share(12); seed++) {
		const random = seeded(seed);
		const cases = random.list(160, index => randomGrammar(random, index)).flat();
		const grammar = `grammar G;\nall : one* EOF ;\none : ${cases.map(({start}) => `'${start}' ${start} ';'`).join(' | ')} ;\n${cases.map(({text}) => text).join('\n')}\nBLANK : ' ' -> skip ;`;
		const input = cases.flatMap(({start, inputs}) => inputs.map(words => `${start} ${words.join(' ')} ;`)).join(' ');
		t.true(cases.length > 20);
		t.deepEqual(ours(grammar, input).split('(one'), theirs(grammar, 'all', input).split('(one'));
	}
});

function pattern(random, depth, own) {
	const part = () => {
		const kind = random.below(depth > 1 ? 4 : 7);
		const simple = [`'${random.pick('abc')}'`, '[ab]', random.pick(['.', "~'a'"]), `'c' ${own}?`][kind];
		return (
			simple ??
			`('${random.pick('abc')}' ${pattern(random, depth + 1, own)} | [bc])${random.pick(['?', '*', '+', '??', '*?', '+?'])}`
		);
	};

	return random.list(1 + random.below(3), part).join(' ');
}

test("on random lexers with non-greedy loops and recursion, the tokens are ANTLR's", t => {
	for (let seed = 1; seed <= share(24); seed++) {
		const random = seeded(100 + seed);
		const names = random.list(5, index => `T${index}`);
		const rules = names.map(
			name => `${name} : '${random.pick('abc')}' ${pattern(random, 0, name)} ;\n${name.toLowerCase()} : ${name} ;`,
		);
		const grammar = `grammar G;\nall : (${names.join(' | ').toLowerCase()} | OTHER)* EOF ;\n${rules.join('\n')}\nOTHER : . ;`;
		const input = random.list(300, () => random.pick('abc')).join('');
		t.is(ours(grammar, input), theirs(grammar, 'all', input), `${grammar}`);
	}
});
