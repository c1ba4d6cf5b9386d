/** The characters of ANTLR's literals and sets. */
import {type CharSet, complement, lastCodePoint, union} from '../../scanner/char-set.js';
import {classOf} from '../../scanner/unicode.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';
import {textAt} from '../cursor.js';
import {refusal} from './refusals/refusal.js';

const escapes = new Map(Object.entries({n: '\n', r: '\r', t: '\t', b: '\b', f: '\f'}));
const character =
	/\\u\{(?<long>[\da-fA-F]{1,6})\}|\\u(?<short>[\da-fA-F]{4})|\\[pP]\{(?<property>[^\}]*)\}|\\(?<escaped>.)|./gsv;

function codeOf({0: text, groups}: RegExpMatchArray, place: Place): number {
	const {long, short = long, escaped}: Partial<Record<string, string>> = groups!;
	const code =
		short === undefined ? (escapes.get(escaped ?? '') ?? escaped ?? text).codePointAt(0)! : Number.parseInt(short, 16);
	if (code > lastCodePoint || escaped === 'u') {
		throw new UserError(`${text} is no character`, place, String.raw`write \u0041 or \u{1F600}`);
	}

	return code;
}

const classesByEscape = new Map(Object.entries({d: '[0-9]', w: '[a-zA-Z0-9_]', s: String.raw`[ \t\r\n]`}));

/** The escapes in a literal or a set that ANTLR does not have. Each is read here as the character after the backslash. */
export function badEscapes(place: Place): Remark[] {
	const text = textAt(place);
	const known = text.startsWith('[') ? String.raw`nrtbfu\]-` : String.raw`nrtbfu\'`;
	return [...(text.includes('\\') ? text.matchAll(character) : [])].flatMap(({0: whole, groups, index}) => {
		const {escaped = 'n'}: Partial<Record<string, string>> = groups!;
		const members = classesByEscape.get(escaped.toLowerCase());
		const cure = members ? `write ${/[A-Z]/v.test(escaped) ? '~' : ''}${members}` : 'leave out the backslash';
		const at = {...place, start: place.start + index, end: place.start + index + whole.length};
		return known.includes(escaped) ? [] : refusal(at, `the escape ${whole}, which is read here as ${escaped}; ${cure}`);
	});
}

export function literalText(place: Place): string {
	const text = textAt(place).slice(1, -1);
	if (text === '') {
		throw new UserError('a literal cannot be empty', place);
	}

	return text.includes('\\')
		? Array.from(text.matchAll(character), match => String.fromCodePoint(codeOf(match, place))).join('')
		: text;
}

/** Two small properties that JavaScript does not name. */
const ownProperties = new Map<string, CharSet>([
	[
		'other_id_start',
		[
			[0x18_85, 0x18_86],
			[0x21_18, 0x21_18],
			[0x21_2e, 0x21_2e],
			[0x30_9b, 0x30_9c],
		],
	],
	[
		'other_id_continue',
		[
			[0xb7, 0xb7],
			[0x3_87, 0x3_87],
			[0x13_69, 0x13_71],
			[0x19_da, 0x19_da],
		],
	],
]);

function isKnown(name: string): boolean {
	try {
		return Boolean(new RegExp(String.raw`\p{${name}}`, 'v'));
	} catch {
		return false;
	}
}

/** ANTLR takes a property in any case, and a script without `Script=`. */
function propertySet(name: string, place: Place): CharSet {
	const titled = name
		.toLowerCase()
		.replaceAll('-', '_')
		.replaceAll(/(?<=^|[_=])./gv, letter => letter.toUpperCase())
		.replace(/^X?id(?=_)/iv, text => text.toUpperCase());
	const known = /^[\w=]+$/v.test(titled)
		? [name, titled, titled.toLowerCase(), `Script=${titled}`].find(other => isKnown(other))
		: undefined;
	const set = known === undefined ? ownProperties.get(name.toLowerCase()) : classOf(String.raw`\p{${known}}`);
	if (!set) {
		throw new UserError(
			`the Unicode property ${name} is not known here`,
			place,
			'use a general category, a script or a binary property, or write out its ranges',
		);
	}

	return set;
}

export function bracketSet(place: Place): {ranges: CharSet; properties: CharSet} {
	const parts = [...textAt(place).slice(1, -1).matchAll(character)];
	const [ranges, properties]: CharSet[][] = [[], []];
	for (let index = 0; index < parts.length; index++) {
		const {property} = parts[index].groups!;
		if (property !== undefined) {
			const set = propertySet(property, place);
			properties.push(parts[index][0][1] === 'P' ? complement(set) : set);
			continue;
		}

		const low = codeOf(parts[index], place);
		const isRange = parts[index + 1]?.[0] === '-' && index + 2 < parts.length;
		index += isRange ? 2 : 0;
		if (parts[index].groups!.property !== undefined) {
			throw new UserError('a range cannot end in a Unicode property', place);
		}

		ranges.push(rangeOf(low, codeOf(parts[index], place), place));
	}

	if (parts.length === 0) {
		throw new UserError('a set cannot be empty', place);
	}

	return {ranges: ranges.flat(), properties: union(properties)};
}

export function rangeOf(low: number, high: number, place: Place): CharSet {
	if (low > high) {
		throw new UserError('this range runs backwards', place);
	}

	return [[low, high]];
}

/** As in ANTLR, a range gains the other case only if both its ends are letters of one case. */
export function inBothCases(set: CharSet): CharSet {
	const recased = (code: number, method: 'toLowerCase' | 'toUpperCase') => {
		const other = [...String.fromCodePoint(code)[method]()];
		return other.length === 1 ? other[0].codePointAt(0)! : code;
	};

	return set.flatMap(([low, high]) => {
		const others = (['toLowerCase', 'toUpperCase'] as const).map(
			method => [recased(low, method), recased(high, method)] as const,
		);
		return others.every(([from, to]) => to - from === high - low)
			? [[low, high] as const, ...others]
			: [[low, high] as const];
	});
}
