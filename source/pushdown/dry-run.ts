/**
 * Counts the moves of a run without recording them. That refuses a run past the limit before it fills the memory, and
 * gives the verdict on a valid input to those who want nothing more.
 */
import {type SymbolId} from '../grammar/grammar.js';
import {type Tokens} from '../input/tokens.js';
import {rejected} from '../scanner/lexicon.js';
import type {Scanner} from '../scanner/match.js';
import type {Work} from '../support/work.js';
import {checkLimit, limits} from '../text/limits.js';
import {number} from '../text/words.js';
import {counterFor, kept} from './counters.js';
import type {Machine} from './machine.js';

const tokensPerSlice = 200_000;
/** The end of input is never used up, so a grammar can go on taking it. */
const mostEnds = 4;

/** The terminals of an input, one at each call. They are scanned again if they can be, so that they need not be stored. */
class Terminals {
	hasBadCharacters = false;
	readonly #scanner: Scanner | undefined;
	#position = 0;

	constructor(readonly tokens: Tokens) {
		this.#scanner = tokens.from.rescan?.();
	}

	next(): SymbolId {
		const scanner = this.#scanner;
		while (scanner?.next()) {
			if (scanner.token >= 0) {
				return scanner.token;
			}

			this.hasBadCharacters ||= scanner.token === rejected;
		}

		return scanner ? this.tokens.grammar.end : this.tokens.terminal(this.#position++);
	}
}

/** `steps` are those up to the first error, or just past the limit. `isWhole` says that the run has no others: it accepts, or is refused. */
export type DryRun = {steps: number; isWhole: boolean};

/** A loop that a conflict causes is not counted. */
export function* dryRun({table, canLoop}: Machine, tokens: Tokens): Work<DryRun> {
	if (!table) {
		return {steps: 0, isWhole: false};
	}

	const counter = counterFor(table);
	const terminals = new Terminals(tokens);
	const {end} = tokens.grammar;
	let ends = 0;
	const countSlice = () => {
		for (let count = 0; count < tokensPerSlice; count++) {
			const token = terminals.next();
			const before = counter.moves;
			if (!counter.feed(token) || (token === end && ++ends === mostEnds)) {
				counter.moves = canLoop && counter.moves - before > kept ? before : counter.moves;
				return false;
			}
		}

		return true;
	};

	while (countSlice()) {
		yield `measuring the run: ${number(counter.moves)} steps`;
	}

	const hasEnded = counter.isAccepted || counter.moves > limits.steps.most;
	return {steps: counter.moves, isWhole: hasEnded && !terminals.hasBadCharacters};
}

/** The steps of a run that has nothing to report but their number, or undefined. Guesses, traces and actions need the record. */
export function* uneventfulSteps(machine: Machine, tokens: Tokens): Work<number | undefined> {
	const {grammar, table} = machine;
	const isPlain =
		table?.isConflictFree && tokens.from.rescan && !tokens.origins && !grammar.rules.some(({action}) => action);
	const result = isPlain ? yield* dryRun(machine, tokens) : undefined;
	if (!result?.isWhole) {
		return undefined;
	}

	checkLimit('steps', result.steps);
	return result.steps;
}
