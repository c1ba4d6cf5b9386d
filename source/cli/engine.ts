import {createRequire} from 'node:module';
import process from 'node:process';
import type * as V8 from 'node:v8';

/** For a shorter file, loading `node:v8` takes longer than the tuning saves. */
const fewestCharacters = 2000;

/**
 * Checking a grammar runs much code, and each part of it briefly. Node 20 optimises such code so early and so deeply that
 * compiling it takes longer than running it. Later versions are more patient by themselves, and have other flags.
 */
export function tuneForAnalysis(grammarText: string): void {
	if (process.versions.v8.startsWith('11.3.') && grammarText.length >= fewestCharacters) {
		const load: (name: string) => typeof V8 = createRequire(import.meta.url);
		load('node:v8').setFlagsFromString('--no-turbo-inlining --interrupt-budget=300000 --semi-space-growth-factor=16');
	}
}
