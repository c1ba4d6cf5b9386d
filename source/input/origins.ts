import {type Guess, skipped, type TokenRule} from '../scanner/lexicon.js';
import {countUpTo, entry} from '../support/collections.js';
import {Rows} from '../support/rows.js';
import {type Place} from '../text/source.js';
import {type TokenReader} from './source.js';

/** A lexer rule or a predicate that had to be guessed at, and how often. */
export type GuessedRule = {
	guess: Pick<Guess, 'message' | 'isHarmless' | 'kind'> & {rule: {place?: Place}};
	count: number;
};

enum Column {
	/** The index of the token that the match made, or else of the next one. */
	position,
	guess,
	isToken,
}

/** Gives things numbers, so that millions of mentions of them fit in rows. */
class Numbering<Thing> {
	readonly things: Thing[] = [];
	readonly #numbers = new Map<Thing, number>();

	numberOf(thing: Thing): number {
		return entry(this.#numbers, thing, () => this.things.push(thing) - 1);
	}
}

/** Which rule of a flex, Jison or ANTLR lexer made each token, and what was guessed on the way. */
export class Origins {
	/** The places of the rules that have matched. */
	readonly fired = new Set<Place | undefined>();
	readonly #rules = new Numbering<TokenRule | undefined>();
	readonly #guesses = new Numbering<Guess>();
	readonly #ruleOfToken = new Rows(1);
	readonly #firings = new Rows(3);

	get hasGuesses(): boolean {
		return this.#firings.length > 0;
	}

	note({rule, guess, token}: TokenReader, position: number): void {
		this.fired.add(rule?.place);
		if (token > skipped) {
			this.#ruleOfToken.add(this.#rules.numberOf(rule));
		}

		if (guess) {
			this.#firings.add(position, this.#guesses.numberOf(guess), Number(token > skipped));
		}
	}

	ruleOf(index: number): TokenRule | undefined {
		return index < this.#ruleOfToken.length ? this.#rules.things[this.#ruleOfToken.get(index, 0)] : undefined;
	}

	/** The guess that made a token. */
	guessOf(index: number): Guess | undefined {
		const row = this.#rowsUpTo(index) - 1;
		return row >= this.#rowsUpTo(index - 1) && this.#firings.get(row, Column.isToken) === 1
			? this.#guessIn(row)
			: undefined;
	}

	/** The last guess that may have gone wrong in the text that was skipped before a token. */
	guessBefore(index: number): Guess | undefined {
		for (let row = this.#rowsUpTo(index) - 1; row >= 0 && this.#firings.get(row, Column.position) === index; row--) {
			if (this.#firings.get(row, Column.isToken) === 0 && !this.#guessIn(row).isHarmless) {
				return this.#guessIn(row);
			}
		}

		return undefined;
	}

	/** The last guess at code that is not seen, before a token. Such code may have changed the lexer's state for good. */
	unseenBefore(index: number): Guess | undefined {
		for (let row = this.#rowsUpTo(index) - 1, left = 1000; row >= 0 && left > 0; row--, left--) {
			if (this.#guessIn(row).kind === 'unseen') {
				return this.#guessIn(row);
			}
		}

		return this.hasGuesses && this.#guessIn(0).kind === 'unseen' ? this.#guessIn(0) : undefined;
	}

	/** The rules that were guessed at, up to and including a token, in the order of their first use. */
	guessedUpTo(index: number): GuessedRule[] {
		const byPlace = new Map<Place | undefined, GuessedRule>();
		for (let row = 0, end = this.#rowsUpTo(index); row < end; row++) {
			const guess = this.#guessIn(row);
			const guessed = entry(byPlace, guess.rule.place, () => ({guess, count: 0}));
			guessed.guess = guessed.guess.isHarmless ? guess : guessed.guess;
			guessed.count++;
		}

		return [...byPlace.values()];
	}

	#guessIn(row: number): Guess {
		return this.#guesses.things[this.#firings.get(row, Column.guess)];
	}

	#rowsUpTo(index: number): number {
		return countUpTo(this.#firings.length, row => this.#firings.get(row, Column.position), index);
	}
}
