/**
 * IELR(1), after Denny and Malloy (2010). LALR merges all LR(1) states that have one core, and a merge can change which action
 * wins a conflict. IELR keeps apart only the states where it would, so it parses as canonical LR(1) does with few more states
 * than LALR. We depart from the paper in one way: lookaheads are traced by the flow of `lr1.ts`, and not by goto follows.
 */
import {type Grammar, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {times} from '../../support/collections.js';
import {reach} from '../../support/digraph.js';
import {memoize} from '../../support/memoize.js';
import {type Work} from '../../support/work.js';
import {checkLimit} from '../../text/limits.js';
import {type StateId} from '../action.js';
import {lalrLookaheads, type Lookaheads} from './lalr.js';
import {type State} from './lr0.js';
import {type Flow, flowIn, type Origin} from './lr1.js';
import {precedencesOf, resolveByPrecedence} from './precedence.js';
import {type Automaton} from './table.js';

/** A conflict of the LALR table, before precedence. */
type Inadequacy = {number: number; token: SymbolId; hasShift: boolean; rules: Rule[]};

/** A rule takes part in a conflict always, or if one of some kernel items has the token as a lookahead. */
type Contribution = 'always' | number[];

/** How a state's lookaheads bear on a conflict, in it or further on. There is a contribution for each rule. */
type Annotation = {inadequacy: Inadequacy; contributions: Contribution[]};

/** A state while it is being split. It keeps only the lookaheads that an annotation asks about, each as a `pair`. */
type Isocore = {core: StateId; lookaheads: Set<number> | undefined; targets: Int32Array};

function contributionOf(origins: readonly Origin[], token: SymbolId): Contribution {
	return origins.some(({spontaneous}) => spontaneous.has(token))
		? 'always'
		: [...new Set(origins.flatMap(({inherited}) => inherited))].toSorted((a, b) => a - b);
}

class Splitter {
	readonly #precedences;
	readonly #flowOf = memoize((core: State): Flow => flowIn(this.grammar, this.cores, core));
	readonly #annotations: Array<Map<string, Annotation>>;
	/** For each core, the kernel items and tokens that its annotations ask about. */
	readonly #wanted: Array<Set<number>>;

	constructor(
		readonly grammar: Grammar,
		readonly cores: readonly State[],
	) {
		this.#precedences = precedencesOf(grammar);
		this.#annotations = cores.map(() => new Map<string, Annotation>());
		this.#wanted = cores.map(() => new Set<number>());
	}

	/** Annotates the states that have conflicts, and then their predecessors, for as long as their lookaheads matter. */
	*annotate(lookaheads: Lookaheads): Work<void> {
		const predecessors = this.cores.map((): Array<{from: StateId; edge: number}> => []);
		for (const [from, {targets}] of this.cores.entries()) {
			for (const [edge, target] of targets.entries()) {
				predecessors[target].push({from, edge});
			}
		}

		const pending = [...this.#conflicts(lookaheads)].filter(([state, annotation]) => this.#add(state, annotation));
		for (const [index, [state, {inadequacy, contributions}]] of pending.entries()) {
			for (const {from, edge} of predecessors[state]) {
				const origins = this.#originsOver(from, edge);
				const traced = contributions.map(items =>
					items === 'always'
						? items
						: contributionOf(
								items.map(item => origins[item]),
								inadequacy.token,
							),
				);
				if (this.#add(from, {inadequacy, contributions: traced})) {
					pending.push([from, {inadequacy, contributions: traced}]);
				}
			}

			yield* index % 200 === 0 ? ['tracing the conflicts for IELR(1)'] : [];
		}
	}

	/** Walks the automaton from the start. An edge leads to the first state with the right core whose lookaheads are compatible. */
	*split(): Work<Isocore[]> {
		const states = this.cores.map(({targets}, core): Isocore => ({
			core,
			lookaheads: undefined,
			targets: Int32Array.from(targets),
		}));
		const isocores = times(states.length, core => [core]);
		states[0].lookaheads = new Set(this.cores[0].kernel.map((_, item) => this.#pair(item, this.grammar.end)));
		// A state comes round again when it gains lookaheads.
		const pending = new Set([0]);
		for (const state of pending) {
			pending.delete(state);
			for (const [edge, core] of this.cores[states[state].core].targets.entries()) {
				const lookaheads = this.#propagate(states[state], edge, core);
				let target = isocores[core].find(other => this.#isCompatible(states[other], lookaheads));
				if (target === undefined) {
					target = states.push({core, lookaheads: undefined, targets: Int32Array.from(this.cores[core].targets)}) - 1;
					isocores[core].push(target);
					checkLimit('lrStates', states.length);
				}

				const old = states[target].lookaheads;
				if (!old || [...lookaheads].some(pair => !old.has(pair))) {
					states[target].lookaheads = new Set([...(old ?? []), ...lookaheads]);
					pending.add(target);
				}

				states[state].targets[edge] = target;
			}

			yield* state % 200 === 0 ? ['splitting states for IELR(1)'] : [];
		}

		return states;
	}

	*#conflicts(lookaheads: Lookaheads): Generator<[StateId, Annotation]> {
		let count = 0;
		for (const [state, core] of this.cores.entries()) {
			const {reductions, shifts, shiftCount} = core;
			const sets = reductions.length + Math.sign(shiftCount) > 1 ? lookaheads[state] : [];
			for (const token of new Set(sets.flatMap(set => set.members()))) {
				const indexes = [...sets.keys()].filter(index => sets[index].has(token));
				if (indexes.length + Number(shifts.has(token)) > 1) {
					const flow = this.#flowOf(core);
					const rules = indexes.map(index => reductions[index]);
					const contributions = indexes.map(index => contributionOf([flow.origins[flow.reductions[index]]], token));
					yield [state, {inadequacy: {number: count++, token, hasShift: shifts.has(token), rules}, contributions}];
				}
			}
		}
	}

	/** Says whether the annotation is new and of use. It is of no use if one action wins whatever the lookaheads are. */
	#add(state: StateId, annotation: Annotation): boolean {
		const {inadequacy, contributions} = annotation;
		const key = `${inadequacy.number} ${contributions.join(' ')}`;
		const winners = contributions.map(only => this.#dominant(annotation, items => items === only && only.length > 0));
		const possible = new Set([this.#dominant(annotation, () => false), ...winners]);
		if (possible.size < 2 || this.#annotations[state].has(key)) {
			return false;
		}

		this.#annotations[state].set(key, annotation);
		for (const item of contributions.flatMap(items => (items === 'always' ? [] : items))) {
			this.#wanted[state].add(this.#pair(item, inadequacy.token));
		}

		return true;
	}

	/** The action that wins a conflict, by precedence and then by yacc's defaults. Undefined if none takes part. */
	#dominant(
		{inadequacy: {token, hasShift, rules}, contributions}: Annotation,
		takesPart: (items: number[]) => boolean,
	): Rule | 'shift' | 'error' | undefined {
		const active = rules.filter((_, index) => contributions[index] === 'always' || takesPart(contributions[index]));
		const outcomes = active.map(rule => resolveByPrecedence(this.#precedences, rule, token)?.outcome);
		const blocker = outcomes.findIndex(outcome => outcome === 'reduce' || outcome === 'error');
		if (!hasShift || blocker === -1) {
			return hasShift ? 'shift' : active.at(0);
		}

		return outcomes[blocker] === 'error' ? 'error' : active.find((_, index) => outcomes[index] !== 'shift');
	}

	#isCompatible({core, lookaheads}: Isocore, others: ReadonlySet<number>): boolean {
		const agrees = (annotation: Annotation) => {
			const [a, b] = [lookaheads!, others].map(set =>
				this.#dominant(annotation, items => items.some(item => set.has(this.#pair(item, annotation.inadequacy.token)))),
			);
			return a === b || a === undefined || b === undefined;
		};

		return !lookaheads || [...this.#annotations[core].values()].every(annotation => agrees(annotation));
	}

	/** The lookaheads that an edge brings to the core at its end. */
	#propagate({core, lookaheads}: Isocore, edge: number, target: StateId): Set<number> {
		const {terminalCount} = this.grammar;
		const origins = this.#wanted[target].size > 0 ? this.#originsOver(core, edge) : [];
		return new Set(
			[...this.#wanted[target]].filter(pair => {
				const [{spontaneous, inherited}, token] = [origins[Math.floor(pair / terminalCount)], pair % terminalCount];
				return spontaneous.has(token) || inherited.some(item => lookaheads!.has(this.#pair(item, token)));
			}),
		);
	}

	/** Where each kernel item at the end of an edge gets its lookaheads from. */
	#originsOver(from: StateId, edge: number): Origin[] {
		const {origins, ofItem} = this.#flowOf(this.cores[from]);
		return this.cores[this.cores[from].targets[edge]].kernel.map(item => origins[ofItem.get(item - 1)!]);
	}

	#pair(item: number, token: SymbolId): number {
		return item * this.grammar.terminalCount + token;
	}
}

export function* ielrStates(grammar: Grammar, cores: readonly State[]): Work<Automaton> {
	const splitter = new Splitter(grammar, cores);
	yield* splitter.annotate(yield* lalrLookaheads(grammar, cores));
	const isocores = yield* splitter.split();
	// An edge may have been moved from one state to another, and left the first out of reach.
	const kept = [...reach([0], state => [...isocores[state].targets]).keys()].toSorted((a, b) => a - b);
	const numbers = new Map(kept.map((state, number) => [state, number]));
	const states = kept.map((state): State => {
		const {core, targets} = isocores[state];
		// States may share their `symbols` only while they share their targets: see lalr.ts.
		const isAsBefore = targets.every((target, edge) => target === cores[core].targets[edge]);
		const symbols = isAsBefore ? cores[core].symbols : Int32Array.from(cores[core].symbols);
		return {...cores[core], symbols, targets: targets.map(target => numbers.get(target)!)};
	});
	return {states, lookaheads: yield* lalrLookaheads(grammar, states)};
}
