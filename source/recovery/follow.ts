import {type Strategy} from '../drivers/recovery.js';
import {deleteTheRest, deleteUntil} from './delete-until.js';

export const follow: Strategy = {
	name: 'follow',
	families: ['ll'],
	summary: 'delete until a token in FOLLOW of the top symbol, then pop it',
	start: scene => ({
		recover() {
			const {
				grammar,
				top,
				machine: {stacks},
			} = scene;
			if (stacks.symbol(top) === grammar.end) {
				deleteTheRest(scene);
				return;
			}

			const name = grammar.names[stacks.symbol(top)];
			const follows = scene.followOf(top);
			scene.because(() => `${name} is to be given up, so tokens are deleted until one is in ${follows.text()}.`);
			const isFound = deleteUntil(scene, token => follows.has(token));
			const {token} = scene;
			scene.because(
				() =>
					`${isFound ? `${grammar.names[token]} is in ${follows.text()}` : 'The input has ended'}, so ${name} is popped.`,
			);
			scene.pop();
		},
	}),
};
