import {stateName} from '../../pushdown/explain.js';
import type {Technique} from '../../pushdown/recorder.js';
import {PushdownRun} from '../../pushdown/run.js';
import {BottomUpTree} from '../../pushdown/trees.js';
import type {LrKind} from '../../tables/lr/table.js';
import {lrKinds, lrTable} from '../../tables/tables.js';
import {piece, tell} from '../../text/phrase.js';
import type {Driver} from '../driver.js';
import {whyLrFails, whyLrMoves, whyLrRewinds, whyNotReduce} from './explain.js';
import {LrMachine} from './machine.js';
import {awaitedOn, temptingMoves} from './outlook.js';
import {bottomUpParts} from './parts.js';

export const bottomUp: Technique = {
	earlyMove: 'reduction',
	tieBreak: 'The earlier rule wins.',
	treeAt: (history, step) => new BottomUpTree(history, step),
	unfinished: ({machine}, top) => machine.unfinished?.(top),
	awaited: awaitedOn,
	// Every reduction is buffered, so the word would be noise on those that stay.
	isBuffered: (run, step) =>
		run.log.at(step).kind === 'reduce' &&
		run.rewindOf(step) < Infinity &&
		run.log.position(run.rewindOf(step) - 1) === run.log.position(step),
	obstacle: (run, top) => tell`go on from ${piece('state', stateName(run, top))}`,
	whyMoves: whyLrMoves,
	whyFails: whyLrFails,
	whyRewinds: whyLrRewinds,
	plausibleMoves: temptingMoves,
	whyNot: whyNotReduce,
	parts: bottomUpParts,
};

const summaries: Record<LrKind, string> = {
	lr0: 'bottom-up, reducing without a look at the next token',
	slr: 'bottom-up, reducing on the tokens in FOLLOW',
	lalr: 'bottom-up, with lookaheads for each state, as yacc does',
	lr1: 'canonical, bottom-up, with a state for each set of lookaheads',
	ielr: 'bottom-up, parsing as lr1 does with few more states than lalr',
};

/** They differ only in their tables. */
const driverFor = (kind: LrKind): Driver => ({
	name: kind,
	summary: summaries[kind],
	family: 'lr',
	table: kind,
	*start(tokens, options) {
		const table = yield* lrTable(tokens.grammar, kind, options.isFolded);
		return new PushdownRun(tokens, new LrMachine(table), bottomUp, options);
	},
});

export const lrDrivers = lrKinds.map(kind => driverFor(kind));
export const ielr = driverFor('ielr');
