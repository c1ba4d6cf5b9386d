/** The ways by which a parser can come to a conflict. */
import {beginsWith} from '../grammar/analysis/predict.js';
import {canFinish} from '../grammar/analysis/useless.js';
import type {Item, SymbolId} from '../grammar/grammar.js';
import type {Machine} from '../pushdown/machine.js';
import {entry} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import type {Work} from '../support/work.js';
import type {Action, Conflict} from '../tables/action.js';
import {itemsBehind} from '../tables/conflicts.js';
import {contextsOf, type Spine} from '../tables/contexts.js';
import type {Table} from '../tables/tables.js';
import {approach, type Approach} from './approach.js';

const mostWays = 8;

const knownContexts = memoize((_table: Table) => new Map<string, Spine[]>());

/** A way ends at the dot. So the items of a state that have one head and one dot share their contexts, and so do many conflicts. */
export function contextsAt(table: Table, {row}: Conflict, item: Item, follower?: SymbolId): Spine[] {
	const state = table.kind === 'll1' ? 0 : row;
	const key = `${state} ${item.rule.head} ${item.dot} ${follower}`;
	return canFinish(table.grammar, item.rule)
		? entry(knownContexts(table), key, () => [...contextsOf(table, state, item, follower)])
		: [];
}

/** The way through the shortest context of a conflict's last rival, whether or not the token can follow there. */
export function shortestWay(machine: Machine, table: Table, conflict: Conflict): Approach | undefined {
	const [item] = itemsBehind(table, conflict, conflict.actions.at(-1)!);
	const spine = contextsAt(table, conflict, item).at(0);
	return spine && approach(machine, spine, conflict.token);
}

/** Whether an action leaves the token to whatever follows its rule. */
const leavesToken = ({grammar}: Table, action: Action, token: SymbolId): boolean =>
	action.kind === 'reduce' || (action.kind === 'predict' && !beginsWith(grammar, action.rule, token));

function* approachesTo(machine: Machine, table: Table, conflict: Conflict, mustFollow: boolean): Work<Approach[]> {
	const {token} = conflict;
	const spines = new Set<Spine>();
	for (const action of conflict.actions) {
		const follower = mustFollow && leavesToken(table, action, token) ? token : undefined;
		for (const item of itemsBehind(table, conflict, action).slice(0, 3)) {
			yield 'searching for a way to the conflict';
			for (const spine of contextsAt(table, conflict, item, follower)) {
				spines.add(spine);
			}
		}
	}

	const ranked = [...spines]
		.flatMap(spine => approach(machine, spine, token) ?? [])
		.toSorted((a, b) => Math.sign(a.detours) - Math.sign(b.detours) || a.tokens.length - b.tokens.length);
	return ranked.filter((way, index) => ranked.findIndex(({top}) => top === way.top) === index);
}

/** Ways for each of a conflict's rivals: those that the parser takes by itself first, then the shortest. Call this inside a long trial. */
export function* waysTo(machine: Machine, table: Table, conflict: Conflict): Work<Approach[]> {
	const exact = yield* approachesTo(machine, table, conflict, true);
	// LR(0) and SLR(1) can reduce on a token that never follows there.
	return (exact.length > 0 ? exact : yield* approachesTo(machine, table, conflict, false)).slice(0, mostWays);
}
