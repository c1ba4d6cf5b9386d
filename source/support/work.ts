/**
 * Long work, as a generator that yields a word on its progress now and then.
 * The debugger draws and reads keys in between; everyone else calls `finish`.
 */
export type Work<Result> = Generator<string, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
	for (;;) {
		const next = work.next();
		if (next.done) {
			return next.value;
		}
	}
}

/** Work that is already done. */
export function* done<Result>(result: Result): Work<Result> {
	yield* [];
	return result;
}

/** Work that only gives the debugger a turn. */
export function* pause(progress: string): Work<void> {
	yield progress;
}

/** Work that is given up after so many turns. It then has no result. */
export function* atMost<Result>(turns: number, work: Work<Result>): Work<Result | undefined> {
	for (let turn = 0; turn < turns; turn++) {
		const next = work.next();
		if (next.done) {
			return next.value;
		}

		yield next.value;
	}

	return undefined;
}

/** Waits for a promise. Only the debugger can run this, as it lets Node take a turn between slices. */
export function* awaited(promise: Promise<void> | undefined, progress: string): Work<void> {
	const outcome: {isSettled: boolean; error?: Error} = {isSettled: promise === undefined};
	void (async () => {
		try {
			await promise;
		} catch (error) {
			outcome.error = new Error(String(error));
		}

		outcome.isSettled = true;
	})();

	while (!outcome.isSettled) {
		yield progress;
	}

	if (outcome.error) {
		throw outcome.error;
	}
}
