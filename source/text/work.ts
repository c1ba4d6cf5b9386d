/**
 * Long work, as a generator that yields a word on its progress now and then.
 * The debugger draws and reads keys in between; everyone else calls `finish`.
 */
export type Work<Result> = Generator<string, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
	for (;;) {
		const next = work.next();
		if (next.done) {
			return next.value;
		}
	}
}

/** Work that is already done. */
export function* done<Result>(result: Result): Work<Result> {
	yield* [];
	return result;
}

/** Computes once for each object, on demand, and forgets the result with the object. */
export function memoize<Key extends WeakKey, Value>(compute: (key: Key) => Value): (key: Key) => Value {
	const results = new WeakMap<Key, {value: Value}>();
	return key => {
		let result = results.get(key);
		if (!result) {
			result = {value: compute(key)};
			results.set(key, result);
		}

		return result.value;
	};
}

/** The same for work. Work that is abandoned leaves nothing behind. */
export function memoizeWork<Key extends WeakKey, Value>(compute: (key: Key) => Work<Value>): (key: Key) => Work<Value> {
	const slotOf = memoize((_key: Key): {value?: Value} => ({}));
	return function* (key) {
		const slot = slotOf(key);
		slot.value ??= yield* compute(key);
		return slot.value;
	};
}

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

export const times = <Value>(length: number, make: (index: number) => Value): Value[] =>
	Array.from({length}, (_, index) => make(index));

export function sum(values: Iterable<number>): number {
	let total = 0;
	for (const value of values) {
		total += value;
	}

	return total;
}
