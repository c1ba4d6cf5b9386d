import type {Likeness} from '../run/parts.js';
import {type Recorder} from './recorder.js';
import {contentKey} from './stacks.js';

/** Past so many different stacks, new ones are no longer numbered. */
const mostStacks = 1_000_000;

export function likenessOf({stacks, log, tokens, grammar}: Recorder): Likeness {
	// A cell comes after the one under it, so one pass numbers all stacks by their content. 0 is no number.
	const numbers = new Int32Array(stacks.size).fill(1, 0, 1);
	const known = new Map<number, number>();
	for (let cell = 1; cell < stacks.size; cell++) {
		const below = numbers[stacks.below(cell)];
		const key = contentKey(below, stacks.state(cell));
		if (below > 0 && known.size < mostStacks && !known.has(key)) {
			known.set(key, known.size + 2);
		}

		numbers[cell] = known.get(key) ?? 0;
	}

	return {
		ofStack: step => numbers[log.top(step)] || undefined,
		ofMove(id) {
			const step = log.at(id);
			if (step.isConflict === true || step.isInserted === true) {
				return undefined;
			}

			if (step.kind === 'predict' || step.kind === 'call' || step.kind === 'reduce') {
				return step.rule;
			}

			const isPlain =
				(step.kind === 'match' || step.kind === 'shift') &&
				step.token !== grammar.end &&
				!tokens.origins?.guessOf(step.position - 1);
			return isPlain
				? `${stacks.state(step.top) * Number(step.kind === 'shift')} ${step.token} ${tokens.text(step.position - 1)}`
				: undefined;
		},
	};
}
