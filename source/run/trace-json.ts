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
const mostKept = 50_000;
const opening = Buffer.from('{"step":');

/** Some fields as they stand inside a line. */
const inline = (fields: Record<string, unknown>): string => safeJson(fields).slice(1, -1);

function stackFields(run: Run, step: StepId): Uint8Array {
	const {names, depth} = stackNames(run, step, mostOnStack);
	return Buffer.from(`,${inline({stack: names, depth, state: run.parts.stack?.(step).get(0).state})},`);
}

/** What comes before the position, and what comes after the stack. */
function moveFields(run: Run, step: StepId, isExplained: boolean): [middle: Uint8Array, ending: Uint8Array] {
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
	return [
		Buffer.from(`,${inline({action: kind, rule: rule && ruleText(run.grammar, rule)})},"position":`),
		Buffer.from(`${ending}}\n`),
	];
}

export function* traceJson(run: Run, isExplained: boolean): Generator<Uint8Array> {
	const likeness = isExplained ? undefined : run.parts.likeness?.();
	const stacks = new Map<number | undefined, Uint8Array>();
	const moves = new Map<number | string | undefined, [Uint8Array, Uint8Array]>();
	const output = new ByteWriter();
	for (let step = 1; step <= run.log.last; step++) {
		const [stackKey, moveKey] = [likeness?.ofStack(step), likeness?.ofMove(step)];
		const stack = stacks.get(stackKey) ?? keep(stacks, stackKey, stackFields(run, step));
		const move = moves.get(moveKey) ?? keep(moves, moveKey, moveFields(run, step, isExplained));
		output.write(opening);
		output.writeNumber(step);
		output.write(move[0]);
		output.writeNumber(run.log.position(step));
		output.write(stack);
		output.write(move[1]);
		if (output.isFull || step === run.log.last) {
			yield output.take();
		}
	}
}

function keep<Key, Value>(known: Map<Key, Value>, key: Key, value: Value): Value {
	if (known.size === mostKept) {
		known.clear();
	}

	if (key !== undefined) {
		known.set(key, value);
	}

	return value;
}
