import {type CharSet, charsOf, complement, endOfText, single, union} from '../../scanner/char-set.js';
import {chars, choice, type Condition, literal, type Pattern, sequence} from '../../scanner/pattern.js';
import {lineEnds} from '../../scanner/read-pattern.js';
import {checkLimit} from '../../text/limits.js';
import {type Place} from '../../text/source.js';
import {closest} from '../../text/words.js';
import {Cursor} from '../cursor.js';
import {inBothCases, minus, readCharacter, readClass} from './classes.js';
import {type Branch, conditional, withConditions} from './context.js';

export type Dialect = {
	isJison: boolean;
	ignoresCase: boolean;
	/** Where each named pattern stands. */
	definitions: Map<string, Place>;
	/** Those of them that some rule uses. */
	used: Set<Place>;
	/** A character that is not ASCII stands for its bytes in UTF-8. */
	matchesBytes: boolean;
	/** How many pieces of patterns have been read. Definitions that use each other can double that at every line. */
	pieces: number;
};

/** What `(?i:…)`, `(?s:…)` and `(?x:…)` switch. */
type Flags = {ignoresCase: boolean; dotTakesAll: boolean; skipsBlanks: boolean};

export const atEndOfText = chars(single(endOfText));

/** Recursive descent over the patterns of flex and of Jison, which differ in little. A pattern ends at a blank. */
export class LexPatternReader {
	/** The pattern ends with a definition that ends with `$`. Flex writes such a one out without brackets, so the `$` counts. */
	endsInDollar = false;
	#flags: Flags;

	constructor(
		readonly cursor: Cursor,
		readonly dialect: Dialect,
		readonly open: readonly string[] = [],
	) {
		this.#flags = {ignoresCase: dialect.ignoresCase, dotTakesAll: false, skipsBlanks: false};
	}

	branches(depth = 0): Branch[] {
		checkLimit('nesting', depth, this.cursor.since(this.cursor.offset));
		const branches = [this.#branch(depth)];
		// Jison lets a pattern go on at the start of the next line.
		while (this.cursor.take(this.dialect.isJison && this.open.length === 0 ? /\|(?:\n(?=\S))?/v : /\|/v)) {
			branches.push(this.#branch(depth));
		}

		return branches;
	}

	/** Alternatives as one pattern. */
	plain(depth = 0): Pattern {
		return choice(this.branches(depth).map(branch => withConditions(branch)));
	}

	get #isAtBranchEnd(): boolean {
		const {cursor, dialect} = this;
		// Jison lets blanks stand between the parts of a definition.
		if (dialect.isJison && this.open.length > 0) {
			cursor.take(/[ \t]+(?![ \t]|\/[*\/])/v);
		}

		while (this.#flags.skipsBlanks && (cursor.take(/\s+/v) ?? (cursor.peek(/\/\*/v) && cursor.skipComment()))) {
			// Blanks and comments only lay the pattern out.
		}

		return cursor.isAtEnd || cursor.peek(dialect.isJison ? /[\s\|\)]/v : /[ \t\n\|\)\/]|\$(?=\s|$)/v) !== undefined;
	}

	#branch(depth: number): Branch {
		const {cursor} = this;
		const parts: Pattern[] = [];
		let lookahead: Condition | undefined;
		while (!this.#isAtBranchEnd) {
			const start = cursor.offset;
			parts.push(...(lookahead ? [conditional(lookahead)] : []));
			lookahead = this.dialect.isJison ? this.#lookahead(depth) : undefined;
			parts.push(...(lookahead ? [] : [this.#repeated(this.#atom(depth))]));
			// A lookahead that may match zero times always holds, so it is dropped.
			if (lookahead && /[*?]/v.test(cursor.take(/[*+?]\??/v)?.[0][0] ?? '')) {
				lookahead = undefined;
			}

			checkLimit('nfaStates', ++this.dialect.pieces, cursor.since(start));
		}

		return {pattern: sequence(parts), lookahead};
	}

	#lookahead(depth: number): Condition | undefined {
		const {cursor} = this;
		const start = cursor.offset;
		const opener = cursor.take(/\\[bB]|\$|<<EOF>>|\(\?[=!]|\/!?/v)?.[0];
		if (opener === undefined || opener.startsWith('\\')) {
			return opener === undefined ? undefined : {isNegated: opener.endsWith('B')};
		}

		if (opener === '$' || opener === '<<EOF>>') {
			return {ahead: atEndOfText, isNegated: false};
		}

		return {
			ahead: opener.startsWith('(') ? this.#closed(start, depth) : this.#repeated(this.#atom(depth)),
			isNegated: opener.endsWith('!'),
		};
	}

	#repeated(atom: Pattern): Pattern {
		const {cursor} = this;
		let body = atom;
		for (let count = 1, match; (match = cursor.take(/[*+?]|\{(?<min>\d+)(?<comma>,(?<max>\d*))?\}/v)); count++) {
			const {min, comma, max} = match.groups!;
			const counted = [Number(min), comma ? Number(max || Infinity) : Number(min)];
			const [least, most] =
				new Map([
					['*', [0, Infinity]],
					['+', [1, Infinity]],
					['?', [0, 1]],
				]).get(match[0]) ?? counted;
			if (least > most) {
				throw cursor.error('this count runs backwards', undefined, match.index);
			}

			checkLimit('nesting', count * 20, cursor.since(match.index));
			body = {
				kind: 'repeat',
				body,
				min: least,
				max: most,
				isLazy: this.dialect.isJison && cursor.take(/\?/v) !== undefined,
			};
		}

		return body;
	}

	#atom(depth: number): Pattern {
		const {cursor} = this;
		const {isJison} = this.dialect;
		const start = cursor.offset;
		if (cursor.take(/\(\?#[^\)]*\)/v) ?? (isJison && cursor.take(/\^/v))) {
			return sequence([]);
		}

		if (cursor.character === '(') {
			return this.#group(depth);
		}

		if (cursor.character === '"' || (isJison && cursor.character === "'")) {
			return this.#quoted();
		}

		const name = cursor.take(/\{(?<name>[A-Za-z_][\w\-]*)\}/v)?.groups!.name;
		if (name !== undefined) {
			return this.#definition(name, start, depth);
		}

		if (cursor.isAtEnd || cursor.take(/[*+?]/v)) {
			throw cursor.error('a pattern is missing here', 'put an operator in quotes if it is meant literally', start);
		}

		return this.#bytes() ?? chars(this.#set());
	}

	#bytes(): Pattern | undefined {
		const character =
			this.dialect.matchesBytes && this.cursor.source.isUtf8 ? this.cursor.take(/\P{ASCII}/v)?.[0] : undefined;
		return character === undefined
			? undefined
			: sequence([...new TextEncoder().encode(character)].map(byte => chars(single(byte))));
	}

	#set(): CharSet {
		const {cursor} = this;
		const {isJison} = this.dialect;
		const {ignoresCase, dotTakesAll} = this.#flags;
		if (cursor.take(/\./v)) {
			return complement(isJison ? lineEnds : charsOf(dotTakesAll ? '' : '\n'));
		}

		if (cursor.character !== '[') {
			return this.#cased(readCharacter(cursor, isJison));
		}

		let set = readClass(cursor, isJison, ignoresCase);
		for (let operator; (operator = cursor.take(/\{[+\-]\}(?=\[)/v));) {
			const other = readClass(cursor, isJison, ignoresCase);
			set = operator[0] === '{+}' ? union([set, other]) : minus(set, other);
		}

		return set;
	}

	#cased(set: CharSet): CharSet {
		return this.#flags.ignoresCase ? inBothCases(set) : set;
	}

	#quoted(): Pattern {
		const {cursor} = this;
		const start = cursor.offset++;
		const parts: Pattern[] = [];
		while (cursor.character !== cursor.source.text[start]) {
			if (cursor.isAtEnd || (cursor.character === '\n' && !this.dialect.isJison)) {
				throw cursor.error('this quote is never closed', 'close it on the same line', start);
			}

			// In Jison's quotes, a backslash before an operator is a backslash.
			const backslash = this.dialect.isJison && cursor.take(/\\(?![\w\\'"])/v) ? literal('\\') : undefined;
			parts.push(backslash ?? this.#bytes() ?? chars(this.#cased(readCharacter(cursor, false))));
		}

		cursor.offset++;
		return sequence(parts);
	}

	#group(depth: number): Pattern {
		const start = this.cursor.offset;
		const outer = this.#flags;
		const {on = '', off = ''} = this.cursor.take(/\((?:\?(?<on>[isx]*)(?:-(?<off>[isx]*))?:)?/v)!.groups!;
		const flag = (letter: string, before: boolean) => !off.includes(letter) && (before || on.includes(letter));
		this.#flags = {
			ignoresCase: flag('i', outer.ignoresCase),
			dotTakesAll: flag('s', outer.dotTakesAll),
			skipsBlanks: flag('x', outer.skipsBlanks),
		};
		const pattern = this.#closed(start, depth);
		this.#flags = outer;
		return pattern;
	}

	#closed(start: number, depth: number): Pattern {
		const pattern = this.plain(depth + 1);
		if (!this.cursor.take(/\)/v)) {
			throw this.cursor.error('this ( is never closed', 'add ), and put any blank inside it in quotes', start);
		}

		return pattern;
	}

	#definition(name: string, start: number, depth: number): Pattern {
		const {cursor, dialect, open} = this;
		const place = dialect.definitions.get(name);
		if (!place || open.includes(name)) {
			const guess = place ? undefined : closest(name, dialect.definitions.keys());
			throw cursor.error(
				`${name} is ${place ? 'defined by itself' : 'not defined'}`,
				guess && `did you mean ${guess}?`,
				start,
			);
		}

		const reader = new LexPatternReader(new Cursor(place.source, place.start), dialect, [...open, name]);
		reader.#flags = {...this.#flags};
		reader.cursor.take(/\^/v);
		const pattern = reader.plain(depth + 1);
		dialect.used.add(place);
		if (dialect.isJison || !reader.cursor.take(/\$/v)) {
			return pattern;
		}

		this.endsInDollar = depth === 0 && cursor.peek(/\s|$/v) !== undefined;
		return this.endsInDollar ? pattern : sequence([pattern, literal('$')]);
	}
}
