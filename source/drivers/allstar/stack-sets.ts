/**
 * Sets of stacks of points, as the paper's graph-structured stack. A stack says all that an alternative still has to
 * match, the nearest point on top. Equal sets are one object, so comparing two costs nothing.
 */
import {entry} from '../../support/collections.js';
import {type Network, type Point} from './network.js';

export type StackSet = {
	id: number;
	/** The different tops, ascending, and for each the set of what lies under it. */
	tops: readonly Point[];
	belows: readonly StackSet[];
	/** It holds the stack that is just "the rest": the calls that we have not looked at. */
	hasRest: boolean;
	/** Without reading a token, some stack can get down to the rest, and some to the finish. */
	reachesRest: boolean;
	reachesFinish: boolean;
};

/** Works out a value that rests on others, without recursion. `attempt` stores its value, or else returns one that it lacks. */
export function bottomUp<Task>(task: Task, attempt: (task: Task) => Task | undefined): void {
	for (const pending = [task]; pending.length > 0;) {
		const lacking = attempt(pending.at(-1)!);
		if (lacking === undefined) {
			pending.pop();
		} else {
			pending.push(lacking);
		}
	}
}

/** One number for two. The limits keep each below 2²⁶. */
export const pairKey = (a: number, b: number): number => a * 67_108_864 + b;

export class StackSets {
	readonly empty: StackSet = {id: 0, tops: [], belows: [], hasRest: false, reachesRest: false, reachesFinish: false};
	readonly rest: StackSet = {...this.empty, id: 1, hasRest: true, reachesRest: true};
	readonly #sets = new Map<number | string, StackSet>();
	readonly #unions = new Map<number, StackSet>();
	readonly #grafts = new Map<number, StackSet>();

	constructor(readonly network: Network) {}

	get size(): number {
		return this.#sets.size + this.#unions.size + this.#grafts.size;
	}

	/** A finished alternative is not pushed. Nor is an operator loop pushed on itself, as two in a row match what one does. */
	push(point: Point, below: StackSet): StackSet {
		const top = point.callee?.kind === 'operators' ? point.callee.entry : point;
		const isRepeat =
			top.callee?.kind === 'operators' && below.tops.length === 1 && below.tops[0] === top && !below.hasRest;
		return point.kind === 'end' || below === this.empty || isRepeat ? below : this.#intern([top], [below], false);
	}

	union(first: StackSet, second: StackSet): StackSet {
		if (!this.#knownUnion(first, second)) {
			bottomUp<[StackSet, StackSet]>([first, second], ([a, b]) => this.#merge(a, b));
		}

		return this.#knownUnion(first, second)!;
	}

	/** The stacks of a set, with `base` in place of the rest. */
	graft(set: StackSet, base: StackSet): StackSet {
		const known = ({id}: StackSet) => (id === 1 ? base : this.#grafts.get(pairKey(id, base.id)));
		if (set === this.empty || base === this.rest) {
			return set;
		}

		if (!known(set)) {
			bottomUp(set, upper => {
				const lacking = upper.belows.find(below => !known(below));
				if (!lacking) {
					let result = upper.hasRest ? base : this.empty;
					for (const [index, top] of upper.tops.entries()) {
						result = this.union(result, this.push(top, known(upper.belows[index])!));
					}

					this.#grafts.set(pairKey(upper.id, base.id), result);
				}

				return lacking;
			});
		}

		return known(set)!;
	}

	#knownUnion(a: StackSet, b: StackSet): StackSet | undefined {
		if (a === b || a.id === 0 || b.id === 0) {
			return a.id === 0 ? b : a;
		}

		return this.#unions.get(a.id < b.id ? pairKey(a.id, b.id) : pairKey(b.id, a.id));
	}

	/** Merges the two lists of tops. Under a top that both have lies the union of what each has there. */
	#merge(a: StackSet, b: StackSet): [StackSet, StackSet] | undefined {
		const [tops, belows]: [Point[], StackSet[]] = [[], []];
		for (let [i, j] = [0, 0]; i < a.tops.length || j < b.tops.length;) {
			const order = (a.tops[i]?.id ?? Infinity) - (b.tops[j]?.id ?? Infinity);
			const below = order === 0 ? this.#knownUnion(a.belows[i], b.belows[j]) : order < 0 ? a.belows[i] : b.belows[j];
			if (!below) {
				return [a.belows[i], b.belows[j]];
			}

			tops.push(order <= 0 ? a.tops[i] : b.tops[j]);
			belows.push(below);
			i += Number(order <= 0);
			j += Number(order >= 0);
		}

		this.#unions.set(
			a.id < b.id ? pairKey(a.id, b.id) : pairKey(b.id, a.id),
			this.#intern(tops, belows, a.hasRest || b.hasRest),
		);
		return undefined;
	}

	#intern(tops: Point[], belows: StackSet[], hasRest: boolean): StackSet {
		const key =
			tops.length === 1 && !hasRest
				? pairKey(tops[0].id, belows[0].id)
				: `${hasRest} ${tops.map(({id}, index) => `${id} ${belows[index].id}`).join(' ')}`;
		return entry(this.#sets, key, () => {
			const passed = belows.filter((_, index) => this.network.canVanish(tops[index], true));
			return {
				id: this.#sets.size + 2,
				tops,
				belows,
				hasRest,
				reachesRest: hasRest || passed.some(({reachesRest}) => reachesRest),
				reachesFinish: tops.some(({kind}) => kind === 'finish') || passed.some(({reachesFinish}) => reachesFinish),
			};
		});
	}
}
