/** What a run of the GLR driver keeps, from which its steps are explained and its stacks drawn. */
import {type DraftRule, type Grammar} from '../../grammar/grammar.js';
import {type Forest} from '../../run/forest.js';
import {type Run} from '../../run/run.js';
import {type Step, type StepLog} from '../../run/step-log.js';
import {type Action} from '../../tables/action.js';
import {type LrTable} from '../../tables/lr/table.js';
import {type Verdict} from '../earley/chart-run.js';
import {type Link, type Vertex} from './derivations.js';

/** `stack` counts the stacks from 0, as they stood before the step. */
export type GlrStep = Step &
	({kind: 'shift'} | {kind: 'reduce' | 'split' | 'die' | 'merge'; stack: number; rule: number});

/** The tops of the stacks after a step, the top that it acted on, and the link that it made or came upon. */
export type Snapshot = {tops: readonly Vertex[]; top?: Vertex; link?: Link};

export type GlrRecord = Run<StepLog<GlrStep | Verdict>> & {
	table: LrTable;
	snapshots: Snapshot[];
	forest: Forest | undefined;
};

export const predicateOf = ({draft}: Grammar, action: Action): DraftRule['predicate'] =>
	'rule' in action ? draft.rules[action.rule.number - 1]?.predicate : undefined;
