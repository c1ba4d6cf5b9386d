import {type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {times} from '../support/collections.js';
import {joinPhrases, tell} from '../text/phrase.js';
import {Insertions} from './insertions.js';
import {type Edit} from './nearest-sentence.js';
import {deleteCost} from './repair-costs.js';
import {applyEdits, editsPhrase} from './repair.js';

type Candidate = {deletions: number; cost: number};

/** Tries 0, 1, 2, … deletions, each with its cheapest insertion, until the deletions alone cost more than the best repair. */
function weigh({grammar, tokens, top, position, machine}: RecoveryContext, insertions: Insertions): Candidate[] {
	const candidates: Candidate[] = [];
	let best = Infinity;
	for (let deletions = 0, spent = 0; spent <= best; deletions++) {
		const token = tokens.terminal(position + deletions);
		const cost = spent + insertions.cost(top, token);
		if (cost < Infinity && (!machine.canLoop || insertions.cheapest(top, token))) {
			candidates.push({deletions, cost});
			best = Math.min(best, cost);
		}

		if (token === grammar.end) {
			break;
		}

		spent += deleteCost(grammar, token);
	}

	return candidates.toSorted((a, b) => a.cost - b.cost).slice(0, 4);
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
				const editsOf = ({deletions}: Candidate): Edit[] => [
					...times(deletions, (): Edit => 'delete'),
					...insertions.cheapest(top, tokens.terminal(position + deletions))!,
				];
				const [winner, ...losers] = weigh(context, insertions);
				if (!winner) {
					context.stop('no repair exists', tell`No deletions and insertions let the parser go on from this stack.`);
					return;
				}

				context.because(() => {
					const [best, ...others] = [winner, ...losers].map(
						candidate => tell`${editsPhrase(tokens, position, editsOf(candidate))} (cost ${candidate.cost})`,
					);
					const verdict =
						losers[0]?.cost === winner.cost
							? 'On a tie, fewer deletions win.'
							: 'More deletions would cost more by themselves.';
					return tell`The cheapest repair is ${best}. ${others.length > 0 ? tell`Also weighed: ${joinPhrases(others, '; ')}. ` : ''}${verdict}`;
				});
				applyEdits(context, editsOf(winner));
			},
		};
	},
};
