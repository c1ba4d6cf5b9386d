/**
 * How unlikely a slip is, in bits. The text around an error shows which tokens its writer puts side by side, so a repair
 * costs less if it makes pairs that are common there.
 */
import type {SymbolId} from '../../grammar/grammar.js';
import {type Tokens} from '../../input/tokens.js';
import {sum, times} from '../../support/collections.js';
import {deleteCost, insertCost} from '../repair-costs.js';
import type {Slip} from './slips.js';

/** The pairs are counted among so many tokens on each side of the error. */
const sampled = 400;

export class Likelihood {
	readonly #singles = new Map<SymbolId, number>();
	readonly #pairs = new Map<number, number>();
	readonly #total = 0;

	constructor(
		readonly tokens: Tokens,
		readonly error: number,
	) {
		for (let index = Math.max(0, error - sampled); index <= error + sampled && tokens.has(index - 1); index++) {
			const [token, key] = [tokens.terminal(index), this.#keyOf(this.#at(index - 1), tokens.terminal(index))];
			this.#singles.set(token, (this.#singles.get(token) ?? 0) + 1);
			// The pair at the error is the one pair that is known to be wrong.
			this.#pairs.set(key, (this.#pairs.get(key) ?? 0) + Number(index !== error));
			this.#total++;
		}
	}

	costOf({kind, position, deleted, inserted}: Slip): number {
		const {grammar} = this.tokens;
		const old = times(deleted, offset => this.#at(position + offset));
		const bitsOf = (middle: readonly SymbolId[]) => {
			const string = [this.#at(position - 1), ...middle, this.#at(position + deleted)];
			return sum(string.slice(1).map((token, index) => this.#bitsAfter(string[index], token)));
		};

		// Any token can be left out in just one way, but a wrong one is one of many.
		const choice = Math.log2(grammar.terminals.length);
		const isDoubled = this.tokens.text(position) === this.tokens.text(Math.max(0, position - 1));
		const own = {
			insertion: 0,
			deletion: isDoubled ? choice / 2 : choice,
			replacement: choice,
			misspelling: -8,
			merge: -8,
			closing: -2 * inserted.length,
		}[kind];
		// `%cost` counts by how far it is from the usual 2 and 3.
		const declared =
			sum(inserted.map(token => insertCost(grammar, token) - 2)) +
			sum(old.map(token => deleteCost(grammar, token) - 3));
		return bitsOf(inserted) - bitsOf(old) + own + 2 * declared + Math.log2(1 + this.error - position) / 2;
	}

	#at(index: number): SymbolId {
		return index < 0 ? this.tokens.grammar.end : this.tokens.terminal(index);
	}

	#keyOf(first: SymbolId, second: SymbolId): number {
		return first * this.tokens.grammar.terminalCount + second;
	}

	/** A pair that was never seen is as likely as its second token is common. */
	#bitsAfter(first: SymbolId, second: SymbolId): number {
		const share = ((this.#singles.get(second) ?? 0) + 0.5) / (this.#total + this.tokens.grammar.terminals.length / 2);
		return -Math.log2(
			((this.#pairs.get(this.#keyOf(first, second)) ?? 0) + share) / ((this.#singles.get(first) ?? 0) + 1),
		);
	}
}
