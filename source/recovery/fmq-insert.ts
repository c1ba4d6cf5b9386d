import {type Strategy} from '../pushdown/recovery.js';
import {tell} from '../text/phrase.js';
import {Insertions} from './insertions.js';
import {applyEdits} from './repair.js';

/** Fischer, Milton and Quiring (1980): repair by insertion alone. */
export const fmqInsert: Strategy = {
	name: 'fmq-insert',
	families: ['ll'],
	summary: 'insert the cheapest string that lets the next token be accepted',
	rewinds: true,
	start(context) {
		const insertions = new Insertions(context);
		return {
			recover() {
				const {tokens, top, token, position, the} = context;
				const string = insertions.cheapest(top, token);
				if (!string) {
					context.stop(
						'no insertion can help',
						tell`No insertion can help: nothing on the stack can lead to ${tokens.phrase(position)}. fmq would try deleting it.`,
					);
					return;
				}

				const cost = insertions.cost(top, token);
				context.because(
					() =>
						tell`By the tables S and E, the cheapest string that lets ${tokens.phrase(position)} come next is ${the.symbols(string)}, at cost ${cost}.`,
					() => insertions.weighed(top, token),
				);
				applyEdits(context, string);
			},
		};
	},
};
