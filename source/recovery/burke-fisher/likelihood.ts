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
/** A slip that the text shows outweighs any pairs. */
const evidence = 64;

export class Likelihood {
	readonly #singles = new Map<SymbolId, number>();
	readonly #pairs = new Map<number, number>();
	readonly #texts = new Map<string, number>();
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
			this.#texts.set(tokens.text(index), (this.#texts.get(tokens.text(index)) ?? 0) + 1);
			this.#total++;
		}
	}

	/** Whether the text itself shows a slip: two tokens on a line that make one, or a near keyword that is no name in use. */
	isEvident({kind, position}: Slip): boolean {
		const text = this.tokens.text(position);
		return kind === 'merge'
			? !this.#startsLine(position + 1)
			: kind === 'misspelling' && (this.#texts.get(text) ?? 0) <= (/^\p{Lu}/v.test(text) ? sampled : 1);
	}

	costOf(slip: Slip): number {
		const {kind, position, deleted, inserted} = slip;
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
			misspelling: choice / 2,
			merge: choice / 2,
			closing: -2 * inserted.length,
		}[kind];
		// `%cost` counts by how far it is from the usual 2 and 3.
		const declared =
			sum(inserted.map(token => insertCost(grammar, token) - 2)) +
			sum(old.map(token => deleteCost(grammar, token) - 3));
		const distance = Math.log2(1 + this.error - position) / 2;
		// A token that the grammar forces is no surprise, however rare it is in the text.
		const forced = slip.isForced ? this.#bitsAfter(this.#at(position - 1), inserted[0]) : 0;
		return (
			bitsOf(inserted) -
			forced -
			bitsOf(old) +
			(this.isEvident(slip) ? -evidence : own) +
			this.#habitOf(slip) +
			2 * declared +
			distance
		);
	}

	/** People forget to close a bracket, most of all where a line ends. They seldom write a word that does not belong, least of all a keyword. */
	#habitOf({kind, position, inserted}: Slip): number {
		const {tokens} = this;
		if (kind === 'insertion' && /^(?:[\)\]\}]|end)$/iv.test(tokens.sample(inserted[0]))) {
			return this.#startsLine(position) ? -6 : /^[\[\{]$/v.test(tokens.text(Math.max(0, position - 1))) ? 4 : -2;
		}

		const text = ['deletion', 'replacement'].includes(kind) ? tokens.text(position).toLowerCase() : '';
		const isKeyword = text.length > 1 && text === tokens.sample(tokens.terminal(position)).toLowerCase();
		return /^\p{L}/v.test(text) ? (isKeyword ? 6 : 2) : 0;
	}

	#startsLine(position: number): boolean {
		const {tokens} = this;
		return (
			!tokens.has(position) ||
			(position > 0 && tokens.source.text.slice(tokens.end(position - 1) - 1, tokens.start(position)).includes('\n'))
		);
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
