import {isTerminal} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {type Tokens} from '../../input/tokens.js';
import {type Machine} from '../../pushdown/machine.js';
import {type PushdownOptions, type Recorder, type Technique} from '../../pushdown/recorder.js';
import {PushdownRun} from '../../pushdown/run.js';
import {lexicalError} from '../../run/errors.js';
import {type StepId} from '../../run/step-log.js';
import {done} from '../../support/work.js';
import {type Actions} from '../../tables/action.js';
import {type Phrase, tell} from '../../text/phrase.js';
import {type Driver} from '../driver.js';
import {topDown} from '../ll1/driver.js';
import {LlMachine} from '../ll1/machine.js';
import {bottomUp} from '../lr/driver.js';
import {ShiftReduceMachine} from '../lr/shift-reduce.js';
import {hopefulMoves, playOn} from './hints.js';

/** What can be done after a step. */
const movesAt = ({log, machine, tokens}: Recorder, step: StepId): Actions =>
	['accept', 'error'].includes(log.at(step).kind)
		? []
		: machine.choices(log.top(step), tokens.terminal(log.position(step)));

function whyStuck({grammar, log, stacks, tokens, machine}: Recorder, step: StepId): Phrase {
	const the = piecesOf(grammar);
	if (machine.family === 'lr') {
		return tell`the input is used up, the stack is not just ${the.symbol(grammar.start)}, and no rule's body is on top of it`;
	}

	const symbol = stacks.symbol(log.top(step));
	const expected = symbol === grammar.end ? 'nothing more is expected' : tell`the top is ${the.symbol(symbol)}`;
	return isTerminal(grammar, symbol)
		? tell`${expected}, but ${tokens.phrase(log.position(step))} is next`
		: tell`${the.symbol(symbol)} has no rule`;
}

/** A machine with no table, which makes just the moves that were chosen and then waits. */
class HandRun extends PushdownRun {
	constructor(tokens: Tokens, machine: Machine, technique: Technique, options: PushdownOptions) {
		super(tokens, machine, technique, options);
		this.parts.moves = step => {
			const actions = movesAt(this, step);
			return {
				actions,
				hopeful: () => (actions.length > 0 ? hopefulMoves(this, step) : done([])),
				playOn: () => (actions.length > 0 ? playOn(this, step) : done({moves: [], isComplete: false})),
			};
		};
	}

	override explain(step: StepId): Phrase {
		const {kind} = this.log.at(step);
		const isStuck = kind !== 'accept' && movesAt(this, step).length === 0;
		return kind === 'error'
			? tell`These characters are no token, so no move can read them.`
			: tell`${super.explain(step)}${isStuck ? tell` Stuck: ${whyStuck(this, step)}.` : ''}`;
	}

	protected override advance(): undefined {
		const {tokens, log, here} = this;
		if (tokens.badRuns[0]?.before <= here.position) {
			this.errors.push(lexicalError(tokens, tokens.badRuns[0], this.record({kind: 'error', ...here})));
			this.isFinished = true;
		} else if (!this.options.choices.has(log.last + 1) || this.move(here.token, movesAt(this, log.last)) === 'stuck') {
			this.isFinished = true;
		}
	}
}

export const handDrivers: readonly Driver[] = [
	{
		name: 'll-hand',
		summary: 'top-down by hand: predict any rule, or match',
		isManual: true,
		start: (tokens, options) => done(new HandRun(tokens, new LlMachine(tokens.grammar), topDown, options)),
	},
	{
		name: 'lr-hand',
		summary: 'bottom-up by hand: shift, or reduce by any rule that fits',
		isManual: true,
		start: (tokens, options) => done(new HandRun(tokens, new ShiftReduceMachine(tokens.grammar), bottomUp, options)),
	},
];
