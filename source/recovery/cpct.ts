import {type Tokens} from '../input/tokens.js';
import {type Strategy} from '../pushdown/recovery.js';
import {joinPhrases, type Phrase, tell} from '../text/phrase.js';
import {plural} from '../text/words.js';
import {startPanic} from './panic.js';
import {mostRanked, type Repair, searchRepairs} from './repair-search.js';
import {applyEdits, editsPhrase} from './repair.js';

/**
 * Budgets are in moves, never seconds, so that a run is the same everywhere. Searches draw on one
 * fund for the run, which each token read refills: a hopeless input then still takes linear time.
 */
const budget = {perError: 400_000, fund: 1_600_000, perToken: 1000};

const fallbackNotice = 'cpct found no repair within its budget, and falls back to panic. ';

const reachOf = ({distance, isComplete}: Repair): string =>
	isComplete ? 'parses to the end' : `gets ${plural(distance, 'token')} on`;

function verdict(tokens: Tokens, position: number, [winner, ...losers]: readonly Repair[], count: number): Phrase {
	const text = (repair: Repair) =>
		tell`${editsPhrase(tokens, position, repair.edits)} (${reachOf(repair)}, cost ${repair.weight})`;
	const opening = `The fewest edits that let parsing go on: ${winner.edits.filter(edit => edit !== 'keep').length}.`;
	if (losers.length === 0) {
		return tell`${opening} The one such repair is ${text(winner)}.`;
	}

	const others = losers.map(loser => text(loser));
	const isFurther = winner.distance > losers[0].distance || winner.isComplete !== losers[0].isComplete;
	const tie =
		winner.weight < losers[0].weight ? 'is the cheapest of those that get furthest' : 'is the first of equals';
	return tell`${opening} Of ${count < mostRanked ? count : `at least ${mostRanked}`} such repairs, ${text(winner)} ${isFurther ? 'gets furthest' : tie}. Also weighed: ${joinPhrases(others, '; ')}.`;
}

/**
 * Diekmann and Tratt's CPCT+ ("Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020). It departs from the paper
 * in three ways: it serves LL too, its budget is moves and not seconds, and `%cost` chooses among repairs that tie.
 */
export const cpct: Strategy = {
	name: 'cpct',
	families: ['ll', 'lr'],
	summary: 'search for the fewest edits after which three tokens are consumed',
	rewinds: true,
	start(context) {
		const fallback = startPanic(context, fallbackNotice);
		let {fund} = budget;
		let paidUpTo = 0;
		let repairs: Repair[] = [];
		return {
			*search() {
				const {position, probe} = context;
				fund = Math.min(budget.fund, fund + (position - paidUpTo) * budget.perToken);
				paidUpTo = position;
				const before = probe.moves;
				repairs = yield* searchRepairs(context, {tokens: 3, horizon: 250, budget: Math.min(budget.perError, fund)});
				fund = Math.max(0, fund - (probe.moves - before));
			},
			recover() {
				const {tokens, position} = context;
				if (repairs.length === 0) {
					context.noteFallback();
					fallback.recover();
					return;
				}

				const [best, count] = [repairs.slice(0, 4), repairs.length];
				const weighed = () =>
					best.map(repair => ({
						edits: editsPhrase(tokens, position, repair.edits),
						cost: repair.weight,
						note: tell`${reachOf(repair)}`,
					}));
				context.because(() => verdict(tokens, position, best, count), weighed);
				applyEdits(context, best[0].edits);
			},
		};
	},
};
