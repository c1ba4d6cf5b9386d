import {ruleText} from '../grammar/grammar.js';
import {times} from '../support/collections.js';
import {type Document, type Sheet} from '../text/document.js';
import {briefText} from '../text/phrase.js';
import {safeJson} from '../text/width.js';
import {shorten} from '../text/words.js';
import {type Run} from './run.js';
import {type StepId} from './step-log.js';
import {caveatLines, errorData, errorLines, verdictText} from './verdict.js';

const most = {stack: 8, input: 8, json: 64, indent: 24};

/** The symbols on a parser's stack, the rules that it is in, or the states on a scanner's path, top first, and how many there are in all. */
function stackAt({parts, grammar}: Run, step: StepId, count: number): {names: string[]; depth: number} {
	const [stack, path] = [parts.stack?.(step), parts.path?.(step)];
	const calls = stack ? undefined : parts.calls?.(step);
	const depth = stack?.depth ?? calls?.length ?? (path ? path.length + 1 : 0);
	const nameAt = (index: number) =>
		path
			? String(index < path.length ? path.get(path.length - 1 - index).state : path.startState)
			: grammar.names[calls?.get(index).rule.head ?? stack!.get(index).symbol!];
	return {names: times(Math.min(count, depth), nameAt), depth};
}

/** As textbooks print them: an LL stack has its top on the left, and an LR stack on the right, with its states. */
function stackText(run: Run, step: StepId, isWhole: boolean): string {
	const {names, depth} = stackAt(run, step, isWhole ? Infinity : most.stack);
	const stack = run.parts.stack?.(step);
	const rest = depth > names.length ? '…' : stack && depth < stack.length ? stack.get(depth).state : undefined;
	const texts = [...names.map((name, index) => `${name} ${stack?.get(index).state ?? ''}`.trimEnd()), rest ?? ''];
	return (stack?.isTopDown ? texts : texts.toReversed()).join(' ').trim();
}

function inputText(run: Run, step: StepId, isWhole: boolean): string {
	const {tokens, grammar, log} = run;
	if (run.parts.path) {
		const rest = tokens.source.text.slice(run.offsetAt(step));
		return isWhole ? rest : shorten(rest, 24);
	}

	const {isInserted, token, kind} = log.at(step + 1);
	const texts = isInserted && kind !== 'insert' ? [grammar.names[token!]] : [];
	const count = isWhole ? Infinity : most.input;
	let index = log.position(step);
	for (; texts.length < count && tokens.has(index); index++) {
		texts.push(shorten(tokens.text(index), isWhole ? Infinity : 16));
	}

	return [...texts, tokens.has(index) ? '…' : grammar.names[grammar.end]].join(' ');
}

export function stepText(run: Run, step: StepId): string {
	const {detail, tag} = run.summary(step);
	return `${run.log.at(step).kind} ${briefText(detail)}`.trimEnd() + (tag ? ` (${tag})` : '');
}

/** How many calls are open round a step of recursive descent. A call and its return stand at the same depth. */
export const callDepth = ({parts, log}: Run, step: StepId): number =>
	Math.max(0, (parts.calls?.(step).length ?? 0) - Number(['call', 'enter'].includes(log.at(step).kind)));

/** Below the deepest indent, a line carries its depth as a number. */
function indentOf(run: Run, step: StepId): string {
	const depth = callDepth(run, step);
	return '  '.repeat(Math.min(depth, most.indent)) + (depth > most.indent ? `(${depth}) ` : '');
}

/** `isWhole` keeps all of the stack and the input in each row. */
export type TraceOptions = {isExplained?: boolean; isWhole?: boolean};

/** A row for each step, with the stack and the input as the step found them. */
function traceSheet(run: Run, {isExplained, isWhole = false}: TraceOptions): Sheet {
	const hasStack = run.parts.stack ?? run.parts.calls ?? run.parts.path;
	return {
		title: '',
		columns: ['Step', ...(hasStack ? ['Stack'] : []), 'Input', 'Action', ...(isExplained ? ['Why'] : [])],
		rowCount: run.log.last,
		row: before => [
			String(before + 1),
			...(hasStack ? [stackText(run, before, isWhole)] : []),
			inputText(run, before, isWhole),
			indentOf(run, before + 1) + stepText(run, before + 1),
			...(isExplained ? [run.why(before + 1)] : []),
		],
	};
}

function stepData(run: Run, step: StepId, isExplained: boolean): Record<string, unknown> {
	const {kind, position, isConflict} = run.log.at(step);
	const rule = run.ruleAt(step);
	const {names, depth} = stackAt(run, step, most.json);
	const error = run.errorAt(step);
	return {
		step,
		action: kind,
		rule: rule && ruleText(run.grammar, rule),
		position,
		stack: names,
		depth,
		state: run.parts.stack?.(step).get(0).state,
		offset: run.parts.path && run.offsetAt(step),
		detail: briefText(run.summary(step).detail),
		conflict: isConflict === true ? true : undefined,
		guess: run.summary(step).tag === 'guess' ? true : undefined,
		error: error && errorData(run.tokens, error),
		why: isExplained ? run.why(step) : undefined,
	};
}

export function traceDocument(run: Run, options: TraceOptions = {}): Document {
	const {isExplained = false} = options;
	return {
		sheets: () => [traceSheet(run, options)],
		*afterword() {
			yield* errorLines(run);
			yield* caveatLines(run);
			yield verdictText(run);
		},
		*json() {
			for (let step = 1; step <= run.log.last; step++) {
				yield `${safeJson(stepData(run, step, isExplained))}\n`;
			}
		},
	};
}
