/** Reads what all the actions of a lexer mean. No code is run: see docs/lexers.md. */
import {type SymbolId} from '../../../grammar/grammar.js';
import {allEffects, allTerms, type Meaning} from '../../../scanner/actions/meaning.js';
import {firstTokenCode} from '../../../scanner/actions/values.js';
import {type LexerCode, rejected} from '../../../scanner/lexicon.js';
import {Program} from '../../code/program.js';
import {type Statement} from '../../code/statements.js';
import {ActionReader} from './effects.js';
import {keywordsOf} from './keywords.js';
import {Names, type Vocabulary} from './names.js';
import {pruneAll} from './prune.js';
import {Translation} from './translation.js';
import {firstValues, sharedVariables} from './variables.js';

/** The code of a lexer, by where it stands. */
export type LexerText = {
	above: string[];
	entry: string;
	actions: Array<{code: string; isCatchAll: boolean; isAtEnd: boolean}>;
	below: string[];
};

/** An ANTLR lexer's rules make tokens without an action. */
export type Setting = {
	vocabulary: Vocabulary;
	modes: readonly string[];
	isJison: boolean;
	ignoresCase: boolean;
	antlr?: {made: readonly SymbolId[]};
};

export type Meanings = {entry: Meaning; actions: Meaning[]; code: Omit<LexerCode, 'entry' | 'echoes'>};

function terminalsOf({grammar, tokens}: Vocabulary, isJison: boolean): Map<number | string, SymbolId> {
	const codes = [...tokens].flatMap(([key, token]): Array<[number | string, SymbolId]> => {
		const terminal = token === grammar.error || key === 'YYUNDEF' ? rejected : token;
		const character = /^'.'$/sv.test(key) ? key.codePointAt(1) : undefined;
		return [
			[firstTokenCode + token, terminal],
			...(isJison || character ? [[character ?? key, terminal] as [number | string, SymbolId]] : []),
		];
	});
	return new Map(codes);
}

/** The tokens that a meaning names as values to return, in the order of the code. */
export function tokensNamed(meaning: Meaning, terminals: LexerCode['terminals']): SymbolId[] {
	return allEffects(meaning)
		.flatMap(effect => (effect.kind === 'return' || effect.kind === 'set' ? allTerms(effect.value) : []))
		.flatMap(term => (term.kind === 'constant' ? (terminals.get(term.value) ?? []) : []))
		.filter(token => token >= 0);
}

function spellingsOf({grammar, tokens, prefix}: Vocabulary, isJison: boolean): string[] {
	const keys = new Map([...tokens].toReversed().map(([key, token]) => [token, key]));
	return grammar.names.slice(0, grammar.terminalCount).map((name, token) => {
		const key = keys.get(token) ?? name;
		const isQuoted = isJison || /^['"]/v.test(key);
		return isQuoted
			? `'${JSON.stringify(isJison ? key : key.slice(1, -1))
					.slice(1, -1)
					.replace("'", String.raw`\'`)}'`
			: prefix + key;
	});
}

/** The variables of the code above the first rule are seen by every action, and set afresh before each token. */
function asAssignments(statements: readonly Statement[]): Statement[] {
	return statements.flatMap((statement): Statement[] => {
		if (statement.kind !== 'declaration') {
			return [statement];
		}

		return statement.variables.flatMap(({name, value}) =>
			value && !statement.qualifiers.includes('static')
				? [{kind: 'expression', expression: {kind: 'assign', target: {kind: 'name', name}, value}}]
				: [],
		);
	});
}

export function readActions(text: LexerText, {vocabulary, modes, isJison, ignoresCase, antlr}: Setting): Meanings {
	const program = new Program(isJison);
	for (const code of [...vocabulary.declarations, ...text.above]) {
		program.add(code);
	}

	// Macros hold as they stand when the actions come, so the code below the rules is added only afterwards.
	const once = 'static int yy_has_begun = 0; if (!yy_has_begun) { yy_has_begun = 1; YY_USER_INIT; }';
	const entry = program.statements(`${program.macros.has('YY_USER_INIT') ? once : ''}\n${text.entry}`);
	const before = program.macros.has('YY_USER_ACTION') ? program.statements('YY_USER_ACTION') : [];
	const bodies = text.actions.map(({code, isAtEnd}) => [...(isAtEnd ? [] : before), ...program.statements(code)]);
	program.declare(entry);
	for (const code of text.below) {
		program.add(code);
	}

	const names = new Names(vocabulary, modes, isJison);
	const reader = new ActionReader(new Translation(program, names, antlr !== undefined));
	reader.noteLabels([...entry, ...bodies.map((body): Statement => ({kind: 'block', body}))]);
	const [onEntry, ...actions] = pruneAll([
		reader.meaningOf(asAssignments(entry)),
		...bodies.map((body, index) => reader.meaningOf(body, text.actions[index].isCatchAll)),
	]);

	const terminals = terminalsOf(vocabulary, isJison);
	const listed = program.pairs.flatMap(([word, name]) => {
		const code = names.token(name);
		const token = code?.kind === 'constant' ? (terminals.get(code.value) ?? rejected) : rejected;
		return token >= 0 && !/\s|%[sd]/v.test(word) ? [[word, token] as const] : [];
	});
	const variables = firstValues(reader, onEntry, actions);
	// Whether case counts shows in the code that looks words up: in such an action, or beside the file's own table.
	const lookingUp = [
		...text.actions.flatMap(({code}, index) =>
			allEffects(actions[index]).some(effect => effect.kind === 'return' && effect.value.kind !== 'constant')
				? [code]
				: [],
		),
		...(listed.length > 0 ? [...text.above, ...text.below] : []),
	];
	const keywords = keywordsOf(vocabulary, {
		returned: new Set([
			...(antlr?.made ?? []),
			...[onEntry, ...actions].flatMap(meaning => tokensNamed(meaning, terminals)),
		]),
		listed: new Map(listed),
		ignoresCase:
			ignoresCase || /case_?cmp|stricmp|(?:down|up|lower|upper)case|to_?(?:lower|upper)/iv.test(lookingUp.join('\n')),
	});
	const {grammar} = vocabulary;
	return {
		entry: onEntry,
		actions,
		code: {
			variables,
			shared: sharedVariables(reader, variables.keys()),
			terminals,
			names: grammar.names,
			spellings: spellingsOf(vocabulary, isJison),
			end: grammar.end,
			keywords,
			symbols: names.symbols,
			isJison,
		},
	};
}
