import {type Strategy} from '../pushdown/recovery.js';
import {tell} from '../text/phrase.js';
import {deleteUntil, stopAtEnd} from './delete-until.js';

export const skip: Strategy = {
	name: 'skip',
	families: ['ll', 'lr'],
	summary: 'delete tokens until the stack as it stands can take one',
	start: context => ({
		recover() {
			const {top, probe} = context;
			context.because(
				() => tell`skip deletes tokens until the stack can take one. It is looking for ${context.expectationAt(top)}.`,
			);
			if (!deleteUntil(context, token => probe.canTake(top, token))) {
				stopAtEnd(context);
			}
		},
	}),
};
