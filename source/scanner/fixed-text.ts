import {memoize} from '../support/memoize.js';
import {lastCodePoint} from './char-set.js';
import {type Pattern} from './pattern.js';

/** The one word or sign that a pattern matches, if it matches no other. A word that may have any case is given in small letters. */
export const fixedText = memoize((pattern: Pattern): string | undefined => {
	if (pattern.kind === 'chars') {
		const members =
			pattern.set.length <= 3 && pattern.set.every(([low, high]) => low === high && low <= lastCodePoint)
				? pattern.set
				: [];
		const texts = members.map(([codePoint]) => String.fromCodePoint(codePoint));
		return texts.length === 1
			? texts[0]
			: new Set(texts.map(text => text.toUpperCase().toLowerCase())).size === 1
				? texts[0].toLowerCase()
				: undefined;
	}

	const parts: Array<string | undefined> =
		pattern.kind === 'sequence' ? pattern.parts.map(part => fixedText(part)) : [undefined];
	return parts.includes(undefined) ? undefined : parts.join('');
});
