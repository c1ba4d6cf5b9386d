/** How a driver, a detection and a strategy fare on an input, and their repair in a few words. */
import {type Tokens} from '../input/tokens.js';
import {type Run} from '../run/run.js';
import {countUpTo, sum} from '../support/collections.js';
import {joinPhrases, type Phrase, piece, tell} from '../text/phrase.js';
import {shorten} from '../text/words.js';
import {type Settings} from './settings.js';

/** What happened at a token: it was deleted, `text` was inserted before it, or an error was found there. */
type Mark = {index: number; kind: 'inserted' | 'deleted' | 'error'; text?: string};

export type Score = {
	settings: Settings;
	/** Those of its run, which a strategy may have scanned again. */
	tokens: Tokens;
	errors: number;
	deleted: number;
	inserted: number;
	popped: number;
	/** Why the run did not reach the end, if it did not. */
	stopped?: string;
	/** In the order of the input. An error has a mark only if recovery made no edit for it. */
	marks: Mark[];
};

/** The run must be finished. */
export function scoreOf(run: Run, settings: Settings): Score {
	const {errors, insertions, deletions, log, grammar} = run;
	const marks: Mark[] = [
		...errors
			.filter(({deleted, inserted}) => deleted.length + inserted.length === 0)
			.map(({position}): Mark => ({index: position, kind: 'error'})),
		...insertions.map((step): Mark => ({
			index: log.position(step),
			kind: 'inserted',
			text: grammar.names[log.at(step).token!],
		})),
		...deletions.map((step): Mark => ({index: log.position(step) - 1, kind: 'deleted'})),
	];
	return {
		settings,
		tokens: run.tokens,
		errors: errors.length,
		deleted: deletions.length,
		inserted: insertions.length,
		popped: sum(errors.map(error => error.popped.length)),
		stopped:
			run.refusal?.message ??
			errors.findLast(error => error.stop)?.stop ??
			(errors.at(-1)?.kind === 'no-progress' ? 'no progress' : undefined),
		marks: marks.toSorted((a, b) => a.index - b.index),
	};
}

export const editCount = ({deleted, inserted, popped}: Score): number => deleted + inserted + popped;

/** Errors alone would favour a strategy that throws the rest of the input away. So its edits count too. */
const damageOf = (score: Score): number => score.errors + editCount(score);

/** The better score comes first. A run that stops is worse than any that gets to the end. */
export const byMerit = (a: Score, b: Score): number =>
	Number(a.stopped !== undefined) - Number(b.stopped !== undefined) || damageOf(a) - damageOf(b) || a.errors - b.errors;

/** Equal for two scores with the same errors and the same repair. */
export const repairKey = ({errors, popped, stopped, marks}: Score): string =>
	JSON.stringify([errors, popped, stopped !== undefined, marks.filter(({kind}) => kind !== 'error')]);

/** The tokens that are shown on each side of a mark. */
const reach = 2;
const mostMarks = 200;

/** A run of marks of one kind, with no kept token between them. */
function stretchesOf(marks: readonly Mark[]): Mark[][] {
	const stretches: Mark[][] = [];
	for (const mark of marks) {
		const last = stretches.at(-1)?.at(-1);
		if (last?.kind === mark.kind && last.index + Number(mark.kind === 'deleted') === mark.index) {
			stretches.at(-1)!.push(mark);
		} else {
			stretches.push([mark]);
		}
	}

	return stretches;
}

/** The input round each edit, as `… * X [-X-] * X …`. It begins with the edits near the token `near`. */
export function repairPhrase({tokens, marks, stopped}: Score, near = 0): Phrase {
	const textOf = (index: number) =>
		shorten(tokens.text(index).replaceAll(/\s+/gv, ' ').trim() || tokens.label(index), 12);
	const first = Math.max(
		0,
		Math.min(
			marks.length - 1,
			countUpTo(marks.length, at => marks[at].index, near - reach - 1),
		),
	);
	const words: Phrase[] = [];
	let next = 0;
	function keep(from: number, to: number): void {
		words.push(...(from > next ? [tell`…`] : []));
		for (next = Math.max(next, from); next < to && tokens.has(next); next++) {
			words.push(tell`${textOf(next)}`);
		}
	}

	for (const stretch of stretchesOf(marks.slice(first, first + mostMarks))) {
		const [{index, kind}] = stretch;
		const texts = stretch.map(mark => mark.text ?? textOf(mark.index));
		const brief = (texts.length > 4 ? [...texts.slice(0, 2), '…', texts.at(-1)] : texts).join(' ');
		keep(next, words.length > 0 ? Math.min(index, next + reach) : 0);
		keep(index - reach, index);
		words.push(
			kind === 'error' ? piece('fault', '▲') : piece(kind, kind === 'deleted' ? `[-${brief}-]` : `[+${brief}+]`),
		);
		next += kind === 'deleted' ? stretch.length : 0;
	}

	if (stopped === undefined && words.length > 0) {
		keep(next, next + reach);
		words.push(...(tokens.has(next) ? [tell`…`] : []));
	}

	return joinPhrases(words, ' ');
}
