import {Buffer} from 'node:buffer';

const batchSize = 256 * 1024;
const zero = 48;

/** Gathers bytes and numbers into batches, several times faster than strings could be joined and encoded. */
export class ByteWriter {
	#bytes = Buffer.allocUnsafe(0);
	#length = 0;

	get isFull(): boolean {
		return this.#length >= batchSize;
	}

	write(bytes: Uint8Array): void {
		const start = this.#reserve(bytes.length);
		this.#bytes.set(bytes, start);
	}

	/** Writes the digits of a whole number that is not negative. */
	writeNumber(value: number): void {
		let digits = 1;
		for (let power = 10; power <= value; power *= 10) {
			digits++;
		}

		const start = this.#reserve(digits);
		const bytes = this.#bytes;
		for (let rest = value; digits > 0;) {
			const digit = rest % 10;
			bytes[start + --digits] = zero + digit;
			// A division that leaves no remainder is done on integers, which is faster.
			rest = (rest - digit) / 10;
		}
	}

	/** All that was written since the last call. The next write goes over it, since fresh memory is slow to fill. */
	take(): Uint8Array {
		const batch = this.#bytes.subarray(0, this.#length);
		this.#length = 0;
		return batch;
	}

	#reserve(count: number): number {
		const start = this.#length;
		this.#length += count;
		if (this.#length > this.#bytes.length) {
			const larger = Buffer.allocUnsafe(this.#length + batchSize + 4096);
			this.#bytes.copy(larger, 0, 0, start);
			this.#bytes = larger;
		}

		return start;
	}
}
