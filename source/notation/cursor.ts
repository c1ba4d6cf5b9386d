import {entry} from '../support/collections.js';
import {UserError} from '../text/diagnostic.js';
import {type Place, type Source} from '../text/source.js';

// A literal is a new object each time it is reached, so these go by their text.
const stickyPatterns = new Map<string, RegExp>();
const sticky = (pattern: RegExp): RegExp =>
	entry(stickyPatterns, pattern.source, () => new RegExp(pattern.source, `${pattern.flags}y`));

/** A reading position in a source. All readers are built on it. */
export class Cursor {
	readonly source: Source;
	offset: number;
	/** The first no-break space that was passed over as white space. */
	oddBlank: Place | undefined;

	constructor(source: Source, offset = 0) {
		this.source = source;
		this.offset = offset;
	}

	get isAtEnd(): boolean {
		return this.offset >= this.source.text.length;
	}

	get character(): string {
		return this.source.text.charAt(this.offset);
	}

	/** The match of `pattern` right here, which is not consumed. */
	peek(pattern: RegExp): RegExpExecArray | undefined {
		const expression = sticky(pattern);
		expression.lastIndex = this.offset;
		return expression.exec(this.source.text) ?? undefined;
	}

	take(pattern: RegExp): RegExpExecArray | undefined {
		const match = this.peek(pattern);
		this.offset += match?.[0].length ?? 0;
		return match;
	}

	/** Moves past the next `closer`, or fails at `start` if there is none. */
	skipPast(closer: string, start: number, what: string): void {
		const index = this.source.text.indexOf(closer, this.offset);
		if (index === -1) {
			throw new UserError(`this ${what} is never closed`, this.source.place(start), `end it with ${closer}`);
		}

		this.offset = index + closer.length;
	}

	/** Moves past one C comment, if one starts here. */
	skipComment(): boolean {
		const start = this.offset;
		if (this.character !== '/') {
			return false;
		}

		if (this.take(/\/\*/v)) {
			this.skipPast('*/', start, 'comment');
			return true;
		}

		return this.take(/\/\/[^\n]*/v) !== undefined;
	}

	/** Moves past white space and C comments. */
	skipBlank(): void {
		do {
			this.take(/[ \t\n]+/v);
			if (this.peek(/[\u00A0\u202F]/v)) {
				this.oddBlank ??= this.source.place(this.offset, this.offset + 1);
			}

			this.take(/\s+/v);
		} while (this.skipComment());
	}

	since(start: number): Place {
		return this.source.place(start, this.offset);
	}

	error(message: string, fix?: string, start = this.offset): UserError {
		return new UserError(message, this.since(start), fix);
	}
}

export const textAt = ({source, start, end}: Place): string => source.text.slice(start, end);
