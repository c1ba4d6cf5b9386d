import type {SymbolId} from '../../grammar/grammar.js';
import {reach} from '../../support/digraph.js';
import {type Network, type Point} from './network.js';
import {bottomUp, pairKey, type StackSet, StackSets} from './stack-sets.js';

/** The paper's closure and move in one: from a set of stacks to the set after a token. Only ways that can take that token are followed. */
export class Moves {
	readonly sets: StackSets;
	readonly #fromPoints = new Map<number, StackSet>();
	readonly #fromSets = new Map<number, StackSet>();

	constructor(readonly network: Network) {
		this.sets = new StackSets(network);
	}

	after(set: StackSet, token: SymbolId): StackSet {
		const {sets, network} = this;
		const known = ({id}: StackSet) => this.#fromSets.get(pairKey(id, token));
		bottomUp(set, upper => {
			if (known(upper)) {
				return undefined;
			}

			const passed = upper.belows.filter((_, index) => network.canVanish(upper.tops[index]));
			const lacking = passed.find(below => !known(below));
			if (!lacking) {
				const own = upper.tops.map((top, index) => sets.graft(this.from(top, token), upper.belows[index]));
				this.#fromSets.set(pairKey(upper.id, token), this.unionOf([...own, ...passed.map(below => known(below)!)]));
			}

			return lacking;
		});
		return known(set)!;
	}

	/** What is left of one alternative, from a point on, after it has taken a token. */
	from(start: Point, token: SymbolId): StackSet {
		const {sets, network} = this;
		const known = (point: Point) => {
			if (point.kind === 'call') {
				return network.canBegin(point, token) ? this.#fromPoints.get(pairKey(point.id, token)) : sets.empty;
			}

			return point.kind === 'match' && point.token === token ? sets.push(point.next!, sets.rest) : sets.empty;
		};

		bottomUp(start, point => {
			if (known(point)) {
				return undefined;
			}

			const [callee, next] = [point.callee!, point.next!];
			const inner =
				point === callee.entry
					? network.candidates(callee, token).map(alternative => alternative.start)
					: [callee.entry];
			const later = callee.isNullable ? [next] : [];
			const lacking = [...inner, ...later].find(other => !known(other));
			if (!lacking) {
				const inside = sets.graft(this.unionOf(inner.map(other => known(other)!)), sets.push(next, sets.rest));
				this.#fromPoints.set(pairKey(point.id, token), this.unionOf([inside, ...later.map(other => known(other)!)]));
			}

			return lacking;
		});
		return known(start)!;
	}

	unionOf(all: readonly StackSet[]): StackSet {
		let result = this.sets.empty;
		for (const set of all) {
			result = this.sets.union(result, set);
		}

		return result;
	}

	/** The points at which a set's stacks can take their next token. */
	frontOf(set: StackSet): Point[] {
		const reached = reach([set], ({tops, belows}) => belows.filter((_, index) => this.network.canVanish(tops[index])));
		return [...new Set([...reached.keys()].flatMap(({tops}) => tops))];
	}
}
