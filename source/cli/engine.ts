import {createRequire} from 'node:module';
import process from 'node:process';
import type * as V8 from 'node:v8';

/**
 * Checking a grammar runs much code, and each part of it briefly. Node 20 optimises such code so early and so deeply that
 * the compiling costs more than it saves. Later versions are more patient by themselves, and do not know all of these flags.
 */
export function tuneForBriefWork(): void {
	if (process.versions.v8.startsWith('11.3.')) {
		const load: (name: string) => typeof V8 = createRequire(import.meta.url);
		load('node:v8').setFlagsFromString('--no-turbo-inlining --interrupt-budget=300000 --semi-space-growth-factor=16');
	}
}
