import {namesOf, ruleText} from '../grammar/grammar.js';
import {countUpTo, times} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import {type Document, jsonList, sheetOf} from '../text/document.js';
import {type Run} from './run.js';
import type {StepId} from './step-log.js';

const found = memoize((_run: Run) => ({steps: [0], upTo: 0}));

/** The steps up to a step that apply a rule, after step 0. */
function derivingSteps(run: Run, step: StepId): {count: number; at(index: number): StepId} {
	const known = found(run);
	for (; known.upTo < step; known.upTo++) {
		if (run.ruleAt(known.upTo + 1)) {
			known.steps.push(known.upTo + 1);
		}
	}

	return {count: countUpTo(known.steps.length, index => known.steps[index], step), at: index => known.steps[index]};
}

/** Top-down the derivation grows at its end. Bottom-up it is found last step first, so it grows at its beginning. */
export function derivationRows(
	run: Run,
	step: StepId,
): {count: number; stepAt(index: number): StepId; appliedAt(index: number): StepId} {
	const {count, at} = derivingSteps(run, step);
	const isTopDown = run.parts.derivation!.isLeftmost;
	return {
		count,
		stepAt: index => at(isTopDown ? index : count - 1 - index),
		appliedAt: index => (index === 0 ? 0 : at(isTopDown ? index : count - index)),
	};
}

/** Whether recovery took symbols off the stack between two steps. The one form then does not derive the other. */
function givesUpBetween({log, errors}: Run, from: StepId, to: StepId): boolean {
	return (
		errors.length > 0 &&
		times(to - from, offset => log.at(from + offset + 1).kind).some(kind => kind === 'pop' || kind === 'retry')
	);
}

/** The derivation as of a step, without the moves that were rewound. */
export function derivationDocument(run: Run, step: StepId): Document {
	const {grammar} = run;
	const derivation = run.parts.derivation!;
	const {count, stepAt, appliedAt} = derivationRows(run, step);
	const kept = times(count, index => index).filter(index => derivation.rewindOf(stepAt(index)) > step);
	const rowAt = (index: number) => {
		const {before, changed, after} = derivation.formAt(stepAt(index), {before: Infinity, after: Infinity}, step);
		const rule = run.ruleAt(appliedAt(index));
		const ends = [stepAt(Math.max(0, index - 1)), stepAt(index)];
		return {
			form: namesOf(grammar, [...before, ...changed, ...after]),
			rule: rule && ruleText(grammar, rule),
			recovered: givesUpBetween(run, Math.min(...ends), Math.max(...ends)) || undefined,
		};
	};

	return {
		sheets: () => [
			sheetOf(
				`${derivation.isLeftmost ? 'Leftmost' : 'Rightmost'} derivation`,
				['', 'Sentential form', 'Rule'],
				kept,
				(index, row) => {
					const {form, rule = '', recovered} = rowAt(index);
					return [
						row === 0 ? '' : recovered ? '…' : '⇒',
						form.join(' ') || 'ε',
						recovered ? `${rule}, and error recovery changes the stack` : rule,
					];
				},
			),
		],
		*json() {
			yield `{"leftmost":${derivation.isLeftmost},"steps":`;
			yield* jsonList(kept.length, row => rowAt(kept[row]));
			yield '}\n';
		},
	};
}
