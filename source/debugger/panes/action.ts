import {whyToken} from '../../input/guesses.js';
import {type Run} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {whyCell} from '../../tables/why.js';
import {clip, type Line, lineWidth, span, type Style} from '../../text/line.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {type Breakpoint, type Pane, type State} from '../state.js';
import {current, listPane} from './list.js';
import {breakMarker} from './symbols.js';

const kindStyles: Partial<Record<string, Style>> = {
	error: 'error',
	stop: 'error',
	rewind: 'warning',
	pop: 'warning',
	retry: 'warning',
	delete: 'warning',
	insert: 'warning',
	'back-up': 'warning',
	accept: 'good',
	token: 'good',
};

const shortTags = new Map(Object.entries({conflict: ' ◆', buffered: ' ↺', guess: ' ?'}));

function breakpointAt(run: Run, step: StepId): Breakpoint | undefined {
	const {kind} = run.log.at(step);
	const rule = run.ruleAt(step);
	if (rule) {
		return onRule(run.grammar, rule);
	}

	if (kind === 'error') {
		return {kind, value: ''};
	}

	const symbol = run.symbolsAt(step).at(0);
	return symbol === undefined ? undefined : onSymbol(run.grammar, symbol);
}

/** The step's own sentence, and then why the table had the cell that it used. */
function whyStep(run: Run, step: StepId): string[] {
	const {table} = run.parts;
	const cell = run.parts.cell?.(step);
	const isTaking = step > 0 && run.log.position(step) > run.log.position(step - 1);
	return [
		run.why(step),
		...(isTaking && run.tokens.origins ? ['', ...whyToken(run.tokens, run.log.position(step - 1))] : []),
		...(table && cell?.isConsulted ? ['', ...whyCell(table, cell.row, cell.token)] : []),
	];
}

/** A step on one line. With a width, the tag goes to the right margin, if there is room. */
function stepLine({session: {run}, step: now}: State, step: StepId, width?: number): Line {
	const {kind, isConflict} = run.log.at(step);
	const {detail, tag} = run.summary(step);
	const base = step > now ? 'dim' : 'plain';
	const line = [
		span(`${String(step).padStart(Math.max(2, String(now).length))} `, 'dim'),
		span(`${kind.padEnd(7)} `, step > now ? 'dim' : (kindStyles[kind] ?? 'accent')),
		span(detail, step === now ? 'strong' : base),
	];
	if (tag === undefined) {
		return line;
	}

	const label = span(tag, isConflict ? 'error' : tag === 'guess' ? 'warning' : 'dim');
	const gap = width === undefined ? 2 : width - lineWidth(line) - lineWidth([label]);
	if (gap > 0) {
		return [...line, span(' '.repeat(gap)), label];
	}

	// A tag must not go unseen for want of room.
	return [...clip(line, width! - 2), {...label, text: span(shortTags.get(tag) ?? '').text}];
}

export function actionPane(state: State, width: number): Pane {
	const {run} = state.session;
	const now = state.step;
	const isMoved = state.cursors.has('Action');
	return listPane({
		title: 'Action',
		count: (state.isPractising ? now : run.log.last) + 1,
		home: now,
		isLog: true,
		row(step) {
			const breakpoint = breakpointAt(run, step);
			const [from, to] = [run.log.position(Math.max(0, step - 1)), run.log.position(step)];
			return {
				line: stepLine(state, step, width - 1),
				marker: step === now ? current() : breakMarker(state, breakpoint?.kind === 'error' ? undefined : breakpoint),
				subject: {
					step,
					breakpoint,
					extent: isMoved ? {from, to: Math.max(to, from + 1)} : undefined,
					why: () => whyStep(run, step),
				},
				isLinked: other => other.step === step,
			};
		},
	});
}
