import {Buffer} from 'node:buffer';

const batchSize = 1024 * 1024;

/** Gathers bytes into batches, several times faster than strings could be joined and encoded. */
export class ByteWriter {
	#bytes = Buffer.allocUnsafe(0);
	#taken = Buffer.allocUnsafe(0);
	#length = 0;

	get isFull(): boolean {
		return this.#length >= batchSize;
	}

	write(bytes: Uint8Array): void {
		const start = this.#length;
		this.#length += bytes.length;
		if (this.#length > this.#bytes.length) {
			const larger = Buffer.allocUnsafe(this.#length + batchSize + 4096);
			this.#bytes.copy(larger, 0, 0, start);
			this.#bytes = larger;
		}

		this.#bytes.set(bytes, start);
	}

	/** All that was written since the last call. Fresh memory is slow to fill, so the batch after the next goes over it. */
	take(): Uint8Array {
		const batch = this.#bytes.subarray(0, this.#length);
		[this.#bytes, this.#taken, this.#length] = [this.#taken, this.#bytes, 0];
		return batch;
	}
}
