/** A change to a grammar, before it is put into the words of the user's file. */
import {type DraftRule, type Grammar, type GrammarSymbol, type Precedence, type Rule} from '../../grammar/grammar.js';
import {groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import type {Conflict} from '../../tables/action.js';

/**
 * An alternative of the revised grammar. It keeps the action of the one that it comes `from`.
 * If symbols have moved, `places` has the new index of each old one that is still there.
 */
export type NewRule = {
	body: readonly GrammarSymbol[];
	from?: DraftRule;
	prec?: GrammarSymbol;
	places?: Array<number | undefined>;
};

/** A line of precedence. It goes just under the existing level `below`, or above them all. */
export type NewLevel = {associativity: Precedence['associativity']; tokens: GrammarSymbol[]; below?: number};

export type Revision = {
	/** What to do, as the start of a sentence. */
	summary: string;
	/** The side of the conflict that it makes win, if that is all it does. */
	winner?: 'shift' | 'reduce';
	/** From the loosest to the tightest. */
	levels?: NewLevel[];
	/** All the alternatives of each nonterminal that changes. With none, it goes. */
	rules?: Map<GrammarSymbol, NewRule[]>;
	/** The conflicts that are left, if `%expect` and `%expect-rr` are to be lowered to them. */
	left?: {shiftReduce: number; reduceReduce: number};
};

export const isSameBody = (a: readonly GrammarSymbol[], b: readonly GrammarSymbol[]): boolean =>
	a.length === b.length && a.every((symbol, index) => symbol === b[index]);

const draftRulesByHead = memoize(({draft}: Grammar) => groupBy(draft.rules, ({head}) => head));

export const draftRulesOf = (grammar: Grammar, head: GrammarSymbol): readonly DraftRule[] =>
	draftRulesByHead(grammar).get(head) ?? [];

export const reducedIn = ({actions}: Conflict): Rule[] =>
	actions.flatMap(action => (action.kind === 'reduce' ? action.rule : []));

export const draftOf = ({draft}: Grammar, {number}: Rule): DraftRule => draft.rules[number - 1];

export const lastTerminalOf = ({body}: DraftRule): GrammarSymbol | undefined =>
	body.findLast(({isTerminal}) => isTerminal);

export const kept = (rule: DraftRule): NewRule => ({body: rule.body, from: rule, prec: rule.prec});

/** Of the alternatives that have one body, the first stays. */
function withoutTwins(rules: readonly NewRule[]): NewRule[] {
	const byStart = groupBy(rules, ({body}) => body[0]);
	return rules.filter(rule => byStart.get(rule.body[0])!.find(({body}) => isSameBody(body, rule.body)) === rule);
}

/** The rules of each head that has one among those `replaced`, with what replaces them. */
export function replacing(
	grammar: Grammar,
	replaced: readonly DraftRule[],
	replace: (rule: DraftRule) => NewRule[],
): Map<GrammarSymbol, NewRule[]> {
	return new Map(
		Array.from(new Set(replaced.map(({head}) => head)), head => {
			const rules = draftRulesOf(grammar, head).flatMap(rule => (replaced.includes(rule) ? replace(rule) : kept(rule)));
			return [head, withoutTwins(rules)];
		}),
	);
}

/** A name that the grammar does not have yet. */
export function freshName({names}: Grammar, wish: string): string {
	let name = wish;
	for (let count = 2; names.includes(name); count++) {
		name = `${wish}${count}`;
	}

	return name;
}
