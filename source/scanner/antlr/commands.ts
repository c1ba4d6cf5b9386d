import {type Place} from '../../text/source.js';
import {type Meaning, type SharedCode} from '../actions/meaning.js';

export type ModeChange = {kind: 'push' | 'set'; mode: number} | {kind: 'pop'};

/** The commands of a rule of an ANTLR lexer. They come after its actions, and so have the last word. */
export type Commands = {
	isMore: boolean;
	changes: ModeChange[];
	/** One of them is `skip`, `more` or `type`. */
	setsType: boolean;
	/** Whether `channel` names another than the parser's, if it is there. */
	isHidden?: boolean;
	/** The first predicate that a match may rest on. */
	predicate?: Place;
};

/** A predicate or an action inside the pattern of the rule `owner`. With `isLast`, all of the token's text comes before it. */
export type Code = {place: Place; isPredicate: boolean; owner: string; isLast: boolean};

/** What the code of an ANTLR lexer means, and what may be left to code that we cannot see. */
export type AntlrCode = {
	/** A predicate means: reject the match unless this holds. */
	meanings: ReadonlyMap<Code, Meaning>;
	shared: SharedCode;
	/** Its base class, or its own `nextToken`. Such code sees every token. */
	filter?: {name: string; place: Place};
	/** The tokens that the parser has a use for, and those of them that no rule makes. */
	used: ReadonlySet<number>;
	unmade: readonly number[];
	/** The modes that no command and no action that we follow enters. Each has the tokens after which the parser wants one of its own. */
	unentered: ReadonlyMap<number, ReadonlySet<number>>;
};

/** In an action, `_type` and `_channel` are the variables that ANTLR has. These are the two types that are no token. */
export const specialTypes = {skip: -3, more: -2};

/** A value that the user has given to the predicates of a rule. */
export type Flip = {rule: string; value: boolean};

/** By the offset at which the search for a token begins, the flips that hold in it. */
export type Flips = ReadonlyMap<number, readonly Flip[]>;
