/**
 * A lexer that has state, as a function from a state to what can happen next. States never change, so a guess can be
 * tried out and dropped. Flex's and Jison's lexers are steppers, and so are ANTLR's and the layer that makes INDENT.
 */
import {type Remark} from '../text/diagnostic.js';
import {type Guess, type TokenRule} from './lexicon.js';
import {type MoveObserver} from './matcher.js';

export type StepperState = Readonly<{offset: number; mode: number; isOver: boolean; isAtLineStart?: boolean}>;

/** One possible result of a match and its action, with the lexer's state after it. */
export type Transition<State extends StepperState> = {
	/** Undefined for a character that no rule matches, and for the end of the text. */
	rule?: TokenRule;
	/** A terminal, `skipped` or `rejected`. */
	token: number;
	start: number;
	end: number;
	after: State;
	/** Why it is rejected, if there is more to say than that no rule matches. */
	cause?: string;
	guess?: Guess;
	/** It is taken only if the parser can take no other. */
	isLastResort?: boolean;
	/** The moves of the DFA do not lead to it, so they are not shown. */
	isOffDfa?: boolean;
	/** The text of the token, where that is not the input from `start` to `end`. */
	text?: string;
	/** The transitions from the state `after`, if looking ahead has made them already. */
	next?: Array<Transition<State>>;
	/** What the user should know if it is taken, though it is no error. */
	notice?(): Remark | undefined;
};

export type Stepper<State extends StepperState> = {
	readonly initial: State;
	/** The terminal for the end of input. */
	readonly end: number;
	/** The likeliest comes first. */
	transitionsFrom(state: State, observe?: MoveObserver): Array<Transition<State>>;
};
