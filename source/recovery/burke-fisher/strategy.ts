import type {RecoveryContext, Strategy} from '../../pushdown/recovery.js';
import {type Phrase, piece, tell} from '../../text/phrase.js';
import {number, plural, quote} from '../../text/words.js';
import {startCpct} from '../cpct.js';
import {Fund} from '../fund.js';
import {applyEdits} from '../repair.js';
import {rescanned} from './rescan.js';
import {type Candidate, horizon, SlipSearch} from './search.js';
import {editsOf, type Slip, Slips} from './slips.js';

/** A single repair must get so many tokens past the error to count, and so many not to be held against cpct's. A respelling needs neither. */
const enough = {toCount: 3, toStandAlone: 25};

function slipPhrase({tokens, the}: RecoveryContext, {kind, position, inserted}: Slip): Phrase {
	const {line, column} = tokens.source.locate(tokens.start(position));
	const [old, fresh] = [
		piece('input', quote(tokens.text(position))),
		inserted.length === 1 ? the.symbol(inserted[0]) : the.symbols(inserted, 8),
	];
	const edit = {
		insertion: tell`insert ${fresh}`,
		deletion: tell`delete ${old}`,
		replacement: tell`replace ${old} by ${fresh}`,
		misspelling: tell`respell ${old} as ${fresh}`,
		merge: tell`merge ${old} with the next token into ${fresh}`,
		closing: tell`close with ${fresh}`,
	}[kind];
	return tell`${edit} at ${line}:${column}`;
}

const reachText = ({reach}: Candidate, error: number): string =>
	reach === Infinity
		? 'parses to the end'
		: `gets ${reach - error < horizon ? '' : 'at least '}${plural(reach - error, 'token')} past the error`;

/** The few that are shown: the best, and among them the best of those that got less far. */
function shown(candidates: readonly Candidate[]): Candidate[] {
	const best = candidates.slice(0, 4);
	return [
		...best,
		...candidates
			.slice(4)
			.filter(({reach}) => reach < candidates[0].reach)
			.slice(0, 2),
	];
}

type Found = {candidates: Candidate[]; window: number; isCutShort: boolean};

function carryOut(context: RecoveryContext, {candidates, window, isCutShort}: Found): void {
	const {position: error} = context;
	const [count, ties] = [candidates.length, candidates.filter(({reach}) => reach === candidates[0].reach).length];
	const best = shown(candidates);
	const [{slip, step}] = best;
	const choice =
		count === 1
			? 'Only one repair gets past the error'
			: `Of ${number(count)} repairs that get past the error, ${ties === 1 ? 'one gets furthest' : `${number(ties)} get furthest, and the likeliest is taken`}`;
	context.because(
		() =>
			tell`burke-fisher looked ${plural(window, 'token')} back${isCutShort ? ', but its budget ran out' : ''}. ${choice}: ${slipPhrase(context, slip)}, which ${reachText(best[0], error)}.${best.length < count ? ` ${best.length} are listed.` : ''}`,
		() =>
			best.map(candidate => ({
				edits: slipPhrase(context, candidate.slip),
				note: candidate.reach === Infinity ? tell`to the end` : tell`${number(candidate.reach - error)} further`,
			})),
	);
	context.rewindTo(step);
	applyEdits(context, editsOf(slip));
}

/**
 * Burke and Fisher's deferred repair ("A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery", 1987).
 * It departs from the paper in three ways. Every earlier stack is still there, so it goes back as far as its budget allows,
 * and not a fixed few tokens. Ties go to the likeliest repair. And cpct takes the place of its secondary recovery.
 */
export const burkeFisher: Strategy = {
	name: 'burke-fisher',
	families: ['ll', 'lr'],
	summary: 'go back over the tokens already read, and make the one repair that parses furthest',
	goesBack: true,
	rescan: rescanned,
	start(context) {
		const [slips, fund] = [new Slips(context), new Fund(context)];
		const fallback = startCpct(context, 'No single repair gets far enough, so cpct takes over. ');
		let found: Found | undefined;
		return {
			*search() {
				const search = new SlipSearch(context, slips);
				const candidates = yield* fund.spend(budget => context.machine.stacks.longTrial(search.run(budget / 2)));
				const distance = (candidates.at(0)?.reach ?? 0) - context.position;
				const standsAlone = distance >= enough.toStandAlone || candidates.at(0)?.isEvident === true;
				yield* standsAlone ? [] : fallback.search();
				const isBeaten = !standsAlone && (distance < enough.toCount || fallback.distance() > distance);
				found = isBeaten ? undefined : {candidates, window: search.window, isCutShort: search.isCutShort};
			},
			recover() {
				if (found) {
					carryOut(context, found);
				} else {
					context.rewindTo();
					fallback.recover();
				}
			},
		};
	},
};
