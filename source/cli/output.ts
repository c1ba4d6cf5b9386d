import {Buffer} from 'node:buffer';
import process from 'node:process';
import fs from 'node:fs';
import {type Diagnostic, formatDiagnostic, UserError} from '../text/diagnostic.js';
import type {Output} from '../text/document.js';
import {errorCode, fileError, whenReady} from './files.js';

const batchSize = 64 * 1024;
const largeBatch = 1024 * 1024;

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

/** Has one of Node's threads write, and gives the number of bytes that went out. */
const writeInBackground = async (batch: Uint8Array): Promise<number> =>
	new Promise(resolve => {
		// After an error, the caller tries again by itself, and meets the cause then.
		fs.write(1, batch, (error, count) => {
			resolve(error ? 0 : count);
		});
	});

/** Says whether the reader wants more. One that has had enough, such as `head`, is no error. */
async function write(batch: Uint8Array): Promise<boolean> {
	try {
		// A Windows console takes UTF-8 only through Node's stream.
		if (process.platform === 'win32' && process.stdout.isTTY) {
			process.stdout.write(Buffer.from(batch));
			return true;
		}

		for (let offset = batch.length < largeBatch ? 0 : await writeInBackground(batch); offset < batch.length;) {
			const from = offset;
			offset += whenReady(() => fs.writeSync(1, batch, from));
		}

		return true;
	} catch (error) {
		if (errorCode(error) === 'EPIPE') {
			return false;
		}

		throw fileError('write', 'the output', error);
	}
}

/** Writes to stdout no faster than it is read. While a large batch is written, the next is made. */
export async function print(pieces: Iterable<Output>): Promise<void> {
	let writing = Promise.resolve(true);
	try {
		for (const batch of batches(pieces)) {
			// eslint-disable-next-line no-await-in-loop -- The batches must go out in order.
			if (!(await writing)) {
				return;
			}

			writing = write(batch);
		}
	} finally {
		await writing;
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
