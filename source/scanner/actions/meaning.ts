/**
 * This folder scans with a flex or Jison lexer without running its code, and follows the code of an ANTLR lexer. It does so by symbolic execution, in four stages:
 *
 * 1. When the file is loaded, each action is translated into a meaning, which is the small language below. A meaning has
 *    no loops and no calls, and keeps only what bears on the token, its extent or the start condition.
 * 2. At each match, `path.ts` follows the meaning. Where a test depends on code that we cannot see, it follows both branches.
 * 3. `endings.ts` keeps one path for each different result, and `lexer.ts` makes each a transition to the lexer's next state.
 * 4. If there are several transitions, `../choose.ts` takes the one with which the parser gets furthest, and that is a guess.
 */
import {type Keywords} from './keywords.js';
import {type Value} from './values.js';

/** An expression. `unknown` stands for whatever comes from code that is not followed. */
export type Term =
	| {kind: 'constant'; value: number | string}
	| {kind: 'text' | 'mode' | 'savedMode' | 'unknown'}
	| {kind: 'operation'; operator: string; operands: Term[]}
	| VariableTerm;

export type VariableTerm = {kind: 'variable'; name: string; index?: Term};

/** A statement. Most are named after flex's own: `begin` is BEGIN, `less` is yyless, `more` is yymore. */
export type Effect =
	| {kind: 'set'; target: VariableTerm; value: Term}
	/** Code that is not followed may have changed the variables whose names begin so. */
	| {kind: 'doubt'; prefix: string}
	| {kind: 'if'; test: Term; written: string; yes: Meaning; no: Meaning}
	/** `leave` goes on after the block with its label. That stands for `break`, and for the `return` of a helper. */
	| {kind: 'block'; label: number; body: Meaning}
	| {kind: 'leave'; label: number}
	| {kind: 'return' | 'begin' | 'push' | 'less' | 'unput' | 'lineStart'; value: Term}
	| {kind: 'pop' | 'more' | 'reject'}
	/** `read` is one call of `input()`. `readLoop` is a whole loop of such calls, which compares what it reads with the characters in `marks`. */
	| {kind: 'read'; target: VariableTerm}
	| {kind: 'readLoop'; target: VariableTerm; marks: string; isNested: boolean}
	/** A call such as `yyerror`. It makes the match an error if no token is returned, and with `isGrave` even if one is. */
	| {kind: 'complain'; message: string; isGrave: boolean}
	| {kind: 'guess'; message: string};

export type Meaning = readonly Effect[];

/** What the actions of one lexer share. */
export type SharedCode = {
	/** The values that variables start with. */
	variables: ReadonlyMap<string, Value>;
	/** The variables that the parser's actions set too, so that we never know them at the start of a match. */
	shared: ReadonlySet<string>;
	/** The terminal for each value that an action may return: a token's code, a character, or in Jison a name. */
	terminals: ReadonlyMap<number | string, number>;
	names: readonly string[];
	/** How an action writes each terminal. */
	spellings: readonly string[];
	end: number;
	keywords: Keywords;
	/** The names of the constants that the file uses and does not define. See `firstSymbol`. */
	symbols: readonly string[];
	/** Whether flex's default rule is on, which prints a character that no rule matches and goes on. */
	echoes: boolean;
	isJison: boolean;
};

export const unknown: Term = {kind: 'unknown'};

/** The variables of an action or a helper are forgotten after each match. The others last. */
export const isLocal = (name: string): boolean => name.startsWith('%');

/** Some effects and all those inside them. */
export function allEffects(meaning: Meaning): Effect[] {
	const all = [...meaning];
	for (const effect of all) {
		const inner = effect.kind === 'if' ? [...effect.yes, ...effect.no] : [];
		for (const part of effect.kind === 'block' ? effect.body : inner) {
			all.push(part);
		}
	}

	return all;
}

/** A term and all those inside it. */
export function allTerms(term: Term): Term[] {
	const all = [term];
	for (const part of all) {
		all.push(
			...(part.kind === 'operation' ? part.operands : []),
			...(part.kind === 'variable' && part.index ? [part.index] : []),
		);
	}

	return all;
}
