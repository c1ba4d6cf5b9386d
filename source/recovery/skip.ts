import {type Strategy} from '../drivers/recovery.js';
import {listOf} from '../grammar/grammar.js';
import {deleteUntil, stopAtEnd} from './delete-until.js';

export const skip: Strategy = {
	name: 'skip',
	families: ['ll', 'lr'],
	summary: 'delete tokens until the stack as it stands can take one',
	start: scene => ({
		recover() {
			const {top, probe, grammar} = scene;
			scene.because(
				() =>
					`skip deletes tokens until the stack can take one. It is looking for { ${listOf(grammar, probe.expected(top))} }.`,
			);
			if (!deleteUntil(scene, token => probe.canTake(top, token))) {
				stopAtEnd(scene);
			}
		},
	}),
};
