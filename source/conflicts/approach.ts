import {costOf, type Yields} from '../grammar/analysis/yields.js';
import {isTerminal, type Item, type Rule, type SymbolId} from '../grammar/grammar.js';
import {type Machine} from '../pushdown/machine.js';
import {type CellId} from '../pushdown/stacks.js';
import {exampleYields, yieldsAvoiding} from '../tables/contexts.js';
import {afterMove, type Moves, noMoves} from './moves.js';

/** A way from the start to a conflict: the tokens consumed, the moves, and the stack there. */
type Way = {tokens: SymbolId[]; moves: Moves; top: CellId; detours: number};
export type Approach = Way & {spine: readonly Item[]};

export const longestExample = 1000;
const mostTries = 4;

type Script = ReadonlyArray<SymbolId | Rule>;

/** The terminals that a parser consumes, and the rules that it applies, to get past all that stands before the dots of some items. */
function scriptFor({grammar, family}: Machine, spine: readonly Item[], yields: Yields): Script | undefined {
	const pending: Array<SymbolId | Rule> = [];
	let length = 0;
	for (let index = spine.length - 1; index >= 0; index--) {
		const {rule, dot} = spine[index];
		const seen = rule.body.slice(0, dot);
		length += costOf(yields.cost, seen);
		pending.push(...seen.toReversed());
		if (family === 'll' && rule.number > 0 && index < spine.length - 1) {
			pending.push(rule);
		}
	}

	if (length > longestExample) {
		return undefined;
	}

	const script: Array<SymbolId | Rule> = [];
	while (pending.length > 0 && script.length < 20 * longestExample) {
		const next = pending.pop()!;
		const rule = typeof next === 'number' && !isTerminal(grammar, next) ? yields.rule[next]! : undefined;
		if (!rule) {
			script.push(next);
		} else if (family === 'll') {
			pending.push(...rule.body.toReversed(), rule);
		} else {
			pending.push(rule, ...rule.body.toReversed());
		}
	}

	return pending.length === 0 ? script : undefined;
}

/** Makes the real machine follow a script. If it had to take another move than its default, `obstacle` is the token before that. */
function drive(machine: Machine, script: Script, lookahead: SymbolId): {way?: Way; obstacle?: SymbolId} {
	const terminals = script.filter(entry => typeof entry === 'number');
	const {end} = machine.grammar;
	// A rule may name the end of input, but no input goes on after it.
	if (terminals.includes(end) && [...terminals.slice(terminals.indexOf(end)), lookahead].some(token => token !== end)) {
		return {obstacle: end};
	}

	const way: Way = {
		tokens: terminals.filter(terminal => terminal !== end),
		moves: noMoves,
		top: machine.initial,
		detours: 0,
	};
	let obstacle: SymbolId | undefined;
	let position = 0;
	for (const entry of script) {
		const token = terminals[position] ?? lookahead;
		const actions = machine.choices(way.top, token);
		const index = actions.findIndex(action => ('rule' in action ? action.rule === entry : entry === token));
		obstacle ??= index === 0 ? undefined : terminals[position - 1];
		if (index === -1) {
			return {obstacle};
		}

		position += Number(entry === token);
		way.top = machine.apply(way.top, actions[index], token);
		way.moves = afterMove(way.moves, actions, index);
		way.detours += Number(index > 0);
	}

	return {way, obstacle};
}

/**
 * A way through a context, up to the conflict. The shortest strings may not do, when precedence or another
 * conflict turns the parser aside. Then the token that it happened after is avoided, and others are tried.
 */
export function approach(machine: Machine, spine: readonly Item[], lookahead: SymbolId): Approach | undefined {
	const {grammar} = machine;
	const avoided: SymbolId[] = [];
	let best: Approach | undefined;
	for (let count = 0; count < mostTries; count++) {
		const script = scriptFor(machine, spine, count === 0 ? exampleYields(grammar) : yieldsAvoiding(grammar, avoided));
		const {way, obstacle} = script ? drive(machine, script, lookahead) : {};
		best = way && way.detours < (best?.detours ?? Infinity) ? {...way, spine} : best;
		if (obstacle === undefined || avoided.includes(obstacle)) {
			break;
		}

		avoided.push(obstacle);
	}

	return best;
}
