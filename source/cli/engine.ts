/** Fits the optimising compiler of Node 20 to a command's work. Later versions have other compilers, and not all of these flags. */
import {createRequire} from 'node:module';
import process from 'node:process';
import type * as V8 from 'node:v8';

function setFlags(flags: string): void {
	if (process.versions.v8.startsWith('11.3.')) {
		// Loading the module takes some milliseconds, so small jobs are better left untuned.
		const load: (name: string) => typeof V8 = createRequire(import.meta.url);
		load('node:v8').setFlagsFromString(flags);
	}
}

/** Checking a grammar runs much code, and each part of it briefly. To optimise that early and deeply costs more than it saves. */
export function tuneForBriefWork(): void {
	setFlags('--no-turbo-inlining --interrupt-budget=300000 --semi-space-growth-factor=16');
}

/** A long trace runs two loops of many small functions. This lets each loop be compiled as one piece. */
export function tuneForLongLoops(): void {
	setFlags('--max-inlined-bytecode-size-cumulative=2000');
}
