import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import type {Remark} from '../../text/diagnostic.js';
import {type Source} from '../../text/source.js';
import {endOfText} from '../char-set.js';
import {none} from '../dfa.js';
import {type Guess, type Lexicon, rejected, skipped, type TokenRule} from '../lexicon.js';
import type {Scanner} from '../match.js';
import {afterCharacter, DfaMatcher, type MoveObserver} from '../matcher.js';
import {type DfaState, type LazyDfa, lazyDfaOf} from './lazy-dfa.js';
import type {Commands, Flips, LexerNetwork} from './network.js';

/** So many matches of no text in a row are taken for a loop. */
const mostEmptyMatches = 100;
/** A search that found nothing over so many characters is remembered, so that an unclosed comment cannot take quadratic time. */
const memoSpacing = 64;

const guessAt = memoize((rule: TokenRule): Guess => ({
	rule,
	message: 'its predicate is not run, and counts as true',
	isHarmless: false,
	isPredicate: true,
	rivals: [],
}));

/** ANTLR's scanner: the longest match of the current mode's rules, and on a tie the first of them. */
export class AntlrScanner implements Scanner {
	rule: TokenRule | undefined;
	token = rejected;
	start = 0;
	end = 0;
	mode = 0;
	cause: string | undefined;
	guess: Guess | undefined;
	readonly notices: Remark[] = [];
	readonly #dfa: LazyDfa;
	readonly #modes: number[] = [];
	readonly #deadEnds = new Map<number, Set<DfaState>>();
	#textbook: DfaMatcher | undefined;
	#isInMore = false;
	#emptyMatches = 0;
	/** The rules whose predicates are false until the next token is made. */
	#flipped: readonly string[] | undefined;

	constructor(
		readonly lexicon: Lexicon,
		readonly network: LexerNetwork,
		readonly source: Source,
		readonly flips?: Flips,
	) {
		this.#flipped = flips?.get(0);
		this.#dfa = lazyDfaOf(network);
	}

	get offset(): number {
		return this.end;
	}

	get startIndex(): number {
		return 2 * this.mode;
	}

	next(observe?: MoveObserver): boolean {
		const [from, {text}] = [this.end, this.source];
		if (from === text.length && !this.#isInMore) {
			return false;
		}

		// Someone who watches sees the same match in the whole minimal DFA, whose states have numbers. It knows no flips.
		if (observe && !this.lexicon.looksAround && !this.#flipped) {
			this.#textbook ??= new DfaMatcher(this.lexicon, this.source);
			this.#textbook.longest(from, this.#textbook.dfa.starts[this.startIndex], observe);
		}

		const winner = this.#longest(from);
		this.start = this.#isInMore && winner !== none ? this.start : from;
		[this.rule, this.cause, this.guess] = [this.lexicon.rules[winner], undefined, undefined];
		this.token = this.rule?.token ?? rejected;
		if (winner !== none) {
			this.#obey(this.network.commands[winner]);
			this.#flipped = this.token > skipped ? this.flips?.get(this.end) : this.#flipped;
			return true;
		}

		if (from === text.length) {
			this.notices.push({
				kind: 'unfinished',
				place: this.source.place(from - 1),
				message: 'the input ends inside a token that was begun with -> more; ANTLR drops that text without an error',
			});
		}

		this.#isInMore = false;
		this.end = Math.min(text.length, afterCharacter(text, from));
		return from < text.length;
	}

	#startState(): DfaState {
		const names = this.#flipped;
		if (!names) {
			return this.#dfa.start(this.mode);
		}

		const flipped = this.network.commands.filter((_, rule) => names.includes(this.lexicon.rules[rule].name));
		return this.#dfa.startWith(
			this.mode,
			flipped.map(({start}) => start),
		);
	}

	#longest(from: number): number {
		const {text} = this.source;
		let state = this.#startState();
		// A match of no text is of use only if it changes the mode.
		let winner =
			this.network.commands[state.accepts]?.changes.length > 0 && this.#emptyMatches < mostEmptyMatches
				? state.accepts
				: none;
		let sinceAccept: Array<[number, DfaState]> | undefined;
		for (let offset = from; offset <= text.length && state.threads.length > 0;) {
			const codePoint = offset < text.length ? text.codePointAt(offset)! : endOfText;
			const size = codePoint > 0xff_ff && codePoint !== endOfText ? 2 : 1;
			state = this.#dfa.after(state, codePoint);
			offset += size;
			if (state.accepts !== none) {
				[winner, this.end, sinceAccept] = [state.accepts, Math.min(offset, text.length), undefined];
			} else if (offset % memoSpacing < size && offset - from > memoSpacing) {
				if (this.#deadEnds.get(offset)?.has(state)) {
					break;
				}

				(sinceAccept ??= []).push([offset, state]);
			}
		}

		for (const [offset, passed] of sinceAccept ?? []) {
			entry(this.#deadEnds, offset, () => new Set()).add(passed);
		}

		this.#emptyMatches = this.end === from && winner !== none ? this.#emptyMatches + 1 : 0;
		return this.#emptyMatches > mostEmptyMatches ? none : winner;
	}

	#obey({isMore, changes, predicate}: Commands): void {
		this.#isInMore = isMore;
		this.guess = predicate && !this.#flipped?.includes(this.rule!.name) ? guessAt(this.rule!) : undefined;
		for (const change of changes) {
			if (change.kind === 'pop' && this.#modes.length === 0) {
				[this.token, this.cause] = [rejected, `${this.rule!.name} pops a mode, but none was pushed`];
			}

			this.#modes.push(...(change.kind === 'push' ? [this.mode] : []));
			this.mode = change.kind === 'pop' ? (this.#modes.pop() ?? 0) : change.mode;
		}
	}
}
