import {nullable} from '../../grammar/analysis/nullable.js';
import {type Grammar, isTerminal, type SymbolId} from '../../grammar/grammar.js';
import {BitSet} from '../../support/bit-set.js';
import {times} from '../../support/collections.js';
import {digraph} from '../../support/digraph.js';
import {memoize} from '../../support/memoize.js';
import type {Work} from '../../support/work.js';
import type {StateId} from '../action.js';
import {nothing} from './items.js';
import {edgeIndex, goto, type State} from './lr0.js';

/** For each state, and each of its reductions, the tokens on which to reduce. */
export type Lookaheads = BitSet[][];

/** The automaton's edges on nonterminals, (p, A), each with a number. */
class Transitions {
	readonly all: Array<{from: StateId; symbol: SymbolId; to: StateId}> = [];
	readonly #offsets: number[] = [];

	constructor(
		grammar: Grammar,
		readonly states: readonly State[],
	) {
		for (const [from, {symbols, targets, shiftCount}] of states.entries()) {
			this.#offsets.push(this.all.length - shiftCount);
			for (let edge = shiftCount; edge < symbols.length; edge++) {
				this.all.push({from, symbol: symbols[edge], to: targets[edge]});
			}
		}

		// The automaton has no edge on the goal symbol. This made-up one lets the end of input follow the goal.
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
export function* lalrLookaheads(grammar: Grammar, states: readonly State[]): Work<Lookaheads> {
	const transitions = new Transitions(grammar, states);
	const isNullable = nullable(grammar);
	const edges = transitions.all.slice(0, -1);

	// DR: what can be shifted straight after A. Reads: the edges after A on nullable nonterminals.
	const shiftable = memoize((state: State) =>
		BitSet.of(grammar.terminalCount, state.symbols.subarray(0, state.shiftCount)),
	);
	const vanishing = memoize((state: State) =>
		[...state.symbols.subarray(state.shiftCount)].filter(symbol => isNullable[symbol]),
	);
	const sets = [...edges.map(({to}) => shiftable(states[to]).copy()), BitSet.of(grammar.terminalCount, [grammar.end])];
	const reads = [...edges.map(({to}) => vanishing(states[to]).map(symbol => transitions.numberOf(to, symbol))), []];
	digraph(reads, sets);
	yield 'computing LALR(1) lookaheads';

	// (p, A) includes (p', B) if B → β A γ, where γ is nullable and β leads from p' to p.
	const includes = times(sets.length, (): number[] => []);
	const tails = grammar.rulesOf.map(rules =>
		rules
			.map(({body}) => ({body, start: body.findLastIndex(symbol => !isNullable[symbol])}))
			.filter(({body}) => body.length > 0 && !isTerminal(grammar, body.at(-1)!)),
	);
	for (const [transition, {from, symbol}] of transitions.all.entries()) {
		for (const {body, start} of tails[symbol]) {
			for (let dot = 0, state = from; dot < body.length; state = goto(states[state], body[dot++])) {
				if (dot >= start && !isTerminal(grammar, body[dot])) {
					includes[transitions.numberOf(state, body[dot])].push(transition);
				}
			}
		}
	}

	digraph(includes, sets);

	// (q, A → ω) lookback (p, A) if ω leads from p to q. There are many of these, so each is used as it is found.
	const lookaheads = states.map(({reductions}) => reductions.map(() => new BitSet(grammar.terminalCount)));
	// Most bodies are one symbol long. So the edges of p are put in an array by symbol, which saves a search for each rule.
	const targetOn = new Int32Array(grammar.symbols.length);
	const spread = ({symbols, targets}: State) => {
		for (let edge = symbols.length - 1; edge >= 0; edge--) {
			targetOn[symbols[edge]] = targets[edge];
		}
	};

	// The lookaheads of the states that have only one reduction, and the bodies that are one symbol, are kept at hand.
	const soleLookahead = lookaheads.map(own => (own.length === 1 ? own[0] : undefined));
	const soleSymbols = grammar.rulesOf.map(rules =>
		Int32Array.from(rules, ({body}) => (body.length === 1 ? body[0] : nothing)),
	);
	const lookBack = (transition: number) => {
		const {from, symbol} = transitions.all[transition];
		const [bodies, set] = [soleSymbols[symbol], sets[transition]] as const;
		for (let index = bodies.length - 1; index >= 0; index--) {
			const sole = bodies[index] === nothing ? undefined : soleLookahead[targetOn[bodies[index]]];
			if (sole) {
				sole.addAll(set);
				continue;
			}

			const rule = grammar.rulesOf[symbol][index];
			let state = rule.body.length === 0 ? from : targetOn[rule.body[0]];
			for (let dot = 1; dot < rule.body.length; dot++) {
				state = goto(states[state], rule.body[dot]);
			}

			const {reductions} = states[state];
			lookaheads[state][reductions.indexOf(rule)].addAll(set);
		}
	};

	for (const [transition, {from}] of transitions.all.entries()) {
		if (from !== transitions.all[transition - 1]?.from) {
			spread(states[from]);
		}

		lookBack(transition);
		if (transition % 2048 === 2047) {
			yield 'computing LALR(1) lookaheads';
		}
	}

	return lookaheads;
}
