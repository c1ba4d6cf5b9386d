/**
 * A trace as JSON Lines. It can have millions, and most differ from an earlier one only in their two numbers. So the
 * other parts of a line are kept once they are encoded.
 */
import {Buffer} from 'node:buffer';
import {ruleText} from '../grammar/grammar.js';
import {ByteWriter} from '../support/byte-writer.js';
import {briefText} from '../text/phrase.js';
import {safeJson} from '../text/width.js';
import {type Run} from './run.js';
import {stackNames} from './stack-names.js';
import type {StepId} from './step-log.js';
import {errorData} from './verdict.js';

const mostOnStack = 64;
/** This is above `mostTexts` in pushdown/likeness.ts, so that the texts that it remembers do not push each other out here. */
const mostKept = 65_536;
const opening = Buffer.from('{"step":');

/** Some fields as they stand inside a line. */
const inline = (fields: Record<string, unknown>): string => safeJson(fields).slice(1, -1);

function stackFields(run: Run, step: StepId): Uint8Array {
	const {names, depth} = stackNames(run, step, mostOnStack);
	return Buffer.from(`,${inline({stack: names, depth, state: run.parts.stack?.(step).get(0).state})},`);
}

/** What comes before the position, and what comes after the stack. */
function moveFields(run: Run, step: StepId, isExplained: boolean): {middle: Uint8Array; ending: Uint8Array} {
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
	return {
		middle: Buffer.from(`,${inline({action: kind, rule: rule && ruleText(run.grammar, rule)})},"position":`),
		ending: Buffer.from(`${ending}}\n`),
	};
}

/** What was last made for each of many numbers. Two that share a slot push each other out, and for 0 it is always made anew. */
class Recent<Value> {
	readonly #numbers = new Int32Array(mostKept);
	readonly #values: Value[] = [];

	constructor(readonly make: (step: StepId) => Value) {}

	get(number: number, step: StepId): Value {
		const slot = number % mostKept;
		if (number === 0 || this.#numbers[slot] !== number) {
			this.#numbers[slot] = number;
			this.#values[slot] = this.make(step);
		}

		return this.#values[slot];
	}
}

export function* traceJson(run: Run, isExplained: boolean): Generator<Uint8Array> {
	const {log} = run;
	const likeness = isExplained ? undefined : run.parts.likeness?.();
	const stacks = new Recent(step => stackFields(run, step));
	const moves = new Recent(step => moveFields(run, step, isExplained));
	const output = new ByteWriter();
	// The hot loop is kept out of the generator, where it would run slower.
	const fillFrom = (first: StepId): StepId => {
		let step = first;
		for (; step <= log.last && !output.isFull; step++) {
			const {middle, ending} = moves.get(likeness?.ofMove(step) ?? 0, step);
			output.write(opening);
			output.writeNumber(step);
			output.write(middle);
			output.writeNumber(log.position(step));
			output.write(stacks.get(likeness?.ofStack(step) ?? 0, step));
			output.write(ending);
		}

		return step;
	};

	for (let step = 1; step <= log.last;) {
		step = fillFrom(step);
		yield output.take();
	}
}
