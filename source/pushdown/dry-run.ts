/**
 * Counts the moves of a run without recording them. That refuses a run past the limit before it fills the memory, and
 * gives the verdict on a valid input to those who want nothing more.
 */
import {type Tokens} from '../input/tokens.js';
import {rejected} from '../scanner/lexicon.js';
import type {Scanner} from '../scanner/match.js';
import type {Work} from '../support/work.js';
import {checkLimit, limits} from '../text/limits.js';
import {number} from '../text/words.js';
import {counterFor, kept} from './counters.js';
import type {Machine} from './machine.js';

const tokensPerBatch = 4096;
const batchesPerSlice = 50;
/** The end of input is never used up, so a grammar can go on taking it. */
const mostEnds = 4;

/** The terminals of an input, a batch at each call. They are scanned again if they can be, so that they need not be stored. */
class Terminals {
	hasBadCharacters = false;
	isAtEnd = false;
	readonly #batch = new Int32Array(tokensPerBatch);
	readonly #scanner: Scanner | undefined;
	#position = 0;

	constructor(readonly tokens: Tokens) {
		this.#scanner = tokens.from.rescan?.();
	}

	/** The last batch is the end of input, a few times over. Each batch is written over the one before. */
	next(): Int32Array {
		const count = this.#scanner?.fill?.(this.#batch, this.#noteBadCharacter) ?? this.#fillOneByOne();
		this.isAtEnd = count === 0;
		return this.isAtEnd ? new Int32Array(mostEnds).fill(this.tokens.grammar.end) : this.#batch.subarray(0, count);
	}

	readonly #noteBadCharacter = () => {
		this.hasBadCharacters = true;
	};

	#fillOneByOne(): number {
		const {tokens} = this;
		const scanner = this.#scanner;
		let count = 0;
		while (count < tokensPerBatch && (scanner?.next() ?? tokens.has(this.#position))) {
			const token = scanner?.token ?? tokens.terminal(this.#position++);
			if (token >= 0) {
				this.#batch[count++] = token;
			} else if (token === rejected) {
				this.#noteBadCharacter();
			}
		}

		return count;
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
	for (let count = 1; !terminals.isAtEnd; count++) {
		const before = counter.moves;
		if (!counter.feed(terminals.next())) {
			const hasLooped = canLoop && !counter.isAccepted && counter.moves - before > kept;
			counter.moves = hasLooped ? before : counter.moves;
			break;
		}

		if (count % batchesPerSlice === 0) {
			yield `measuring the run: ${number(counter.moves)} steps`;
		}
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
