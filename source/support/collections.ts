/** The entry of a map, made if it is missing. */
export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
	let value = map.get(key);
	if (value === undefined) {
		value = make();
		map.set(key, value);
	}

	return value;
}

export function groupBy<Value, Key>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
	const groups = new Map<Key, Value[]>();
	for (const value of values) {
		entry(groups, keyOf(value), () => []).push(value);
	}

	return groups;
}

export function times<Value>(length: number, make: (index: number) => Value): Value[] {
	const values: Value[] = [];
	for (let index = 0; index + 1 <= length; index++) {
		values.push(make(index));
	}

	return values;
}

export function sum(values: Iterable<number>): number {
	let total = 0;
	for (const value of values) {
		total += value;
	}

	return total;
}

/** The number of entries of an ascending list that are at most `value`. */
export function countUpTo(length: number, at: (index: number) => number, value: number): number {
	let low = 0;
	let high = length;
	while (low < high) {
		const middle = Math.floor((low + high) / 2);
		if (at(middle) <= value) {
			low = middle + 1;
		} else {
			high = middle;
		}
	}

	return low;
}
