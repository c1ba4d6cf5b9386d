/** Rules that precedence has cut out of a parser. */
import {type Rule, ruleText} from '../../grammar/grammar.js';
import {memoize} from '../../support/memoize.js';
import {type Remark} from '../../text/diagnostic.js';
import {type StateId} from '../action.js';
import {type Table} from '../tables.js';
import {itemsOf} from './items.js';
import {type Resolution, resolutionText} from './precedence.js';

/** Each with a resolution that stands in its way. */
export const rulesNeverReduced = memoize((table: Table): Array<{rule: Rule; cause?: Resolution}> => {
	if (table.kind === 'll1' || !table.hasResolutions) {
		return [];
	}

	const reached = table.reachable();
	const states = [...table.states.keys()].filter(state => reached[state] === 1);
	const reduced = new Set(states.flatMap(state => table.reductionsIn(state)));
	const reducible = new Set(
		table.states.flatMap((state, id) =>
			state.reductions.filter((_, index) => !table.automaton.lookaheads[id][index].isEmpty),
		),
	);
	const items = itemsOf(table.grammar);
	const causesIn = (state: StateId, rule: Rule) =>
		table
			.resolutionsIn(state)
			.filter(resolution =>
				resolution.rule === rule
					? resolution.outcome !== 'reduce'
					: resolution.outcome !== 'shift' &&
						items.awaiting(table.states[state].kernel, resolution.token).some(item => item.rule === rule),
			);
	return [...reducible]
		.filter(rule => !reduced.has(rule) && rule.number > 0)
		.map(rule => ({rule, cause: states.flatMap(state => causesIn(state, rule)).at(0)}));
});

export const neverReducedWarnings = (table: Table): Remark[] =>
	rulesNeverReduced(table).map(({rule, cause}) => ({
		kind: 'never-reduced',
		place: rule.place,
		message: `${ruleText(table.grammar, rule)} can never be reduced, ${cause ? `as ${resolutionText(table.grammar, cause)}` : 'as precedence takes away every way to it'}`,
	}));
