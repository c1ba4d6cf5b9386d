/** Reads what an action plainly does, without running it: the token it returns, and the start condition it begins. */
import {type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {rejected, skipped, type TokenRule} from '../../scanner/lexicon.js';
import {type Place, Source} from '../../text/source.js';
import {series, shorten} from '../../text/words.js';
import {takePiece, unescape} from '../code.js';
import {Cursor, textAt} from '../cursor.js';

/** The grammar's tokens, by each name that a lexer may use for them. */
export type Vocabulary = {grammar: Grammar; tokens: ReadonlyMap<string, SymbolId>};

export type Setting = Vocabulary & {
	isJison: boolean;
	modes: readonly string[];
	returningMacros: ReadonlySet<string>;
	readers: ReadonlySet<string>;
};

/** `text` means that the matched text names its own token, as with `return *yytext`. */
export type Meaning = {token: number | 'text'; switches?: TokenRule['switches']; doubts: string[]};

/** The code less its comments, and the same with every string blanked, so that searching it finds only code. */
function stripped(place: Place, isScript: boolean): {code: string; bare: string} {
	const cursor = new Cursor(new Source('', textAt(place).replace(/^%\{([\s\S]*)%\}\s*$/v, '$1')));
	let [code, bare] = ['', ''];
	while (!cursor.isAtEnd) {
		const {text, kind} = takePiece(cursor, isScript);
		code += text;
		bare += kind === 'string' ? '"'.repeat(text.length) : text;
	}

	return {code, bare};
}

/** Whether the statement at an offset runs only sometimes. */
function isConditional(bare: string, offset: number): boolean {
	const guards: boolean[] = [];
	const isGuarded = (at: number) => /(?:\)|\belse|\bdo|:|\?)\s*$/v.test(bare.slice(Math.max(0, at - 40), at));
	for (const {0: brace, index} of bare.slice(0, offset).matchAll(/[\{\}]/gv)) {
		guards.splice(brace === '{' ? guards.length : -1, 1, ...(brace === '{' ? [isGuarded(index)] : []));
	}

	return guards.includes(true) || isGuarded(offset);
}

function tokenOf(expression: string, {grammar, tokens, isJison}: Setting): Meaning['token'] | undefined {
	const text = expression
		.trim()
		.replace(/^\((?:int|unsigned char|char)\)\s*/v, '')
		.replace(/^\(\s*(.*?)\s*\)$/sv, '$1');
	if (/^(?:\*\s*yytext|yytext\s*\[\s*0\s*\])$/v.test(text) || (isJison && text === 'yytext')) {
		return 'text';
	}

	if (/^(?:'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*")$/v.test(text)) {
		// A token that the grammar never uses can only be an error.
		return tokens.get(isJison ? text.slice(1, -1) : `'${unescape(text.slice(1, -1))}'`) ?? rejected;
	}

	const name = /^(?:\w+::)*(?:make_(?<made>\w+)\s*\(.*\)|(?<plain>\w+))$/sv.exec(text)?.groups;
	const key = name?.made ?? name?.plain ?? '';
	const token = tokens.get(key) ?? (/^(?:0|EOF|YY_NULL)$/v.test(key) ? grammar.end : undefined);
	return token === grammar.error || key.endsWith('YYUNDEF') ? rejected : token;
}

function returned({code, bare}: ReturnType<typeof stripped>, setting: Setting): Pick<Meaning, 'token' | 'doubts'> {
	const statements = Array.from(bare.matchAll(/\breturn\b[^;\}]*|\byyterminate\b/gv), ({0: text, index}) => {
		const expression = text === 'yyterminate' ? '0' : code.slice(index + 'return'.length, index + text.length);
		return {
			expression,
			token: tokenOf(setting.isJison ? expression.split('\n')[0] : expression, setting),
			isConditional: isConditional(bare, index),
		};
	});
	const last = statements.findLast(({token}) => token !== undefined && token !== rejected) ?? statements.at(-1);
	const reading = (token: Meaning['token']) =>
		token === 'text' || token < 0 ? 'an error' : setting.grammar.names[token];
	if (!last) {
		const words = bare.match(/\w+/gv) ?? [];
		const token = words
			.map(word => setting.tokens.get(word))
			.find(id => id !== undefined && id !== setting.grammar.error);
		const macro = words.find(word => setting.returningMacros.has(word));
		if (macro !== undefined || (token !== undefined && !setting.isJison)) {
			return {
				token: token ?? rejected,
				doubts: [
					`this action has no plain return${macro ? `, but ${macro} may hide one` : ''}; it is read as ${reading(token ?? rejected)}`,
				],
			};
		}

		return {token: /\b(?:\w*error|YY_FATAL_ERROR)\s*\(|\bthrow\b/iv.test(bare) ? rejected : skipped, doubts: []};
	}

	const token = last.token ?? rejected;
	if (last.token === undefined && /^\s*\(?\s*[A-Z_][A-Z\d_]*\s*\)?\s*$/v.test(last.expression)) {
		return {token, doubts: [`${last.expression.trim()} is no token of the grammar, so a match is read as an error`]};
	}

	const isPlain =
		statements.every(statement => statement.token === last.token) &&
		last.token !== undefined &&
		statements.some(statement => !statement.isConditional);
	const options = series(
		[...new Set(statements.map(({expression}) => shorten(expression.trim().replaceAll(/\s+/gv, ' '), 30)))].slice(0, 4),
	);
	return {
		token,
		doubts: isPlain
			? []
			: [
					`the token is chosen by code (${options}), which is never run; it is read as ${token === 'text' ? 'its own text' : reading(token)}`,
				],
	};
}

function switched(
	{code, bare}: ReturnType<typeof stripped>,
	{modes, isJison}: Setting,
): Pick<Meaning, 'switches' | 'doubts'> {
	const calls = [
		...bare.matchAll(
			isJison ? /\b(?:this|lexer)\.(?:begin|pushState|popState)\b/gv : /\b(?:BEGIN|yy_push_state|yy_pop_state)\b/gv,
		),
	];
	const call = calls.at(-1);
	if (!call) {
		return {doubts: []};
	}

	const name = /^[\s\('"]*(\w*)\s*['"]?\s*(?:[,;\)\}]|$)/v.exec(code.slice(call.index + call[0].length))?.[1] ?? '';
	const mode = name === '0' ? 0 : modes.indexOf(name);
	const isPop = call[0].includes('pop');
	if (
		calls.length > 1 ||
		isConditional(bare, call.index - (bare.slice(0, call.index).endsWith('yy.') ? 3 : 0)) ||
		(mode === -1 && !isPop)
	) {
		return {doubts: ['the start condition is chosen by code, which is never run; it is left as it is']};
	}

	return {switches: isPop ? {action: 'pop'} : {action: call[0] === 'BEGIN' ? 'begin' : 'push', mode}, doubts: []};
}

/** The functions of a lexer's own code that read input behind its back, such as the classic `comment()`. */
export function inputReaders(code: string): Set<string> {
	const functions = code.split(/^(?=\w[\w \t*]{0,200}\([^;\n]*$|\w[^;\n]{0,200}\)\s*\{)/mv).slice(1);
	return new Set(
		functions.flatMap(text =>
			/\b(?:yy)?input\s*\(/v.test(text) ? (/\w+(?=\s*\()/v.exec(text.slice(0, 300)) ?? []) : [],
		),
	);
}

export function meaningOf(action: Place, setting: Setting): Meaning {
	const text = stripped(action, setting.isJison);
	const [result, mode] = [returned(text, setting), switched(text, setting)] as const;
	const meddling = (
		setting.isJison
			? /\bthis\.(?:more|less|unput|input|reject)\b/v
			: /\bREJECT\b|\b(?:yymore|yyless|unput|(?:yy)?input)(?=\s*\()/v
	).exec(text.bare);
	const reader = text.bare.match(/\w+/gv)?.find(word => setting.readers.has(word));
	return {
		...result,
		...mode,
		doubts: [
			...result.doubts,
			...mode.doubts,
			...(meddling ? [`actions are never run, so ${meddling[0]} has no effect here`] : []),
			...(reader ? [`actions are never run, so the text that ${reader}() would read is scanned as tokens`] : []),
		],
	};
}
