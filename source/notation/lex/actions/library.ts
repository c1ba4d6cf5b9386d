/** What the functions of flex, Jison and the standard libraries mean. Each takes the terms of its arguments. */
import {type Effect, type Term, unknown} from '../../../scanner/actions/meaning.js';
import {constant, operation, text} from './names.js';
import {type Translation} from './translation.js';

type Known = (given: Term[], translation: Translation) => Term | undefined;

const doing =
	(effectOf: (value: Term) => Effect): Known =>
	([value = unknown], translation) => {
		translation.emit(effectOf(value));
		return unknown;
	};

const giving =
	(termOf: (...given: Term[]) => Term): Known =>
	given =>
		termOf(...given, unknown, unknown, unknown);

const lower = (term: Term) => operation('lower', term);
const compare = (a: Term, b: Term) => operation('compare', a, b, text);

const read: Known = (_, translation) => {
	const target = translation.newLocal();
	if (!translation.isInIdiom) {
		translation.emit({kind: 'read', target});
	}

	return target;
};

const unput: Known = ([value = unknown], translation) => {
	if (!translation.isInIdiom) {
		translation.emit({kind: 'unput', value});
	}

	return unknown;
};

const classes = {
	digit: '[0-9]',
	alpha: '[A-Za-z]',
	alnum: '[A-Za-z0-9]',
	upper: '[A-Z]',
	lower: '[a-z]',
	space: String.raw`\s`,
	xdigit: '[0-9A-Fa-f]',
	print: '[ -~]',
};

function table(entries: Array<[string, Known]>): Map<string, Known> {
	return new Map(entries.flatMap(([names, known]) => names.split(' ').map(name => [name, known])));
}

export const readers = new Set(['input', 'yyinput']);

/** These are the lexer's own, so a function of the file with the same name is not looked at. */
export const flexFunctions = table([
	['BEGIN yybegin', doing(value => ({kind: 'begin', value}))],
	['yy_push_state', doing(value => ({kind: 'push', value}))],
	['yy_pop_state', doing(() => ({kind: 'pop'}))],
	['yy_top_state', giving(() => ({kind: 'savedMode'}))],
	['yystart', giving(() => ({kind: 'mode'}))],
	['yyterminate', doing(() => ({kind: 'return', value: constant(0)}))],
	['yyless', doing(value => ({kind: 'less', value}))],
	['yymore', doing(() => ({kind: 'more'}))],
	['REJECT yyreject', doing(() => ({kind: 'reject'}))],
	['yy_set_bol yysetbol', doing(value => ({kind: 'lineStart', value}))],
	['unput yyunput', unput],
	[[...readers].join(' '), read],
	['YYText yyget_text', giving(() => text)],
	['YYLeng yyget_leng', giving(() => operation('length', text))],
	[
		'yypush_buffer_state yy_switch_to_buffer yy_scan_string yy_scan_bytes',
		doing(() => ({kind: 'guess', message: 'it switches to another input, which is not read'})),
	],
	[
		'YY_FLUSH_BUFFER yy_flush_buffer yyrestart',
		doing(() => ({kind: 'guess', message: 'it drops what flex has read ahead, which is not followed'})),
	],
	['yylex', doing(() => ({kind: 'guess', message: 'it takes a token for itself with yylex(), which is not followed'}))],
]);

export const cFunctions = table([
	['strlen', giving(string => operation('length', string))],
	['strcmp', giving((a, b) => compare(a, b))],
	['strcasecmp stricmp _stricmp strcmpi', giving((a, b) => compare(lower(a), lower(b)))],
	['strncmp memcmp', giving((a, b, count) => compare(operation('prefix', a, count), operation('prefix', b, count)))],
	[
		'strncasecmp strnicmp',
		giving((a, b, count) => compare(lower(operation('prefix', a, count)), lower(operation('prefix', b, count)))),
	],
	['strchr strstr', giving((string, part) => operation('find', string, part))],
	['strrchr', giving((string, part) => operation('findLast', string, part))],
	['atoi atol atoll strtol strtoul strtoll strtoull stoi', giving(string => operation('number', string))],
	['tolower', giving(character => lower(character))],
	['toupper', giving(character => operation('upper', character))],
	[
		'int char static_cast reinterpret_cast const_cast token_type token_kind_type symbol_type string',
		giving(value => value),
	],
	...Object.entries(classes).map(([name, set]): [string, Known] => [
		`is${name}`,
		giving(character => operation('holds', constant(set), character)),
	]),
]);

/** Jison names its start conditions with strings. */
function modeOf(name: Term, {names: {modes}}: Translation): Term {
	const number = name.kind === 'constant' ? constant(modes.indexOf(String(name.value))) : undefined;
	return number ?? operation('indexIn', name, ...modes.map(mode => constant(mode)));
}

export const modeName = (mode: Term, {names: {modes}}: Translation): Term =>
	operation('pick', mode, ...modes.map(name => constant(name)));

/** The methods of Jison's lexer. Its `begin` saves the old start condition, as a push does. */
export const jisonMethods = table([
	[
		'begin pushState',
		([name = unknown], translation) =>
			doing(value => ({kind: 'push', value}))([modeOf(name, translation)], translation),
	],
	[
		'popState',
		(_, translation) => {
			const old = translation.held(modeName({kind: 'mode'}, translation));
			translation.emit({kind: 'pop'});
			return old;
		},
	],
	['topState', ([depth], translation) => modeName({kind: depth ? 'savedMode' : 'mode'}, translation)],
	['less', doing(value => ({kind: 'less', value}))],
	['more', doing(() => ({kind: 'more'}))],
	['reject', doing(() => ({kind: 'reject'}))],
	['unput', unput],
	['input', (given, translation) => operation('character', read(given, translation)!)],
]);

/** The methods of strings in C++, Java and JavaScript. The string is the first argument. */
export const stringMethods = table([
	['length size', giving(string => operation('length', string))],
	['equals Equals', giving((a, b) => operation('==', a, b))],
	['charAt', giving((string, index) => operation('at', string, index))],
	['c_str data', giving(string => string)],
	['toLowerCase', giving(string => lower(string))],
	['toUpperCase', giving(string => operation('upper', string))],
	['trim', giving(string => operation('trim', string))],
	['includes', giving((string, part) => operation('!=', operation('find', string, part), constant(0)))],
	['slice', ([string, from = constant(0), to = operation('length', string)]) => operation('slice', string, from, to)],
]);
