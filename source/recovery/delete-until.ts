import {type SymbolId} from '../grammar/grammar.js';
import {type RecoveryContext} from '../pushdown/recovery.js';
import {tell} from '../text/phrase.js';

/** Deletes tokens until one passes a test, and says whether one did. The end of input is never deleted. */
export function deleteUntil(context: RecoveryContext, isWanted: (token: SymbolId) => boolean): boolean {
	while (!isWanted(context.token)) {
		if (context.token === context.grammar.end) {
			return false;
		}

		context.delete();
	}

	return true;
}

/** The LL stack expects the end of input, which cannot be inserted or popped. So all that is left must go. */
export function deleteTheRest(context: RecoveryContext): void {
	context.because(() => tell`Only the end of input can come now, so all that is left is deleted.`);
	deleteUntil(context, token => token === context.grammar.end);
}

export function stopAtEnd(context: RecoveryContext): void {
	context.stop(
		'the input ended',
		tell`The input has ended, and the stack cannot end here. There is nothing left to delete, so the run stops.`,
	);
}
