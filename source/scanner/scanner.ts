import {memoize} from '../support/memoize.js';
import type {Source} from '../text/source.js';
import {ActionScanner} from './actions/action-scanner.js';
import type {Guide} from './actions/choose.js';
import type {Flips} from './antlr/network.js';
import {AntlrScanner} from './antlr/scanner.js';
import {minimalDfaOf} from './automata.js';
import {none, target} from './dfa.js';
import {type Lexicon, rejected, type TokenRule} from './lexicon.js';
import type {Scanner} from './match.js';
import {afterCharacter, DfaMatcher, type MoveObserver} from './matcher.js';

const mayGoOn = -3;

/**
 * Many characters, such as a bracket, are a whole match whatever follows them, so the DFA need not be run. By ASCII
 * character, this has the token of that match, or `mayGoOn`.
 */
const wholeMatchesOf = memoize((lexicon: Lexicon): Int32Array => {
	const dfa = minimalDfaOf(lexicon);
	const {alphabet, starts, accepts} = dfa;
	return new Int32Array(128).map((_, codePoint) => {
		const state = target(dfa, starts[0], alphabet.classOf(codePoint));
		const isWhole =
			state !== none &&
			accepts[state] !== none &&
			alphabet.classes.every((_, column) => target(dfa, state, column) === none);
		return isWhole ? lexicon.rules[accepts[state]].token : mayGoOn;
	});
});

/** The textbook's scanner: the longest match wins, and its rule alone says what the token is. */
class PlainScanner implements Scanner {
	rule: TokenRule | undefined;
	token = rejected;
	start = 0;
	end = 0;
	mode = 0;
	startIndex = 0;
	readonly #matcher: DfaMatcher;

	constructor(lexicon: Lexicon, source: Source) {
		this.#matcher = new DfaMatcher(lexicon, source);
	}

	get offset(): number {
		return this.end;
	}

	next(observe?: MoveObserver): boolean {
		const matcher = this.#matcher;
		if (this.end === matcher.text.length) {
			return false;
		}

		this.start = this.end;
		const winner = matcher.longest(this.start, matcher.dfa.starts[0], observe);
		this.rule = winner === none ? undefined : matcher.lexicon.rules[winner];
		this.token = this.rule?.token ?? rejected;
		this.end = this.rule ? matcher.end : afterCharacter(matcher.text, this.start);
		return true;
	}

	fill(tokens: Int32Array, onRejected: () => void): number {
		const {text, lexicon} = this.#matcher;
		const wholeMatches = wholeMatchesOf(lexicon);
		// Asking for these in each round would make the loop half as slow again.
		const [room, length] = [tokens.length, text.length];
		let offset = this.end;
		let count = 0;
		while (count < room && offset < length) {
			const codePoint = text.codePointAt(offset)!;
			let token = codePoint < wholeMatches.length ? wholeMatches[codePoint] : mayGoOn;
			if (token === mayGoOn) {
				this.end = offset;
				this.next();
				({token, end: offset} = this);
			} else {
				offset++;
			}

			if (token >= 0) {
				tokens[count++] = token;
			} else if (token === rejected) {
				onRejected();
			}
		}

		this.end = offset;
		return count;
	}
}

/** Without a guide, an action that can end in several ways ends in the likeliest. */
export const scannerFor = (lexicon: Lexicon, source: Source, guide?: Guide, flips?: Flips): Scanner =>
	lexicon.code
		? new ActionScanner(lexicon, lexicon.code, source, guide)
		: lexicon.network
			? new AntlrScanner(lexicon, lexicon.network, source, flips)
			: new PlainScanner(lexicon, source);
