import {type Draft, type Precedence} from '../../grammar/grammar.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {closest} from '../../text/words.js';
import {type Assumptions} from '../assumptions.js';
import {type Language} from '../language.js';
import {type Lexeme, type Lexemes} from './lexemes.js';
import {type YaccSymbols} from './symbols.js';

/** All that has been read of a yacc file so far. */
export type Reading = {
	lexemes: Lexemes;
	symbols: YaccSymbols;
	warnings: Remark[];
	notes: Remark[];
	assumptions: Assumptions;
	options: Pick<
		Draft,
		'expected' | 'lacksDefaultPrecedence' | 'keepsUnreachableStates' | 'defaultReductions' | 'lrType'
	>;
	runOptions: Pick<Language, 'driver' | 'detect'>;
	levels: number;
	hasTokenList?: boolean;
	/** The rules have no `%%` above them, so this is a part of a file, and may lack declarations. */
	isSnippet?: boolean;
	start?: Lexeme;
	/** What the C names of the tokens begin with. */
	tokenPrefix?: string;
	lexSection?: Lexeme;
};

type Handler = (reading: Reading, directive: Lexeme) => void;

export function cannotHonour(
	{warnings}: Pick<Reading, 'warnings'>,
	{place}: Pick<Lexeme, 'place'>,
	message: string,
): void {
	warnings.push({kind: 'not-honoured', place, message});
}

/** Calls `declare` for each symbol of a list, passing over type tags and stray commas. */
function eachSymbol({lexemes}: Reading, declare: (lexeme: Lexeme) => void): void {
	for (let lexeme; (lexeme = lexemes.takeSymbol() ?? lexemes.take('tag') ?? lexemes.takeMark(','));) {
		if (lexeme.kind !== 'tag' && lexeme.kind !== 'mark') {
			declare(lexeme);
		}
	}
}

const tokens: Handler = reading => {
	const {lexemes, symbols} = reading;
	reading.hasTokenList = true;
	eachSymbol(reading, lexeme => {
		const symbol = symbols.declareTerminal(symbols.define(symbols.symbolFor(lexeme), lexeme.place), lexeme.place);
		if (Number(lexemes.take('number')?.text) === 0) {
			symbols.makeEnd(symbol);
		}

		const alias = lexeme.kind === 'string' || symbols.isJison ? undefined : lexemes.take('string');
		if (alias) {
			symbols.alias(symbol, alias);
		}
	});
};

const precedence =
	(associativity: Precedence['associativity']): Handler =>
	reading => {
		const {lexemes, symbols} = reading;
		const level = ++reading.levels;
		eachSymbol(reading, lexeme => {
			const symbol = symbols.symbolFor(lexeme);
			if (symbol.precedence && !symbols.isJison) {
				throw new UserError(
					`${lexeme.text} has a precedence already`,
					lexeme.place,
					'keep one of its two declarations',
				);
			}

			symbol.precedence = {level, associativity, name: lexeme.text, place: lexeme.place};
			lexemes.take('number');
			if (!symbols.isJison) {
				symbols.declareTerminal(symbol, lexeme.place);
			}
		});
	};

export const expectation =
	(kind: 'shiftReduce' | 'reduceReduce'): Handler =>
	({lexemes, options}, directive) => {
		const count = lexemes.take('number');
		if (!count) {
			throw new UserError(`${directive.text} needs a number`, directive.place);
		}

		options.expected = {
			shiftReduce: 0,
			reduceReduce: 0,
			...options.expected,
			isExact: true,
			[kind]: Number(count.text),
		};
	};

const define: Handler = (reading, directive) => {
	const {lexemes, options, runOptions} = reading;
	const [name, value] = [0, 1].map(
		() => (lexemes.takeSymbol() ?? lexemes.take('code', 'number'))?.text.replaceAll(/^[\{"\s]+|[\}"\s]+$/gv, '') ?? '',
	);
	if (name === 'lr.type' && value === 'ielr') {
		options.lrType = 'ielr';
		runOptions.driver ??= 'ielr';
		const message = "the IELR(1) table parses as Bison's does, but the numbers of its states may differ";
		reading.notes.push({kind: 'ielr', place: directive.place, message});
	} else if (name === 'lr.type' && value.startsWith('canonical')) {
		options.lrType = 'lr1';
		runOptions.driver ??= 'lr1';
	} else if (/^lr\.keep.unreachable.states?$/v.test(name)) {
		options.keepsUnreachableStates = value !== 'false';
	} else if (/^lr\.default.reductions?$/v.test(name)) {
		options.defaultReductions = value;
	} else if (name === 'parse.lac' && value === 'full') {
		runOptions.detect = 'context';
	} else if (name === 'api.token.prefix') {
		reading.tokenPrefix = value;
	}
};

const start: Handler = (reading, directive) => {
	eachSymbol(reading, lexeme => {
		if (reading.start && reading.start.text !== lexeme.text) {
			cannotHonour(
				reading,
				lexeme,
				`there can be only one start symbol, so it is ${reading.start.text} and not ${lexeme.text}`,
			);
		}

		reading.start ??= lexeme;
	});
	if (!reading.start) {
		throw new UserError('%start needs a nonterminal', directive.place);
	}
};

/** A literal is a token wherever it first shows, even in `%type` or `%printer`. */
const mention: Handler = reading => {
	reading.lexemes.take('code');
	eachSymbol(reading, lexeme => {
		reading.symbols.symbolFor(lexeme);
	});
};

const nonterminals: Handler = reading => {
	const {symbols} = reading;
	eachSymbol(reading, lexeme => {
		symbols.declareNonterminal(symbols.define(symbols.symbolFor(lexeme), lexeme.place), lexeme.place);
	});
};

const glr: Handler = ({runOptions}) => {
	runOptions.driver = 'glr';
};

const handlers = new Map<string, Handler>([
	['%token', tokens],
	['%term', tokens],
	['%nterm', nonterminals],
	['%type', mention],
	['%destructor', mention],
	['%printer', mention],
	['%left', precedence('left')],
	['%right', precedence('right')],
	['%nonassoc', precedence('nonassoc')],
	['%binary', precedence('nonassoc')],
	['%precedence', precedence('precedence')],
	['%start', start],
	['%expect', expectation('shiftReduce')],
	['%expect-rr', expectation('reduceReduce')],
	['%define', define],
	['%glr-parser', glr],
	['%nondeterministic-parser', glr],
	...['%default-prec', '%no-default-prec'].map((name): [string, Handler] => [
		name,
		({options}) => {
			options.lacksDefaultPrecedence = name === '%no-default-prec';
		},
	]),
]);

/** These shape the generated code, and not the language. */
const harmless = new Set(
	`code debug defines ebnf error-verbose file-prefix fixed-output-files header initial-action language lex-param locations
	name-prefix no-lines options output param parse-param pure-parser require skeleton token-table union verbose yacc`
		.split(/\s+/v)
		.map(name => `%${name}`),
);

export function readDeclaration(reading: Reading, directive: Lexeme): void {
	const {lexemes} = reading;
	const name = directive.text.replaceAll('_', '-');
	const handler = handlers.get(name);
	if (handler) {
		handler(reading, directive);
		return;
	}

	if (!harmless.has(name)) {
		const guess = closest(name, [...handlers.keys(), ...harmless]);
		cannotHonour(
			reading,
			directive,
			`${directive.text} is no directive of Bison's, so it is passed over${guess ? `; did you mean ${guess}?` : ''}`,
		);
	}

	while (lexemes.takeSymbol() ?? lexemes.take('code', 'tag', 'number') ?? lexemes.takeMark('=')) {
		// Its arguments mean nothing to us.
	}
}

/** Reads up to and past the first `%%`. */
export function readDeclarations(reading: Reading): void {
	const {lexemes} = reading;
	for (let lexeme = lexemes.peek(); !lexemes.take('section'); lexeme = lexemes.peek()) {
		if (lexemes.take('directive')) {
			readDeclaration(reading, lexeme);
		} else if (lexemes.take('lex')) {
			reading.lexSection = lexeme;
		} else if (lexemes.isAtHead) {
			reading.isSnippet = true;
			reading.warnings.push({
				kind: 'refused',
				place: lexeme.place,
				message: 'the line %% is missing before the rules; Bison needs it',
			});
			return;
		} else if (!lexemes.take('code') && !lexemes.takeMark(';')) {
			const isRule = lexeme.kind === 'end';
			throw new UserError(
				isRule ? 'there are no rules' : `expected a declaration, but found ${lexeme.text}`,
				lexeme.place,
				isRule ? 'put them below a line %%' : undefined,
			);
		}
	}
}
