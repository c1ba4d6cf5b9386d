import {UserError} from '../../text/diagnostic.js';
import {Cursor} from '../cursor.js';
import {type Place, type Source} from '../../text/source.js';
import type {Word} from './syntax.js';

const blank = /(?:\s+|\/\/[^\n]*|\/\*[\s\S]*?\*\/)*/vy;
const word = /[\p{L}_][\p{L}\p{N}\p{M}_·]*|\d+|'(?:\\.|[^\\'\n])*'|\+=|->|\.\.|::|./svy;

/** The words of a `.g4` file, one at a time. What a bracket or a brace begins depends on where it stands, so the parser asks for those. */
export class Words {
	/** The next word. It is empty at the end of the file. */
	text = '';
	start = 0;
	/** Where the last word that was taken ends. */
	end = 0;
	/** The first no-break space that was passed over as white space. */
	oddBlank: Place | undefined;

	constructor(readonly source: Source) {
		this.#moveTo(0);
	}

	get place(): Place {
		return this.source.place(this.start, this.start + this.text.length);
	}

	get isName(): boolean {
		return /^[\p{L}_]/v.test(this.text);
	}

	since(start: number): Place {
		return this.source.place(start, Math.max(start, this.end));
	}

	next(): Word {
		const {text, place} = this;
		this.#moveTo(place.end);
		return {text, place};
	}

	take(text: string): boolean {
		const isThere = this.text === text;
		if (isThere) {
			this.#moveTo(this.start + text.length);
		}

		return isThere;
	}

	expect(text: string, fix?: string): void {
		if (!this.take(text)) {
			throw this.error(text, fix);
		}
	}

	name(what: string): Word {
		if (!this.isName) {
			throw this.error(what);
		}

		return this.next();
	}

	error(expected: string, fix?: string): UserError {
		const opened =
			this.text === "'" ? 'literal' : this.source.text.startsWith('/*', this.start) ? 'comment' : undefined;
		return opened
			? new UserError(`this ${opened} is never closed`, this.place)
			: new UserError(`expected ${expected}, but found ${this.text || 'the end of the file'}`, this.place, fix);
	}

	/** A set of characters, which ends at the first `]` that has no backslash. */
	set(): Place {
		const cursor = new Cursor(this.source, this.start);
		if (!cursor.take(/\[(?:\\.|[^\\\]\n])*\]/v)) {
			throw new UserError('this set is never closed', this.place, 'end it with ]');
		}

		return this.#takeUpTo(cursor.offset);
	}

	/** An action in braces, or arguments in brackets. They nest, and may hold strings and comments. */
	code(): Place {
		const [opener, closer] = this.text === '{' ? '{}' : '[]';
		const cursor = new Cursor(this.source, this.start);
		let depth = 0;
		do {
			const [text] =
				cursor.take(/"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'|\/\*[\s\S]*?\*\/|\/\/[^\n]*|\\.|[\w\s]+|./sv) ?? [];
			if (text === undefined) {
				throw new UserError(`this ${opener} is never closed`, this.place, `end it with ${closer}`);
			}

			depth += Number(text === opener) - Number(text === closer);
		} while (depth > 0);

		return this.#takeUpTo(cursor.offset);
	}

	#takeUpTo(end: number): Place {
		const place = this.source.place(this.start, end);
		this.#moveTo(end);
		return place;
	}

	#moveTo(offset: number): void {
		const {text} = this.source;
		this.end = offset;
		blank.lastIndex = offset;
		blank.test(text);
		this.start = blank.lastIndex;
		if (/^\s*[\u00A0\u202F]/v.test(text.slice(offset, this.start))) {
			const start = offset + text.slice(offset, this.start).search(/[\u00A0\u202F]/v);
			this.oddBlank ??= this.source.place(start, start + 1);
		}

		word.lastIndex = this.start;
		this.text = word.exec(text)?.[0] ?? '';
	}
}
