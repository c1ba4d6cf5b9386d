import {BitSet} from '../grammar/bit-set.js';
import {digraph} from '../grammar/digraph.js';
import {
	type Grammar, isTerminal, type Rule, type SymbolId,
} from '../grammar/grammar.js';
import {nullable} from '../grammar/nullable.js';
import {memoize, times, type Work} from '../text/work.js';
import {type StateId} from './action.js';
import {edgeIndex, goto, type State} from './lr0.js';

/** For each state, and each of its reductions, the tokens on which to reduce. */
export type Lookaheads = BitSet[][];

/** The automaton's edges on nonterminals, (p, A), each with a number. */
class Transitions {
	readonly all: Array<{from: StateId; symbol: SymbolId; to: StateId}> = [];
	readonly #offsets: number[] = [];

	constructor(grammar: Grammar, readonly states: readonly State[]) {
		for (const [from, {symbols, targets}] of states.entries()) {
			let edge = symbols.length;
			while (edge > 0 && !isTerminal(grammar, symbols[edge - 1])) {
				edge--;
			}

			this.#offsets.push(this.all.length - edge);
			for (; edge < symbols.length; edge++) {
				this.all.push({from, symbol: symbols[edge], to: targets[edge]});
			}
		}

		// No edge carries the goal. This one stands for it, so that the end of input can follow.
		this.all.push({from: 0, symbol: grammar.goal, to: 0});
	}

	numberOf(from: StateId, symbol: SymbolId): number {
		return this.#offsets[from] + edgeIndex(this.states[from], symbol);
	}
}

/**
 * LALR(1) lookaheads after DeRemer and Pennello (1982), with their names:
 *
 *     Read(p, A)     = DR(p, A) ∪ ⋃ {Read(r, C) | (p, A) reads (r, C)}
 *     Follow(p, A)   = Read(p, A) ∪ ⋃ {Follow(p', B) | (p, A) includes (p', B)}
 *     LA(q, A → ω)   = ⋃ {Follow(p, A) | (q, A → ω) lookback (p, A)}
 */
export function * lalrLookaheads(grammar: Grammar, states: readonly State[]): Work<Lookaheads> {
	const transitions = new Transitions(grammar, states);
	const isNullable = nullable(grammar);
	const edges = transitions.all.slice(0, -1);

	// DR: what can be shifted straight after A. Reads: the edges after A on nonterminals that can vanish.
	const shiftable = memoize((state: State) => BitSet.of(grammar.terminalCount, state.symbols.filter(symbol => isTerminal(grammar, symbol))));
	const vanishing = memoize((state: State) => [...state.symbols.filter(symbol => isNullable[symbol])]);
	const sets = [...edges.map(({to}) => shiftable(states[to]).copy()), BitSet.of(grammar.terminalCount, [grammar.end])];
	const reads = [...edges.map(({to}) => vanishing(states[to]).map(symbol => transitions.numberOf(to, symbol))), []];
	digraph(reads, sets);
	yield 'computing LALR(1) lookaheads';

	// Walking each rule of B from p' finds both relations: includes on the way, lookback at the end.
	const includes = times(sets.length, (): number[] => []);
	const lookback = states.map(({reductions}) => reductions.map((): number[] => []));
	const tailStart = grammar.rules.map(({body}) => body.findLastIndex(symbol => !isNullable[symbol]));
	const walk = (transition: number, from: StateId, rule: Rule) => {
		let state = from;
		for (let dot = 0; dot < rule.body.length; dot++) {
			const symbol = rule.body[dot];
			if (dot >= tailStart[rule.number] && !isTerminal(grammar, symbol)) {
				includes[transitions.numberOf(state, symbol)].push(transition);
			}

			state = goto(states[state], symbol);
		}

		lookback[state][states[state].reductions.indexOf(rule)].push(transition);
	};

	for (const [transition, {from, symbol}] of transitions.all.entries()) {
		for (const rule of grammar.rulesOf[symbol]) {
			walk(transition, from, rule);
		}

		if (transition % 2048 === 2047) {
			yield 'computing LALR(1) lookaheads';
		}
	}

	digraph(includes, sets);
	return lookback.map(reductions => reductions.map(sources => {
		const lookahead = new BitSet(grammar.terminalCount);
		for (const transition of sources) {
			lookahead.addAll(sets[transition]);
		}

		return lookahead;
	}));
}
