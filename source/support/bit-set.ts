/* eslint no-bitwise: "off" -- Packing bits is this file's one job, so that no other file has to. */

const zeros: number[] = [];

/** A set of small numbers, such as terminals. */
export class BitSet {
	static of(capacity: number, members: Iterable<number>): BitSet {
		const set = new BitSet(capacity);
		for (const member of members) {
			set.add(member);
		}

		return set;
	}

	readonly #words: number[];

	constructor(readonly capacity: number) {
		// A plain array, since a typed one of more than 64 bytes is slow to allocate and to free.
		while (zeros.length * 32 < capacity) {
			zeros.push(0);
		}

		this.#words = zeros.slice(0, (capacity + 31) >> 5);
	}

	get isEmpty(): boolean {
		return this.#words.every(word => word === 0);
	}

	has(member: number): boolean {
		return (this.#words[member >> 5] & (1 << member)) !== 0;
	}

	add(member: number): void {
		this.#words[member >> 5] |= 1 << member;
	}

	delete(member: number): void {
		this.#words[member >> 5] &= ~(1 << member);
	}

	addAll(other: BitSet): void {
		const words = this.#words;
		const others = other.#words;
		for (let index = words.length - 1; index >= 0; index--) {
			words[index] |= others[index];
		}
	}

	copy(): BitSet {
		const set = new BitSet(this.capacity);
		set.addAll(this);
		return set;
	}

	intersection(other: BitSet): BitSet {
		const set = this.copy();
		for (let index = set.#words.length - 1; index >= 0; index--) {
			set.#words[index] &= other.#words[index];
		}

		return set;
	}

	overlaps(other: BitSet): boolean {
		return this.#words.some((word, index) => (word & other.#words[index]) !== 0);
	}

	/** The members, ascending. */
	members(): number[] {
		const members: number[] = [];
		for (let index = 0; index < this.#words.length; index++) {
			for (let word = this.#words[index]; word !== 0; word &= word - 1) {
				members.push(index * 32 + 31 - Math.clz32(word & -word));
			}
		}

		return members;
	}

	/** Equal sets have equal keys. */
	key(): string {
		return this.#words.join(',');
	}
}
