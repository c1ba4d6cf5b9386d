import {buildGrammar, type GrammarSymbol} from '../../grammar/grammar.js';
import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {type Source} from '../../text/source.js';
import {type Language} from '../language.js';
import {BodyReader, type ReadRule} from './bodies.js';
import {applyDirectives, checkDirective, type Declarations} from './directives.js';
import {findEnd} from './end-marker.js';
import {buildLexicon} from './lexicon.js';
import {readLines} from './lines.js';
import {misreadings} from './misreadings.js';
import {cutIntoSymbols, isEmptyWord} from './reading.js';
import {slipWarnings} from './slips.js';
import {Symbols} from './symbols.js';

/** Reads the `.g` notation: a grammar as textbooks and slides write it. */
export function readG(source: Source): Language {
	const lines = readLines(source);
	for (const directive of lines.directives) {
		checkDirective(directive);
	}

	if (lines.rules.length === 0) {
		throw new UserError(`${source.name} has no rules; a rule looks like S -> a S b | c`);
	}

	checkLimit('rules', lines.rules.length);
	const reading = cutIntoSymbols(lines, source.name);
	const symbols = new Symbols();
	for (const {head} of reading.rules) {
		if (isEmptyWord(head)) {
			throw new UserError(
				`${head.text} means the empty string, so it cannot be the head of a rule`,
				head.place,
				'give the nonterminal another name',
			);
		}

		symbols.addHead(head);
	}

	const readers = reading.rules.map(line => new BodyReader(line, symbols));
	const rules = [...readers.flatMap(reader => reader.read()), ...readers.flatMap(reader => reader.helpers)];
	const declarations = applyDirectives(lines.directives, symbols);
	applyPrecedence(rules, declarations);

	const notes = [...lines.notes, ...reading.notes];
	const start = declarations.start ?? rules[0].head;
	const end = findEnd(rules, start, declarations, notes);
	const grammar = buildGrammar({
		terminals: [...[...symbols.terminals.values()].filter(symbol => symbol !== end), end],
		nonterminals: [...symbols.nonterminals.values()],
		rules,
		start,
		end,
		error: errorToken(declarations),
		style: 'textbook',
		expected: declarations.expected,
	});
	return {
		source,
		notation: 'g',
		grammar,
		lexicon: buildLexicon(grammar, declarations),
		notes,
		warnings: [...misreadings(lines.rules, reading.isEbnf), ...slipWarnings(declarations)],
	};
}

function errorToken({symbols, patterns}: Declarations): GrammarSymbol | undefined {
	const symbol = symbols.terminals.get('error');
	return symbol && symbols.bare.has(symbol) && !patterns.some(pattern => pattern.symbol === symbol)
		? symbol
		: undefined;
}

function applyPrecedence(rules: readonly ReadRule[], {symbols, precedences}: Declarations): void {
	for (const symbol of symbols.terminals.values()) {
		symbol.precedence = precedences.get(symbol.name);
	}

	for (const rule of rules) {
		const word = rule.precWord;
		if (word && !precedences.has(word.text) && !symbols.terminals.has(word.text)) {
			throw new UserError(`${word.text} has no precedence`, word.place, `declare it, as in %right ${word.text}`);
		}

		rule.prec = word && {name: word.text, isTerminal: true, precedence: precedences.get(word.text)};
	}
}
