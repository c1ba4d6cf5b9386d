import {Buffer} from 'node:buffer';
import type {ByteWriter} from '../support/byte-writer.js';
import type {StepId} from './step-log.js';

const zero = 48;
const colon = 58;

/** Adds to the number that stands between a colon and `end`, digit by digit. It fails if the sum needs another digit. */
function add(bytes: Uint8Array, end: number, amount: number): boolean {
	let carry = amount;
	for (let index = end - 1; carry > 0 && bytes[index] !== colon; index--) {
		const sum = bytes[index] - zero + carry;
		const digit = sum % 10;
		bytes[index] = zero + digit;
		carry = (sum - digit) / 10;
	}

	return carry === 0;
}

/** A number in a line. Its last four digits are written anew each time, and the line keeps those before them. */
class Field {
	/** The numbers that differ only in those four digits begin at this one. */
	#base: number;
	readonly #isShort: boolean;

	constructor(
		readonly bytes: Uint8Array,
		readonly end: number,
		value: number,
	) {
		this.#isShort = value < 1000;
		this.#base = this.#isShort ? value : value - (value % 10_000);
	}

	/** Says whether a number can stand here. If it cannot, the line is spoilt. */
	takes(value: number): boolean {
		const rest = value - this.#base;
		if (this.#isShort) {
			return rest === 0;
		}

		return rest < 10_000 ? rest >= 0 && value >= 1000 : this.#carry(Math.floor(rest / 10_000));
	}

	write(output: ByteWriter, lineStart: number, value: number): void {
		if (!this.#isShort) {
			output.setFourDigits(lineStart + this.end - 4, value - this.#base);
		}
	}

	#carry(amount: number): boolean {
		this.#base += amount * 10_000;
		return add(this.bytes, this.end - 4, amount);
	}
}

/** A line of a JSON trace, encoded. It can serve again for a step that differs only in its number and position. */
export class TraceLine {
	readonly #bytes: Uint8Array;
	readonly #step: Field;
	readonly #position: Field;

	/** `middle` are the fields between the two numbers, and `rest` those after them. */
	constructor(step: StepId, middle: string, position: number, rest: string) {
		const head = `{"step":${step},${middle},"position":${position}`;
		this.#bytes = Buffer.from(`${head},${rest}}\n`);
		this.#step = new Field(this.#bytes, head.indexOf(','), step);
		this.#position = new Field(this.#bytes, Buffer.byteLength(head), position);
	}

	takes(step: StepId, position: number): boolean {
		return this.#step.takes(step) && this.#position.takes(position);
	}

	write(output: ByteWriter, step: StepId, position: number): void {
		const start = output.write(this.#bytes);
		this.#step.write(output, start, step);
		this.#position.write(output, start, position);
	}
}
