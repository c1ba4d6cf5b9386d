import {type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {accepted, Probe} from '../../pushdown/probe.js';
import {bottom, type CellId} from '../../pushdown/stacks.js';
import {type Feed, type Guide} from '../../scanner/choose.js';
import {finish} from '../../support/work.js';
import {lrTable} from '../../tables/tables.js';
import {LrMachine} from './machine.js';

/** After an error, so many states are popped in search of one that takes the token. */
const mostPops = 32;

/**
 * The parser that a scanner asks when an action can return several tokens. It does no work until it is first asked.
 */
export class LalrGuide implements Guide {
	#probe: Probe | undefined;
	#top: CellId = bottom;
	#waiting: SymbolId[] = [];

	constructor(readonly grammar: Grammar) {}

	take(token: SymbolId): void {
		this.#waiting.push(token);
	}

	explore<Result>(search: (stack: number, feed: Feed) => Result): Result {
		this.#probe ??= new Probe(
			new LrMachine(finish(lrTable(this.grammar, this.grammar.draft.lrType ? 'ielr' : 'lalr'))),
		);
		const probe = this.#probe;
		for (const token of this.#waiting) {
			this.#parse(probe, token);
		}

		this.#waiting = [];
		return probe.machine.stacks.trial(() =>
			search(this.#top, (stack, token) => {
				const top = probe.feed(stack, token);
				return top >= 0 ? top : top === accepted ? 'accepted' : 'refused';
			}),
		);
	}

	/** A token that no state near the top can take is dropped. */
	#parse(probe: Probe, token: SymbolId): void {
		const {stacks} = probe.machine;
		let top = this.#top;
		for (let pops = 0; !probe.canTake(top, token); pops++) {
			if (top === bottom || pops === mostPops) {
				return;
			}

			top = stacks.below(top);
		}

		this.#top = Math.max(bottom, probe.feed(top, token));
	}
}
