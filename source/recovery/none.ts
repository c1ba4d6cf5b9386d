import {type Strategy} from '../pushdown/recovery.js';
import {tell} from '../text/phrase.js';

export const none: Strategy = {
	name: 'none',
	families: ['ll', 'lr'],
	summary: 'stop at the first error',
	stopsAtOnce: true,
	start: context => ({
		recover() {
			context.stop('recovery is none', tell`Recovery is none, so the run ends at the first error.`);
		},
	}),
};
