import {type SharedEntry, type StackColumns} from '../../run/parts.js';
import {type StepId} from '../../run/step-log.js';
import {nothing} from '../../tables/lr/items.js';
import {type Vertex} from './derivations.js';
import {type GlrRecord} from './record.js';

/** A stack is followed down only so far, which is more than a screen shows. */
const deepest = 200;

/** The stacks after a step. Where a merge left several ways down, a stack takes the first. */
export function stacksAt({snapshots, table}: GlrRecord, step: StepId): StackColumns {
	const asOf = Math.min(step, snapshots.length - 1);
	const paths = snapshots[asOf].tops.map(top => {
		const path = [top];
		while (path.length < deepest && path.at(-1)!.links.length > 0) {
			path.push(path.at(-1)!.links[0].lower);
		}

		return path;
	});
	const entryOf = ({state, symbol, position, links}: Vertex): SharedEntry => ({
		state: table.numberOf(state),
		symbol: symbol === nothing ? undefined : symbol,
		pushedAt: links.at(0)?.step ?? 0,
		ways: links.filter(link => link.step <= asOf).length,
		from: links.at(0)?.lower.position ?? 0,
		to: position,
	});
	const [first = [], ...others] = paths;
	const base = first.filter(vertex => others.every(path => path.includes(vertex)));
	const ownOf = (path: Vertex[]) => (base.length > 0 ? path.slice(0, path.indexOf(base[0])) : path);
	return {
		columns: others.length > 0 ? paths.map(path => ownOf(path).map(vertex => entryOf(vertex))) : [],
		base: base.map(vertex => entryOf(vertex)),
		isCut: first.at(-1)?.symbol !== nothing,
	};
}
