import {type Place} from '../../text/source.js';
import {quote} from '../../text/words.js';
import {skipBraces, skipPrologue} from '../code/skip.js';
import {type Cursor, textAt} from '../cursor.js';

export type Lexeme = {
	kind:
		| 'directive'
		| 'name'
		| 'character'
		| 'string'
		| 'number'
		| 'code'
		| 'tag'
		| 'alias'
		| 'mark'
		| 'section'
		| 'lex'
		| 'end';
	text: string;
	place: Place;
};

const simple: ReadonlyArray<{kind: Lexeme['kind']; pattern: RegExp}> = [
	{kind: 'name', pattern: /[\p{L}_.][\p{L}\p{N}_.]*(?:-(?!>)[\p{L}\p{N}_.]*)*/v},
	{kind: 'mark', pattern: /[:\|;=,\(\)*+?]/v},
	{kind: 'character', pattern: /'(?:\\.|[^'\\\n])+'|‘[^’\n]+’/v},
	{kind: 'string', pattern: /"(?:\\.|[^"\\\n])*"|“[^”\n]*”/v},
	{kind: 'number', pattern: /0[xX][\da-fA-F]+|\d+/v},
	{kind: 'section', pattern: /%%/v},
	{kind: 'directive', pattern: /%[A-Za-z_][\w\-]*/v},
	{kind: 'alias', pattern: /\\?\[\s*[\w.\-]+\s*\]/v},
];

function skipTag(cursor: Cursor): void {
	const start = cursor.offset;
	let depth = 0;
	do {
		const piece = cursor.take(/->|[^\n]/v)?.[0];
		if (piece === undefined) {
			throw cursor.error('this type tag is never closed', 'end it with >', start);
		}

		depth += Number(piece === '<') - Number(piece === '>');
	} while (depth > 0);
}

/** The lexemes that begin with a bracket and run to its partner, such as actions and type tags. */
function skipBracketed(cursor: Cursor, isJison: boolean): Lexeme['kind'] | undefined {
	const start = cursor.offset;
	if (!'%{<-'.includes(cursor.character)) {
		return undefined;
	}

	if (isJison && cursor.take(/%lex\b/v)) {
		if (!cursor.take(/[\s\S]*?\n[ \t]*\/lex\b/v)) {
			throw cursor.error('this %lex section is never closed', 'end it with /lex on a line of its own', start);
		}

		return 'lex';
	}

	if (cursor.peek(/%\{/v)) {
		skipPrologue(cursor, isJison);
	} else if (isJison && cursor.take(/\{\{/v)) {
		cursor.skipPast('}}', start, 'action');
	} else if (cursor.take(/(?:%\?\s*)?(?=\{)/v)) {
		skipBraces(cursor, isJison);
	} else if (cursor.character === '<') {
		skipTag(cursor);
		return 'tag';
	} else if (!(isJison && cursor.take(/->.*/v))) {
		return undefined;
	}

	return 'code';
}

function nextLexeme(cursor: Cursor, isJison: boolean): Lexeme {
	do {
		cursor.skipBlank();
	} while (cursor.character === '#' && cursor.take(/(?<=^|\n)#line[^\n]*/v));

	const start = cursor.offset;
	const translated = cursor.character === '_' ? cursor.take(/_\(\s*(?<string>"(?:\\.|[^"\\\n])*")\s*\)/v) : undefined;
	const kind = translated
		? 'string'
		: (skipBracketed(cursor, isJison) ?? simple.find(({pattern}) => cursor.take(pattern))?.kind);
	if (kind === undefined && !cursor.isAtEnd) {
		const [character] = cursor.take(/./sv)!;
		const isQuote = character === '"' || character === "'";
		throw cursor.error(
			isQuote ? 'this quote is never closed' : `${quote(character)} has no meaning here`,
			isQuote ? 'close it on the same line' : `write '${character}' if it is a token`,
			start,
		);
	}

	const place = cursor.since(start);
	return {kind: kind ?? 'end', text: translated?.groups!.string ?? textAt(place), place};
}

/** The lexemes of a yacc file up to its epilogue. */
export class Lexemes {
	readonly #all: Lexeme[] = [];
	#index = 0;

	constructor(
		readonly cursor: Cursor,
		isJison: boolean,
	) {
		let areRulesBegun = false;
		while (this.#all.at(-1)?.kind !== 'end') {
			const lexeme = nextLexeme(cursor, isJison);
			this.#all.push(areRulesBegun && lexeme.kind === 'section' ? {...lexeme, kind: 'end'} : lexeme);
			// If the first %% is missing, a colon shows that the rules have begun.
			areRulesBegun ||= lexeme.kind === 'section' || lexeme.text === ':';
		}
	}

	/** The first no-break space and the first curly quote. Here they are read as the plain ones. */
	get lookAlikes(): Place[] {
		return [this.cursor.oddBlank, this.#all.find(({text}) => /^[‘“]/v.test(text))?.place].flatMap(place => place ?? []);
	}

	/** The code outside the rules, which a lexer may lean on, and the actions. */
	get code(): {declarations: string[]; actions: string[]} {
		const all = this.#all;
		const rulesStart = all.findIndex(({kind}) => kind === 'section');
		const isDeclaration = ({text}: Lexeme, index: number) =>
			text.startsWith('%{') || [1, 2].some(back => all[index - back]?.text === '%code');
		const {source, end} = all.at(-1)!.place;
		return {
			declarations: [
				...all
					.filter((lexeme, index) => lexeme.kind === 'code' && isDeclaration(lexeme, index))
					.map(({text}) => text.replaceAll(/^%?\{|%?\}$/gv, '')),
				source.text.slice(end),
			],
			actions: all.slice(rulesStart).flatMap(({kind, text}) => (kind === 'code' ? [text] : [])),
		};
	}

	peek(ahead = 0): Lexeme {
		return this.#all[this.#index + ahead] ?? this.#all.at(-1)!;
	}

	/** Where the last lexeme that was taken ends. */
	get end(): number {
		return this.peek(-1).place.end;
	}

	next(): Lexeme {
		const lexeme = this.peek();
		this.#index++;
		return lexeme;
	}

	/** The next lexeme, if it is of one of some kinds. */
	take(...kinds: Array<Lexeme['kind']>): Lexeme | undefined {
		return kinds.includes(this.peek().kind) ? this.next() : undefined;
	}

	takeMark(text: string): Lexeme | undefined {
		return this.peek().text === text ? this.take('mark') : undefined;
	}

	/** Whether a rule starts here. Semicolons are optional, so only its colon tells. */
	get isAtHead(): boolean {
		return this.peek().kind === 'name' && this.peek(this.peek(1).kind === 'alias' ? 2 : 1).text === ':';
	}

	/** The next lexeme, if it names a symbol and is not the head of a rule. */
	takeSymbol(): Lexeme | undefined {
		return this.isAtHead ? undefined : this.take('name', 'character', 'string');
	}
}
