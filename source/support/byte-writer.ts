import {Buffer} from 'node:buffer';
import {times} from './collections.js';

const batchSize = 1024 * 1024;

const viewOf = ({buffer, byteOffset, length}: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/** For each number below 10,000, its four digits as the bytes of one word, the first digit lowest. */
function fourDigitWords(): Int32Array {
	const pairs = times(100, value => Buffer.from(String(value).padStart(2, '0')).readUInt16LE());
	return new Int32Array(10_000).map((_, value) => pairs[Math.floor(value / 100)] + 65_536 * pairs[value % 100]);
}

/** Gathers bytes into batches, several times faster than strings could be joined and encoded. */
export class ByteWriter {
	#bytes = Buffer.allocUnsafe(0);
	#taken = Buffer.allocUnsafe(0);
	#view = viewOf(this.#bytes);
	#length = 0;
	readonly #digits = fourDigitWords();

	get isFull(): boolean {
		return this.#length >= batchSize;
	}

	/** Returns the offset at which the bytes stand. */
	write(bytes: Uint8Array): number {
		const start = this.#length;
		this.#length += bytes.length;
		if (this.#length > this.#bytes.length) {
			this.#grow(start);
		}

		this.#bytes.set(bytes, start);
		return start;
	}

	/** Writes a number below 10,000 over four bytes, with zeros in front. */
	setFourDigits(offset: number, value: number): void {
		this.#view.setInt32(offset, this.#digits[value], true);
	}

	/** All that was written since the last call. Fresh memory is slow to fill, so the batch after the next goes over it. */
	take(): Uint8Array {
		const batch = this.#bytes.subarray(0, this.#length);
		[this.#bytes, this.#taken, this.#length] = [this.#taken, this.#bytes, 0];
		this.#view = viewOf(this.#bytes);
		return batch;
	}

	#grow(used: number): void {
		const larger = Buffer.allocUnsafe(this.#length + batchSize + 4096);
		this.#bytes.copy(larger, 0, 0, used);
		this.#bytes = larger;
		this.#view = viewOf(larger);
	}
}
