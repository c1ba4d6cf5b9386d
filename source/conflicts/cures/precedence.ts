/** Cures that declare which side of a shift/reduce conflict wins. */
import {
	type DraftRule,
	type Grammar,
	type GrammarSymbol,
	type Rule,
	ruleText,
	type SymbolId,
} from '../../grammar/grammar.js';
import {entry, groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type Conflict} from '../../tables/action.js';
import {itemsBehind} from '../../tables/conflicts.js';
import {type LrTable} from '../../tables/lr/table.js';
import {lineOf} from '../../text/source.js';
import {freshName, kept, type NewLevel, replacing, type Revision} from './revision.js';
import {writingOut} from './rewrites.js';

/** The operators of C and of arithmetic, from the loosest to the tightest, by their signs and usual names. */
const usualLevels: ReadonlyArray<[NewLevel['associativity'], string]> = [
	['left', ', comma'],
	['right', '= := += -= assign'],
	['right', '? : -> =>'],
	['left', '|| ∨ or oror or_op'],
	['left', '&& ∧ and andand and_op'],
	['right', 'not'],
	['left', '|'],
	['left', '&'],
	['left', '== != <> eq ne neq eqeq eq_op ne_op'],
	['left', '< > <= >= lt gt le ge leq geq le_op ge_op'],
	['left', '<< >> shl shr lsh rsh lshift rshift left_op right_op'],
	['left', '+ - plus minus add sub'],
	['left', '* / % × ÷ times star mul mult div divide mod'],
	['right', 'uminus ! ~ ¬'],
	['right', '^ ** pow power'],
];

/** An operator that we do not know is taken to bind tightest. */
function rankOf(name: string): number {
	const plain = name
		.replace(/^(["'])(.+)\1$/v, '$2')
		.replace(/^(?:t|tok|op)_|\d+$/iv, '')
		.toLowerCase();
	const rank = usualLevels.findIndex(([, names]) => names.split(' ').includes(plain));
	return rank === -1 ? usualLevels.length : rank;
}

export const reducedIn = ({actions}: Conflict): Rule[] =>
	actions.flatMap(action => (action.kind === 'reduce' ? action.rule : []));

const draftOf = ({draft}: Grammar, {number}: Rule): DraftRule => draft.rules[number - 1];

const lastTerminalOf = ({body}: DraftRule): GrammarSymbol | undefined => body.findLast(({isTerminal}) => isTerminal);

/** An operand ends the rule to reduce, and begins the rule that would shift. */
const isBetweenOperators = (table: LrTable, conflict: Conflict): boolean =>
	conflict.kind === 'shift/reduce' &&
	itemsBehind(table, conflict, conflict.actions[0]).some(
		({rule, dot}) => dot === 1 && rule.body[0] === reducedIn(conflict)[0].body.at(-1),
	);

/** The rule that would shift goes on where the rule to reduce ends. */
function isDangling(table: LrTable, conflict: Conflict): boolean {
	const [{body}] = reducedIn(conflict);
	return itemsBehind(table, conflict, conflict.actions[0]).some(
		({rule, dot}) => dot === body.length && dot > 1 && body.every((symbol, index) => symbol === rule.body[index]),
	);
}

/** The lines that give some operators their usual precedence, where they have none. */
function usualLevelsFor({symbols}: Grammar, operators: readonly GrammarSymbol[]): NewLevel[] {
	const declared = symbols.flatMap(({precedence}) => precedence ?? []).toSorted((a, b) => a.level - b.level);
	const byRank = groupBy(new Set(operators.filter(({precedence}) => !precedence)), ({name}) => rankOf(name));
	return [...byRank]
		.toSorted(([a], [b]) => a - b)
		.map(([rank, tokens]) => ({
			associativity: usualLevels.at(rank)?.[0] ?? 'left',
			tokens,
			below: declared.find(({name}) => rankOf(name) > rank && rankOf(name) < usualLevels.length)?.level,
		}));
}

const orderNote = (operators: readonly GrammarSymbol[]): string =>
	operators.some(({name, precedence}) => !precedence && rankOf(name) === usualLevels.length)
		? ' (their order is a guess, so check it)'
		: ' (in their usual order)';

const knownOperators = memoize((_table: LrTable) => new Map<SymbolId, Revision[]>());

/** Gives all the operators of one nonterminal that lack a precedence their usual one. */
export function usualOperators(table: LrTable, conflict: Conflict): Revision[] {
	const [{head}] = reducedIn(conflict);
	return isBetweenOperators(table, conflict) ? entry(knownOperators(table), head, () => operatorsOf(table, head)) : [];
}

function operatorsOf(table: LrTable, head: SymbolId): Revision[] {
	const {grammar} = table;
	const family = table.conflicts.filter(other => reducedIn(other)[0].head === head && isBetweenOperators(table, other));
	const tokens = family.map(({token}) => grammar.symbols[token]);
	const rules = new Set(family.map(other => draftOf(grammar, reducedIn(other)[0])));
	// A minus before an operand binds tighter than the same sign between two.
	const prefixes = new Set([...rules].filter(({body, prec}) => body.length === 2 && tokens.includes(body[0]) && !prec));
	const unary: GrammarSymbol = {name: freshName(grammar, 'UMINUS'), isTerminal: true};
	const operators = [
		...tokens,
		...[...rules].flatMap(rule => (prefixes.has(rule) ? unary : (rule.prec ?? lastTerminalOf(rule) ?? []))),
	];
	return [
		{
			summary: `Declare how tightly the operators bind, the tightest last${orderNote(operators)}`,
			levels: usualLevelsFor(grammar, operators),
			rules: replacing(grammar, [...prefixes], rule => [{...kept(rule), prec: unary}]),
		},
	];
}

/** The nonterminals in the middle of some rules that stand for single tokens. */
function operatorSymbolsIn({rulesOf, terminalCount}: Grammar, rules: readonly Rule[]): SymbolId[] {
	const isOperator = (symbol: SymbolId) =>
		symbol >= terminalCount &&
		rulesOf[symbol].length > 0 &&
		rulesOf[symbol].every(({body}) => body.length === 1 && body[0] < terminalCount);
	return rules.flatMap(({body}) => body.slice(1, -1).filter(symbol => isOperator(symbol)));
}

/** In `E → E op E` the rule has no terminal, and so no precedence. With op written out, each rule has one. */
export function hiddenOperators({grammar}: LrTable, conflict: Conflict): Revision[] {
	const reduced = reducedIn(conflict);
	const hidden = [...new Set(reduced.flatMap(({head}) => operatorSymbolsIn(grammar, grammar.rulesOf[head])))];
	const operators = hidden.flatMap(symbol => grammar.rulesOf[symbol].map(({body}) => grammar.symbols[body[0]]));
	// Writing them out does nothing for a conflict in which none of them has a part.
	if (
		!operators.includes(grammar.symbols[conflict.token]) &&
		!reduced.some(({body}) => body.some(symbol => hidden.includes(symbol)))
	) {
		return [];
	}

	const levels = usualLevelsFor(grammar, operators);
	const more = levels.length > 0 ? `, and declare how tightly the operators bind${orderNote(operators)}` : '';
	const symbols = hidden.map(symbol => grammar.symbols[symbol]);
	return writingOut(grammar, symbols).map(revision => ({...revision, summary: revision.summary + more, levels}));
}

/** Of the tokens in conflict with a rule, the one that is declared to bind most loosely. */
function loosestRival({grammar, conflicts}: LrTable, rule: Rule): GrammarSymbol | undefined {
	return conflicts
		.filter(
			({kind, actions}) => kind === 'shift/reduce' && actions.some(action => 'rule' in action && action.rule === rule),
		)
		.map(({token}) => grammar.symbols[token])
		.filter(({precedence}) => precedence)
		.toSorted((a, b) => a.precedence!.level - b.precedence!.level)
		.at(0);
}

const knownRankings = memoize((_table: LrTable) => new Map<string, Revision>());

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
	// Many tokens share one ranking, so it is made once.
	return rivals.map(rival =>
		entry(
			knownRankings(table),
			[rule.number, rival.precedence?.level, token.precedence ? '' : token.name, summary].join(' '),
			() => ({summary, winner, ...ranking(grammar, rule, {token, rival}, winner)}),
		),
	);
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
