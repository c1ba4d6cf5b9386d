/**
 * The trees that a graph-structured stack holds. An edge stands for a symbol over a stretch of the input. For a nonterminal it
 * has each reduction that made it, and the children are the edges on the paths that this reduction popped.
 */
import {type Grammar, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type StepId} from '../../run/step-log.js';
import {entry} from '../../support/collections.js';
import {type ItemId, itemsOf} from '../../tables/lr/items.js';
import {type Constituent} from '../earley/chart-run.js';

/** What the driver knows of a node: the tokens before it, and its edges by the node under them. */
export type Vertex = {state: number; symbol: SymbolId; position: number; links: Link[]};

/** `top` was on top of the stack that was reduced. */
export type Reduction = {rule: Rule; top: Vertex; step: StepId};
export type Link = {upper: Vertex; lower: Vertex; step: StepId; reductions: Reduction[]};

export const constituentOf = ({upper, lower}: Link): Constituent => ({
	symbol: upper.symbol,
	from: lower.position,
	to: upper.position,
});

/** For each symbol of a reduction's body, the links that it can be. There is one, unless the body divides the input in several ways. */
function childrenOf({lower}: Link, {rule, top}: Reduction, asOf: StepId): Link[][] {
	const layers: Link[][] = [];
	for (let uppers = [top]; layers.length < rule.body.length;) {
		layers.push(uppers.flatMap(({links}) => links.filter(({step}) => step <= asOf)));
		uppers = [...new Set(layers.at(-1)!.map(link => link.lower))];
	}

	let lowers = new Set([lower]);
	return layers.toReversed().map(layer => {
		const onPath = layer.filter(link => lowers.has(link.lower));
		lowers = new Set(onPath.map(({upper}) => upper));
		return onPath;
	});
}

/** Bison's `%dprec`: if each of the rival rules has one, the highest wins. */
export function preferred(grammar: Grammar, reductions: readonly Reduction[]): readonly Reduction[] {
	const ranks = reductions.map(({rule}) => grammar.draft.rules[rule.number - 1]?.dprec ?? 0);
	const best = Math.max(...ranks);
	return ranks.includes(0) ? reductions : reductions.filter((_, index) => ranks[index] === best);
}

/** Bison's `%merge`: rules that name the same function may all stand. */
export function areMerged(grammar: Grammar, reductions: readonly Reduction[]): boolean {
	const mergers = new Set(reductions.map(({rule}) => grammar.draft.rules[rule.number - 1]?.merger));
	return mergers.size === 1 && !mergers.has(undefined);
}

/** The trees under a link, as they stood at a step, less those that `%dprec` rules out. */
export class Derivations {
	/** The leftmost link that has several derivations, which `%merge` does not allow. */
	ambiguous: Link | undefined;
	/** By an item and the span before its dot, where the last symbol of that span begins. */
	readonly #splits = new Map<string, number[]>();

	constructor(
		readonly grammar: Grammar,
		root: Link,
		asOf = Infinity,
	) {
		const seen = new Set([root]);
		for (const pending = [root]; pending.length > 0;) {
			const children = this.#add(pending.pop()!, asOf).filter(link => seen.size < seen.add(link).size);
			pending.push(...children.toReversed());
		}
	}

	hasPrefix(item: ItemId, start: number, end: number): boolean {
		return this.#splits.has(`${item} ${start} ${end}`);
	}

	splits(item: ItemId, start: number, end: number): number[] {
		return this.#splits.get(`${item} ${start} ${end}`)!;
	}

	/** Records the derivations of one link, and returns their children. */
	#add(link: Link, asOf: StepId): Link[] {
		const {grammar} = this;
		const {position: from} = link.lower;
		const reductions = preferred(
			grammar,
			link.reductions.filter(({step}) => step <= asOf),
		);
		return reductions.flatMap(reduction => {
			const layers = childrenOf(link, reduction, asOf);
			const first = itemsOf(grammar).initial[reduction.rule.number];
			if (layers.length === 0) {
				this.#splits.set(`${first} ${from} ${from}`, []);
			}

			for (const [index, layer] of layers.entries()) {
				for (const {lower, upper} of layer) {
					const splits = entry(this.#splits, `${first + index + 1} ${from} ${upper.position}`, () => []);
					splits.push(...(splits.includes(lower.position) ? [] : [lower.position]));
				}
			}

			if ((reductions.length > 1 || layers.some(({length}) => length > 1)) && !areMerged(grammar, reductions)) {
				this.ambiguous ??= link;
			}

			return layers.flat();
		});
	}
}
