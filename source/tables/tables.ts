import {follow} from '../grammar/analysis/follow.js';
import {type Grammar} from '../grammar/grammar.js';
import {BitSet} from '../support/bit-set.js';
import {memoizeWork} from '../support/memoize.js';
import {done, type Work} from '../support/work.js';
import {type Ll1Table, ll1Table} from './ll/table.js';
import {ielrStates} from './lr/ielr.js';
import {lalrLookaheads} from './lr/lalr.js';
import {lr0States, type State} from './lr/lr0.js';
import {lr1States} from './lr/lr1.js';
import {type Automaton, type LrKind, LrTable} from './lr/table.js';

export type TableKind = 'll1' | LrKind;
export type Table = Ll1Table | LrTable;

export const tableNames = {ll1: 'LL(1)', lr0: 'LR(0)', slr: 'SLR(1)', lalr: 'LALR(1)', lr1: 'LR(1)', ielr: 'IELR(1)'};
/** Those that make a class of grammars, from the weakest to the strongest. */
export const lrKinds = ['lr0', 'slr', 'lalr', 'lr1'] as const;

/** The kind that a grammar's file asks for, which `own` stands for below. */
export const ownKind = ({draft}: Grammar): LrKind => draft.lrType ?? 'lalr';

/** The LR tables differ only in when they reduce. */
const automata: Record<LrKind, (grammar: Grammar, states: State[]) => Work<Automaton>> = {
	lr0(grammar, states) {
		const [always, atEnd] = [grammar.terminals, [grammar.end]].map(tokens => BitSet.of(grammar.terminalCount, tokens));
		if (grammar.error !== undefined && grammar.rules.some(rule => rule.body.includes(grammar.error!))) {
			always.add(grammar.error);
		}

		return done({
			states,
			lookaheads: states.map(state => state.reductions.map(rule => (rule.head === grammar.goal ? atEnd : always))),
		});
	},
	slr(grammar, states) {
		const atEnd = BitSet.of(grammar.terminalCount, [grammar.end]);
		return done({
			states,
			lookaheads: states.map(state =>
				state.reductions.map(rule => (rule.head === grammar.goal ? atEnd : follow(grammar)[rule.head])),
			),
		});
	},
	*lalr(grammar, states) {
		return {states, lookaheads: yield* lalrLookaheads(grammar, states)};
	},
	lr1: lr1States,
	ielr: ielrStates,
};

const builders = new Map(
	([...lrKinds, 'ielr'] as const).map(kind => [
		kind,
		memoizeWork(function* (grammar: Grammar) {
			const automaton = yield* automata[kind](grammar, yield* lr0States(grammar));
			return yield* LrTable.build(grammar, kind, automaton);
		}),
	]),
);

const folded = memoizeWork((table: LrTable) =>
	LrTable.build(table.grammar, table.kind, table.automaton, {isFolded: true}),
);

export function* lrTable(grammar: Grammar, kind: LrKind | 'own', isFolded = false): Work<LrTable> {
	const table = yield* builders.get(kind === 'own' ? ownKind(grammar) : kind)!(grammar);
	return isFolded ? yield* folded(table) : table;
}

export function tableFor(grammar: Grammar, kind: TableKind | 'own', isFolded = false): Work<Table> {
	return kind === 'll1' ? done(ll1Table(grammar)) : lrTable(grammar, kind, isFolded);
}
