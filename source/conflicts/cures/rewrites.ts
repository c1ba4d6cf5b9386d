/** Cures that rewrite rules, and keep the language. */
import {leftRecursions} from '../../grammar/analysis/recursion.js';
import {reachable} from '../../grammar/analysis/useless.js';
import {type DraftRule, type Grammar, type GrammarSymbol, type Rule} from '../../grammar/grammar.js';
import {leftFactor} from '../../grammar/transform/left-factor.js';
import {removeLeftRecursion} from '../../grammar/transform/left-recursion.js';
import {doublyRecursive} from '../../grammar/transform/operands.js';
import {toLl1} from '../../grammar/transform/to-ll1.js';
import {sum} from '../../support/collections.js';
import {memoizeWork} from '../../support/memoize.js';
import {finish, type Work} from '../../support/work.js';
import {attempt, UserError} from '../../text/diagnostic.js';
import {series} from '../../text/words.js';
import {draftRulesOf, isSameBody, kept, type NewRule, replacing, type Revision} from './revision.js';

/** Advice that adds more alternatives than this is of no use to anyone. */
const mostNewRules = 60;

export const isMidRuleAction = ({isHelper, name}: GrammarSymbol): boolean => isHelper === true && name.startsWith('$@');

const rulesWith = ({draft}: Grammar, symbols: readonly GrammarSymbol[]): DraftRule[] =>
	draft.rules.filter(({body}) => body.some(symbol => symbols.includes(symbol)));

/** Replaces each use of some nonterminals by their bodies. The parser then need not reduce to them, so it can read on before it decides. */
export function writingOut(grammar: Grammar, symbols: readonly GrammarSymbol[]): Revision[] {
	const {draft} = grammar;
	const isFit = (symbol: GrammarSymbol) =>
		symbol !== draft.start &&
		!isMidRuleAction(symbol) &&
		draftRulesOf(grammar, symbol).every(({body}) => !body.some(other => symbols.includes(other)));
	const counts = new Map(symbols.map(symbol => [symbol, draftRulesOf(grammar, symbol).length]));
	const growth = sum(draft.rules.map(({body}) => 2 ** sum(body.map(symbol => Math.log2(counts.get(symbol) ?? 1))) - 1));
	if (!symbols.every(symbol => isFit(symbol)) || growth > mostNewRules) {
		return [];
	}

	const piecesOf = (symbol: GrammarSymbol) =>
		symbols.includes(symbol) ? draftRulesOf(grammar, symbol).map(({body}) => body) : [[symbol]];
	const rules = replacing(grammar, rulesWith(grammar, symbols), from => {
		let ways: Array<Required<Pick<NewRule, 'body' | 'places'>>> = [{body: [], places: []}];
		for (const symbol of from.body) {
			ways = ways.flatMap(({body, places}) =>
				piecesOf(symbol).map(piece => ({
					body: [...body, ...piece],
					places: [...places, piece.length === 1 ? body.length : undefined],
				})),
			);
		}

		return ways.map(way => ({...kept(from), ...way}));
	});
	const names = series(
		symbols.map(({name}) => name),
		'and',
	);
	const summary = `Write ${names} out where ${symbols.length > 1 ? 'they are' : 'it is'} used`;
	return [{summary, rules: new Map([...rules, ...symbols.map((symbol): [GrammarSymbol, NewRule[]] => [symbol, []])])}];
}

/** A list whose members may be empty has any number of them anywhere. The same sentences come from a list that may itself be empty. */
export function emptyingTheList(grammar: Grammar, reduced: readonly Rule[]): Revision[] {
	return reduced.flatMap(({head, body}) => {
		const member = grammar.symbols[head];
		const uses = rulesWith(grammar, [member]);
		const list = uses.at(0)?.head;
		const own = list ? draftRulesOf(grammar, list) : [];
		const [longer, shorter] = own.toSorted((a, b) => b.body.length - a.body.length);
		const isList =
			own.length === 2 &&
			uses.every(rule => own.includes(rule)) &&
			(isSameBody(longer.body, [list!, member]) || isSameBody(longer.body, [member, list!])) &&
			(isSameBody(shorter.body, [member]) || shorter.body.length === 0);
		if (body.length > 0 || !isList) {
			return [];
		}

		const members = draftRulesOf(grammar, member).filter(rule => rule.body.length > 0);
		const rules = replacing(grammar, shorter.body.length > 0 ? [shorter] : [], from => [
			{from, body: [], places: [undefined]},
		]);
		return {
			summary: `A member of the list ${list!.name} can be empty. Take the empty rule from ${member.name}, and let the list be empty`,
			rules: rules.set(
				member,
				members.map(rule => kept(rule)),
			),
		};
	});
}

/** A mid-rule action is an empty rule, which the parser must reduce before it may know which alternative it is in. Further right, it may know. */
export function movingActions(grammar: Grammar, reduced: readonly Rule[]): Revision[] {
	const actions = reduced.map(({head}) => grammar.symbols[head]).filter(symbol => isMidRuleAction(symbol));
	return (actions.length === 0 ? [] : [1, 2, 3]).map(distance => ({
		summary: `Move the mid-rule action ${distance === 1 ? 'one symbol' : `${distance} symbols`} to the right, as it makes the parser choose too early`,
		rules: replacing(grammar, rulesWith(grammar, actions), from => {
			const index = from.body.findIndex(symbol => actions.includes(symbol));
			const order = [...from.body.keys()].toSpliced(index, 1).toSpliced(index + distance, 0, index);
			return [
				{...kept(from), body: order.map(old => from.body[old]), places: order.map((_, old) => order.indexOf(old))},
			];
		}),
	}));
}

/** What a transformation changed. It drops useless rules too, but those are not ours to remove. */
function differences(before: Grammar, after: Grammar): Revision['rules'] {
	const reached = reachable(before);
	const useful = new Set(before.symbols.filter((_, id) => reached.has(id)));
	const heads = new Set([...after.draft.nonterminals, ...before.draft.nonterminals.filter(head => useful.has(head))]);
	return new Map(
		[...heads].flatMap(head => {
			const old = draftRulesOf(before, head);
			const rules = draftRulesOf(after, head).map(({body}) => {
				const same = old.find(rule => isSameBody(rule.body, body));
				return same ? kept(same) : {body};
			});
			return rules.length === old.length && rules.every(rule => 'from' in rule) ? [] : [[head, rules] as const];
		}),
	);
}

/** The textbook's ways towards LL(1), the mildest first. */
export const towardsLl1 = memoizeWork(function* (grammar: Grammar): Work<Revision[]> {
	const recursive = leftRecursions(grammar).map(({members}) => grammar.names[members[0]]);
	const removal = `Remove the left recursion of ${series(recursive.slice(0, 4), 'and')}`;
	const steps: Array<[string, (grammar: Grammar) => Grammar]> = [
		['Left-factor the rules', leftFactor],
		[removal, removeLeftRecursion],
		[`${removal}, and left-factor`, before => leftFactor(removeLeftRecursion(before))],
		[
			`${recursive.length > 0 ? `${removal}, substitute` : 'Substitute'} nonterminals, and left-factor${doublyRecursive(grammar).length > 0 ? ', which puts all operators on one level' : ''}`,
			before => finish(toLl1(before)),
		],
	];
	const revisions: Revision[] = [];
	for (const [summary, step] of grammar.rules.length > 5 * mostNewRules ? [] : steps) {
		yield 'transforming the grammar';
		const after = attempt(() => step(grammar));
		const isFit =
			!(after instanceof UserError) &&
			after.draft.start === grammar.draft.start &&
			after.rules.length <= grammar.rules.length + mostNewRules;
		revisions.push(...(isFit ? [{summary, rules: differences(grammar, after)}] : []));
	}

	return revisions;
});
