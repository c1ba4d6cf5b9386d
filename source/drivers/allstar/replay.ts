/** A prediction of the log, made again for someone who looks at it. */
import type {Item} from '../../grammar/grammar.js';
import {expectation} from '../../run/expectation.js';
import type {Contender, Lookahead} from '../../run/parts.js';
import type {StepId} from '../../run/step-log.js';
import {memoize} from '../../support/memoize.js';
import {type Phrase, tell} from '../../text/phrase.js';
import {type FrameId, type Frames, noFrame} from './frames.js';
import type {Alternative, Decision, Point} from './network.js';
import {type Parser} from './parser.js';
import {type DfaState, type Prediction} from './prediction.js';
import type {StackSet} from './stack-sets.js';

export const frontOfAll = ({dfa, before}: Prediction): Point[] => before.stacks.flatMap(set => dfa.moves.frontOf(set));

/** The innermost rule or block that is begun, at a point or at a decision that is still to be made. */
export function innermostItem(frames: Frames, top: FrameId, at: Point | Decision): Item | undefined {
	if (top === noFrame) {
		return undefined;
	}

	// At its operators, a rule is whole already.
	let [frame, point] =
		'item' in at
			? [top, at]
			: [frames.caller(top), at.kind === 'operators' ? frames.call(top).next! : frames.call(top)];
	const isBegun = ({item, kind}: Point) => kind !== 'end' && item.dot > 0;
	while (frame !== noFrame && !isBegun(point)) {
		[point, frame] = [point.kind === 'end' ? frames.call(frame).next! : frames.call(frame), frames.caller(frame)];
	}

	return frame === noFrame ? undefined : point.item;
}

/** ANTLR counts a rule's alternatives from 1, as they are written. */
export function alternativeName({grammar}: Parser, {rule, decision}: Alternative): string {
	const isWayOut = !rule || (decision.kind === 'helper' && rule.body.length === 0);
	return isWayOut
		? 'the way out'
		: `alternative ${grammar.rulesOf[rule.head].filter(({body}) => decision.kind !== 'helper' || body.length > 0).indexOf(rule) + 1}`;
}

export type Replay = {
	decision: Decision;
	position: number;
	/** For each token that was read, the alternatives that were alive before it and after it. */
	reads: Array<{before: DfaState; after: DfaState}>;
	prediction: Prediction;
};

const latest = memoize((_run: Parser): {step?: StepId; replay?: Replay} => ({}));

export function replayOf(run: Parser, step: StepId): Replay {
	const slot = latest(run);
	if (slot.step !== step) {
		const {frame, point, position} = run.log.at(step);
		const {decision} = run.network.points[point].alternative!;
		const contenders = run.contenders(decision, frame, position);
		const prediction = run.predictionAmong(contenders, frame);
		const reads: Replay['reads'] = [];
		do {
			prediction.read(run.tokens.terminal(position + prediction.depth));
			reads.push({before: prediction.before, after: prediction.state});
		} while (!prediction.isOver);

		Object.assign(slot, {step, replay: {decision, position, reads, prediction}});
	}

	return slot.replay!;
}

export const expectedAt = ({grammar, network}: Parser, points: readonly Point[]): Phrase =>
	expectation(
		grammar,
		grammar.terminals.filter(token => points.some(point => network.canBegin(point, token))),
		() => points.flatMap(({callee}) => (callee?.kind === 'rule' ? [callee.symbol] : [])),
	);

/** Why an alternative is out before any stack was looked at. */
function whyNoContender(run: Parser, step: StepId, alternative: Alternative): Phrase {
	const {frame, position, token} = run.log.at(step);
	const {decision, start, level} = alternative;
	if (!run.network.candidates(decision, token!).includes(alternative)) {
		return run.network.canVanish(start)
			? tell`${run.tokens.phrase(position)} never follows it`
			: tell`it wanted ${expectedAt(run, [start])}`;
	}

	return level < run.frames.precedence(frame)
		? tell`it binds less tightly than the operator before it`
		: tell`its predicate is false`;
}

export function lookaheadAt(run: Parser, step: StepId): Lookahead {
	const {decision, position, reads, prediction} = replayOf(run, step);
	const taken = run.network.points[run.log.at(step).point].alternative;
	const {moves} = prediction.dfa;
	const stacksIn = ({alternatives, stacks}: DfaState, alternative: Alternative) =>
		stacks[alternatives.indexOf(alternative)] as StackSet | undefined;
	const contenderOf = (alternative: Alternative): Contender => {
		const last = reads.findIndex(({after}) => !stacksIn(after, alternative));
		const set = last === -1 ? undefined : stacksIn(reads[last].before, alternative);
		const {rule, start} = alternative;
		return {
			name: alternativeName(run, alternative),
			rule,
			isTaken: alternative === taken,
			diesAt: last === -1 ? undefined : last + 1,
			cause() {
				if (
					set &&
					last === 0 &&
					!rule &&
					moves.frontOf(set).some(point => run.network.canBegin(point, run.tokens.terminal(position)))
				) {
					return tell`the operator binds tightly enough to be taken here`;
				}

				return set ? tell`it wanted ${expectedAt(run, moves.frontOf(set))}` : whyNoContender(run, step, alternative);
			},
			itemsAt(depth) {
				// Alternatives that tie have come to one place, which may be far off. Their own lines say more.
				const alive =
					depth === 0 || (depth === reads.length && prediction.result.length > 1)
						? undefined
						: stacksIn(reads.at(depth)?.before ?? reads[depth - 1].after, alternative);
				return (alive?.tops ?? [start]).map(({item}) => item).filter(item => item.rule.number > 0);
			},
		};
	};

	return {
		symbol: decision.symbol,
		from: position,
		depth: reads.length,
		contenders: decision.alternatives.map(alternative => contenderOf(alternative)),
	};
}
