/** Practice: the user names a deterministic driver's next move. */
import {type Answer, lrTableOf} from '../run/parts.js';
import {type StepId} from '../run/step-log.js';
import {acceptAction, isSameAction} from '../tables/action.js';
import {noState} from '../tables/lr/lr0.js';
import {resolutionText} from '../tables/lr/precedence.js';
import {type Recorder} from './recorder.js';

const isSame = (a: Answer, b: Answer): boolean =>
	a.kind === 'error' || b.kind === 'error' ? a.kind === b.kind : isSameAction(a, b);

/** What the driver does after a step. Undefined where that is no move of its table, such as a step of recovery. */
function rightAnswer(run: Recorder, step: StepId): Answer | undefined {
	const next = Math.min(step + 1, run.log.last);
	const {kind} = run.log.at(next);
	const rule = run.ruleAt(next)!;
	const answers: Partial<Record<typeof kind, Answer>> = {
		predict: {kind: 'predict', rule},
		call: {kind: 'predict', rule},
		reduce: {kind: 'reduce', rule},
		match: {kind: 'match'},
		shift: {kind: 'shift', state: 0},
		'shift-reduce': {kind: 'shift', state: 0},
		accept: acceptAction,
		error: run.errorAt(next)?.kind === 'syntax' ? {kind: 'error'} : undefined,
	};
	return step < run.log.last ? answers[kind] : undefined;
}

/** What one might think of doing after a step. */
export function answersAt(run: Recorder, step: StepId): Answer[] {
	const {log, technique} = run;
	const right = rightAnswer(run, step);
	if (!right) {
		return [];
	}

	const answers: Answer[] = [...technique.plausibleMoves(run, log.top(step), log.at(step + 1).token), {kind: 'error'}];
	// They are sorted, so that the place of an answer says nothing about it.
	const rank = (answer: Answer) =>
		'rule' in answer ? answer.rule.number : {match: -1, shift: -1, accept: 1e9, error: 2e9}[answer.kind];
	return (answers.some(answer => isSame(answer, right)) ? answers : [right, ...answers]).toSorted(
		(a, b) => rank(a) - rank(b),
	);
}

/** Undefined if the answer is right. Otherwise why it is wrong, without giving the right one away. */
export function objection(run: Recorder, step: StepId, answer: Answer): string | undefined {
	const {grammar, stacks, log, machine} = run;
	const right = rightAnswer(run, step)!;
	const {token} = log.at(step + 1);
	const top = log.top(step);
	const name = grammar.names[token];
	const table = stacks.state(top) === noState ? undefined : lrTableOf(run);
	const settled = table?.resolutionsIn(stacks.state(top)).find(resolution => resolution.token === token);
	if (isSame(answer, right)) {
		return undefined;
	}

	if (machine.choices(top, token).some(action => isSame(action, answer))) {
		return right.kind === 'error'
			? `the table allows it, but context detection sees that the stack below cannot take ${name}`
			: 'the table allows that too, but at a conflict the driver takes another';
	}

	if (settled && (answer.kind === 'shift' || (answer.kind === 'reduce' && answer.rule === settled.rule))) {
		return `precedence rules that out: ${resolutionText(grammar, settled)}`;
	}

	if ('rule' in answer) {
		return run.technique.whyNot(run, step, answer.rule);
	}

	return {
		error: `the table has a move for ${name} here`,
		shift: `no item of the state on top has the dot before ${name}`,
		match:
			stacks.symbol(top) === token
				? 'the end of input is not matched here'
				: `${grammar.names[stacks.symbol(top)]} is on top, and ${name} is next`,
		accept: 'the input is accepted only when both it and the stack are used up',
	}[answer.kind];
}
