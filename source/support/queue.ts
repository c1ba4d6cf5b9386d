type Entry<Value> = {priority: number; order: number; value: Value};

const precedes = <Value>(a: Entry<Value>, b: Entry<Value>): boolean =>
	a.priority < b.priority || (a.priority === b.priority && a.order < b.order);

/** A binary heap. Equal priorities leave in the order they came, which keeps searches deterministic. */
export class PriorityQueue<Value> {
	readonly #heap: Array<Entry<Value>> = [];
	#added = 0;

	add(value: Value, priority: number): void {
		const heap = this.#heap;
		const added = {priority, order: this.#added++, value};
		let index = heap.length;
		while (index > 0) {
			const parent = Math.floor((index - 1) / 2);
			// The new entry is the latest, so it passes only those of a higher priority.
			if (priority >= heap[parent].priority) {
				break;
			}

			heap[index] = heap[parent];
			index = parent;
		}

		heap[index] = added;
	}

	/** Takes values, least priority first, until none is left. More may be added meanwhile. */
	*drain(): Generator<Value> {
		while (this.#heap.length > 0) {
			yield this.#take();
		}
	}

	#take(): Value {
		const heap = this.#heap;
		const {value} = heap[0];
		const last = heap.pop()!;
		let index = 0;
		while (index < heap.length) {
			const left = 2 * index + 1;
			const child = left + 1 < heap.length && precedes(heap[left + 1], heap[left]) ? left + 1 : left;
			const isSettled = child >= heap.length || !precedes(heap[child], last);
			heap[index] = isSettled ? last : heap[child];
			index = isSettled ? heap.length : child;
		}

		return value;
	}
}
