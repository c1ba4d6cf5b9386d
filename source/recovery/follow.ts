import {type Strategy} from '../pushdown/recovery.js';
import {tell} from '../text/phrase.js';
import {deleteTheRest, deleteUntil} from './delete-until.js';

export const follow: Strategy = {
	name: 'follow',
	families: ['ll'],
	summary: 'delete until a token in FOLLOW of the top symbol, then pop it',
	start: context => ({
		recover() {
			const {grammar, top, the} = context;
			const {stacks} = context.machine;
			if (stacks.symbol(top) === grammar.end) {
				deleteTheRest(context);
				return;
			}

			const name = the.symbol(stacks.symbol(top));
			const follows = context.followOf(top);
			context.because(() => tell`To give up ${name}, tokens are deleted until one is in ${follows.text()}.`);
			const isFound = deleteUntil(context, token => follows.has(token));
			const {token} = context;
			context.because(
				() =>
					tell`${isFound ? tell`The token ${the.symbol(token)} is in ${follows.text()}` : 'The input has ended'}, so ${name} is popped.`,
			);
			context.pop();
		},
	}),
};
