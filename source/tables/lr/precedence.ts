import {type Grammar, type Precedence, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {lineOf} from '../../text/source.js';

/** A shift/reduce conflict that declarations decided. */
export type Resolution = {token: SymbolId; rule: Rule; outcome: 'shift' | 'reduce' | 'error'};

const onTie = {left: 'reduce', right: 'shift', nonassoc: 'error', precedence: undefined} as const;

/** By rule number, and by token. */
export type Precedences = Record<'ofRule' | 'ofToken', ReadonlyArray<Precedence | undefined>>;

export const precedencesOf = ({rules, symbols}: Grammar): Precedences => ({
	ofRule: rules.map(({precedence}) => precedence),
	ofToken: symbols.map(({precedence}) => precedence),
});

/** Yacc's rule: the higher precedence wins, and at the same level associativity decides. */
export function resolveByPrecedence(precedences: Precedences, rule: Rule, token: SymbolId): Resolution | undefined {
	const ofRule = precedences.ofRule[rule.number];
	const ofToken = precedences.ofToken[token];
	if (!ofRule || !ofToken) {
		return undefined;
	}

	const byLevel = ofRule.level > ofToken.level ? 'reduce' : 'shift';
	const outcome = ofRule.level === ofToken.level ? onTie[ofToken.associativity] : byLevel;
	return outcome && {token, rule, outcome};
}

/** Names the declarations behind a resolution. */
export function resolutionText(grammar: Grammar, {token, rule, outcome}: Resolution): string {
	const [ofRule, ofToken] = [rule.precedence!, grammar.symbols[token].precedence!];
	const [ruleLine, tokenLine] = [ofRule, ofToken].map(
		({associativity, name, place}) => `%${associativity} ${name} (line ${lineOf(place)})`,
	);
	if (ofRule.level !== ofToken.level) {
		return outcome === 'shift'
			? `${tokenLine} binds tighter than ${ruleLine}`
			: `${ruleLine} binds tighter than ${tokenLine}`;
	}

	const effect = {shift: 'groups to the right', reduce: 'groups to the left', error: 'forbids chaining'}[outcome];
	return `${tokenLine} ${effect}${ofRule === ofToken ? '' : `, and ${ofRule.name} is on its level`}`;
}
