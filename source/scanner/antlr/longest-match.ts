import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {lazyDfaOf, minimalDfaOf} from '../automata.js';
import {endOfText} from '../char-set.js';
import {none} from '../dfa.js';
import {type Lexicon, type TokenRule} from '../lexicon.js';
import {type MoveObserver} from '../matcher.js';
import {type Code} from './commands.js';
import {type DfaState} from './lazy-dfa.js';

/** `codes` are the predicates and actions on its way, in their order. */
export type Found = {rule: TokenRule; end: number; codes: readonly Code[]};

/** A search that found nothing over so many characters is remembered, so that an unclosed comment cannot take quadratic time. */
const memoSpacing = 64;

/** By state of the whole DFA, the state of the minimal DFA that it is part of. Those that can never accept have none. */
const minimalStatesOf = memoize(
	(lexicon: Lexicon) =>
		new Map(minimalDfaOf(lexicon).members.flatMap((members, minimal) => members.map(state => [state, minimal]))),
);

/** Finds the longest match of a mode's rules, and on a tie the first of them. */
export class LongestMatch {
	readonly #deadEnds = new Map<number, Set<DfaState>>();

	constructor(
		readonly lexicon: Lexicon,
		readonly text: string,
	) {}

	/** `falses` are the predicates that do not hold. Someone who watches is told of states by their numbers in the minimal DFA. */
	find(from: number, mode: number, falses: readonly Code[], observe?: MoveObserver): Found | undefined {
		const {text, lexicon} = this;
		const dfa = lazyDfaOf(lexicon).without(falses);
		// The whole DFA is not made for irregular rules.
		const minimalStates = observe && !lexicon.looksAround ? minimalStatesOf(lexicon) : undefined;
		let state = dfa.start(mode);
		let [winner, end] = [this.#mayChangeMode(state) ? state : undefined, from];
		let sinceAccept: Array<[number, DfaState]> | undefined;
		for (let offset = from; offset <= text.length && state.configurations.length > 0;) {
			const codePoint = offset < text.length ? text.codePointAt(offset)! : endOfText;
			const size = codePoint > 0xff_ff && codePoint !== endOfText ? 2 : 1;
			state = dfa.after(state, codePoint);
			offset += size;
			if (minimalStates?.has(state.number)) {
				observe!(minimalStates.get(state.number)!, offset);
			}

			if (state.accepts !== none) {
				[winner, end, sinceAccept] = [state, Math.min(offset, text.length), undefined];
			} else if (offset % memoSpacing < size && offset - from > memoSpacing) {
				(sinceAccept ??= []).push([offset, state]);
				offset = !observe && this.#deadEnds.get(offset)?.has(state) ? Infinity : offset;
			}
		}

		this.#remember(sinceAccept ?? []);
		return winner && {rule: lexicon.rules[winner.accepts], end, codes: winner.codes};
	}

	/** A match of no text is of use only if it can change the mode. */
	#mayChangeMode({accepts, codes}: DfaState): boolean {
		return accepts !== none && this.lexicon.rules[accepts].commands!.changes.length + codes.length > 0;
	}

	#remember(deadEnds: ReadonlyArray<[number, DfaState]>): void {
		for (const [offset, state] of deadEnds) {
			entry(this.#deadEnds, offset, () => new Set()).add(state);
		}
	}
}
