/** Reads calls: of the lexer's own functions, of the file's helpers, and of code that we cannot see. */
import {type Term, unknown} from '../../../scanner/actions/meaning.js';
import {firstTokenCode} from '../../../scanner/actions/values.js';
import {type Expression} from '../../code/expressions.js';
import {type Helper} from '../../code/program.js';
import {type Statement} from '../../code/statements.js';
import {complaintOf, isExit} from './complaints.js';
import {cFunctions, flexFunctions, jisonMethods, stringMethods} from './library.js';
import {constant, text} from './names.js';
import {type Call, type TermReader} from './terms.js';
import {type Translation} from './translation.js';

/** What reading a call needs from the readers of expressions and statements. */
export type Readers = {translation: Translation; terms: TermReader; body(statements: readonly Statement[]): void};

const deepestCall = 8;

export const calleeName = ({callee}: Call): string => ('name' in callee ? callee.name : '');

/** Inlines the body of a helper where it is called. */
function inline({translation, terms, body}: Readers, call: Call, helper: Helper): Term {
	const locals = new Map<string, string>();
	const aliases = new Map<string, string>();
	for (const [index, argument] of call.given.entries()) {
		const [name, target, path] = [helper.parameters.at(index) ?? '', translation.newLocal(), terms.pathOf(argument)];
		translation.emit({kind: 'set', target, value: terms.term(argument)});
		locals.set(name, target.name);
		if (path !== undefined) {
			aliases.set(name, path);
		}
	}

	const result = translation.newLocal();
	const open = [...translation.frame.open, calleeName(call)];
	translation.block(
		exit => ({locals, aliases, open, exit, breaks: exit, continues: exit, result}),
		() => {
			body(helper.body());
		},
	);
	forgetAddressed(terms, call.given);
	return result;
}

/** A variable whose address was handed on may hold anything afterwards. */
function forgetAddressed(terms: TermReader, given: readonly Expression[]): void {
	for (const argument of given) {
		if (argument.kind === 'unary' && argument.operator === '&') {
			terms.assign(argument.operand, unknown);
		}
	}
}

/** The token that a macro such as `TOKEN(IF)` is handed, perhaps without its prefix. */
function handedToken({names}: Translation, given: readonly Expression[]): Term | undefined {
	const keys = [...names.vocabulary.tokens.keys()];
	const tokens = given.map(argument => {
		if (argument.kind !== 'name' || names.modes.includes(argument.name)) {
			return argument.kind === 'constant' &&
				(argument.isCharacter ?? (names.isJison && keys.includes(String(argument.value))))
				? constant(argument.value)
				: undefined;
		}

		const longer = /^[A-Z]/v.test(argument.name) ? keys.filter(key => key.endsWith(`_${argument.name}`)) : [];
		return (
			names.token(argument.name) ??
			names.token(names.vocabulary.prefix + (longer.length === 1 ? longer[0] : argument.name))
		);
	});
	return tokens.find(token => token !== undefined);
}

/** Whether a call's name, and any token that it is handed, suggest a macro that returns. */
function mayReturn(name: string, token: Term | undefined): boolean {
	const isMacro = /^[A-Z][A-Z\d_]*$/v.test(name);
	const isNamed = token?.kind === 'constant' && Number(token.value) >= firstTokenCode;
	return (
		(isMacro && (isNamed || /^RET|_RET|RETURN|KEYWORD/v.test(name))) ||
		(token !== undefined && /token|emit|push_parse/iv.test(name))
	);
}

/** Reads a call of a function whose body we do not have. Only its arguments tell us what it may do. */
function unseen({translation, terms}: Readers, call: Call, isUsed: boolean): Term {
	const name = calleeName(call);
	const given = call.given.map(argument => terms.term(argument));
	const objects = [...call.given, ...(call.callee.kind === 'member' ? [call.callee.object] : [])];
	// The value for the parser is a global, so any code may fill it in.
	for (const path of ['yylval', ...objects.flatMap(object => terms.pathOf(object) ?? [])]) {
		translation.emit({kind: 'doubt', prefix: /^(?:yy)?scanner$/v.test(path) ? 'yyextra.' : `${path}.`});
	}

	forgetAddressed(terms, call.given);
	// A copy of a string is that string, and new memory is not null.
	if (/dup$|_new$|[cC]opy|intern$|alloc$/v.test(name)) {
		return given.find(term => term.kind === 'text') ?? (name.endsWith('dup') ? given.at(-1) : undefined) ?? constant(1);
	}

	if (translation.hasMethods) {
		const isOwn =
			call.callee.kind === 'name' ? !/^(?:print|log|assert)/iv.test(name) : /^(?:consume|seek)$/iv.test(name);
		if (isOwn && !isUsed) {
			translation.emit({kind: 'guess', message: `${name}() is not run`});
		}

		return unknown;
	}

	const token = handedToken(translation, call.given);
	if (!isUsed) {
		translation.handed.push(...(mayReturn(name, token) ? [{macro: name, token: token ?? unknown}] : []));
		return unknown;
	}

	return token ? eitherOf(translation, name, token, given.includes(text)) : unknown;
}

/** A call with a token as an argument is taken to return that token. If it also gets the text, it may return a keyword instead. */
function eitherOf(translation: Translation, name: string, token: Term, mayLookUp: boolean): Term {
	const target = translation.newLocal();
	const setTo = (value: Term) => () => {
		translation.emit({kind: 'set', target, value});
	};

	translation.branch(
		mayLookUp ? unknown : constant(0),
		`${name}()`,
		setTo(unknown),
		setTo({kind: 'operation', operator: 'assume', operands: [token]}),
	);
	return target;
}

function knownCall(readers: Readers, call: Call): Term | undefined {
	const {translation, terms} = readers;
	const {names, program} = translation;
	const {callee} = call;
	const name = calleeName(call);
	const object = callee.kind === 'member' ? callee.object : undefined;
	const isOnLexer = !object || terms.pathOf(object) === 'this';
	const own = names.isJison
		? object && jisonMethods.get(name)
		: flexFunctions.get(name.replace(/^\w+(?=yy(?:get_|_push|_pop|_top))/v, ''));
	const known = isOnLexer
		? (own ?? (program.helpers.has(name) ? undefined : cFunctions.get(name)))
		: stringMethods.get(name);
	const given = isOnLexer ? call.given : [object, ...call.given];
	return known?.(
		given.map(argument => terms.term(argument)),
		translation,
	);
}

export function readCall(readers: Readers, call: Call, isUsed: boolean): Term {
	const {translation, terms} = readers;
	const {names, program, frame, isCatchAll} = translation;
	const name = calleeName(call);
	const known =
		knownCall(readers, call) ??
		(name.startsWith('make_') ? names.token(names.vocabulary.prefix + name.slice('make_'.length)) : undefined);
	if (known) {
		return known;
	}

	// A quiet `exit(0)` is how a calculator quits.
	const [status] = name.endsWith('exit') ? call.given.map(argument => terms.term(argument)) : [];
	const complaint =
		status?.kind === 'constant' && status.value === 0 ? undefined : complaintOf(name, call.given, {isUsed, isCatchAll});
	if (complaint) {
		translation.emit(complaint);
	}

	if (isExit(name)) {
		translation.emit({kind: 'return', value: constant(0)});
	}

	const helper = program.helpers.get(name);
	const isGrave = complaint?.kind === 'complain' && complaint.isGrave;
	const isInlined = helper && !isGrave && !frame.open.includes(name) && frame.open.length < deepestCall;
	return isInlined ? inline(readers, call, helper) : unseen(readers, call, isUsed);
}
