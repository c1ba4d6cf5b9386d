import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type SavedModes} from '../actions/lexer-state.js';
import {type Value} from '../actions/values.js';
import {type Guess, type TokenRule} from '../lexicon.js';
import {type StepperState} from '../stepper.js';

/** All that an ANTLR lexer remembers between two matches. */
export type AntlrState = StepperState &
	Readonly<{
		saved: SavedModes;
		variables: ReadonlyMap<string, Value>;
		/** Where the last token for the parser ended. */
		searchStart: number;
		/** How many matches in a row have had no text. */
		emptyMatches: number;
		/** The token that `more` has left unfinished. */
		begun: {start: number; isHidden: boolean} | undefined;
	}>;

const guessesAt = memoize((_rule: TokenRule) => new Map<string, Guess>());

/** Equal guesses are one object, as millions of tokens may rest on them. */
export const guessAt = (rule: TokenRule, message: string): Guess =>
	entry(guessesAt(rule), message, () => ({kind: 'unseen', rule, message, isHarmless: false, rivals: []}));
