import {Buffer} from 'node:buffer';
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
		// A division that leaves no remainder is done on integers, which is faster.
		carry = (sum - digit) / 10;
	}

	return carry === 0;
}

/** A line of a JSON trace, encoded. It can serve again for a step that differs only in its number and position. */
export class TraceLine {
	readonly bytes: Uint8Array;
	readonly #stepEnd: number;
	readonly #positionEnd: number;
	#step: StepId;
	#position: number;

	/** `middle` are the fields between the two numbers, and `rest` those after them. */
	constructor(step: StepId, middle: string, position: number, rest: string) {
		const head = `{"step":${step},${middle},"position":${position}`;
		this.bytes = Buffer.from(`${head},${rest}}\n`);
		this.#stepEnd = head.indexOf(',');
		this.#positionEnd = Buffer.byteLength(head);
		this.#step = step;
		this.#position = position;
	}

	/** Returns false if a number is smaller than before or has more digits, and then the line is spoilt. */
	renumber(step: StepId, position: number): boolean {
		const fits =
			add(this.bytes, this.#stepEnd, step - this.#step) &&
			add(this.bytes, this.#positionEnd, position - this.#position);
		this.#step = step;
		this.#position = position;
		return fits;
	}
}
