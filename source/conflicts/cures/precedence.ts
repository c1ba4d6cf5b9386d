/** Cures that declare which side of a shift/reduce conflict wins. */
import {
	type Grammar,
	type GrammarSymbol,
	type Item,
	type Rule,
	ruleText,
	type SymbolId,
} from '../../grammar/grammar.js';
import {reach} from '../../support/digraph.js';
import type {Conflict} from '../../tables/action.js';
import {itemsBehind} from '../../tables/conflicts.js';
import type {LrTable} from '../../tables/lr/table.js';
import {lineOf} from '../../text/source.js';
import {
	draftOf,
	draftRulesOf,
	freshName,
	kept,
	lastTerminalOf,
	type NewLevel,
	reducedIn,
	replacing,
	type Revision,
} from './revision.js';
import {writingOut} from './rewrites.js';

/** The symbols that a symbol can end in, itself among them. */
const endings = ({rulesOf}: Grammar, symbol: SymbolId): Map<SymbolId, SymbolId> =>
	reach([symbol], head => rulesOf[head].flatMap(({body}) => body.slice(-1)));

/** The pattern of `if c S •` against `if c S • else S`: one body is a prefix of the other, and ends in a symbol that can end in that body again. */
function isDangling(table: LrTable, conflict: Conflict): boolean {
	const [{head, body}] = reducedIn(conflict);
	const goesOn = ({rule, dot}: Item) =>
		dot === body.length && body.every((symbol, index) => symbol === rule.body[index]);
	const canNest = body.length > 1 && endings(table.grammar, body.at(-1)!).has(head);
	return canNest && itemsBehind(table, conflict, conflict.actions[0]).some(item => goesOn(item));
}

/** Of the tokens in conflict with a rule, the one that is declared to bind most loosely. */
function loosestRival({grammar, conflicts}: LrTable, rule: Rule): GrammarSymbol | undefined {
	return conflicts
		.filter(other => other.kind === 'shift/reduce' && reducedIn(other).includes(rule))
		.map(({token}) => grammar.symbols[token])
		.filter(({precedence}) => precedence)
		.toSorted((a, b) => a.precedence!.level - b.precedence!.level)
		.at(0);
}

/** Makes one side win, by giving a precedence to whichever of the two has none. */
export function favouring(table: LrTable, conflict: Conflict, winner: 'shift' | 'reduce'): Revision[] {
	const {grammar} = table;
	const token = grammar.symbols[conflict.token];
	const [rule, ...others] = reducedIn(conflict);
	if (
		others.length > 0 ||
		conflict.token === grammar.end ||
		(rule.precedence ? token.precedence : draftOf(grammar, rule).prec)
	) {
		return [];
	}

	// A rule's precedence settles its other conflicts too. Below all its rivals, it leaves each of them a shift, as it is now.
	const loosest = winner === 'shift' && !rule.precedence ? loosestRival(table, rule) : undefined;
	const rivals = loosest && loosest.precedence!.level !== token.precedence?.level ? [loosest, token] : [token];
	const summary = isDangling(table, conflict)
		? `This is the dangling else. Give ${token.name} to the ${winner === 'shift' ? 'nearest construct, as the default does' : 'outer construct'}`
		: `Decide which tree is meant. If it is that of the ${winner}, say so`;
	return rivals.map(rival => ({summary, winner, ...ranking(grammar, rule, {token, rival}, winner)}));
}

/**
 * Precedence cannot choose between two reductions. But once the nonterminal of one is written out, the token that followed it
 * is shifted there instead, and the shift can win against the other.
 */
export function shiftingInstead({grammar, conflicts}: LrTable, conflict: Conflict): Revision[] {
	const rules = reducedIn(conflict);
	return (rules.length === 2 ? rules.toReversed() : []).flatMap((rule, index) => {
		const other = draftOf(grammar, rules[index]);
		const rivals = conflicts.filter(rival => rival.row === conflict.row && reducedIn(rival).includes(rules[index]));
		const tokens = [...new Set(rivals.map(({token}) => grammar.symbols[token]))];
		const prec = {name: freshName(grammar, 'BELOW_SHIFT'), isTerminal: true};
		const isFree = !rules[index].precedence && tokens.every(token => !token.precedence && token !== grammar.draft.end);
		return (isFree ? writingOut(grammar, [grammar.symbols[rule.head]]) : []).map(revision => {
			const own = revision.rules!.get(other.head) ?? draftRulesOf(grammar, other.head).map(old => kept(old));
			return {
				summary: `${revision.summary}, and then let the shift win`,
				levels: [[prec], tokens].map((level): NewLevel => ({associativity: 'precedence', tokens: level})),
				rules: revision.rules!.set(
					other.head,
					own.map(next => (next.from === other ? {...next, prec} : next)),
				),
			};
		});
	});
}

/** The declarations by which a token wins against a rule, or the rule against the token. A rule that has no precedence is ranked against `rival`. */
function ranking(
	grammar: Grammar,
	rule: Rule,
	{token, rival}: Record<'token' | 'rival', GrammarSymbol>,
	winner: 'shift' | 'reduce',
): Pick<Revision, 'levels' | 'rules'> {
	const level = (symbol: GrammarSymbol, below?: number): NewLevel => ({
		associativity: 'precedence',
		tokens: [symbol],
		below,
	});
	if (rule.precedence) {
		return {levels: [level(token, winner === 'shift' ? undefined : rule.precedence.level)]};
	}

	// Tokens of one level share a cure, so it is named after the first of them.
	const peer =
		grammar.symbols.find(({precedence}) => precedence && precedence.level === rival.precedence?.level) ?? rival;
	const word = /^\w+$/v.test(peer.name) ? peer.name.toUpperCase() : 'SHIFT';
	const prec = {name: freshName(grammar, `${winner === 'shift' ? 'BELOW' : 'ABOVE'}_${word}`), isTerminal: true};
	const ofToken = token.precedence ? [] : [level(token)];
	return {
		levels: winner === 'shift' ? [level(prec, rival.precedence?.level), ...ofToken] : [...ofToken, level(prec)],
		rules: replacing(grammar, [draftOf(grammar, rule)], from => [{...kept(from), prec}]),
	};
}

/** Why precedence did not settle a shift/reduce conflict: which side has none. */
export function precedenceText({grammar}: LrTable, conflict: Conflict): string {
	const [rule] = reducedIn(conflict);
	const {name, precedence} = grammar.symbols[conflict.token];
	const source = draftOf(grammar, rule).prec ?? lastTerminalOf(draftOf(grammar, rule));
	const cause = source
		? source.precedence
			? 'because of %no-default-prec'
			: `as ${source.name} has none`
		: 'as it has no terminal';
	const ofToken = precedence ? `${name} has one (line ${lineOf(precedence.place)})` : `${name} has none`;
	const ofRule = rule.precedence
		? `has that of ${rule.precedence.name} (line ${lineOf(rule.precedence.place)})`
		: `has none, ${cause}`;
	const tie = precedence && rule.precedence ? '; they are on one level, and %precedence gives no associativity' : '';
	return `${ofToken}; ${ruleText(grammar, rule)} ${ofRule}${tie}`;
}
