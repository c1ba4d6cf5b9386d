/** The parse tree at any step, read straight off the log and the stacks: every cell is a node. */
import {type Grammar, isTerminal, type Rule} from '../grammar/grammar.js';
import {type StepId} from '../run/step-log.js';
import {type Tree, type TreeNode} from '../run/tree.js';
import {countUpTo} from '../support/collections.js';
import {bottom, type CellId, StackReader, type Stacks} from './stacks.js';
import {type PushdownLog} from './steps.js';

export type History = {
	grammar: Grammar;
	log: PushdownLog;
	stacks: Stacks;
	/** The rewind steps, ascending. */
	rewinds: readonly StepId[];
	/** For a nonterminal that a handler tried again, the cell of the new try. */
	retries: ReadonlyMap<CellId, CellId>;
	ruleAt(step: StepId): Rule | undefined;
	rewindOf(step: StepId): StepId;
};

/** Calls `take` for each cell that a step took off the stack. */
export function eachTaken({log, stacks}: History, step: StepId, take: (cell: CellId) => void): void {
	let kept = log.top(step);
	while (stacks.madeAt(kept) === step) {
		kept = stacks.below(kept);
	}

	for (let cell = log.top(step - 1); stacks.depth(cell) > stacks.depth(kept); cell = stacks.below(cell)) {
		take(cell);
	}
}

abstract class StackTree {
	/** A rewind clears the marks that say when a cell was taken. For a step before that rewind, this map has them. */
	readonly #undone = new Map<CellId, StepId>();

	constructor(
		readonly history: History,
		readonly step: StepId,
	) {
		const {rewinds, log} = history;
		const rewind = rewinds.at(countUpTo(rewinds.length, index => rewinds[index], step));
		for (let move = rewind === undefined ? Infinity : log.checkpointOf(rewind) + 1; move <= step; move++) {
			eachTaken(history, move, cell => {
				this.#undone.set(cell, move);
			});
		}
	}

	has(cell: CellId): boolean {
		const made = this.history.stacks.madeAt(cell);
		return made <= this.step && this.history.rewindOf(made) > this.step;
	}

	/** The step that took a cell off the stack, if that has happened yet. */
	takenAt(cell: CellId): StepId | undefined {
		const step = this.#undone.get(cell) ?? this.history.stacks.takenAt(cell);
		return step > 0 && step <= this.step ? step : undefined;
	}
}

/** An LL parser pushes a node's children when it pops the node. The root is the first cell. */
export class TopDownTree extends StackTree implements Tree {
	readonly lastRoot = bottom + 1;

	get focus(): CellId {
		const {log} = this.history;
		const step = log.at(this.step);
		if (step.kind === 'return') {
			return step.cell;
		}

		const cell = ['predict', 'call', 'match', 'pop'].includes(step.kind) ? log.top(this.step - 1) : step.top;
		return cell === bottom ? this.lastRoot : cell;
	}

	rootBeside(): undefined {
		return undefined;
	}

	parent(cell: CellId): CellId | undefined {
		const {log, stacks} = this.history;
		const made = stacks.madeAt(cell);
		if (made === 0) {
			return undefined;
		}

		const step = log.at(made);
		return step.kind === 'retry' ? step.cell : log.top(made - 1);
	}

	children(cell: CellId): CellId[] {
		const {log, stacks, retries} = this.history;
		const {rule, step} = this.node(cell);
		const children = rule ? stacks.cells(log.top(step!), rule.body.length) : [];
		const retry = retries.get(cell);
		return retry !== undefined && stacks.madeAt(retry) <= this.step ? [...children, retry] : children;
	}

	node(cell: CellId): TreeNode {
		const {log, stacks} = this.history;
		const symbol = stacks.symbol(cell);
		const step = this.takenAt(cell);
		const now = log.position(this.step);
		if (step === undefined) {
			return {symbol, status: 'open', from: now, to: now, step: stacks.madeAt(cell)};
		}

		const {kind, position, isInserted} = log.at(step);
		const from = log.position(step - 1);
		if (kind === 'predict' || kind === 'call') {
			const next = this.takenAt(stacks.below(cell));
			return {
				symbol,
				status: 'done',
				rule: this.history.ruleAt(step),
				from,
				to: next === undefined ? now : log.position(next - 1),
				step,
			};
		}

		const matched = isInserted ? 'inserted' : 'done';
		return {symbol, status: kind === 'match' ? matched : 'missing', from, to: position, step};
	}
}

/** An LR parser pushes a node when it pops the node's children. The roots are the cells on the stack. */
export class BottomUpTree extends StackTree implements Tree {
	readonly #stack = new StackReader(this.history.stacks, this.history.log.top(this.step));

	get focus(): CellId | undefined {
		return this.lastRoot;
	}

	/** Bison's last shift puts the end of input on the stack. It is no part of the tree. */
	get lastRoot(): CellId | undefined {
		const {grammar, stacks} = this.history;
		const {top} = this.#stack;
		const isBisonEnd =
			grammar.draft.style === 'bison' &&
			stacks.symbol(top) === grammar.end &&
			stacks.symbol(stacks.below(top)) === grammar.start;
		const root = isBisonEnd ? stacks.below(top) : top;
		return root === bottom ? undefined : root;
	}

	rootBeside(root: CellId, direction: -1 | 1): CellId | undefined {
		const {stacks} = this.history;
		if (direction === 1) {
			return root === this.lastRoot ? undefined : this.#stack.at(this.#stack.depth - stacks.depth(root) - 1);
		}

		return stacks.below(root) === bottom ? undefined : stacks.below(root);
	}

	parent(cell: CellId): CellId | undefined {
		const {grammar, log, stacks} = this.history;
		const made = stacks.madeAt(cell);
		const isFoldedLeaf = log.at(made).kind === 'shift-reduce' && isTerminal(grammar, stacks.symbol(cell));
		const step = isFoldedLeaf ? made : this.takenAt(cell);
		return step === undefined ? undefined : log.top(step);
	}

	children(cell: CellId): CellId[] {
		const {log, stacks} = this.history;
		const {rule, step} = this.node(cell);
		const last = log.at(step!).kind === 'shift-reduce' ? cell - 1 : log.top(step! - 1);
		return rule ? stacks.cells(last, rule.body.length).toReversed() : [];
	}

	node(cell: CellId): TreeNode {
		const {grammar, log, stacks} = this.history;
		const symbol = stacks.symbol(cell);
		const step = stacks.madeAt(cell);
		const {position, isInserted} = log.at(step);
		if (isTerminal(grammar, symbol)) {
			return {symbol, status: isInserted ? 'inserted' : 'done', from: log.position(step - 1), to: position, step};
		}

		return {
			symbol,
			status: 'done',
			rule: this.history.ruleAt(step),
			from: log.position(stacks.madeAt(stacks.below(cell))),
			to: position,
			step,
		};
	}
}
