import {ruleText} from '../../grammar/grammar.js';
import {type Run} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {countUpTo, times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {sheetOf} from '../../text/document.js';
import {type Line, plainText, span} from '../../text/line.js';
import {onRule} from '../breakpoints.js';
import {current, listPane} from '../panes/list.js';
import {breakMarker, symbolsLine} from '../panes/symbols.js';
import {type State, type View} from '../state.js';

/** How many symbols are shown on each side of the one that a step is about. */
const context = {before: 8, after: 24};

const found = memoize((_run: Run) => ({steps: [0], upTo: 0}));

/** The steps up to the current step that apply a rule, after step 0. */
function derivingSteps({session: {run}, step}: State): {count: number; at(index: number): StepId} {
	const known = found(run);
	for (; known.upTo < step; known.upTo++) {
		if (run.ruleAt(known.upTo + 1)) {
			known.steps.push(known.upTo + 1);
		}
	}

	return {count: countUpTo(known.steps.length, index => known.steps[index], step), at: index => known.steps[index]};
}

/** The tokens of the input are dim: top-down they come before what changed, and bottom-up after it. */
function formLine({grammar, parts: {derivation}}: Run, step: StepId, reach = context): Line {
	const {before, changed, after, isCutBefore, isCutAfter} = derivation!.formAt(step, reach);
	return [
		span(isCutBefore ? ' …' : '', 'dim'),
		...symbolsLine(grammar, before, derivation!.isLeftmost ? 'dim' : undefined),
		...symbolsLine(grammar, changed, 'changed'),
		...symbolsLine(grammar, after, derivation!.isLeftmost ? undefined : 'dim'),
		span(isCutAfter ? ' …' : '', 'dim'),
	];
}

/** Top-down the derivation grows at its end. Bottom-up it is found last step first, so it grows at its beginning. */
function rowsOf(state: State): {count: number; stepAt(index: number): StepId; appliedAt(index: number): StepId} {
	const {count, at} = derivingSteps(state);
	const isTopDown = state.session.run.parts.derivation!.isLeftmost;
	return {
		count,
		stepAt: index => at(isTopDown ? index : count - 1 - index),
		appliedAt: index => (index === 0 ? 0 : at(isTopDown ? index : count - index)),
	};
}

export const derivationView: View = {
	name: 'derivation',
	key: 'y',
	summary: 'the leftmost or rightmost derivation so far',
	follows: true,
	unavailable: ({session: {run, settings}}) =>
		run.parts.derivation ? undefined : `${settings.driver.name} makes no derivation`,
	pane(state) {
		const {run} = state.session;
		const derivation = run.parts.derivation!;
		const {count, stepAt, appliedAt} = rowsOf(state);
		const home = derivation.isLeftmost ? count - 1 : 0;
		return listPane({
			title: derivation.isLeftmost ? 'Leftmost derivation' : 'Rightmost derivation',
			note: derivation.isLeftmost ? undefined : 'found from its end',
			count,
			home,
			row(index) {
				const step = stepAt(index);
				const rule = run.ruleAt(appliedAt(index));
				const breakpoint = rule && onRule(run.grammar, rule);
				const line = [
					span(index === 0 ? ' ' : '⇒', 'accent'),
					...formLine(run, step),
					span(derivation.rewindOf(step) <= state.step ? '  (rewound)' : '', 'warning'),
				];
				return {line, marker: index === home ? current() : breakMarker(state, breakpoint), subject: {step, breakpoint}};
			},
		});
	},
	document(state) {
		const {run} = state.session;
		const derivation = run.parts.derivation!;
		const {count, stepAt, appliedAt} = rowsOf(state);
		const kept = times(count, index => index).filter(index => derivation.rewindOf(stepAt(index)) > state.step);
		return {
			sheets: () => [
				sheetOf('', ['', 'Sentential form', 'Rule'], kept, (index, row) => {
					const rule = run.ruleAt(appliedAt(index));
					const form = plainText(formLine(run, stepAt(index), {before: 200, after: 200})).trim();
					return [row === 0 ? '' : '⇒', form, rule ? ruleText(run.grammar, rule) : ''];
				}),
			],
		};
	},
};
