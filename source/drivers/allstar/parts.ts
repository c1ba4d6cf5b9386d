import type {Item} from '../../grammar/grammar.js';
import type {Calls, Parts} from '../../run/parts.js';
import type {StepId} from '../../run/step-log.js';
import type {Tree} from '../../run/tree.js';
import type {Work} from '../../support/work.js';
import {type FrameId, noFrame} from './frames.js';
import type {AtnState} from './atn.js';
import {type Parser} from './parser.js';
import {alternativeName, lookaheadAt, replayOf} from './replay.js';

/** Where the parser stands after a step. */
function placeAfter({log, frames, atn}: Parser, step: StepId): {frame: FrameId; state: AtnState} {
	const {kind, frame, state} = log.at(step);
	return kind === 'leave' || kind === 'pop'
		? {frame: frames.caller(frame), state: frames.call(frame).next!}
		: {frame, state: atn.states[state]};
}

/** The rules that are under way, innermost first. The blocks between them are passed over. */
function callsAt(run: Parser, step: StepId): Calls {
	const {frames, grammar} = run;
	const chain = [placeAfter(run, step)];
	const ruleAt = (index: number) => {
		let {frame, state} = chain[index];
		while (frames.call(frame).callee!.kind !== 'rule') {
			[state, frame] = [frames.call(frame), frames.caller(frame)];
		}

		return {frame, state};
	};

	return {
		checksContext: false,
		length: frames.ruleCount(chain[0].frame),
		get(index) {
			while (chain.length <= index) {
				const {frame} = ruleAt(chain.length - 1);
				chain.push({frame: frames.caller(frame), state: frames.call(frame)});
			}

			const {frame, state} = ruleAt(index);
			const context = () =>
				grammar.terminals.filter(token => frames.canTake(frames.caller(frame), frames.call(frame).next!, token));
			return {...state.item, node: frames.node(frame), context};
		},
	};
}

/** Stepping over a rule goes to the next step with as few open calls as now. Stepping out of it goes to the next with fewer. */
function* across(run: Parser, step: StepId, direction: 1 | -1, isOut: boolean): Work<StepId | undefined> {
	const depthAt = (at: StepId) => run.frames.ruleCount(placeAfter(run, at).frame);
	const depth = depthAt(step) - Number(isOut);
	return yield* run.seek(step, direction, at => depthAt(at) <= depth);
}

function liveItems(run: Parser, step: StepId): Item[] {
	const {frame, state} = placeAfter(run, step);
	const {rule} = state.item;
	if (rule.number >= 0) {
		// A rule that is made for a set, or for a predicate, is written nowhere.
		return rule.number === 0 ? [] : [rule.place ? state.item : run.frames.call(frame).item];
	}

	return run.grammar.rulesOf[rule.head].filter(({body}) => body[0] !== rule.head).map(other => ({rule: other, dot: 0}));
}

export const allStarParts = (run: Parser): Parts => ({
	calls: step => callsAt(run, step),
	across: (step, direction, isOut) => across(run, step, direction, isOut),
	liveItems: step => liveItems(run, step),
	lookahead: step => (run.log.at(step).kind === 'predict' ? lookaheadAt(run, step) : undefined),
	rivals(step) {
		const {kind, isConflict, state} = run.log.at(step);
		const usual =
			kind !== 'predicate' || run.grammar.symbols[run.atn.states[state].callee!.symbol].predicate!.value !== false;
		const alternatives = isConflict ? replayOf(run, step).prediction.result : [];
		return kind === 'predicate'
			? [usual, !usual].map(value => ({text: `the predicate is ${String(value)}`}))
			: alternatives.map(alternative => ({text: alternativeName(run, alternative), rule: alternative.rule}));
	},
	decisions: () =>
		Array.from(run.counts, ([{symbol, kind}, counts]) => ({
			symbol,
			isOperatorLoop: kind === 'operators',
			...counts,
		})).toSorted((a, b) => b.deepest - a.deepest || b.ambiguities - a.ambiguities || b.count - a.count),
});

/** The tree, with its focus on the leaf that a step matched, or else on the rule that is under way. */
export function treeAfter(run: Parser, step: StepId): Tree | undefined {
	const {kind, frame} = run.log.at(step);
	if (run.nodes.isEmptyAt(step)) {
		return undefined;
	}

	const tree = run.nodes.treeAt(step);
	const node = frame === noFrame ? tree.lastRoot! : run.frames.node(frame);
	return {...tree, focus: kind === 'match' ? tree.children(node).at(-1) : node};
}
