/**
 * A lost bracket or quote leaves a lexer that has state in the wrong one, and spoils all later tokens. So the text is scanned
 * with that character put right, and the slip is then put back among the tokens, where it is one error for recovery to repair.
 */
import {rejected, skipped} from '../scanner/lexicon.js';
import {type Scanner} from '../scanner/match.js';
import {Source} from '../text/source.js';
import {quote} from '../text/words.js';

/** One character that is `missing` before an offset. Without that, the one at the offset is too many, and had been scanned as `token`. */
export type Mend = {offset: number; missing?: string; token?: number};

export const mendedSource = ({name, text}: Source, {offset, missing}: Mend): Source =>
	new Source(name, text.slice(0, offset) + (missing ?? '') + text.slice(offset + Number(missing === undefined)));

type Match = Pick<Scanner, 'rule' | 'token' | 'start' | 'end' | 'cause' | 'guess' | 'text'>;

/** The slip as a lexical error. */
function badPiece({text}: Source, {offset, missing}: Mend): Match {
	const cause = missing ? `a ${quote(missing)} is missing here` : `this ${quote(text[offset])} has no partner`;
	return {
		rule: undefined,
		token: rejected,
		start: offset,
		end: offset + Number(!missing),
		cause,
		guess: undefined,
		text: undefined,
	};
}

/** The slip, with the first match that reaches past its place. That match has the offsets of the mended text. */
function withSlip(match: Match, source: Source, mend: Mend): Match[] {
	const {offset, missing, token} = mend;
	const bad = badPiece(source, mend);
	const stray = token === undefined ? bad : {...bad, token, cause: undefined};
	if (match.start < offset) {
		return [
			{...match, end: offset, text: mendedSource(source, mend).text.slice(match.start, match.end)},
			match.token === skipped ? stray : bad,
		];
	}

	if (missing) {
		// If the missing character is a token of its own, the parser will miss it.
		return match.end === offset + 1 && match.token !== skipped ? [] : [bad, {...match, end: match.end - 1}];
	}

	return [stray, {...match, start: match.start + 1, end: match.end + 1}];
}

/** The matches of a scanner over the mended text, at their places in the text as it is. */
export function* mendedMatches(scanner: Scanner, source: Source, mend: Mend): Generator<Match> {
	const shift = mend.missing ? -1 : 1;
	let isPassed = false;
	while (scanner.next()) {
		const {rule, token, start, end, cause, guess, text} = scanner;
		const match = {rule, token, start, end, cause, guess, text};
		if (isPassed) {
			yield {...match, start: start + shift, end: end + shift};
		} else {
			isPassed = start >= mend.offset || end > mend.offset;
			yield* isPassed ? withSlip(match, source, mend) : [match];
		}
	}

	yield* isPassed ? [] : [badPiece(source, mend)];
}
