const rowsPerChunk = 4096;

/** A growing table of 32-bit integers. It grows a chunk at a time, so nothing is ever copied. */
export class Rows {
	readonly width: number;
	length = 0;
	readonly #chunks: Int32Array[] = [];

	constructor(width: number) {
		this.width = width;
	}

	/** Adds a row, whose columns must all be set, and returns its number. */
	add(): number {
		if (this.length === this.#chunks.length * rowsPerChunk) {
			this.#chunks.push(new Int32Array(rowsPerChunk * this.width));
		}

		return this.length++;
	}

	get(row: number, column: number): number {
		const index = row % rowsPerChunk;
		return this.#chunks[(row - index) / rowsPerChunk][(index * this.width) + column];
	}

	set(row: number, column: number, value: number): void {
		const index = row % rowsPerChunk;
		this.#chunks[(row - index) / rowsPerChunk][(index * this.width) + column] = value;
	}
}
