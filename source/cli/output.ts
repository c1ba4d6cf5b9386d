import {Buffer} from 'node:buffer';
import process from 'node:process';
import fs from 'node:fs';
import {type Diagnostic, formatDiagnostic, UserError} from '../text/diagnostic.js';
import type {Output} from '../text/document.js';
import {errorCode, fileError, whenReady} from './files.js';

const batchSize = 64 * 1024;

/** Joins pieces into batches of bytes. With `mayPause`, an empty piece is a pause in slow work, and ends a batch too. */
export function* batches(pieces: Iterable<Output>, mayPause = false): Generator<Uint8Array> {
	let batch = '';
	for (const piece of pieces) {
		batch += typeof piece === 'string' ? piece : '';
		if (typeof piece !== 'string' || batch.length >= batchSize || (piece === '' && mayPause)) {
			yield Buffer.from(batch);
			batch = '';
		}

		if (typeof piece !== 'string') {
			yield piece;
		}
	}

	yield Buffer.from(batch);
}

/** Writes to stdout no faster than it is read. A reader that has had enough, such as `head`, is no error. */
export function print(pieces: Iterable<Output>): void {
	// A Windows console takes UTF-8 only through Node's stream.
	const stream = process.platform === 'win32' && process.stdout.isTTY ? process.stdout : undefined;
	for (const batch of batches(pieces)) {
		try {
			stream?.write(Buffer.from(batch));
			for (let offset = stream ? batch.length : 0; offset < batch.length;) {
				const from = offset;
				offset += whenReady(() => fs.writeSync(1, batch, from));
			}
		} catch (error) {
			if (errorCode(error) === 'EPIPE') {
				return;
			}

			throw fileError('write', 'the output', error);
		}
	}
}

export function reportFailure(error: unknown): void {
	notify(
		error instanceof UserError ? error : {message: `internal error: ${String(error)}; PARSEDBG_STACK=1 shows where`},
	);
	if (process.env.PARSEDBG_STACK && error instanceof Error) {
		process.stderr.write(`${error.stack}\n`);
	}
}

/** Where stderr is closed too, there is no one left to tell. */
const ignore = () => undefined;

export function notify(diagnostic: Diagnostic): void {
	process.stderr.off('error', ignore).on('error', ignore);
	const message = diagnostic.place ? diagnostic.message : `parsedbg: ${diagnostic.message}`;
	process.stderr.write(
		`${formatDiagnostic({message, place: diagnostic.place, details: diagnostic.details}).join('\n')}\n`,
	);
}
