import {type Guess, type TokenRule} from '../lexicon.js';
import {type Value} from './values.js';

/** All that a lexer remembers between two matches. */
export type LexerState = Readonly<
	Unread & {
		mode: number;
		saved: SavedModes;
		variables: ReadonlyMap<string, Value>;
		/** The texts that have been taken for inferred keywords. */
		keywords: ReadonlySet<string>;
		isAtLineStart: boolean;
		/** The text that `yymore` kept for the next match. */
		kept: string;
		/** A token has just been returned, so the next thing is the code above the first rule. */
		isEntering: boolean;
		excursion: Excursion | undefined;
		/** The furthest offset so far, and how many matches have gone by since it grew. */
		furthest: number;
		idle: number;
		isOver: boolean;
	}
>;

/** What is left to read: some text that `unput` put back, and then the input from an offset on. */
export type Unread = {offset: number; putBack: string};

/** `by` is the rule whose command saved it. */
export type SavedModes = {mode: number; below: SavedModes; by?: TokenRule} | undefined;

/** The lexer has left the start condition `from` for another, and returned no token since. That is how comments and strings are scanned. */
export type Excursion = {
	from: number;
	start: number;
	/** Where its last match that is not blank ends. */
	end: number;
	/** The guess that left the start condition, or that kept the lexer from going back to it. */
	guess: Guess | undefined;
};

export function advanced({offset, putBack}: Unread, length: number): Unread {
	return {offset: offset + Math.max(0, length - putBack.length), putBack: putBack.slice(length)};
}
