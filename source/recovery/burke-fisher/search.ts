/** Goes back over the tokens before an error, and parses on from each slip that may have been made there. */
import type {RecoveryContext} from '../../pushdown/recovery.js';
import {bottom, type CellId} from '../../pushdown/stacks.js';
import type {StepId} from '../../run/step-log.js';
import {entry} from '../../support/collections.js';
import type {Work} from '../../support/work.js';
import {pause} from '../fund.js';
import {Likelihood} from './likelihood.js';
import {type Slip, type Slips} from './slips.js';

/** `reach` is the token at which parsing then fails, or Infinity if it accepts. `step` is the one to rewind to. */
export type Candidate = {slip: Slip; step: StepId; reach: number; cost: number; isEvident: boolean};

/** A repair that gets so many tokens past the error is taken to hold. */
export const horizon = 10_000;
/** Once a repair holds, likelier ones are looked for so many tokens further back, and slips in spelling so many. */
const beyond = {tokens: 30, spelling: 300};
/** Stacks are compared down to so many cells under the top at the error. */
const comparedDepth = 200;
const movesPerPause = 5000;

export class SlipSearch {
	/** How many tokens it went back over. */
	window = 0;
	/** The budget ended the search before any repair held. */
	isCutShort = false;
	readonly #found: Array<Omit<Candidate, 'cost' | 'isEvident'>> = [];
	/** By position and stack, how far parsing gets from there. Most candidates soon come to a stack that is known. */
	readonly #reaches = new Map<number, Map<CellId, number>>();
	readonly #copies = new Map<CellId, CellId>();
	readonly #error: number;

	constructor(
		readonly context: RecoveryContext,
		readonly slips: Slips,
	) {
		this.#error = context.position;
	}

	/** The candidates that get past the error, the furthest first and then the likeliest. Run it inside a shared trial. */
	*run(budget: number): Work<Candidate[]> {
		const {context, slips} = this;
		const {probe} = context;
		const deadline = probe.moves + budget;
		let [holdsAt, nextPause] = [Infinity, 0];
		for (const {position, step, top: original} of context.earlierStacks()) {
			const back = this.#error - position;
			// Slips in spelling are few, so those near the error are tried on any budget.
			const isSpent = probe.moves > deadline;
			this.isCutShort ||= isSpent && holdsAt === Infinity;
			if ((isSpent && back > beyond.tokens) || back > holdsAt + beyond.spelling) {
				break;
			}

			const top = this.#copyOf(original);
			entry(this.#reaches, position, () => new Map<CellId, number>()).set(top, this.#error);
			const isNear = !isSpent && back <= holdsAt + beyond.tokens;
			const spelled = slips.inSpelling(position);
			const isRespelling = ({kind, inserted}: Slip) =>
				kind === 'replacement' &&
				spelled.some(other => other.kind === 'misspelling' && other.inserted[0] === inserted[0]);
			for (const slip of [
				...spelled,
				...(isNear ? slips.ofOneToken(position, top).filter(other => !isRespelling(other)) : []),
				...(back < 3 && !isSpent ? slips.closing(position, top) : []),
			]) {
				const reach = probe.moves > deadline + budget && !spelled.includes(slip) ? 0 : this.#reachOf(slip, top);
				this.#found.push(...(reach > Math.max(this.#error, position + slip.deleted) ? [{slip, step, reach}] : []));
				holdsAt = reach >= this.#error + horizon ? Math.min(holdsAt, back) : holdsAt;
				if (probe.moves >= nextPause) {
					nextPause = probe.moves + movesPerPause;
					yield* pause(probe);
				}
			}

			// Looking at a token costs about as much as a few moves.
			probe.moves += 8;
			this.window = back;
		}

		return this.#ranked();
	}

	#ranked(): Candidate[] {
		const likelihood = this.#found.length > 0 ? new Likelihood(this.context.tokens, this.#error) : undefined;
		return this.#found
			.map(found => ({...found, cost: likelihood!.costOf(found.slip), isEvident: likelihood!.isEvident(found.slip)}))
			.toSorted((a, b) => (a.reach === b.reach ? a.cost - b.cost : b.reach - a.reach));
	}

	#reachOf({position: from, deleted, inserted}: Slip, start: CellId): number {
		const {probe, tokens} = this.context;
		let top = start;
		for (const token of inserted) {
			top = top < 0 ? top : probe.feed(top, token);
		}

		const passed: Array<[Map<CellId, number>, CellId]> = [];
		let reach = top < 0 ? from : undefined;
		for (let position = from + deleted; reach === undefined; position++) {
			// Far past the error, only every 16th stack is kept.
			if (position < this.#error + 16 || position % 16 === 0) {
				const known = entry(this.#reaches, position, () => new Map<CellId, number>());
				reach = known.get(top);
				passed.push([known, top]);
			}

			if (reach === undefined && tokens.has(position) && position < this.#error + horizon) {
				top = probe.feed(top, tokens.terminal(position));
				reach = top < 0 ? position : undefined;
			} else {
				reach ??= !tokens.has(position) && probe.canTake(top, tokens.terminal(position)) ? Infinity : position;
			}
		}

		for (const [known, cell] of passed) {
			known.set(cell, reach);
		}

		return reach;
	}

	/** The run's stacks are made again inside the trial, where equal stacks are one cell. */
	#copyOf(top: CellId): CellId {
		const {stacks} = this.context.machine;
		const least = Math.max(stacks.depth(bottom), stacks.depth(this.context.top) - comparedDepth);
		const cells: CellId[] = [];
		let cell = top;
		for (
			;
			stacks.depth(cell) > least && !this.#copies.has(cell) && cells.length < 4 * comparedDepth;
			cell = stacks.below(cell)
		) {
			cells.push(cell);
		}

		let copy = this.#copies.get(cell) ?? cell;
		for (const original of cells.toReversed()) {
			copy = stacks.push(copy, stacks.state(original));
			this.#copies.set(original, copy);
		}

		this.context.probe.moves += cells.length;
		return copy;
	}
}
