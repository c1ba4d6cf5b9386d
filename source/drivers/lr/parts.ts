import {endsItself, type Item} from '../../grammar/grammar.js';
import {rivalsAt} from '../../pushdown/explain.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {bottom, type CellId} from '../../pushdown/stacks.js';
import {type LrItems, lrTableOf, type Parts, type SententialForm} from '../../run/parts.js';
import {type StepId} from '../../run/step-log.js';
import {type Work} from '../../support/work.js';
import {type Actions} from '../../tables/action.js';
import {itemsOf} from '../../tables/lr/items.js';
import {noState} from '../../tables/lr/lr0.js';

/** Bottom-up, the sentential form is the stack and then the tokens to come. */
function formAt(run: Recorder, step: StepId, reach: {before: number; after: number}, asOf: StepId): SententialForm {
	const {grammar, stacks} = run;
	const {top, position} = run.log.at(step);
	const stack = stacks.cells(top, reach.before + 1).map(cell => stacks.symbol(cell));
	const rest = run
		.repairedTokens(position, position + reach.after, Math.min(asOf, run.rewindOf(step)))
		.filter(token => (token.step ?? Infinity) > step);
	const isCutAfter = run.tokens.has(position + reach.after);
	const isEndAhead = endsItself(grammar) && !isCutAfter && !stack.includes(grammar.end) && stack[0] !== grammar.start;
	return {
		before: stack.slice(1).toReversed(),
		changed: stack.slice(0, 1),
		after: [...rest.map(({terminal}) => terminal), ...(isEndAhead ? [grammar.end] : [])],
		isCutBefore: stacks.depth(top) > stack.length,
		isCutAfter,
	};
}

/** A nonterminal is known only when it is reduced. So this looks ahead for the reduction that takes the top. */
function* across(run: Recorder, step: StepId, direction: 1 | -1, isOut: boolean): Work<StepId | undefined> {
	const {log, stacks} = run;
	const top = log.top(step);
	const startOf = (cell: CellId) => Math.min(step - 1, stacks.madeAt(stacks.below(cell)));
	if (direction === -1 && (!isOut || top === bottom)) {
		return startOf(top);
	}

	const taken = (yield* run.seek(step, 1, at => stacks.takenAt(top) === at)) ?? log.last;
	if (isOut) {
		return direction === 1 ? taken : startOf(log.top(taken));
	}

	const before = log.top(Math.max(step, taken - 1));
	return Math.max(step + 1, stacks.madeAt(stacks.drop(before, stacks.depth(before) - stacks.depth(top) - 1)));
}

/** The kernel of the state in a cell. A machine that is driven by hand has none. */
export const kernelOn = (run: Recorder, cell: CellId): Item[] =>
	(lrTableOf(run)?.states[run.stacks.state(cell)]?.kernel ?? []).map(item => itemsOf(run.grammar).all[item]);

function itemsAt(run: Recorder, step: StepId): LrItems {
	const {log, stacks} = run;
	const {kind, token} = log.at(Math.min(step + 1, log.last));
	const reduction: Actions = kind === 'reduce' ? [{kind, rule: run.ruleAt(Math.min(step + 1, log.last))!}] : [];
	const next: Actions = kind.startsWith('shift') ? [{kind: 'shift', state: noState}] : reduction;
	const statesAt = (at: StepId) => ({
		state: stacks.state(log.top(at)),
		below: log.top(at) === bottom ? undefined : stacks.state(stacks.below(log.top(at))),
	});
	return {
		now: {...statesAt(step), token, actions: step < log.last ? next : []},
		conflict: log.at(step).isConflict
			? {...statesAt(step - 1), token: log.at(step).token, actions: rivalsAt(run, step)}
			: undefined,
	};
}

export const bottomUpParts = (run: Recorder): Parts => ({
	derivation: {
		isLeftmost: false,
		formAt: (step, reach, asOf) => formAt(run, step, reach, asOf),
		rewindOf: step => run.rewindOf(step),
	},
	across: (step, direction, isOut) => across(run, step, direction, isOut),
	items: run.machine.table && (step => itemsAt(run, step)),
	liveItems(step) {
		const rule = run.ruleAt(step);
		return rule ? [{rule, dot: rule.body.length}] : kernelOn(run, run.log.top(step));
	},
});
