import {type Strategy} from '../drivers/recovery.js';

export const none: Strategy = {
	name: 'none',
	families: ['ll', 'lr'],
	summary: 'stop at the first error',
	stopsAtOnce: true,
	start: scene => ({
		recover() {
			scene.because(() => 'Recovery is none, so the run ends at the first error.');
			scene.stop('recovery is none');
		},
	}),
};
