import {times} from '../support/collections.js';
import {type Run} from './run.js';
import type {StepId} from './step-log.js';

/** The symbols on a parser's stack, the rules that it is in, or the states on a scanner's path, top first, and how many there are in all. */
export function stackNames({parts, grammar}: Run, step: StepId, count: number): {names: string[]; depth: number} {
	const [stack, path] = [parts.stack?.(step), parts.path?.(step)];
	const calls = stack ? undefined : parts.calls?.(step);
	const depth = stack?.depth ?? calls?.length ?? (path ? path.length + 1 : 0);
	const nameAt = (index: number) =>
		path
			? String(index < path.length ? path.get(path.length - 1 - index).state : path.startState)
			: grammar.names[calls?.get(index).rule.head ?? stack!.get(index).symbol!];
	return {names: times(Math.min(count, depth), nameAt), depth};
}
