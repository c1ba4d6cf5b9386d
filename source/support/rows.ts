const rowsPerChunk = 16_384;
const mostChunksInBlock = 64;

/** A growing table of 32-bit integers. It grows a chunk at a time, so nothing is ever copied. */
export class Rows {
	length = 0;
	readonly #chunks: Int32Array[] = [];

	constructor(readonly width: number) {}

	/** Adds a row, whose columns must all be set, and returns its number. */
	add(): number {
		if (this.length === this.#chunks.length * rowsPerChunk) {
			this.#grow();
		}

		return this.length++;
	}

	get(row: number, column: number): number {
		return this.chunkOf(row)[this.offsetOf(row) + column];
	}

	set(row: number, column: number, value: number): void {
		this.chunkOf(row)[this.offsetOf(row) + column] = value;
	}

	/** Where a row lies, for those who write all of its columns millions of times. A shift is measurably faster here than a division. */
	chunkOf(row: number): Int32Array {
		return this.#chunks[row >> 14]; // eslint-disable-line no-bitwise
	}

	offsetOf(row: number): number {
		return (row & (rowsPerChunk - 1)) * this.width; // eslint-disable-line no-bitwise
	}

	/** Chunks are cut from blocks that double in size, since each block costs a call to the system and wakes the garbage collector. */
	#grow(): void {
		const [size, count] = [rowsPerChunk * this.width, Math.max(1, Math.min(this.#chunks.length, mostChunksInBlock))];
		const block = new Int32Array(size * count);
		for (let index = 0; index < count; index++) {
			this.#chunks.push(block.subarray(index * size, (index + 1) * size));
		}
	}
}
