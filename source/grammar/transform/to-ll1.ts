import {type Work} from '../../support/work.js';
import {withinLimits} from '../../text/limits.js';
import {firstOf} from '../analysis/first.js';
import {clashesOf, isPredictive} from '../analysis/predict.js';
import {isProductive, useful} from '../analysis/useless.js';
import {occurrences} from '../analysis/yields.js';
import {type Grammar} from '../grammar.js';
import {leftFactor} from './left-factor.js';
import {removeLeftRecursion} from './left-recursion.js';
import {withSimpleOperands} from './operands.js';
import {removeUseless} from './reduce.js';
import {substituteFirst, substituteIn} from './substitute.js';
import {Workbench} from './workbench.js';

const mostRounds = 12;

/** Brings what rivals have in common to the front of their bodies, where factoring can get at it. */
function exposeConflicts(grammar: Grammar): Grammar {
	const bench = new Workbench(grammar);
	const original = new Workbench(grammar);
	const {symbols, rulesOf} = grammar;
	const rivals = new Set<number>();
	const absorbed = new Map<number, number>();
	for (const {kind, nonterminal: row, token, rules} of clashesOf(grammar)) {
		// In a FIRST/FOLLOW conflict, the nonterminal is substituted into the rules in which the token follows it.
		const uses =
			kind === 'FIRST/FOLLOW'
				? occurrences(grammar)[row].filter(
						({rule, dot}) => rule.head !== row && firstOf(grammar, rule.body, dot + 1).has(token),
					)
				: [];
		for (const {rule} of uses) {
			absorbed.set(rule.number, row);
		}

		for (const {number} of kind === 'FIRST/FOLLOW' ? [] : rules) {
			rivals.add(number);
		}
	}

	for (const head of grammar.nonterminals) {
		bench.set(
			symbols[head],
			original.bodiesOf(symbols[head]).flatMap((body, index) => {
				const {number} = rulesOf[head][index];
				if (absorbed.has(number)) {
					return substituteIn(original, body, symbols[absorbed.get(number)!]);
				}

				return rivals.has(number) ? substituteFirst(original, body) : [body];
			}),
		);
	}

	return bench.finish();
}

function* nextRound(grammar: Grammar): Work<Grammar> {
	yield `substituting and factoring: ${grammar.rules.length} rules`;
	return removeUseless(leftFactor(exposeConflicts(grammar)));
}

/**
 * Removes left recursion and factors, then substitutes and factors again while conflicts remain. Some languages have no LL(1)
 * grammar and this would go on for ever, so it stops at a bound and gives the first of the versions with the fewest conflicts.
 */
export function* toLl1(grammar: Grammar): Work<Grammar> {
	const conflictsIn = (version: Grammar) => clashesOf(version).length;
	if (isPredictive(grammar)) {
		const kept = useful(grammar);
		const hasUseless = isProductive(grammar, grammar.start) && grammar.nonterminals.some(symbol => !kept.has(symbol));
		return hasUseless ? removeUseless(grammar) : grammar;
	}

	let best = grammar;
	for (const stage of [removeUseless, withSimpleOperands, removeLeftRecursion, leftFactor]) {
		yield `transforming: ${best.rules.length} rules`;
		best = stage(best);
	}

	const largest = Math.min(3000, 4 * best.rules.length + 100);
	let current: Grammar | undefined = best;
	for (
		let round = 0;
		round < mostRounds && current && conflictsIn(best) > 0 && current.rules.length < largest;
		round++
	) {
		current = yield* withinLimits(nextRound(current));
		best = current && current.rules.length < largest && conflictsIn(current) < conflictsIn(best) ? current : best;
	}

	return best;
}
