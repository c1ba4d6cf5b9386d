import {type Item} from '../../grammar/grammar.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {bottom, type CellId} from '../../pushdown/stacks.js';
import {type Parts, type SententialForm} from '../../run/parts.js';
import {type StepId} from '../../run/step-log.js';
import {type Work} from '../../support/work.js';

/** The rule that pushed a cell, with the dot before that cell. */
export function itemOf(run: Recorder, cell: CellId): Item | undefined {
	const {stacks, log} = run;
	const rule = run.ruleAt(stacks.madeAt(cell));
	return rule && {rule, dot: stacks.depth(log.top(stacks.madeAt(cell))) - stacks.depth(cell)};
}

/** Top-down, the sentential form is the tokens so far and then the stack. */
function formAt(run: Recorder, step: StepId, reach: {before: number; after: number}): SententialForm {
	const {stacks} = run;
	const {top, position, isInserted} = run.log.at(step);
	const changed = run.ruleAt(step)?.body ?? [];
	const from = Math.max(0, position - reach.before);
	const read = run
		.repairedTokens(from, position, step)
		.filter(token => (token.step === undefined ? token.index < position : token.step < step))
		// While rules are predicted on an inserted token, it is still to be matched.
		.slice(0, isInserted && run.ruleAt(step) ? -1 : undefined);
	// The $ at the bottom is the driver's own, and no part of the grammar.
	const cells = stacks.cells(top, changed.length + reach.after).filter(cell => cell !== bottom);
	return {
		before: read.map(({terminal}) => terminal),
		changed,
		after: cells.slice(changed.length).map(cell => stacks.symbol(cell)),
		isCutBefore: from > 0,
		isCutAfter: stacks.depth(top) > changed.length + reach.after,
	};
}

/** A nonterminal lasts until the stack is lower than it was when the nonterminal was on top. */
function* across(run: Recorder, step: StepId, direction: 1 | -1, isOut: boolean): Work<StepId | undefined> {
	const {log, stacks} = run;
	const top = log.top(step);
	const node = isOut && stacks.madeAt(top) > 0 ? run.treeAt(step).parent(top)! : top;
	if (direction === 1) {
		return yield* run.seek(step, 1, at => stacks.depth(log.top(at)) < stacks.depth(node));
	}

	if (isOut) {
		return Math.max(0, stacks.madeAt(top) - 1);
	}

	// The sibling before the top lay right on it, if there is one.
	const sibling = stacks
		.cells(log.top(stacks.madeAt(top)), 10_000)
		.find(cell => stacks.below(cell) === top && cell !== top);
	return sibling === undefined ? step - 1 : yield* run.seek(step, -1, at => log.top(at) === sibling);
}

export const topDownParts = (run: Recorder): Parts => ({
	derivation: {
		isLeftmost: true,
		formAt: (step, reach) => formAt(run, step, reach),
		rewindOf: step => run.rewindOf(step),
	},
	across: (step, direction, isOut) => across(run, step, direction, isOut),
	liveItems(step) {
		const rule = run.ruleAt(step);
		const matched = Number(run.log.at(step).kind === 'match');
		const item = rule ? {rule, dot: 0} : itemOf(run, run.log.top(step - matched));
		return item ? [{...item, dot: item.dot + matched}] : [];
	},
});
