import {memoize} from '../text/work.js';
import {minimalDfaOf} from './automata.js';
import {type CharSet, includes, lastCodePoint} from './char-set.js';
import {edgesOf, none} from './dfa.js';
import {type Lexicon} from './lexicon.js';
import {Scanner} from './scanner.js';

const favourites = [...'x1aA'].map(character => character.codePointAt(0)!);

function pleasantMember(set: CharSet): number {
	const printable = set.find(([, high]) => high > 0x20);
	return (
		favourites.find(codePoint => includes(set, codePoint)) ?? (printable ? Math.max(printable[0], 0x21) : set[0][0])
	);
}

/** For each token, a shortest text that scans as it. */
const shortestTexts = memoize((lexicon: Lexicon): Map<number, string> => {
	const dfa = minimalDfaOf(lexicon);
	const texts = new Map(dfa.starts.map(start => [start, '']));
	const result = new Map<number, string>();
	for (const [state, text] of texts) {
		for (const {to, set} of edgesOf(dfa, state)) {
			const codePoint = pleasantMember(set);
			const longer = text + (codePoint > lastCodePoint ? '' : String.fromCodePoint(codePoint));
			const rule = dfa.accepts[to] === none ? undefined : lexicon.rules[dfa.accepts[to]];
			if (rule && !result.has(rule.token)) {
				result.set(
					rule.token,
					[...longer].slice(0, rule.keeps ?? (rule.givesBack ? -rule.givesBack : undefined)).join(''),
				);
			}

			texts.set(to, texts.get(to) ?? longer);
		}
	}

	return result;
});

/** How to write a token that recovery or an example makes up: its name if that scans as it, else some text that does. */
export function sampleText(lexicon: Lexicon, token: number, name: string): string {
	const scanner = new Scanner(lexicon, name);
	const isOwnName = scanner.next() && scanner.token === token && scanner.end === name.length;
	return isOwnName ? name : (shortestTexts(lexicon).get(token) ?? name);
}
