import type {RecoveryContext} from '../pushdown/recovery.js';
import type {CellId} from '../pushdown/stacks.js';
import type {Work} from '../support/work.js';
import {pause} from './fund.js';
import type {Edit} from './nearest-sentence.js';
import {deleteCost, insertCost} from './repair-costs.js';

/** A way of going on, as a linked list of edits, with the stack and position that it leads to. */
type Configuration = {
	top: CellId;
	position: number;
	/** Real tokens consumed since the last insertion or deletion. */
	kept: number;
	/** The insertions and deletions so far. */
	edits: number;
	/** What the edits cost by `%cost`. It only breaks ties. */
	weight: number;
	edit?: Edit;
	previous?: Configuration;
	/** Other ways, with as many edits, to the same stack and position. */
	twins?: Configuration[];
};

export type Repair = {edits: Edit[]; weight: number; distance: number; isComplete: boolean};

export type Goal = {
	/** A repair succeeds when so many tokens are consumed after it, or the input is accepted. */
	tokens: number;
	/** How far ahead successful repairs are compared. */
	horizon: number;
	/** In moves of the machine. */
	budget: number;
};

export const mostRanked = 200;
const movesPerPause = 5000;

/**
 * All repairs with the fewest edits, the best first; none if the budget runs out. The search is breadth
 * first by number of edits, on shared stacks, and merges configurations that have the same future.
 */
export function searchRepairs(context: RecoveryContext, goal: Goal): Work<Repair[]> {
	return context.machine.stacks.longTrial(new Search(context, goal).run());
}

class Search {
	readonly #seen = new Map<string, Configuration>();
	readonly #successes: Configuration[] = [];
	#level: Configuration[] = [];
	#deadline: number;
	#nextPause = 0;

	constructor(
		readonly context: RecoveryContext,
		readonly goal: Goal,
	) {
		this.#deadline = this.#work + goal.budget;
	}

	/** One prediction can push a long body, so cells count as well as moves. */
	get #work(): number {
		return this.context.probe.moves + this.context.machine.stacks.size / 4;
	}

	*run(): Work<Repair[]> {
		const {context} = this;
		this.#level = [{top: context.top, position: context.position, kept: 0, edits: 0, weight: 0}];
		while (this.#level.length > 0 && this.#successes.length === 0) {
			const level = this.#level;
			this.#level = [];
			for (const configuration of level) {
				if (this.#work > this.#deadline) {
					return this.#ranked();
				}

				this.#expand(configuration);
				yield* this.#pause();
			}
		}

		return this.#ranked();
	}

	*#pause(): Work<void> {
		const {probe} = this.context;
		if (probe.moves >= this.#nextPause) {
			this.#nextPause = probe.moves + movesPerPause;
			yield* pause(probe);
		}
	}

	#expand(previous: Configuration): void {
		const {grammar, tokens, probe} = this.context;
		const {top, position, edits, weight, edit} = previous;
		// Deleting and then inserting is the same as the reverse, so only one order is tried.
		for (const terminal of edit === 'delete' ? [] : grammar.terminals) {
			const after = terminal === grammar.end ? -1 : probe.feed(top, terminal);
			if (after >= 0) {
				this.#follow({
					top: after,
					position,
					kept: 0,
					edits: edits + 1,
					weight: weight + insertCost(grammar, terminal),
					edit: terminal,
					previous,
				});
			}
		}

		if (tokens.has(position)) {
			this.#follow({
				top,
				position: position + 1,
				kept: 0,
				edits: edits + 1,
				weight: weight + deleteCost(grammar, tokens.terminal(position)),
				edit: 'delete',
				previous,
			});
		}
	}

	/** Consumes as many real tokens as fit. That needs no edit, so all these configurations are on the same level of the search. */
	#follow(start: Configuration): void {
		const {tokens, probe, grammar} = this.context;
		for (let previous = start; previous.top >= 0;) {
			const {top, position, kept, edits, weight, edit} = previous;
			if (kept === this.goal.tokens || (!tokens.has(position) && probe.canTake(top, grammar.end))) {
				this.#successes.push(previous);
				return;
			}

			if (
				!this.#admit(previous, `${top} ${position} ${this.goal.tokens === Infinity ? 0 : kept} ${edit === 'delete'}`) ||
				!tokens.has(position)
			) {
				return;
			}

			previous = {
				top: probe.feed(top, tokens.terminal(position)),
				position: position + 1,
				kept: kept + 1,
				edits,
				weight,
				edit: 'keep',
				previous,
			};
		}
	}

	/** Whether to search on from a configuration. A repeat of an earlier stack and position is dropped, unless its edits cost less. */
	#admit(configuration: Configuration, key: string): boolean {
		const twin = this.#seen.get(key);
		if (twin && (twin.weight <= configuration.weight || twin.edits < configuration.edits)) {
			if (this.goal.tokens < Infinity && twin.edits === configuration.edits) {
				twin.twins ??= [];
				twin.twins.push(configuration);
			}

			return false;
		}

		// Keeping a configuration costs about as much time as a few moves.
		this.#deadline -= 4;
		this.#seen.set(key, configuration);
		this.#level.push(configuration);
		return true;
	}

	#ranked(): Repair[] {
		const lightest = this.#successes.toSorted((a, b) => a.weight - b.weight).slice(0, mostRanked);
		const judged = lightest
			.map(success => ({success, ...this.#judge(success)}))
			.toSorted((a, b) => Number(b.isComplete) - Number(a.isComplete) || b.distance - a.distance);
		const repairs: Repair[] = [];
		for (const {success, distance, isComplete} of judged) {
			for (const {edits, weight} of waysTo(success, Math.max(1, mostRanked - repairs.length))) {
				repairs.push({edits: edits.slice(0, edits.length - success.kept), weight, distance, isComplete});
			}
		}

		return repairs.toSorted(
			(a, b) => Number(b.isComplete) - Number(a.isComplete) || b.distance - a.distance || a.weight - b.weight,
		);
	}

	/** Parses on from a success, to see how far it gets. */
	#judge(success: Configuration): Pick<Repair, 'distance' | 'isComplete'> {
		const {tokens, probe, grammar, position: origin} = this.context;
		const limit = origin + this.goal.horizon;
		let {top, position} = success;
		while (top >= 0 && position < limit && tokens.has(position)) {
			top = probe.feed(top, tokens.terminal(position));
			position += Number(top >= 0);
		}

		const isComplete = top >= 0 && !tokens.has(position) && probe.canTake(top, grammar.end);
		return {distance: Math.min(position, limit) - origin, isComplete};
	}
}

/** Up to `most` of the lists of edits that lead to a configuration, its own first. */
function waysTo(last: Configuration, most: number): Array<Pick<Repair, 'edits' | 'weight'>> {
	const ways = [{at: last, edits: [] as Edit[], weight: last.weight}];
	for (const way of ways) {
		for (let {at} = way; at.previous; at = at.previous) {
			for (const twin of at.twins?.slice(0, most - ways.length) ?? []) {
				ways.push({at: twin, edits: [...way.edits], weight: way.weight - at.weight + twin.weight});
			}

			way.edits.push(at.edit!);
		}
	}

	return ways.map(({edits, weight}) => ({edits: edits.toReversed(), weight}));
}
