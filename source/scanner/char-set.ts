import {countUpTo} from '../support/collections.js';

/** Code points, as inclusive ranges that are sorted and do not touch. */
export type CharSet = readonly Range[];
export type Range = readonly [low: number, high: number];

export const lastCodePoint = 0x10_ff_ff;

/** A made-up character that the scanner reads once after the last real one. */
export const endOfText = lastCodePoint + 1;

export const single = (codePoint: number): CharSet => [[codePoint, codePoint]];

export const charsOf = (text: string): CharSet => union([...text].map(character => single(character.codePointAt(0)!)));

export function union(sets: readonly CharSet[]): CharSet {
	const result: Array<[number, number]> = [];
	for (const [low, high] of sets.flat().toSorted((a, b) => a[0] - b[0])) {
		const last = result.at(-1);
		if (last && low <= last[1] + 1) {
			last[1] = Math.max(last[1], high);
		} else {
			result.push([low, high]);
		}
	}

	return result;
}

export function complement(set: CharSet): CharSet {
	const result: Range[] = [];
	let next = 0;
	for (const [low, high] of [...set, [endOfText, endOfText]]) {
		if (low > next) {
			result.push([next, low - 1]);
		}

		next = high + 1;
	}

	return result;
}

export function includes(set: CharSet, codePoint: number): boolean {
	const count =
		set.length === 1 ? Number(set[0][0] <= codePoint) : countUpTo(set.length, index => set[index][0], codePoint);
	return count > 0 && codePoint <= set[count - 1][1];
}

export const digits: CharSet = [[0x30, 0x39]];
export const wordCharacters: CharSet = [
	[0x30, 0x39],
	[0x41, 0x5a],
	[0x5f, 0x5f],
	[0x61, 0x7a],
];
