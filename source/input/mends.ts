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

/** The matches of a scanner over the mended text, at their places in the text as it is. */
function* matchesOf(scanner: Scanner, source: Source, {offset, missing, token: old}: Mend): Generator<Match> {
	const slip: Match = missing
		? {rule: undefined, token: rejected, start: offset, end: offset, cause: `a ${quote(missing)} is missing here`}
		: {rule: undefined, token: old ?? rejected, start: offset, end: offset + 1};
	const stray = old === undefined && !missing ? {cause: `this ${quote(source.text[offset])} has no partner`} : {};
	let isPassed = false;
	while (scanner.next()) {
		const {rule, token, start, end, cause, guess, text} = scanner;
		const shift = missing ? -1 : 1;
		const match = {rule, token, cause, guess, text, start: start + (isPassed ? shift : 0), end: end + shift};
		if (isPassed || (start < offset && end <= offset)) {
			yield isPassed ? match : {...match, end};
		} else if (missing && start === offset && end === offset + 1 && token !== skipped) {
			// The missing character is a token of its own, so the parser will miss it.
			isPassed = true;
		} else {
			isPassed = true;
			yield* start < offset
				? [match, {...slip, ...stray}]
				: [
						{...slip, ...stray},
						{...match, start: slip.end},
					];
		}
	}

	yield* isPassed ? [] : [{...slip, ...stray}];
}

export function mendedReader(scanner: Scanner, source: Source, mend: Mend): Omit<Scanner, 'mode' | 'startIndex'> {
	const matches = matchesOf(scanner, source, mend);
	const reader = {
		rule: undefined,
		token: 0,
		start: 0,
		end: 0,
		offset: 0,
		notices: scanner.notices,
		next() {
			const {done, value} = matches.next() as IteratorResult<Match, undefined>;
			Object.assign(reader, {cause: undefined, guess: undefined, text: undefined, offset: value?.end}, value);
			return !done;
		},
	};
	return reader;
}
