import {leftRecursions} from '../grammar/analysis/recursion.js';
import {useful} from '../grammar/analysis/useless.js';
import {type Grammar} from '../grammar/grammar.js';
import {type Work} from '../support/work.js';
import {withinLimits} from '../text/limits.js';
import {ll1Table} from './ll/table.js';
import {type LrKind} from './lr/table.js';
import {lrTable, type TableKind} from './tables.js';

/** Whether each table is free of conflicts. Undefined means that a limit was passed before that was known. */
export type Classes = Record<Exclude<TableKind, 'ielr'>, boolean | undefined>;

/** Left recursion in a useful nonterminal always makes a conflict, which spares building a large grammar's table. */
export function isLl1(grammar: Grammar): boolean {
	const used = useful(grammar);
	return (
		!leftRecursions(grammar).some(loop => loop.members.every(symbol => used.has(symbol))) &&
		ll1Table(grammar).isConflictFree
	);
}

export function* classesOf(grammar: Grammar): Work<Classes> {
	const build = (kind: LrKind) => withinLimits(lrTable(grammar, kind));
	const lalr = yield* build('lalr');
	const lr0 = lalr && (yield* build('lr0'));
	const slr = lalr && (yield* build('slr'));
	// Merging LR(1) states can add only reduce/reduce conflicts. So only then need they be built.
	const isDecided = !lalr || lalr.isConflictFree || lalr.counts.shiftReduce > 0;
	const lr1 = isDecided ? lalr : yield* build('lr1');
	return {
		ll1: isLl1(grammar),
		lr0: lr0?.isConflictFree,
		slr: slr?.isConflictFree,
		lalr: lalr?.isConflictFree,
		lr1: lr1?.isConflictFree,
	};
}
