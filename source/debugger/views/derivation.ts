import {derivationDocument, derivationRows} from '../../run/derivation.js';
import type {Run} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import {type Line, span} from '../../text/line.js';
import {onRule} from '../breakpoints.js';
import {current, listPane} from '../panes/list.js';
import {breakMarker, symbolsLine} from '../panes/symbols.js';
import type {View} from '../state.js';

/** How many symbols are shown on each side of the one that a step is about. */
const context = {before: 8, after: 24};

/** The tokens of the input are dim: top-down they come before what changed, and bottom-up after it. */
function formLine({grammar, parts: {derivation}}: Run, step: StepId, now: StepId): Line {
	const {before, changed, after, isCutBefore, isCutAfter} = derivation!.formAt(step, context, now);
	return [
		span(isCutBefore ? ' …' : '', 'dim'),
		...symbolsLine(grammar, before, derivation!.isLeftmost ? 'dim' : undefined),
		...symbolsLine(grammar, changed, 'changed'),
		...symbolsLine(grammar, after, derivation!.isLeftmost ? undefined : 'dim'),
		span(isCutAfter ? ' …' : '', 'dim'),
	];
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
		const {count, stepAt, appliedAt} = derivationRows(run, state.step);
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
					derivation.rewindOf(step) <= state.step
						? span('(rewound)', 'warning')
						: span(index === 0 ? ' ' : '⇒', 'accent'),
					...formLine(run, step, state.step),
				];
				return {line, marker: index === home ? current() : breakMarker(state, breakpoint), subject: {step, breakpoint}};
			},
		});
	},
	document: ({session, step}) => derivationDocument(session.run, step),
};
