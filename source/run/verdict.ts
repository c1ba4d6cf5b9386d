import {namesOf} from '../grammar/grammar.js';
import {formatDiagnostic} from '../text/diagnostic.js';
import {plural} from '../text/words.js';
import {errorDiagnostic, errorMessage, foundText, type InputError} from './errors.js';
import {type Run} from './run.js';
import {type Tokens} from './tokens.js';

export function errorData(tokens: Tokens, error: InputError): Record<string, unknown> {
	const {grammar, source} = tokens;
	return {
		kind: error.kind,
		...source.locate(error.place.start),
		found: error.kind === 'lexical' ? foundText(error) : grammar.names[tokens.terminal(error.position)],
		text: foundText(error),
		expected: namesOf(grammar, error.expected()),
		deleted: error.deleted.map(index => tokens.text(index)),
		inserted: namesOf(grammar, error.inserted),
		popped: namesOf(grammar, error.popped),
		stopped: error.stop,
		overBudget: error.didFallBack,
		message: errorMessage(tokens, error),
	};
}

export function* errorLines({tokens, errors}: Pick<Run, 'tokens' | 'errors'>): Generator<string> {
	for (const error of errors) {
		yield* formatDiagnostic(errorDiagnostic(tokens, error));
	}
}

export function verdictText(run: Run): string {
	const steps = plural(run.log.last, 'step');
	return run.errors.length === 0
		? `accepted in ${steps}`
		: `rejected: ${plural(run.errors.length, 'error')} in ${steps}`;
}
