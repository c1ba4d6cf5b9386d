/**
 * A trace as JSON Lines. It can have millions, and most differ from an earlier one only in their two numbers. So lines
 * are kept, and given new numbers. The parts of lines are kept too, since they come again in other lines.
 */
import {ruleText} from '../grammar/grammar.js';
import {ByteWriter} from '../support/byte-writer.js';
import {Recent} from '../support/recent.js';
import {briefText} from '../text/phrase.js';
import {safeJson} from '../text/width.js';
import {type Run} from './run.js';
import {stackNames} from './stack-names.js';
import type {StepId} from './step-log.js';
import {TraceLine} from './trace-line.js';
import {errorData} from './verdict.js';

const mostOnStack = 64;

/** Some fields as they stand inside a line. */
const inline = (fields: Record<string, unknown>): string => safeJson(fields).slice(1, -1);

function stackFields(run: Run, step: StepId): string {
	const {names, depth} = stackNames(run, step, mostOnStack);
	return inline({stack: names, depth, state: run.parts.stack?.(step).get(0).state});
}

/** What comes before the position, and what comes after the stack. */
type MoveFields = {middle: string; ending: string};

function moveFields(run: Run, step: StepId, isExplained: boolean): MoveFields {
	const {kind, isConflict} = run.log.at(step);
	const [rule, error, {detail, tag}] = [run.ruleAt(step), run.errorAt(step), run.summary(step)];
	const ending = inline({
		offset: run.parts.path && run.offsetAt(step),
		detail: briefText(detail),
		conflict: isConflict === true ? true : undefined,
		guess: tag === 'guess' ? true : undefined,
		error: error && errorData(run.tokens, error),
		why: isExplained ? run.why(step) : undefined,
	});
	return {middle: inline({action: kind, rule: rule && ruleText(run.grammar, rule)}), ending};
}

export function* traceJson(run: Run, isExplained: boolean): Generator<Uint8Array> {
	const {log} = run;
	const likeness = isExplained ? undefined : run.parts.likeness?.();
	const stacks = new Recent<string>();
	const moves = new Recent<MoveFields>();
	const lines = new Recent<TraceLine>();
	const newLine = (step: StepId, move: number, stack: number): TraceLine => {
		const {middle, ending} = moves.get(move) ?? moves.keep(moveFields(run, step, isExplained), move);
		const fields = stacks.get(stack) ?? stacks.keep(stackFields(run, step), stack);
		return new TraceLine(step, middle, log.position(step), `${fields},${ending}`);
	};

	const lineAt = (step: StepId, position: number): TraceLine => {
		const move = likeness?.ofMove(step) ?? 0;
		const stack = likeness?.ofStack(step) ?? 0;
		const line = lines.get(move, stack);
		return line?.takes(step, position) ? line : lines.keep(newLine(step, move, stack), move, stack);
	};

	const output = new ByteWriter();
	// The hot loop is kept out of the generator, where it would run slower.
	const fillFrom = (first: StepId): StepId => {
		let step = first;
		for (; step <= log.last && !output.isFull; step++) {
			const position = log.position(step);
			lineAt(step, position).write(output, step, position);
		}

		return step;
	};

	for (let step = 1; step <= log.last;) {
		step = fillFrom(step);
		yield output.take();
	}
}
