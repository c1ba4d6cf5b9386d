import {type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {times} from '../support/collections.js';
import {type Work} from '../support/work.js';
import {checkLimit, limits} from '../text/limits.js';
import {type Phrase, tell} from '../text/phrase.js';
import {plural} from '../text/words.js';
import {type Edit, NearestSentence} from './nearest-sentence.js';
import {searchRepairs} from './repair-search.js';
import {applyEdits, editsPhrase} from './repair.js';

/** Enough to find two or three edits. Beyond that the search grows exponentially, and the cubic algorithm is faster. */
const searchBudget = 300_000;

function* plan(context: RecoveryContext): Work<Edit[] | undefined> {
	const {grammar, tokens, position} = context;
	checkLimit('globalTokens', tokens.has(limits.globalTokens.most) ? Infinity : tokens.count);
	const [found] = yield* searchRepairs(context, {tokens: Infinity, horizon: Infinity, budget: searchBudget});
	const terminals = times(tokens.count, index => tokens.terminal(index));
	return found?.edits ?? (yield* new NearestSentence(grammar, terminals, position).edits());
}

/** The fewest edits that make a sentence of the input, keeping what was consumed before the first error. */
export const global: Strategy = {
	name: 'global',
	families: ['ll', 'lr'],
	summary: 'the fewest edits over the whole input; small inputs only',
	rewinds: true,
	start(context) {
		const {tokens, probe} = context;
		let edits: Edit[] | undefined;
		let summary: Phrase | undefined;

		/** Makes edits until the plan is done, or comes to a place where the parser will find the next error by itself. */
		function follow(rest: Edit[]): boolean {
			for (;;) {
				const kept = rest.indexOf('keep');
				if (!applyEdits(context, rest.splice(0, kept === -1 ? rest.length : kept))) {
					return false;
				}

				const count = rest.findIndex(edit => edit !== 'keep');
				if (count === -1) {
					return probe.canTakeAll(
						context.top,
						times(tokens.count - context.position + 1, index => tokens.terminal(context.position + index)),
					);
				}

				const upcoming = times(count + 1, index => tokens.terminal(context.position + index));
				const keeps = rest.splice(0, count);
				if (!probe.canTakeAll(context.top, upcoming)) {
					return probe.canTakeAll(context.top, upcoming.slice(0, -1));
				}

				applyEdits(context, keeps);
			}
		}

		return {
			*search() {
				if (summary === undefined) {
					edits = yield* plan(context);
					const count = plural(edits?.filter(edit => edit !== 'keep').length ?? 0, 'edit');
					const shown = edits?.slice(0, edits.findLastIndex(edit => edit !== 'keep') + 1) ?? [];
					summary = tell`The whole input needs ${count} and no fewer: ${editsPhrase(tokens, context.position, shown)}.`;
				}
			},
			recover() {
				context.because(() => summary!);
				if (!edits || !follow(edits)) {
					context.stop(
						'no repair was found',
						edits
							? tell`The nearest sentence is one that this table, with its conflicts settled, does not accept.`
							: tell`No sentence begins with the tokens consumed so far.`,
					);
				}
			},
		};
	},
};
