import {type Probe} from '../pushdown/probe.js';
import type {RecoveryContext} from '../pushdown/recovery.js';
import type {Work} from '../support/work.js';

/**
 * Budgets are in moves, never seconds, so that a run is the same everywhere. Searches draw on one
 * fund for the run, which each token read refills: a hopeless input then still takes linear time.
 */
const budget = {perError: 400_000, fund: 1_600_000, perToken: 1000};

export class Fund {
	#left = budget.fund;
	#paidUpTo = 0;

	constructor(readonly context: Pick<RecoveryContext, 'position' | 'probe'>) {}

	/** Runs a search with the moves that it may make. One that goes over leaves a debt. */
	*spend<Result>(search: (moves: number) => Work<Result>): Work<Result> {
		const {position, probe} = this.context;
		this.#left = Math.min(budget.fund, this.#left + (position - this.#paidUpTo) * budget.perToken);
		this.#paidUpTo = position;
		const before = probe.moves;
		const result = yield* search(Math.max(0, Math.min(budget.perError, this.#left)));
		this.#left -= probe.moves - before;
		return result;
	}
}

/** The screen uses the probe too while a search pauses. Its moves must not count, or a run would depend on timing. */
export function* pause(probe: Probe): Work<void> {
	const {moves} = probe;
	yield 'searching for a repair';
	probe.moves = moves;
}
