import type {Work} from '../support/work.js';
import {lookAlikeName} from './look-alikes.js';
import {type Place} from './source.js';
import {displayWidth, expandTabs, visible} from './width.js';
import {closest, series} from './words.js';

export type Diagnostic = {
	message: string;
	place?: Place;
	/** Further lines, such as the likely fix. */
	details?: string[];
};

/** A warning, or a note on how something was read. */
export type Remark = Diagnostic & {kind: string};

/** Something the user can mend. Any other error is a fault of ours. */
export class UserError extends Error implements Diagnostic {
	readonly details: string[];

	constructor(
		message: string,
		readonly place?: Place,
		fix?: string,
	) {
		super(message);
		const odd = place && lookAlikeName(place.source.text.charAt(place.start));
		this.details = [...(odd ? [`this is ${odd}`] : []), ...(fix === undefined ? [] : [`fix: ${fix}`])];
	}
}

/** The error for a word that is none of those that could stand there. */
export function unknown(what: string, word: string, valid: readonly string[]): UserError {
	const guess = closest(word, valid);
	return new UserError(
		`unknown ${what}; ${guess ? `did you mean ${guess}? Valid` : 'valid'} are ${series(valid, 'and')}`,
	);
}

function formatPlace({source, start}: Place): string {
	const {line, column} = source.locate(start);
	return `${source.name}:${line}:${column}`;
}

export function headline({message, place}: Diagnostic): string {
	return place ? `${formatPlace(place)}: ${message}` : message;
}

/** `file:line:column: message`, the line, a caret, and the details. */
export function formatDiagnostic(diagnostic: Diagnostic, width = 100): string[] {
	return [
		visible(headline(diagnostic)),
		...(diagnostic.place ? excerpt(diagnostic.place, width) : []),
		...(diagnostic.details ?? []).map(detail => `  ${visible(detail)}`),
	];
}

export function excerpt({source, start, end}: Place, width: number): string[] {
	const line = source.lineAt(start);
	const lineStart = source.lineStart(line)!;
	const lineEnd = source.lineEnd(line);
	const from = Math.max(lineStart, Math.min(start - Math.floor(width / 2), lineEnd - width));
	const to = Math.min(lineEnd, from + width);
	const upTo = (offset: number) => expandTabs((from > lineStart ? '…' : '') + source.text.slice(from, offset));
	const indent = displayWidth(upTo(start));
	const length = displayWidth(upTo(Math.min(end, to))) - indent;
	return [
		`  ${upTo(to)}${visible(to < lineEnd ? '…' : '')}`,
		`  ${' '.repeat(indent)}^${'~'.repeat(Math.max(0, length - 1))}`,
	];
}

/** The result, or the user's error that stood in its way. */
export function attempt<Result>(make: () => Result): Result | UserError {
	try {
		return make();
	} catch (error) {
		if (error instanceof UserError) {
			return error;
		}

		throw error;
	}
}

/** The result of work, or undefined if a user's error of some kind stood in its way. */
export function* orNothing<Result>(
	work: Work<Result>,
	kind: new (...parts: never[]) => UserError = UserError,
): Work<Result | undefined> {
	try {
		return yield* work;
	} catch (error) {
		if (error instanceof kind) {
			return undefined;
		}

		throw error;
	}
}
