import {type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {type WeighedRepair} from '../run/parts.js';
import {times} from '../support/collections.js';
import {joinPhrases, type Phrase, tell} from '../text/phrase.js';
import {Insertions} from './insertions.js';
import {type Edit} from './nearest-sentence.js';
import {applyEdits, editsPhrase} from './repair.js';
import {deleteCost} from './repair-costs.js';

/** `spent` is the part of the cost that the deletions take. */
type Candidate = {deletions: number; spent: number; cost: number};

/** The candidates, the cheapest first, and the deletions at which the search stopped if the input had not ended before. */
type Weighing = {candidates: Candidate[]; cutOff?: Candidate};

/** Tries 0, 1, 2, … deletions, each with its cheapest insertion, until the deletions alone cost more than the best repair. */
function weigh({grammar, tokens, top, position, machine}: RecoveryContext, insertions: Insertions): Weighing {
	const candidates: Candidate[] = [];
	const cheapest = () => candidates.toSorted((a, b) => a.cost - b.cost).slice(0, 8);
	let [deletions, spent, best] = [0, 0, Infinity];
	for (; spent <= best; deletions++) {
		const token = tokens.terminal(position + deletions);
		const cost = spent + insertions.cost(top, token);
		if (cost < Infinity && (!machine.canLoop || insertions.cheapest(top, token))) {
			candidates.push({deletions, spent, cost});
			best = Math.min(best, cost);
		}

		if (token === grammar.end) {
			return {candidates: cheapest()};
		}

		spent += deleteCost(grammar, token);
	}

	return {candidates: cheapest(), cutOff: {deletions, spent, cost: spent}};
}

function verdict([winner, ...losers]: ReadonlyArray<Required<WeighedRepair>>): Phrase {
	const [best, ...others] = [winner, ...losers.slice(0, 3)].map(({edits, cost}) => tell`${edits} (cost ${cost})`);
	const rule =
		losers[0]?.cost === winner.cost
			? 'On a tie, fewer deletions win.'
			: 'More deletions would cost more by themselves.';
	return tell`The cheapest repair is ${best}. ${others.length > 0 ? tell`Also weighed: ${joinPhrases(others, '; ')}. ` : ''}${rule}`;
}

/** The locally cheapest repair, with deletions too (Fischer and Mauney's extension of FMQ). */
export const fmq: Strategy = {
	name: 'fmq',
	families: ['ll'],
	summary: 'the cheapest mix of deletions and insertions that lets a token be accepted',
	rewinds: true,
	start(context) {
		const insertions = new Insertions(context);
		return {
			recover() {
				const {tokens, top, position} = context;
				const {candidates, cutOff} = weigh(context, insertions);
				if (candidates.length === 0) {
					context.stop('no repair exists', tell`No deletions and insertions let the parser go on from this stack.`);
					return;
				}

				const deletes = ({deletions}: Candidate) => times(deletions, (): Edit => 'delete');
				const editsOf = (candidate: Candidate) => [
					...deletes(candidate),
					...insertions.cheapest(top, tokens.terminal(position + candidate.deletions))!,
				];
				const repairs = () =>
					candidates.map(candidate => ({
						edits: editsPhrase(tokens, position, editsOf(candidate)),
						cost: candidate.cost,
						note: tell`delete ${candidate.spent} + insert ${candidate.cost - candidate.spent}`,
					}));
				const last = () =>
					cutOff
						? [{edits: editsPhrase(tokens, position, deletes(cutOff)), cost: cutOff.cost, note: tell`too dear already`}]
						: [];
				context.because(
					() => verdict(repairs()),
					() => [...repairs(), ...last()],
				);
				applyEdits(context, editsOf(candidates[0]));
			},
		};
	},
};
