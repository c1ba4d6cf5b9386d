import {type Scene} from '../drivers/recovery.js';
import {type SymbolId} from '../grammar/grammar.js';

/** Deletes tokens until one passes a test, and says whether one did. The end of input is never deleted. */
export function deleteUntil(scene: Scene, isWanted: (token: SymbolId) => boolean): boolean {
	while (!isWanted(scene.token)) {
		if (scene.token === scene.grammar.end) {
			return false;
		}

		scene.delete();
	}

	return true;
}

/** The LL stack expects the end of input, which cannot be inserted or popped. So all that is left must go. */
export function deleteTheRest(scene: Scene): void {
	scene.because(() => 'Only the end of input can come now, so all that is left is deleted.');
	deleteUntil(scene, token => token === scene.grammar.end);
}

export function stopAtEnd(scene: Scene): void {
	scene.because(
		() => 'The input has ended, and the stack cannot end here. There is nothing left to delete, so the run stops.',
	);
	scene.stop('the input ended');
}
