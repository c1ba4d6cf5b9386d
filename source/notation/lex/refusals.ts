/** What flex refuses or warns of, in a file that we can read all the same. */
import {type Remark} from '../../text/diagnostic.js';
import {lookAlikeName} from '../../text/look-alikes.js';
import {type Place} from '../../text/source.js';
import {closest} from '../../text/words.js';
import {textAt} from '../cursor.js';

export const refusal = (place: Place, what: string): Remark => ({
	kind: 'refused',
	place,
	message: `flex refuses ${what}`,
});

const options =
	`7bit 8bit align always-interactive array ansi-definitions ansi-prototypes backup batch bison-bridge bison-locations
	c++ caseful case-sensitive caseless case-insensitive debug default ecs fast full input interactive lex-compat posix-compat line main
	meta-ecs never-interactive perf-report pointer read reentrant reject stack stdinit stdout unistd unput verbose warn yylineno yymore
	yywrap yy_push_state yy_pop_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string yyalloc yyrealloc yyfree yyget_debug
	yyset_debug yyget_extra yyset_extra yyget_leng yyget_text yyget_lineno yyset_lineno yyget_in yyset_in yyget_out yyset_out yyget_lval
	yyset_lval yyget_lloc yyset_lloc yyget_column yyset_column extra-type outfile prefix yyclass header header-file tables-file
	tables-verify`.split(/\s+/v);

/** A line above the rules that begins with `%`. The single letters are the table sizes of the first lex. */
export function directiveRefusals(place: Place, name: string, words: readonly string[]): Remark[] {
	if (!/^%(?:[sx][a-z]*|option|array|pointer|[acenopkrt])$/iv.test(name)) {
		return [refusal(place, `the directive ${name}, which it does not know`)];
	}

	if (/^%[sx]/iv.test(name) && words.length === 0) {
		return [refusal(place, `${name} without the name of a start condition`)];
	}

	return (name === '%option' ? words : [])
		.filter(word => !options.includes(word.replace(/^(?:no)*/v, '')))
		.map(word => {
			const guess = closest(word, [...options, ...options.map(option => `no${option}`)]);
			return refusal(place, `the option ${word}${guess ? `; did you mean ${guess}?` : ', which it does not know'}`);
		});
}

/** Quotes, classes, escapes, names, counts and comments. Inside them the signs below mean nothing. */
const inert =
	/\\.|"(?:\\.|[^"\\])*"|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\{(?:[A-Za-z_][\w\-]*|[+\-]|[1-9]\d*(?:,\d*)?|0,[1-9]\d*)\}|\(\?(?:#[^\)]*\)|\w*x.*\))/gsv;

/** What is wrong with a sign, where it stands outside those. */
const faults: ReadonlyArray<[RegExp, string]> = [
	[/\{0[,0]*\}/v, 'this count; the greatest must be above 0, and * stands for {0,}'],
	[/[\{\}]/v, 'a brace without its partner; put it in quotes if it is meant literally'],
	[/(?<=^|[\(\|])[\|\)]|\|$/v, 'an empty alternative; ? makes a part optional'],
	[/^<(?!<EOF>>)/v, 'a pattern that begins with <, as start conditions do; put it in quotes'],
];

export function patternRefusals(place: Place, isDefinition = false): Remark[] {
	const text = textAt(place).replace(/(?<![ \t])[ \t]+$/v, '');
	const at = (index: number) => ({...place, start: place.start + index, end: place.start + index + 1});
	const bare = text.replaceAll(inert, piece => 'x'.repeat(piece.length));
	// In a class, only a dash in the place of a range's hyphen is surely a slip.
	// Beside a plain quote, a curly one is meant as another way to write it.
	const odd =
		(/\\["']/v.test(text) ? /[\u00A0\u202F]/v : /[\u00A0\u202F‘’“”–—]/v).exec(bare) ??
		/(?<=\[[^\]]{0,80}\w)[–—](?=\w)/v.exec(text);
	if (odd) {
		const message = `this is ${lookAlikeName(odd[0])}, so flex takes it for a character of the pattern`;
		return [{kind: 'look-alike', place: at(odd.index), message}];
	}

	const own: typeof faults = isDefinition
		? [...faults.slice(0, -1), [/[ \t\/]/v, 'to use a definition that holds a blank, a comment or a /']]
		: faults;
	return own
		.flatMap(([pattern, what]) => {
			const index = bare.search(pattern);
			return index === -1 ? [] : refusal(at(index), what);
		})
		.slice(0, 1);
}

/** Flex takes a comment among the rules for a pattern, unless it is indented. */
export function commentRefusals(code: Place | undefined): Remark[] {
	const isBare = code?.source.text.startsWith('\n/', code.start - 1);
	return isBare ? [refusal(code!, 'a comment at the start of a line among the rules; indent it')] : [];
}
