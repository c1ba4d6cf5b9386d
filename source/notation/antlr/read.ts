/** Reads an ANTLR 4 grammar. */
import {buildGrammar, type Draft} from '../../grammar/grammar.js';
import {type Lexicon, skipped} from '../../scanner/lexicon.js';
import {groupBy} from '../../support/collections.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {Source} from '../../text/source.js';
import {type Assumptions} from '../assumptions.js';
import {type Contents, type ReadOptions, startNamed} from '../contents.js';
import {layoutOf} from '../layout.js';
import {readCode} from './code.js';
import {gather, type Gathered} from './files.js';
import {lexiconOfRules} from './lexer.js';
import {parseGrammarFile} from './parse.js';
import {refusalsOf} from './refusals/refusals.js';
import {ParserRules} from './rules.js';
import {RuleCalls} from './start.js';
import {type GrammarFile, isTokenName, type RuleDefinition} from './syntax.js';
import {TokenTypes} from './vocabulary.js';

/** What stands in for the parser of a lexer grammar, so that it can be scanned: `tokens: .* EOF`. */
function anyTokens({name: {place}}: GrammarFile): RuleDefinition[] {
	return parseGrammarFile(new Source(place.source.name, 'grammar Tokens; tokens : .* EOF;')).rules;
}

function baseClassWarnings({files}: Gathered): Remark[] {
	return files
		.flatMap(({options}) => options.get('superClass') ?? [])
		.map(({text, place}) => ({
			kind: 'base-class',
			place,
			message: `the base class ${text} is not run, so whatever it does to tokens or predicates is guessed at`,
		}));
}

/** The tokens that a parser rule asks for, and can never get. */
function tokenWarnings({root}: Gathered, {terminals, warnings}: TokenTypes, {rules, antlr}: Lexicon): Remark[] {
	if (rules.length === 0 && warnings.length > 0) {
		const message = 'this grammar has no lexer; name one with options { tokenVocab = MyLexer; } or with --lexer FILE';
		return [{kind: 'no-token', place: root.name.place, message}];
	}

	const [made, names] = [new Set(rules.map(({token}) => token)), groupBy(rules, ({name}) => name)];
	const isDropped = (name: string, token: number) =>
		!made.has(token) && names.get(name)?.every(rule => rule.token === skipped);
	return [
		// Code may make such a token.
		...(antlr!.filter !== undefined || [...antlr!.meanings.keys()].some(({isPredicate}) => !isPredicate)
			? []
			: warnings),
		...terminals.flatMap(({name, place}, token) =>
			isDropped(name, token)
				? [{kind: 'no-token', place, message: `${name} is skipped or hidden by the lexer, so the parser never gets it`}]
				: [],
		),
	];
}

export function readAntlr(source: Source, options: ReadOptions, assumptions: Assumptions): Contents {
	const gathered = gather(source, options);
	const {root, files, rules} = gathered;
	const own = rules.filter(({name}) => !isTokenName(name));
	const definitions = root.kind === 'lexer' && own.length === 0 ? anyTokens(root) : own;
	if (definitions.length === 0) {
		throw new UserError(
			'this grammar has no parser rule',
			root.name.place,
			'add one, whose name begins with a small letter',
		);
	}

	const vocabulary = new TokenTypes(gathered);
	const parser = new ParserRules(definitions, vocabulary, assumptions);
	const {lexicon: plain, codes} = lexiconOfRules(gathered, vocabulary, assumptions);
	vocabulary.numberAllIn([...codes.map(({place}) => place), ...files.flatMap(({lexerMembers}) => lexerMembers)]);
	const calls = new RuleCalls(definitions);
	const start = startNamed(options, parser.byName) ?? parser.byName.get(calls.likeliestStart.name)!;
	const mayStopEarly = !calls.needsEof(start.name);
	const {terminals, end, spellings} = vocabulary;
	const draft: Draft = {
		terminals,
		nonterminals: parser.nonterminals,
		rules: parser.rules,
		start,
		end,
		style: 'bison',
		mayStopEarly,
	};
	checkLimit('rules', draft.rules.length, root.name.place);
	const grammar = buildGrammar(draft);
	const code = readCode(gathered, grammar, plain, codes);
	const layout = layoutOf(grammar, token => plain.rules.some(rule => rule.token === token));
	const unmade = code.unmade.filter(token => ![layout?.indent, layout?.dedent, layout?.newline].includes(token));
	const lexicon = {...plain, layout, antlr: {...code, unmade}};
	const note = {
		kind: 'lexer-only',
		place: root.name.place,
		message: 'this is a lexer grammar, so any tokens are accepted; open its parser grammar to parse them',
	};
	return {
		source,
		options,
		grammar,
		isStartChosen: options.start === undefined && own.length > 1,
		lexicon,
		spellings,
		otherSources: files.map(({name}) => name.place.source).filter(other => other !== source),
		notes: [],
		doubts: [],
		pins: [],
		warnings: [
			...(own.length === 0 ? [note] : []),
			...refusalsOf(gathered),
			...calls.calledStartWarning(grammar),
			...baseClassWarnings(gathered),
			...tokenWarnings(gathered, vocabulary, lexicon),
		],
	};
}
