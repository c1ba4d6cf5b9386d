import {type Strategy} from '../pushdown/recovery.js';
import {bottom, type CellId} from '../pushdown/stacks.js';
import {tell} from '../text/phrase.js';
import {stopAtEnd} from './delete-until.js';

const quietShifts = 3;

/** Error productions, move for move as in a parser that Bison generates. */
export const error: Strategy = {
	name: 'error',
	families: ['lr'],
	summary: 'pop to a state that shifts the error token, as Bison does',
	start(context) {
		const {grammar, machine} = context;
		const shiftsError = (cell: CellId) =>
			grammar.error !== undefined && machine.choices(cell, grammar.error)[0]?.kind === 'shift';
		let consumedAtError = -Infinity;
		// After `yyerrok` the same error can recur for ever. To notice that, this keeps the stack's depth for each token and state.
		const seen = new Map<string, number>();
		return {
			reduced({action}) {
				consumedAtError = action?.endsRecovery ? -Infinity : consumedAtError;
				if (action?.clearsLookahead && context.hasLookahead && context.token !== grammar.end) {
					context.because(() => tell`The rule's action has yyclearin, which discards the token that was read ahead.`);
					context.delete();
				}
			},
			isQuiet: () => context.consumed - consumedAtError < quietShifts,
			recover() {
				// Which states are on the stack decides where `error` is shifted, so first catch up with Bison.
				context.reduceByDefault();
				if (context.isFinished) {
					return;
				}

				const place = `${context.position} ${machine.stacks.state(context.top)}`;
				const depth = machine.stacks.depth(context.top);
				if (context.consumed !== consumedAtError && depth >= (seen.get(place) ?? Infinity)) {
					context.stop(
						'yyerrok makes this error repeat for ever',
						tell`After yyerrok the same error has come again on the same token. Bison's parser would report it for ever.`,
					);
					return;
				}

				seen.set(place, depth);
				if (context.consumed === consumedAtError) {
					if (context.token === grammar.end) {
						stopAtEnd(context);
						return;
					}

					context.because(() => tell`Nothing has been shifted since the error token, so this token is discarded.`);
					context.delete();
				}

				context.because(
					() => tell`This state cannot shift the error token, so it is popped in search of one that can.`,
				);
				while (!shiftsError(context.top) && context.top !== bottom) {
					context.pop();
				}

				if (!shiftsError(context.top)) {
					context.stop(
						'no error rule applies',
						grammar.error === undefined
							? tell`No rule has the error token, so the run stops.`
							: tell`No state on the stack can shift the error token, so the run stops.`,
					);
					return;
				}

				context.because(
					() => tell`It stands for what went wrong. No error is reported until ${quietShifts} tokens are shifted.`,
				);
				context.shiftErrorToken();
				consumedAtError = context.consumed;
			},
		};
	},
};
