import process from 'node:process';
import {type Diagnostic, formatDiagnostic, UserError} from '../text/diagnostic.js';
import {errorCode, fileError} from './files.js';

const batchSize = 64 * 1024;

export function* batches(pieces: Iterable<string>, mayPause = false): Generator<string> {
	let batch = '';
	for (const piece of pieces) {
		batch += piece;
		// An empty piece is a pause in slow work.
		if (batch.length >= batchSize || (piece === '' && mayPause)) {
			yield batch;
			batch = '';
		}
	}

	yield batch;
}

/** Writes to stdout no faster than it is read. A reader that has had enough, such as `head`, is no error. */
export async function print(pieces: Iterable<string>): Promise<void> {
	const {pipeline} = await import('node:stream/promises');
	try {
		await pipeline(batches(pieces), process.stdout, {end: false});
	} catch (error) {
		if (!(error instanceof Error && 'syscall' in error)) {
			throw error;
		}

		if (errorCode(error) !== 'EPIPE') {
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

export function notify(diagnostic: Diagnostic): void {
	const message = diagnostic.place ? diagnostic.message : `parsedbg: ${diagnostic.message}`;
	process.stderr.write(
		`${formatDiagnostic({message, place: diagnostic.place, details: diagnostic.details}).join('\n')}\n`,
	);
}
