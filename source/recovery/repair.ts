import {type Tokens} from '../input/tokens.js';
import {type RecoveryContext} from '../pushdown/recovery.js';
import {joinPhrases, type Phrase, piece, tell} from '../text/phrase.js';
import {quote, some} from '../text/words.js';
import {type Edit} from './nearest-sentence.js';

/** "insert * id, keep "X", delete ")"", for edits that begin at a position. */
export function editsPhrase(tokens: Tokens, position: number, edits: readonly Edit[]): Phrase {
	const groups: Array<{verb: string; objects: string[]}> = [];
	let index = position;
	for (const edit of edits) {
		const verb = typeof edit === 'number' ? 'insert' : edit;
		if (groups.at(-1)?.verb !== verb) {
			groups.push({verb, objects: []});
		}

		groups.at(-1)!.objects.push(typeof edit === 'number' ? tokens.grammar.names[edit] : quote(tokens.text(index++)));
	}

	const shown = groups
		.slice(0, 6)
		.map(
			({verb, objects}) =>
				tell`${verb} ${piece(verb === 'insert' ? (objects.length > 1 ? 'symbols' : 'symbol') : 'input', some(objects, 6))}`,
		);
	return tell`${joinPhrases(shown, ', ')}${groups.length > 6 ? ', …' : ''}`;
}

/** Carries out edits, and says whether the parser took them all. Only conflicts can make it refuse one. */
export function applyEdits(context: RecoveryContext, edits: readonly Edit[]): boolean {
	for (const edit of edits) {
		if (edit === 'delete') {
			context.delete();
		} else if (edit !== 'keep' && context.probe.canTake(context.top, edit)) {
			context.insert(edit);
		} else if (edit !== 'keep' || !context.consume()) {
			return false;
		}
	}

	return true;
}
