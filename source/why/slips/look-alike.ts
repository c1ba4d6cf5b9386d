/** A character only looks like the one that is meant. */
import {codeName, plainFormOf} from '../../text/look-alikes.js';
import {positionText} from '../../text/source.js';
import {quote} from '../../text/words.js';
import {doubt, type Suspect} from '../suspect.js';
import {inputEdit} from './repair.js';

export const lookAlike: Suspect = {
	kind: 'look-alike',
	in: 'input',
	*leads(scene) {
		const {tokens, words, at} = scene;
		const {text} = tokens.source;
		const from = words[Math.max(0, at - 2)].start;
		const suspicious = [...text.slice(from, from + 100_000).matchAll(/\P{ASCII}/gv)].filter(([character]) =>
			/^\p{ASCII}*$/v.test(plainFormOf(character)),
		);
		const [found] = suspicious;
		if (found && from + found.index <= words[at].end && tokens.from.rescan) {
			const [[character], offset] = [found, from + found.index];
			const plain = plainFormOf(character);
			// The same slip is usually all over the text, and a closing quote differs from its opening one.
			const edits = suspicious
				.filter(([other]) => plainFormOf(other) === plain)
				.slice(0, 200)
				.map(match => inputEdit(scene, from + match.index, from + match.index + match[0].length, plain));
			yield {
				message: `The character at ${positionText(tokens.source, offset)} is ${codeName(character)}, which ${plain === '' ? 'cannot be seen' : `only looks like ${plain === ' ' ? 'a blank' : quote(plain)}`}.`,
				place: edits[0],
				doubt: doubt.none,
				experiments: [{edits}, ...(edits.length > 1 ? [{edits: edits.slice(0, 1)}] : [])],
			};
		}
	},
};
