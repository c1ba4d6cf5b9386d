/** Tomita's generalized LR parser, as steps. The graph-structured stack does the parsing, and this watches it. */
import {type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type GuessedRule} from '../../input/origins.js';
import {type Tokens} from '../../input/tokens.js';
import {type Frontier, GraphStack, type Node, type Watcher} from '../../pushdown/graph-stack.js';
import {newError} from '../../run/errors.js';
import {forestOf, type Spans} from '../../run/forest.js';
import {type Parts} from '../../run/parts.js';
import {type Summary} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {contrastPhrases} from '../../run/tree-difference.js';
import {entry} from '../../support/collections.js';
import {type Work} from '../../support/work.js';
import {type Action, type Actions} from '../../tables/action.js';
import {nothing} from '../../tables/lr/items.js';
import {type LrTable} from '../../tables/lr/table.js';
import {transitionsOf} from '../../tables/transitions.js';
import {checkLimit} from '../../text/limits.js';
import {type Phrase, phraseText} from '../../text/phrase.js';
import {ChartRun, type Constituent} from '../earley/chart-run.js';
import {constituentOf, Derivations, type Link, type Reduction, type Vertex} from './derivations.js';
import {summaryOf, whyOf} from './explain.js';
import {type GlrStep, predicateOf, type Snapshot} from './record.js';
import {stacksAt} from './stacks.js';

export class GlrRun extends ChartRun<GlrStep> implements Watcher {
	readonly snapshots: Snapshot[];
	readonly parts: Parts = {
		forest: () => this.forest,
		stacks: step => stacksAt(this, step),
		liveItems: step => [this.ruleAt(step) ?? []].flat().map(rule => ({rule, dot: rule.body.length})),
	};

	readonly #graph: GraphStack;
	readonly #vertices = new Map<Node, Vertex>();
	/** How often the predicate of each rule was guessed to be true. */
	readonly #guessed = new Map<Rule, number>();
	#frontier: Frontier;
	#tops: readonly Vertex[];
	#position = 0;
	/** The stacks shift together, once all the reductions on a token are made. */
	#shifts: Array<{top: Vertex; pushed: Node}> = [];
	#latest: Reduction | undefined;
	#root: Link | undefined;

	constructor(
		tokens: Tokens,
		readonly table: LrTable,
	) {
		const fields = ['stack', 'rule'] as const;
		super(tokens, {
			reduce: fields,
			shift: [],
			split: fields,
			die: fields,
			merge: fields,
			start: [],
			accept: [],
			error: [],
		});
		const transitions = transitionsOf(table);
		const isAllowed = (action: Action) => predicateOf(this.grammar, action)?.value !== false;
		this.#graph = new GraphStack({
			...transitions,
			// The end of input is shifted like any token, so that the stacks before and after it share no node.
			grammar: {...this.grammar, end: nothing},
			choices: (state, token) => transitions.choices(state, token).filter(action => isAllowed(action)),
		});
		this.#frontier = this.#graph.start;
		this.#tops = [this.#vertexOf(this.#frontier[0].to, nothing, 0)];
		this.snapshots = [{tops: this.#tops}];
	}

	override get hasGuesses(): boolean {
		return super.hasGuesses || this.#guessed.size > 0;
	}

	override get guesses(): GuessedRule[] {
		const message = 'this predicate is not run, and counts as true';
		const own = Array.from(this.#guessed, ([rule, count]) => {
			const {place} = predicateOf(this.grammar, {kind: 'reduce', rule})!;
			return {count, guess: {rule: {place}, message, isHarmless: false, kind: 'predicate' as const}};
		});
		return [...super.guesses, ...own];
	}

	visit(node: Node, actions: Actions): void {
		const top = this.#vertices.get(node)!;
		const stack = this.#tops.indexOf(top);
		if (actions.length > 1) {
			this.#record({kind: 'split', stack}, {top, tops: this.#tops.toSpliced(stack, 1, ...actions.map(() => top))});
		} else if (actions.length === 0 && this.#tops.length > 1) {
			this.#record({kind: 'die', stack}, {top, tops: this.#tops.toSpliced(stack, 1)});
		}

		this.#root ??= actions.some(({kind}) => kind === 'accept') ? top.links[0] : undefined;
	}

	push(action: Action, node: Node, base: Node, pushed: Node): void {
		checkLimit('glrWork', this.#graph.comparisons);
		const top = this.#vertices.get(node)!;
		if (action.kind === 'reduce') {
			this.#reduce(action.rule, top, this.#vertices.get(base)!, pushed);
		} else if (!this.#shifts.some(shift => shift.top === top)) {
			this.#shifts.push({top, pushed});
		}
	}

	override ruleAt(step: StepId): Rule | undefined {
		const own = this.log.at(step);
		return 'rule' in own && own.rule > 0 ? this.grammar.rules[own.rule] : undefined;
	}

	symbolsAt(step: StepId): SymbolId[] {
		const {kind, token} = this.log.at(step);
		return kind === 'shift' ? [token!] : [this.ruleAt(step)?.head ?? []].flat();
	}

	summary(step: StepId): Summary {
		return summaryOf(this, step);
	}

	explain(step: StepId): Phrase {
		return whyOf(this, step);
	}

	protected spansAt(step: StepId): Spans {
		return new Derivations(this.grammar, this.#latestLink(step)!, step);
	}

	protected latestAt(step: StepId): Constituent | undefined {
		const link = this.#latestLink(step);
		return link && constituentOf(link);
	}

	protected advance(): Work<void> | undefined {
		const {tokens, grammar} = this;
		const from = this.#frontier;
		const token = tokens.terminal(this.#position);
		const isClean = !(tokens.badRuns[0]?.before <= this.#position);
		this.#frontier = isClean ? this.#graph.feed(from, token, this) : [];
		const root = this.#root ?? this.#acceptedRoot(token);
		if (root) {
			return this.#finish(root);
		}

		// Rules that hold the end of input may shift it once.
		if (this.#frontier.length === 0 || this.#position > tokens.count) {
			const takes = (other: SymbolId) => this.#graph.feed(from, other).length > 0 || this.#graph.canAccept(from, other);
			this.reject({
				position: Math.min(this.#position, tokens.count),
				expected: () => grammar.terminals.filter(other => takes(other)),
			});
		} else {
			this.#shift(token);
		}

		return undefined;
	}

	/** Bison's rule 0 shifts the end of input, and the stack then has the start symbol under it. */
	#acceptedRoot(token: SymbolId): Link | undefined {
		const {start, end, draft} = this.grammar;
		const isWhole = ({top}: {top: Vertex}) => top.symbol === start && top.links[0].lower.symbol === nothing;
		return token === end && draft.style === 'bison'
			? this.#shifts.find(shift => isWhole(shift))?.top.links[0]
			: undefined;
	}

	#reduce(rule: Rule, top: Vertex, lower: Vertex, pushed: Node): void {
		const isNew = !this.#vertices.has(pushed);
		const upper = this.#vertexOf(pushed, rule.head, this.#position);
		const link = this.#linkOf(upper, lower);
		// The stacks are gone through again after a merge, so most of what is then done is not news.
		if (link.reductions.some(other => other.rule === rule && other.top === top)) {
			return;
		}

		link.reductions.push({rule, top, step: this.log.last + 1});
		const predicate = predicateOf(this.grammar, {kind: 'reduce', rule});
		if (predicate && predicate.value === undefined) {
			this.#guessed.set(rule, (this.#guessed.get(rule) ?? 0) + 1);
		}

		// The copies of a top stand in the order of its actions, and one that shifts or accepts stays.
		// A top with several paths under it is reduced along each, and its copy has gone after the first.
		const isFirstPath = this.#latest?.top !== top || this.#latest.rule !== rule;
		const waiting = Number(this.#root?.upper === top || this.#shifts.some(shift => shift.top === top));
		const index = this.#tops.indexOf(top) + waiting;
		const stack = isFirstPath && this.#tops[index] === top ? index : -1;
		const tops = this.#tops.toSpliced(stack === -1 ? Infinity : stack, 1, ...(isNew ? [upper] : []));
		this.#latest = link.reductions.at(-1);
		this.#record({kind: isNew ? 'reduce' : 'merge', stack, rule: rule.number}, {tops, top, link});
	}

	#shift(token: SymbolId): void {
		const shifts = this.#shifts.toSorted((a, b) => this.#tops.indexOf(a.top) - this.#tops.indexOf(b.top));
		const links = shifts.map(({top, pushed}) => this.#linkOf(this.#vertexOf(pushed, token, this.#position + 1), top));
		const tops = [...new Set(links.map(({upper}) => upper))];
		this.#shifts = [];
		this.#position++;
		this.#record({kind: 'shift', token}, {tops, link: links[0]});
	}

	*#finish(root: Link): Work<void> {
		const {grammar, tokens} = this;
		const derivations = new Derivations(grammar, root);
		const {ambiguous} = derivations;
		if (!ambiguous || grammar.draft.style !== 'bison' || grammar.draft.mayStopEarly !== undefined) {
			yield* this.accept(derivations, constituentOf(root));
			return;
		}

		const {symbol, from, to} = constituentOf(ambiguous);
		const part = yield* forestOf(grammar, derivations, {symbol, from, to}, tokens.count);
		this.forest = yield* forestOf(grammar, derivations, constituentOf(root), tokens.count);
		const place = tokens.source.place(tokens.start(from), from < to ? tokens.end(to - 1) : tokens.start(from));
		this.errors.push({
			...newError('ambiguity', this.log.append({kind: 'error', position: tokens.count}), place, from),
			ambiguous: symbol,
			notes: () => [
				...contrastPhrases(grammar, part.tree(0), part.tree(1)).map(
					(tree, index) => `tree ${index + 1}: ${phraseText(tree)}`,
				),
				'fix: rank the rules with %dprec, allow both with %merge, or give the tokens a precedence',
			],
		});
		this.isFinished = true;
	}

	#record(step: Pick<GlrStep, 'kind' | 'token'> & {stack?: number; rule?: number}, snapshot: Snapshot): void {
		const position = Math.min(this.#position, this.tokens.has(this.#position) ? Infinity : this.tokens.count);
		checkLimit('glrSteps', this.log.last);
		this.log.append({stack: 0, rule: 0, token: this.tokens.terminal(position), position, ...step});
		this.snapshots.push(snapshot);
		this.#tops = snapshot.tops;
	}

	#vertexOf(node: Node, symbol: SymbolId, position: number): Vertex {
		return entry(this.#vertices, node, () => ({state: node.state, symbol, position, links: []}));
	}

	#linkOf(upper: Vertex, lower: Vertex): Link {
		const link = upper.links.find(other => other.lower === lower);
		return link ?? upper.links[upper.links.push({upper, lower, step: this.log.last + 1, reductions: []}) - 1];
	}

	#latestLink(step: StepId): Link | undefined {
		return this.snapshots.slice(Math.max(0, step - 200), step + 1).findLast(({link}) => link?.reductions.length)?.link;
	}
}
