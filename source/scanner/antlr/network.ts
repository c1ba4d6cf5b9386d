/** An ANTLR lexer as a network of states. It is an NFA, but that a rule may call another, and so itself. */
import type {Place} from '../../text/source.js';
import type {CharSet} from '../char-set.js';

export type LexerState = {
	/** It reads one of these characters, or calls the rule that begins at a state. Then it goes on at its one next state. */
	set?: CharSet;
	call?: number;
	/** The states after it, in order of preference. A state with none ends its rule. */
	next: number[];
	/** It is the fork of a non-greedy loop. */
	isLazy?: boolean;
	/** It is passed only if the rule's predicates are true. */
	isPredicate?: boolean;
	/** The number of the token rule that has matched, if it is reached with no call open. */
	accepts?: number;
};

export type ModeChange = {kind: 'push' | 'set'; mode: number} | {kind: 'pop'};

/** Where a token rule begins, and what it does besides making its token. */
export type Commands = {start: number; isMore: boolean; changes: ModeChange[]; predicate?: Place};

/** By the offset at which the search for a token begins, the names of the rules whose predicates are false in it. */
export type Flips = ReadonlyMap<number, readonly string[]>;

export type LexerNetwork = {
	states: LexerState[];
	/** For each mode, the states at which its rules begin. */
	starts: number[][];
	commands: Commands[];
};
