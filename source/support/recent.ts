/** In a file with no imports, the bundler writes this number into each use. Taking a remainder by it then needs no division. */
export const mostKept = 65_536;

/** The odd factor spreads the pairs over the slots. It is small, so that the sum stays an integer of 31 bits. */
const slotOf = (first: number, second: number): number => (first + (second % mostKept) * 9973) % mostKept;

/** What was last kept for each of many pairs of numbers. Two that share a slot push each other out, and a pair with a 0 is never found. */
export class Recent<Value> {
	readonly #firsts = new Int32Array(mostKept);
	readonly #seconds = new Int32Array(mostKept);
	// eslint-disable-next-line unicorn/no-new-array -- Any other way takes milliseconds, which a short trace would feel.
	readonly #values = new Array<Value>(mostKept);

	get(first: number, second = 1): Value | undefined {
		const slot = slotOf(first, second);
		const isKept = first > 0 && second > 0 && this.#firsts[slot] === first && this.#seconds[slot] === second;
		return isKept ? this.#values[slot] : undefined;
	}

	keep(value: Value, first: number, second = 1): Value {
		const slot = slotOf(first, second);
		this.#firsts[slot] = first;
		this.#seconds[slot] = second;
		this.#values[slot] = value;
		return value;
	}
}
