import {type Draft, type GrammarSymbol, type Precedence} from '../../grammar/grammar.js';
import {UserError} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {layoutChoices, ruleChoices} from './choices/choices.js';
import {type Directive} from './lines.js';
import {type Symbols} from './symbols.js';
import {type Word} from './words.js';

/** What the directives of a file add up to. */
export type Declarations = {
	symbols: Symbols;
	/** In file order. A `%skip` has no symbol. */
	patterns: Array<{symbol?: GrammarSymbol; word: Word}>;
	/** By name, since UMINUS is in no rule's body. */
	precedences: Map<string, Precedence>;
	levels: number;
	start?: GrammarSymbol;
	ignoresCase?: boolean;
	expected?: Draft['expected'];
};

type Handler = {usage: string; least: number; most?: number; apply?(words: Word[], into: Declarations): void};

function count(word: Word, least: number): number {
	if (!/^\d{1,6}$/v.test(word.text) || Number(word.text) < least) {
		throw new UserError(`${word.text} is not a whole number from ${least} to 999,999`, word.place);
	}

	return Number(word.text);
}

function token(words: Word[], {symbols, patterns}: Declarations): void {
	const [name, definition, extra] = words;
	if (name.kind === 'bare' && symbols.nonterminals.has(name.text) && !symbols.terminals.has(name.text)) {
		throw new UserError(`${name.text} is both a token and the head of a rule`, name.place, 'rename one of them');
	}

	const isDefinition =
		words.some(word => word.kind === 'pattern') ||
		(words.length === 2 && definition.kind === 'quoted' && name.kind === 'bare');
	if (isDefinition && extra) {
		throw new UserError('a %token line defines one token', extra.place, 'write %token NAME /regex/');
	}

	if (isDefinition) {
		patterns.push({symbol: symbols.terminalFor(name), word: definition});
		return;
	}

	const unslashed = words
		.slice(1)
		.find(word => word.kind === 'bare' && !symbols.terminals.has(word.text) && /[\[\\*+]/v.test(word.text));
	if (unslashed) {
		throw new UserError(
			'a pattern stands between slashes',
			unslashed.place,
			`write %token ${name.text} /${unslashed.text}/`,
		);
	}

	for (const word of words) {
		symbols.terminalFor(word);
	}
}

function precedence(associativity: Precedence['associativity']): Handler {
	return {
		usage: 'TOKENS',
		least: 1,
		apply(words, into) {
			const level = ++into.levels;
			for (const word of words) {
				if (into.precedences.has(word.text)) {
					throw new UserError(`${word.text} has a precedence already`, word.place, 'keep one of its two declarations');
				}

				if (word.kind === 'bare' && into.symbols.nonterminals.has(word.text)) {
					into.symbols.existing(word, 'terminal');
				}

				into.precedences.set(word.text, {level, associativity, name: word.text, place: word.place});
			}
		},
	};
}

function flag(kind: 'terminal' | 'nonterminal', property: 'isSync' | 'isStarter' | 'isHandler'): Handler {
	return {
		usage: kind === 'terminal' ? 'TOKENS' : 'NONTERMINALS',
		least: 1,
		apply(words, {symbols}) {
			for (const word of words) {
				symbols.existing(word, kind)[property] = true;
			}
		},
	};
}

/** A choice has done its work during the reading, so this only checks it. If the usage lists words, no other may follow. */
function choiceHandler(directive: string, usage: string): Handler {
	const valid: readonly string[] = usage.match(/[a-z]+/gv) ?? [];
	function apply(words: Word[]): void {
		const wrong = words.find(({text}) => valid.length > 0 && !valid.includes(text));
		if (wrong) {
			throw new UserError(`${directive} does not take ${wrong.text}`, wrong.place, `write ${directive} ${usage}`);
		}
	}

	return {usage, least: Number(/^\w/v.test(usage)), apply};
}

function skip(words: Word[], {patterns}: Declarations): void {
	const bare = words.find(word => word.kind !== 'pattern' && word.kind !== 'quoted');
	if (bare) {
		throw new UserError('a pattern stands between slashes', bare.place, `write %skip /${bare.text}/`);
	}

	patterns.push(...words.map(word => ({word})));
}

/** A directive that takes just as many words as its usage names. */
function exactly(usage: string, apply?: Handler['apply']): Handler {
	const {length} = usage.split(' ').filter(Boolean);
	return {usage, least: length, most: length, apply};
}

const expectation = (kind: 'shiftReduce' | 'reduceReduce'): Handler =>
	exactly('COUNT', ([word], into) => {
		into.expected = {shiftReduce: 0, reduceReduce: 0, ...into.expected, [kind]: count(word, 0)};
	});

const start = exactly('NONTERMINAL', ([word], into) => {
	into.start = into.symbols.existing(word, 'nonterminal');
});

const ignoreCase = exactly('', (_, into) => {
	into.ignoresCase = true;
});

const cost = exactly('TOKEN INSERT DELETE', ([name, insert, remove], {symbols}) => {
	symbols.existing(name, 'terminal').costs = {insert: count(insert, 1), delete: count(remove, 1)};
});

const handlers = new Map<string, Handler>([
	['%token', {usage: 'NAME /regex/', least: 1, apply: token}],
	['%skip', {usage: '/regex/', least: 1, apply: skip}],
	['%start', start],
	['%left', precedence('left')],
	['%right', precedence('right')],
	['%nonassoc', precedence('nonassoc')],
	['%precedence', precedence('precedence')],
	['%expect', expectation('shiftReduce')],
	['%expect-rr', expectation('reduceReduce')],
	['%ignore-case', ignoreCase],
	['%cost', cost],
	['%sync', flag('terminal', 'isSync')],
	['%starter', flag('terminal', 'isStarter')],
	['%handler', flag('nonterminal', 'isHandler')],
	...[...layoutChoices, ...ruleChoices].flatMap(({directive, opposite, usage = ''}): Array<[string, Handler]> => [
		[directive, usage === '' ? exactly('') : choiceHandler(directive, usage)],
		[opposite ?? '%plain', exactly('')],
	]),
]);

export function checkDirective({name, place, words}: Directive): Handler {
	const handler = handlers.get(name);
	if (!handler) {
		const guess = closest(name, handlers.keys());
		throw new UserError(
			`unknown directive ${name}`,
			place,
			guess ? `did you mean ${guess}?` : `use one of ${[...handlers.keys()].join(' ')}`,
		);
	}

	const extra = words.at(handler.most ?? Infinity);
	if (words.length < handler.least || extra) {
		throw new UserError(
			`${name} has too ${extra ? 'much' : 'little'} after it`,
			extra?.place ?? place,
			`write ${name} ${handler.usage}`.trim(),
		);
	}

	return handler;
}

/** `%token` lines go first, so that the others may name tokens that no rule uses, in any order. */
export function applyDirectives(directives: readonly Directive[], symbols: Symbols): Declarations {
	const declarations: Declarations = {symbols, patterns: [], precedences: new Map(), levels: 0};
	const definesPattern = ({name}: Directive) => Number(name === '%token' || name === '%skip');
	for (const directive of directives.toSorted((a, b) => definesPattern(b) - definesPattern(a))) {
		checkDirective(directive).apply?.(directive.words, declarations);
	}

	declarations.patterns.push(...Array.from(symbols.inline, ([symbol, word]) => ({symbol, word})));
	return declarations;
}
