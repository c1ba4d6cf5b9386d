import {minimalDfaOf} from './automata.js';
import {endOfText} from './char-set.js';
import {type Dfa, none} from './dfa.js';
import {type Lexicon, rejected, type TokenRule} from './lexicon.js';

/** Dead ends are remembered at every so many offsets. That keeps the memo small, and costs at most this many extra moves. */
const memoSpacing = 32;

/** Told of each character read: the state it led to, and the offset after it. */
export type MoveObserver = (state: number, offset: number) => void;

/**
 * Longest match with back-up. Where the DFA ran on and found nothing, that is remembered, so
 * no stretch is searched twice and time stays linear (Reps, "Maximal-munch" tokenization, 1998).
 */
export class Scanner {
	readonly dfa: Dfa;
	/** The last match: its rule (undefined for a character that starts no token) and its extent. */
	rule: TokenRule | undefined;
	start = 0;
	end = 0;
	mode = 0;
	readonly #savedModes: number[] = [];
	readonly #deadEnds = new Set<number>();
	#isEndRead = false;

	constructor(
		readonly lexicon: Lexicon,
		readonly text: string,
	) {
		this.dfa = minimalDfaOf(lexicon);
	}

	get token(): number {
		return this.rule?.token ?? rejected;
	}

	/** The state in which the next match starts. */
	get startState(): number {
		return this.dfa.starts[2 * this.mode + Number(this.end === 0 || this.text.codePointAt(this.end - 1) === 0x0a)];
	}

	/** Finds the next match. Returns false at the end of the text. */
	next(observe?: MoveObserver): boolean {
		const isAtEnd = this.end === this.text.length;
		if (this.#isEndRead) {
			return false;
		}

		this.#isEndRead = isAtEnd;
		const state = this.startState;
		this.start = this.end;
		this.#match(state, observe);
		if (this.rule) {
			this.#honour(this.rule);
		}

		// A match of nothing would come again for ever. Only a rule for the end of the text may be one.
		if (this.end === this.start && !isAtEnd) {
			this.rule = undefined;
			this.end = this.#after(this.start);
		}

		return !isAtEnd || this.rule !== undefined;
	}

	#match(startState: number, observe: MoveObserver | undefined): void {
		const {
			text,
			dfa: {table, accepts, alphabet},
		} = this;
		const width = alphabet.classes.length;
		let winner = none;
		let sinceAccept: number[] | undefined;
		let state = startState;
		let offset = this.start;
		while (offset <= text.length) {
			const codePoint = offset < text.length ? text.codePointAt(offset)! : endOfText;
			state = table[state * width + alphabet.classOf(codePoint)];
			if (state === none) {
				break;
			}

			const size = codePoint > 0xff_ff && codePoint !== endOfText ? 2 : 1;
			offset += size;
			observe?.(state, offset);
			if (accepts[state] !== none) {
				winner = accepts[state];
				this.end = offset;
				sinceAccept = undefined;
			} else if (offset % memoSpacing < size && offset - this.start > memoSpacing) {
				const key = offset * accepts.length + state;
				if (this.#deadEnds.has(key)) {
					break;
				}

				sinceAccept ??= [];
				sinceAccept.push(key);
			}
		}

		if (sinceAccept) {
			for (const key of sinceAccept) {
				this.#deadEnds.add(key);
			}
		}

		this.rule = winner === none ? undefined : this.lexicon.rules[winner];
	}

	/** Gives back trailing context, and changes the start condition. */
	#honour({givesBack = 0, keeps = 0, switches}: TokenRule): void {
		for (let count = 0; count < givesBack; count++) {
			this.end -= (this.text.codePointAt(this.end - 2) ?? 0) > 0xff_ff ? 2 : 1;
		}

		for (let count = 0; count < keeps; count++) {
			this.end = this.#after(count === 0 ? this.start : this.end);
		}

		this.end = Math.max(this.start, Math.min(this.end, this.text.length));
		if (switches?.action === 'push') {
			this.#savedModes.push(this.mode);
		}

		if (switches) {
			this.mode = switches.action === 'pop' ? (this.#savedModes.pop() ?? 0) : switches.mode;
		}
	}

	#after(offset: number): number {
		return offset + ((this.text.codePointAt(offset) ?? 0) > 0xff_ff ? 2 : 1);
	}
}
