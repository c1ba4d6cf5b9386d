import {isProductive, useful, withoutUseless} from '../../grammar/analysis/useless.js';
import {buildGrammar, type DraftRule, type Grammar, type GrammarSymbol} from '../../grammar/grammar.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {type Source} from '../../text/source.js';
import {lookAlikeName} from '../../text/look-alikes.js';
import {closest} from '../../text/words.js';
import {type Assumptions} from '../assumptions.js';
import {type Contents, type ReadOptions, startNamed} from '../contents.js';
import {Cursor, textAt} from '../cursor.js';
import {layoutOf} from '../layout.js';
import {type Vocabulary} from '../lex/actions/names.js';
import {readLex} from '../lex/read.js';
import {readDeclarations, type Reading} from './declarations.js';
import {Lexemes} from './lexemes.js';
import {namesLexicon} from './names-lexicon.js';
import {RuleReader} from './rules.js';
import {YaccSymbols} from './symbols.js';

/** A name with no rules must be a declared token. Jison asks for no declarations, and neither do we of a file that has none. */
function declareTheRest({symbols, hasTokenList, isSnippet, warnings}: Reading, rules: readonly DraftRule[]): void {
	for (const symbol of new Set(rules.flatMap(rule => rule.body))) {
		if (symbol.isTerminal || symbols.nonterminals.has(symbol)) {
			continue;
		}

		const message = `${symbol.name} is not declared as a token and has no rules`;
		if (hasTokenList && !isSnippet && !symbols.isJison) {
			const guess = closest(
				symbol.name,
				Array.from([...symbols.nonterminals, ...symbols.terminals], ({name}) => name),
			);
			throw new UserError(
				message,
				symbol.place,
				guess ? `did you mean ${guess}?` : `declare it with %token ${symbol.name}`,
			);
		}

		warnings.push(
			...(symbols.isJison || (isSnippet && symbol.name === symbol.name.toUpperCase())
				? []
				: [{kind: 'undefined', place: symbol.place, message: `${message}; it is read as a token`}]),
		);
		symbols.declareTerminal(symbol, symbol.place!);
	}
}

/** In C, `'<='` is no token that a lexer could return. */
function longCharacters({byKey, isJison}: YaccSymbols): Remark[] {
	return [...byKey]
		.filter(([key]) => !isJison && /^'.{2,}'$/sv.test(key))
		.map(([key, {place}]) => ({
			kind: 'refused',
			place,
			message: `Bison refuses ${key}, as single quotes hold one character; here it is a token, like "${key.slice(1, -1)}"`,
		}));
}

function startOf({symbols, start}: Reading, firstHead: GrammarSymbol): GrammarSymbol {
	const symbol = start ? symbols.symbolFor(start) : firstHead;
	if (!symbols.nonterminals.has(symbol)) {
		throw new UserError(`the start symbol ${symbol.name} has no rules`, start?.place);
	}

	return symbol;
}

/** Bison drops what is useless before it numbers rules and builds states, so we do. */
function reduced(whole: Grammar, warnings: Remark[]): Grammar {
	const placeOf = (symbol: number) => whole.rulesOf[symbol][0]?.place ?? whole.symbols[symbol].place;
	if (!isProductive(whole, whole.start)) {
		throw new UserError(
			`the start symbol ${whole.names[whole.start]} derives no sentence`,
			placeOf(whole.start),
			'give it an alternative that ends the recursion',
		);
	}

	const kept = useful(whole);
	const dropped = whole.nonterminals.filter(symbol => !kept.has(symbol));
	for (const symbol of dropped) {
		const kind = isProductive(whole, symbol) ? 'unreachable' : 'unproductive';
		warnings.push({
			kind,
			place: placeOf(symbol),
			message: `${whole.names[symbol]} is ${kind}, so it is dropped with every rule that has it, as Bison drops it`,
		});
	}

	return dropped.length > 0 ? buildGrammar(withoutUseless(whole)) : whole;
}

function spellingsOf(grammar: Grammar, {byKey}: YaccSymbols): Vocabulary['tokens'] {
	const ids = new Map(grammar.symbols.slice(0, grammar.terminalCount).map((symbol, id) => [symbol, id]));
	return new Map([...byKey].filter(([, symbol]) => ids.has(symbol)).map(([key, symbol]) => [key, ids.get(symbol)!]));
}

/** Reads a grammar for Bison or Jison, as it is. */
export function readYacc(source: Source, isJison: boolean, given: ReadOptions, assumptions: Assumptions): Contents {
	const {lexers = []} = given;
	const symbols = new YaccSymbols(isJison);
	const reading: Reading = {
		lexemes: new Lexemes(new Cursor(source), isJison),
		symbols,
		warnings: [],
		notes: [],
		assumptions,
		options: {},
		runOptions: {},
		levels: 0,
	};
	readDeclarations(reading);
	const {rules, firstHead} = new RuleReader(reading);
	if (!firstHead) {
		throw new UserError('there are no rules after %%', reading.lexemes.peek().place);
	}

	for (const rule of rules) {
		rule.body = rule.body.map(symbol => symbols.current(symbol));
		rule.prec &&= symbols.current(rule.prec);
	}

	declareTheRest(reading, rules);
	reading.warnings.push(
		...longCharacters(symbols),
		...reading.lexemes.lookAlikes.map(place => ({
			kind: 'refused',
			place,
			message: `${isJison ? 'Jison may refuse' : 'Bison refuses'} this: it is ${lookAlikeName(textAt(place))}`,
		})),
	);
	symbols.settleNames();
	for (const rule of isJison ? rules : []) {
		// Where Bison takes a rule's last token, Jison takes its first one that has a precedence.
		rule.prec ??= rule.body.find(symbol => symbol.isTerminal && symbol.precedence);
	}

	const {warnings, options, runOptions, lexSection} = reading;
	const unreduced = buildGrammar({
		...options,
		terminals: symbols.inOrder(symbols.terminals),
		nonterminals: symbols.inOrder(symbols.nonterminals),
		rules,
		start:
			startNamed(given, new Map(Array.from(symbols.nonterminals, symbol => [symbol.name, symbol]))) ??
			startOf(reading, firstHead),
		end: symbols.end,
		error: symbols.error,
		style: 'bison',
	});
	const grammar = reduced(unreduced, warnings);

	const own = lexSection && source.place(lexSection.place.start + '%lex'.length, lexSection.place.end - '/lex'.length);
	const sections = [...lexers.map(lexer => lexer.place(0, lexer.text.length)), ...(own ? [own] : [])];
	const spellings = spellingsOf(grammar, symbols);
	const vocabulary = () => ({grammar, tokens: spellings, prefix: reading.tokenPrefix ?? '', ...reading.lexemes.code});
	const read =
		sections.length > 0 ? readLex(sections, isJison, vocabulary(), warnings) : namesLexicon(grammar, symbols);
	const lexicon = {
		...read,
		layout: read.code && layoutOf(grammar, token => !read.code!.keywords.unreturned.includes(token)),
	};
	const notes =
		sections.length > 0
			? []
			: [{kind: 'names', message: 'there is no --lexer, so input is token names, aliases and literal characters'}];
	return {
		...runOptions,
		source,
		options: given,
		doubts: [],
		pins: [],
		grammar,
		unreduced,
		lexicon,
		spellings,
		notes: [...notes, ...reading.notes],
		warnings,
	};
}
