import type {Likeness} from '../run/parts.js';
import type {StepId} from '../run/step-log.js';
import {mostKept} from '../support/recent.js';
import {type Recorder} from './recorder.js';
import type {Stacks} from './stacks.js';

/** Past so many different stacks, new ones are no longer numbered. */
const mostStacks = 1_000_000;

/** A cell comes after the one under it, so one pass numbers all stacks by their content. */
function stackNumbers(stacks: Stacks): Int32Array {
	const numbers = new Int32Array(stacks.size).fill(1, 0, 1);
	// By the state on top, counting from `noState`, and then by the number of the stack under it.
	const known: number[][] = [];
	let count = 1;
	for (let cell = 1; cell < numbers.length; cell++) {
		const below = numbers[stacks.below(cell)];
		const index = stacks.state(cell) + 1;
		known[index] ??= [];
		numbers[cell] = known[index][below] ?? 0;
		if (numbers[cell] === 0 && below > 0 && count <= mostStacks) {
			numbers[cell] = ++count;
			known[index][below] = count;
		}
	}

	return numbers;
}

export function likenessOf({stacks, log, tokens, grammar}: Recorder): Likeness {
	const numbers = stackNumbers(stacks);
	// A move by a rule is known by that rule. One that takes a token is known by its text, and its terminal or new state.
	const byText: Array<Map<string, number>> = [];
	let count = grammar.rules.length;
	const ofToken = (step: StepId, isShift: boolean): number => {
		const index = log.position(step) - 1;
		if (index < log.position(step - 1) || tokens.origins?.guessOf(index)) {
			return 0;
		}

		const [group, text] = [isShift ? stacks.state(log.top(step)) : tokens.terminal(index), tokens.text(index)];
		const known = byText[group]?.get(text);
		if (known !== undefined) {
			return known;
		}

		// A trace keeps only so many moves. Older texts are forgotten, and get new numbers if they come again.
		if (++count % mostKept === 0) {
			byText.length = 0;
		}

		byText[group] ??= new Map();
		byText[group].set(text, count);
		return count;
	};

	return {
		ofStack: step => numbers[log.top(step)],
		ofMove(step) {
			const kind = log.plainKind(step);
			if (kind === 'predict' || kind === 'call' || kind === 'reduce') {
				return log.rule(step) + 1;
			}

			return kind === 'match' || kind === 'shift' ? ofToken(step, kind === 'shift') : 0;
		},
	};
}
