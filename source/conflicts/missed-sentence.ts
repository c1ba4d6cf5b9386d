import {driverNamed} from '../drivers/drivers.js';
import {none} from '../recovery/none.js';
import type {Run} from '../run/run.js';
import {finish} from '../support/work.js';
import {attempt, UserError} from '../text/diagnostic.js';

/** Earley's time can grow with the cube of the input. */
const mostTokens = 200;

/** Says so if a run rejects a sentence of the grammar, only because of how the table's conflicts were settled. */
export function missedSentence({tokens, errors, parts: {table}}: Run): string | undefined {
	// Precedence rejects sentences on purpose, and Earley's parser knows nothing of it.
	const hasChosen = table?.isConflictFree === false && (table.kind === 'll1' || !table.hasResolutions);
	if (errors.length === 0 || !hasChosen || tokens.has(mostTokens) || tokens.from.trace) {
		return undefined;
	}

	const options = {detect: 'plain', strategy: none, choices: new Map(), isFolded: false} as const;
	const run = attempt(() => finish(finish(driverNamed('earley').start(tokens, options)).complete()));
	return run instanceof UserError || !run.isAccepted
		? undefined
		: 'the grammar does have this sentence, but a conflict in the table leads this parser astray; the driver earley accepts it';
}
