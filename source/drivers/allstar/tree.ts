import {type Grammar, isTerminal, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type StepId, type StepLog} from '../../run/step-log.js';
import type {NodeId, Tree, TreeNode} from '../../run/tree.js';
import {entry} from '../../support/collections.js';
import {Rows} from '../../support/rows.js';

enum Column {
	symbol,
	rule,
	parent,
	made,
	ended,
	inner,
	lastChild,
	previous,
	outermost,
}

const absent = -1;

/** The nodes of a run, each with the steps that made and ended it. The tree at any step is read off these. */
export class Nodes {
	readonly #rows = new Rows(9);

	constructor(
		readonly grammar: Grammar,
		readonly log: StepLog,
	) {}

	/** Adds the node that the next step makes, as the last child of its parent. */
	add(symbol: SymbolId, parent: NodeId): NodeId {
		const rows = this.#rows;
		const node = this.#blank(symbol, parent);
		if (parent !== absent) {
			rows.set(node, Column.previous, rows.get(parent, Column.lastChild));
			rows.set(parent, Column.lastChild, node);
		}

		return node;
	}

	/** For an operator: a new node takes the place of the one so far, which becomes its first child. */
	wrap(inner: NodeId): NodeId {
		const rows = this.#rows;
		const node = this.#blank(rows.get(inner, Column.symbol), rows.get(inner, Column.parent));
		// Each operator wraps the node before it. The parent lists only the innermost of these nodes, which points to the outermost.
		const first = rows.get(inner, Column.inner) === absent ? inner : rows.get(inner, Column.previous);
		rows.set(node, Column.inner, inner);
		rows.set(node, Column.previous, first);
		rows.set(first, Column.outermost, node);
		rows.set(inner, Column.parent, node);
		this.end(inner);
		return node;
	}

	setRule(node: NodeId, {number}: Rule): void {
		this.#rows.set(node, Column.rule, number);
	}

	end(node: NodeId): void {
		this.#rows.set(node, Column.ended, this.log.last + 1);
	}

	isEmptyAt(step: StepId): boolean {
		return this.#rows.length === 0 || this.#rows.get(0, Column.made) > step;
	}

	treeAt(step: StepId): Tree {
		const rows = this.#rows;
		const exists = (node: NodeId) => rows.get(node, Column.made) <= step;
		const lists = new Map<NodeId, NodeId[]>();
		const current = (first: NodeId) => {
			let node = rows.get(first, Column.outermost);
			while (!exists(node)) {
				node = rows.get(node, Column.inner);
			}

			return node;
		};

		const childrenOf = (node: NodeId) => {
			const children: NodeId[] = [];
			for (let child = rows.get(node, Column.lastChild); child !== absent; child = rows.get(child, Column.previous)) {
				children.push(...(exists(child) ? [current(child)] : []));
			}

			return [
				...(rows.get(node, Column.inner) === absent ? [] : [rows.get(node, Column.inner)]),
				...children.toReversed(),
			];
		};

		return {
			focus: current(0),
			lastRoot: current(0),
			has: exists,
			rootBeside: () => undefined,
			parent(node) {
				const outer = rows.get(node, Column.parent);
				// Until a node is wrapped, its parent is that of the outermost node which will wrap it.
				const parent =
					outer === absent || exists(outer)
						? outer
						: rows.get(rows.get(rows.get(outer, Column.previous), Column.outermost), Column.parent);
				return parent === absent ? undefined : parent;
			},
			children: node => entry(lists, node, () => childrenOf(node)),
			node: node => this.#about(node, step),
		};
	}

	#about(node: NodeId, now: StepId): TreeNode {
		const {grammar, log} = this;
		const rows = this.#rows;
		const [symbol, step, ended] = [
			rows.get(node, Column.symbol),
			rows.get(node, Column.made),
			rows.get(node, Column.ended),
		];
		if (isTerminal(grammar, symbol)) {
			return {
				symbol,
				status: log.at(step).isInserted ? 'inserted' : 'done',
				from: log.position(step - 1),
				to: log.position(step),
				step,
			};
		}

		const isWrapper = rows.get(node, Column.inner) !== absent;
		const isChosen = isWrapper || now > step || grammar.rulesOf[symbol].length === 1;
		const rule = isChosen ? grammar.rules[rows.get(node, Column.rule)] : undefined;
		const from = log.position(isWrapper ? rows.get(rows.get(node, Column.previous), Column.made) : step);
		const isOver = ended !== absent && ended <= now;
		return {
			symbol,
			status: rule ? 'done' : isOver ? 'missing' : 'open',
			rule,
			from,
			to: log.position(isOver ? ended : now),
			step,
		};
	}

	#blank(symbol: SymbolId, parent: NodeId): NodeId {
		const [node, made] = [this.#rows.length, this.log.last + 1];
		return this.#rows.add(symbol, absent, parent, made, absent, absent, absent, absent, node);
	}
}
