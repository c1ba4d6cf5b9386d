import type {SymbolId} from '../../grammar/grammar.js';
import {type Tokens} from '../../input/tokens.js';
import type {PushdownOptions} from '../../pushdown/recorder.js';
import {Run} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import {entry} from '../../support/collections.js';
import type {Work} from '../../support/work.js';
import {checkLimit} from '../../text/limits.js';
import {plural} from '../../text/words.js';
import {type FrameId, Frames, noFrame} from './frames.js';
import {type Alternative, type Decision, type Atn, type AtnState} from './atn.js';
import {dfaFor, type LookaheadDfa} from './lookahead-dfa.js';
import {Prediction} from './prediction.js';
import {AllStarLog, type AllStarStep} from './steps.js';
import {Nodes} from './tree.js';

/** A prediction that found no viable alternative. The parser follows the one that got furthest, to the token where that fails. */
export type DeadEnd = {position: number; from: number; prediction: Prediction};

export type DecisionCounts = {
	count: number;
	deepest: number;
	deepestAt: StepId;
	ambiguities: number;
	firstAmbiguity?: StepId;
};

/** A prediction pauses after so many tokens. */
const tokensPerPause = 500;

/** The paper's function parse: it walks the ATN, calls and leaves rules, matches tokens, and predicts at each decision. */
export abstract class Parser extends Run<AllStarLog> {
	readonly frames: Frames;
	readonly nodes = new Nodes(this.grammar, this.log);
	readonly counts = new Map<Decision, DecisionCounts>();
	/** By the position of a token, the value of each predicate that was met before it. */
	readonly predicateValues = new Map<number, Map<Decision, boolean>>();
	frame = noFrame;
	state: AtnState;
	position = 0;
	/** The decision that has been called, and whose alternative is still to be chosen. */
	deciding: Decision | undefined;
	deadEnd: DeadEnd | undefined;
	/** Where the parser stood after its last match. */
	checkpoint: {frame: FrameId; state: AtnState};
	readonly #dfa: LookaheadDfa;
	readonly #allowed = new Map<readonly Alternative[], Array<Alternative[] | undefined>>();
	#lookahead = 0;

	constructor(
		tokens: Tokens,
		readonly atn: Atn,
		readonly options: PushdownOptions,
	) {
		super(tokens, new AllStarLog());
		this.frames = new Frames(atn);
		this.state = atn.root;
		this.checkpoint = {frame: noFrame, state: atn.root};
		this.#dfa = dfaFor(atn);
		this.record('start');
	}

	get token(): SymbolId {
		return this.tokens.terminal(this.position);
	}

	record(kind: AllStarStep['kind'], token = this.token, isConflict = false, isInserted = false): StepId {
		return this.log.append({
			kind,
			token,
			isConflict,
			isInserted,
			position: this.position,
			frame: this.frame,
			state: this.state.id,
		});
	}

	/** The alternatives that the next token, precedence and the predicates leave. */
	contenders(
		decision: Decision,
		frame: FrameId,
		position: number,
		token = this.tokens.terminal(position),
	): readonly Alternative[] {
		const all = this.atn.candidates(decision, token);
		const precedence = decision.kind === 'operators' ? this.frames.precedence(frame) : 0;
		const allowed =
			precedence === 0
				? all
				: (entry(this.#allowed, all, () => [])[precedence] ??= all.filter(({level}) => level >= precedence));
		const predicateValues = this.predicateValues.size > 0 ? this.predicateValues.get(position) : undefined;
		const isRuledOut = (alternative: Alternative) =>
			this.guardsOf(alternative, token).some(({callee}) => predicateValues!.get(callee!) === false);
		return predicateValues && allowed.some(alternative => isRuledOut(alternative))
			? allowed.filter(alternative => !isRuledOut(alternative))
			: allowed;
	}

	/** The predicates that an alternative is sure to meet before it matches a token. Only those take part in a prediction. */
	guardsOf({start}: Alternative, token: SymbolId): AtnState[] {
		const guards: AtnState[] = [];
		for (let state = start; state.kind === 'call' && state.callee!.kind !== 'operators';) {
			const inner = this.atn.candidates(state.callee!, token);
			if (state.callee!.kind !== 'predicate' && inner.length !== 1) {
				break;
			}

			guards.push(...(state.callee!.kind === 'predicate' ? [state] : []));
			state = state.callee!.kind === 'predicate' ? state.next! : inner[0].start;
		}

		return guards;
	}

	predictionAmong(alternatives: readonly Alternative[], frame: FrameId): Prediction {
		return new Prediction(this.#dfa, alternatives, this.frames.callers(frame));
	}

	/** A start rule without EOF may stop before the input ends. So when no alternative can take a token, one that can end the parse there is taken. */
	stoppingAlternative(
		decision: Decision,
		frame: FrameId,
		position: number,
		failed?: Prediction,
	): Alternative | undefined {
		if (!this.grammar.draft.mayStopEarly) {
			return undefined;
		}

		if (failed && failed.depth > 1) {
			return failed.before.alternatives.find((_, index) => failed.before.stacks[index].reachesFinish);
		}

		return this.contenders(decision, frame, position, this.grammar.end).find(
			({start}) => this.atn.canVanish(start) && this.frames.canTake(frame, start, this.grammar.end),
		);
	}

	/** Matches the terminal on the edge of the current state. */
	match(isInserted = false): void {
		const {token} = this.state;
		this.nodes.add(token, this.frames.node(this.frame));
		this.position += Number(!isInserted && token !== this.grammar.end);
		this.state = this.state.next!;
		this.record('match', token, false, isInserted);
		this.checkpoint = {frame: this.frame, state: this.state};
	}

	/** Goes back to the caller. Only the end of a rule is a step, and not that of a block. */
	leave(kind: 'leave' | 'pop'): void {
		const {frames, frame} = this;
		const call = frames.call(frame);
		if (call.callee!.kind === 'rule') {
			this.nodes.end(frames.node(frame));
			this.record(kind);
		}

		[this.frame, this.state, this.deciding] = [frames.caller(frame), call.next!, undefined];
	}

	/** Makes one move. Some moves are not recorded as steps, such as entering a block that has one alternative. */
	protected move(): Work<void> | undefined {
		const {state, deciding} = this;
		if (deciding) {
			return this.#decide(deciding);
		}

		if (state.kind === 'call') {
			this.#call(state, state.callee!);
		} else if (state.kind === 'end') {
			this.leave('leave');
		} else if (state.kind === 'match' && state.token === this.token) {
			this.match();
		} else if (state.kind === 'finish' && (this.token === state.token || this.grammar.draft.mayStopEarly)) {
			this.record('accept');
			this.isFinished = true;
		} else {
			this.fail();
		}

		return undefined;
	}

	/** The next token does not fit, or a predicate is false. */
	protected abstract fail(predicate?: Decision): void;

	#call(call: AtnState, callee: Decision): void {
		const {frames, frame} = this;
		if (callee.kind === 'predicate') {
			this.#pass(call);
			return;
		}

		// A loop is a tail call of itself, so its next round needs no new frame.
		const isAgain =
			callee.kind === 'operators' ||
			(callee.kind === 'helper' && call.next!.kind === 'end' && frames.call(frame).callee === callee);
		if (!isAgain) {
			const parent = frame === noFrame ? -1 : frames.node(frame);
			const node = callee.kind === 'rule' ? this.nodes.add(callee.symbol, parent) : parent;
			this.frame = frames.add({call, caller: frame, node, precedence: call.precedence});
		}

		const alternatives = this.atn.alternativesOf(callee);
		[this.state, this.deciding] = [callee.entry, callee];
		if (alternatives.length === 1) {
			this.#take(alternatives[0]);
		}

		if (callee.kind === 'rule') {
			this.record('enter');
		}
	}

	#pass(call: AtnState): void {
		if (this.#ask(call)) {
			this.state = call.next!;
		} else {
			this.fail(call.callee);
		}
	}

	/** A predicate whose value is not known counts as true, unless the user has flipped it. It is a step the first time that it is met before a token. */
	#ask(call: AtnState): boolean {
		const {position, frame, token} = this;
		return entry(
			entry(this.predicateValues, position, () => new Map<Decision, boolean>()),
			call.callee!,
			() => {
				const step = this.log.append({kind: 'predicate', token, position, frame, state: call.id});
				return (
					(this.grammar.symbols[call.callee!.symbol].predicate!.value ?? true) ===
					(this.options.choices.get(step) !== 1)
				);
			},
		);
	}

	#decide(decision: Decision): Work<void> | undefined {
		const {frame, position} = this;
		let alternatives = this.contenders(decision, frame, position);
		if (alternatives.length > 1 && this.atn.hasPredicates) {
			for (const guard of alternatives.flatMap(alternative => this.guardsOf(alternative, this.token))) {
				this.#ask(guard);
			}

			alternatives = this.contenders(decision, frame, position);
		}

		if (alternatives.length > 1) {
			const prediction = this.predictionAmong(alternatives, frame);
			if (!this.#lookAhead(prediction)) {
				return this.#lookFar(decision, prediction);
			}

			this.#conclude(decision, prediction);
			return undefined;
		}

		const alternative = alternatives.at(0) ?? this.stoppingAlternative(decision, frame, position);
		if (alternative) {
			this.#predicted([alternative], 1);
		} else {
			this.fail();
		}

		return undefined;
	}

	/** Reads on for a while, and says whether the prediction is over. */
	#lookAhead(prediction: Prediction): boolean {
		const before = prediction.work;
		for (let count = 0; count < tokensPerPause && !prediction.isOver; count++) {
			prediction.read(this.tokens.terminal(this.position + prediction.depth));
			checkLimit('predictionStacks', this.#dfa.size);
		}

		this.#lookahead += prediction.work - before;
		checkLimit('predictionTokens', this.#lookahead);
		return prediction.isOver;
	}

	*#lookFar(decision: Decision, prediction: Prediction): Work<void> {
		while (!this.#lookAhead(prediction)) {
			yield `predicting: ${plural(prediction.depth, 'token')} ahead`;
		}

		this.#conclude(decision, prediction);
	}

	#conclude(decision: Decision, prediction: Prediction): void {
		const {position} = this;
		const {depth, hasFailed} = prediction;
		const stop = hasFailed ? this.stoppingAlternative(decision, this.frame, position, prediction) : undefined;
		if (hasFailed && !stop) {
			if (depth === 1) {
				this.fail();
				return;
			}

			// Of the predictions that fail at one token, the first has seen every alternative that leads there, so it is the one to keep.
			this.deadEnd =
				this.deadEnd?.position === position + depth - 1
					? this.deadEnd
					: {position: position + depth - 1, from: position, prediction};
		}

		this.#predicted(stop ? [stop] : prediction.result, depth);
	}

	#predicted(viable: readonly Alternative[], depth: number): void {
		const {frames, frame, log, options} = this;
		const alternative =
			viable.length > 1 ? (viable.at(options.choices.get(log.last + 1) ?? 0) ?? viable[0]) : viable[0];
		const {decision, rule} = alternative;
		if (decision.kind === 'operators' && rule && frames.call(frame).callee!.kind === 'rule') {
			this.frame = frames.add({
				call: frames.call(frame),
				caller: frames.caller(frame),
				node: this.nodes.wrap(frames.node(frame)),
				precedence: frames.precedence(frame),
			});
		}

		this.#take(alternative);
		const step = this.record('predict', this.token, viable.length > 1);
		const counts = entry(this.counts, decision, (): DecisionCounts => ({
			count: 0,
			deepest: 0,
			deepestAt: step,
			ambiguities: 0,
		}));
		counts.count++;
		if (depth > counts.deepest) {
			Object.assign(counts, {deepest: depth, deepestAt: step});
		}

		if (viable.length > 1) {
			counts.ambiguities++;
			counts.firstAmbiguity ??= step;
		}
	}

	#take({start, rule}: Alternative): void {
		if (rule && this.frames.call(this.frame).callee!.kind === 'rule') {
			this.nodes.setRule(this.frames.node(this.frame), rule);
		}

		this.state = start;
		this.deciding = undefined;
	}
}
