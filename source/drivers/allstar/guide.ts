import {type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {type Feed, type Guide} from '../../scanner/choose.js';
import {attempt, UserError} from '../../text/diagnostic.js';
import {limits} from '../../text/limits.js';
import {atnOf} from './atn.js';
import {Simulator} from './simulator.js';
import {type StackSet} from './stack-sets.js';

/** After an error, so many levels are popped in search of one that takes the token. */
const mostPops = 32;

/**
 * The parser that a scanner asks, for a grammar that is written for ALL(*). It follows all alternatives at once, as a
 * prediction does, and takes every predicate of the parser to be true. It does no work until it is first asked.
 */
export class AtnGuide implements Guide {
	#simulator: Simulator | undefined;
	#stacks: StackSet | undefined;
	#waiting: SymbolId[] = [];

	constructor(readonly grammar: Grammar) {}

	take(token: SymbolId): void {
		this.#waiting.push(token);
	}

	explore<Result>(search: (stack: number, feed: Feed) => Result): Result {
		const simulator = this.#caughtUp();
		if (!simulator) {
			return search(0, () => 'accepted');
		}

		const met = [this.#stacks!];
		return search(0, (index, token) => {
			if (token === this.grammar.end) {
				return met[index].reachesFinish ? 'accepted' : 'refused';
			}

			const next = simulator.move(met[index], token);
			return next === simulator.sets.empty ? 'refused' : met.push(next) - 1;
		});
	}

	/** Undefined if the grammar cannot be run, or its stacks have grown too many. The likeliest guesses are then taken. */
	#caughtUp(): Simulator | undefined {
		const atn = this.#simulator?.atn ?? attempt(() => atnOf(this.grammar));
		if (atn instanceof UserError) {
			return undefined;
		}

		this.#simulator ??= new Simulator(atn);
		const {sets} = this.#simulator;
		this.#stacks ??= sets.push(atn.root, sets.wildcard);
		const hasRoom = () => sets.size < limits.predictionStacks.most;
		for (const token of this.#waiting) {
			this.#stacks = hasRoom() ? this.#after(this.#simulator, this.#stacks, token) : this.#stacks;
		}

		this.#waiting = [];
		return hasRoom() ? this.#simulator : undefined;
	}

	/** A token that no stack near the top can take is dropped. */
	#after(simulator: Simulator, stacks: StackSet, token: SymbolId): StackSet {
		for (let [set, pops] = [stacks, 0]; pops < mostPops && set.tops.length > 0; pops++) {
			const next = simulator.move(set, token);
			if (next !== simulator.sets.empty) {
				return next;
			}

			set = simulator.unionOf(set.belows);
		}

		return stacks;
	}
}
