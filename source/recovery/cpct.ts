import type {Tokens} from '../input/tokens.js';
import type {Recoverer, RecoveryContext, Strategy} from '../pushdown/recovery.js';
import {joinPhrases, type Phrase, tell} from '../text/phrase.js';
import {plural} from '../text/words.js';
import {Fund} from './fund.js';
import {startPanic} from './panic.js';
import {mostRanked, type Repair, searchRepairs} from './repair-search.js';
import {applyEdits, editsPhrase} from './repair.js';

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

/** `preface` opens each reason, for a strategy that falls back on this one. `distance` says how far the best repair found gets. */
export function startCpct(
	context: RecoveryContext,
	preface = '',
): Required<Pick<Recoverer, 'search' | 'recover'>> & {distance(): number} {
	const [fallback, fund] = [startPanic(context, preface + fallbackNotice), new Fund(context)];
	let repairs: Repair[] = [];
	return {
		distance: () => (repairs.at(0)?.isComplete ? Infinity : (repairs.at(0)?.distance ?? 0)),
		*search() {
			repairs = yield* fund.spend(budget => searchRepairs(context, {tokens: 3, horizon: 250, budget}));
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
			context.because(() => tell`${preface}${verdict(tokens, position, best, count)}`, weighed);
			applyEdits(context, best[0].edits);
		},
	};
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
	start: context => startCpct(context),
};
