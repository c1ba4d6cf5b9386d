import {nullable} from '../../grammar/analysis/nullable.js';
import {
	type Grammar,
	type GrammarSymbol,
	isTerminal,
	type Item,
	namesOf,
	type Rule,
	type SymbolId,
} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {normalize} from '../../grammar/transform/chomsky.js';
import {type Tokens} from '../../input/tokens.js';
import {parsesText} from '../../run/forest.js';
import {type Parts} from '../../run/parts.js';
import {type Summary} from '../../run/run.js';
import {type Step, type StepId} from '../../run/step-log.js';
import {BitSet} from '../../support/bit-set.js';
import {entry, times} from '../../support/collections.js';
import {memoizeWork} from '../../support/memoize.js';
import {finish, pause, type Work} from '../../support/work.js';
import {type ItemId, itemsOf} from '../../tables/lr/items.js';
import {checkLimit, limits} from '../../text/limits.js';
import {joinPhrases, type Phrase, piece, tell} from '../../text/phrase.js';
import {number, quote, some} from '../../text/words.js';
import {type Driver} from '../driver.js';
import {recognize} from '../earley/chart.js';
import {ChartRun, type Constituent} from '../earley/chart-run.js';

/** The grammar in Chomsky normal form, with the user's nonterminals under their own numbers and the added ones after them. */
const normalFormOf = memoizeWork(function* (grammar: Grammar) {
	const {bench, meaning} = yield* normalize(grammar);
	const ids = new Map(grammar.symbols.map((symbol, id) => [symbol, id]));
	const names = [...grammar.names];
	const idOf = (symbol: GrammarSymbol) => entry(ids, symbol, () => names.push(meaning.get(symbol) ?? symbol.name) - 1);
	const byTerminal = new Map<SymbolId, number[]>();
	const pairs = new Map<string, {left: number; right: number; heads: number[]}>();
	for (const [head, bodies] of bench.rules) {
		yield 'indexing the rules';
		for (const [left, right] of bodies.filter(body => body.length > 0).map(body => body.map(symbol => idOf(symbol)))) {
			(right === undefined
				? entry(byTerminal, left, () => [])
				: entry(pairs, `${left} ${right}`, () => ({left, right, heads: []})).heads
			).push(idOf(head));
		}
	}

	return {names, byTerminal, pairs: [...pairs.values()]};
});

const pairsPerSlice = 500_000;

/** The cell for the tokens `from` up to `to` is filled. */
type CykStep = Step & {kind: 'fill'; from: number; to: number};

/** Cocke, Younger and Kasami's algorithm, a cell to a step, shortest spans first. */
class CykRun extends ChartRun<CykStep> {
	readonly parts: Parts = {
		forest: () => this.forest,
		liveItems: step => this.#itemsAt(step),
		spanChart: step => ({
			length: this.length,
			live: this.#fillAt(step),
			stepOf: (from, to) => this.stepOf(from, to),
			cell: (from, to) => this.cell(from, to),
		}),
	};

	readonly length: number;
	readonly #form = finish(normalFormOf(this.grammar));
	/** For each symbol, by start the ends of its spans, and by end their starts. A split is then a member of two of these. */
	readonly #ends = this.#form.names.map((): Array<BitSet | undefined> => []);
	readonly #starts = this.#form.names.map((): Array<BitSet | undefined> => []);
	/** By start and item, where its prefix can end. It is dropped whenever a cell is filled. */
	readonly #prefixEnds = new Map<number, BitSet>();

	constructor(tokens: Tokens) {
		super(tokens, {fill: ['from', 'to'], start: [], accept: [], error: []});
		checkLimit('cykTokens', tokens.has(limits.cykTokens.most) ? Infinity : tokens.count);
		this.length = tokens.count;
		checkLimit('cykWork', this.#form.pairs.length * this.length ** 2);
	}

	/** The step that fills a cell. */
	stepOf(from: number, to: number): StepId {
		const shorter = to - from - 1;
		return shorter * this.length - (shorter * (shorter - 1)) / 2 + from + 1;
	}

	/** What derives a span: the user's nonterminals, and then the pieces of longer rules that the normal form has names for. */
	cell(from: number, to: number): {own: SymbolId[]; pieces: string[]} {
		const {names} = this.#form;
		const found = [...names.keys()].filter(symbol => this.#ends[symbol][from]?.has(to));
		const isOwn = (symbol: number) => symbol < this.grammar.symbols.length;
		return {
			own: found.filter(symbol => isOwn(symbol)),
			pieces: found.filter(symbol => !isOwn(symbol)).map(symbol => names[symbol]),
		};
	}

	starts(nonterminal: SymbolId, end: number): number[] {
		return [
			...(this.#starts[nonterminal][end]?.members() ?? []),
			...(nullable(this.grammar)[nonterminal] ? [end] : []),
		];
	}

	/** The normal form has no ε and no unit rules. This goes by the user's rules, and so finds the trees with those in them. */
	hasPrefix(item: ItemId, start: number, end: number): boolean {
		const {grammar, tokens} = this;
		const {all} = itemsOf(grammar);
		const {rule, dot} = all[item];
		const known = dot > 0 ? this.#prefixEnds.get(start * all.length + item - 1) : undefined;
		if (known) {
			return known.has(end);
		}

		let ends = BitSet.of(this.length + 2, [start]);
		for (const [index, symbol] of rule.body.slice(0, dot).entries()) {
			const before = ends;
			ends = entry(this.#prefixEnds, start * all.length + item - dot + index, () => {
				const after = nullable(grammar)[symbol] ? before.copy() : new BitSet(before.capacity);
				for (const middle of before.members().filter(position => position <= this.length)) {
					const isNext = isTerminal(grammar, symbol) && tokens.terminal(middle) === symbol;
					after.addAll(this.#ends[symbol][middle] ?? BitSet.of(before.capacity, isNext ? [middle + 1] : []));
				}

				return after;
			});
		}

		return ends.has(end);
	}

	summary(step: StepId): Summary {
		const fill = this.#fillAt(step);
		if (!fill) {
			return {detail: this.log.at(step).kind === 'accept' ? tell`${parsesText(this.forest!)}` : []};
		}

		const {own, pieces} = this.cell(fill.from, fill.to);
		const names = [...namesOf(this.grammar, own), ...pieces];
		return {detail: tell`${fill.from + 1}–${fill.to}: ${names.length > 0 ? piece('symbols', some(names)) : 'nothing'}`};
	}

	symbolsAt(step: StepId): SymbolId[] {
		const {from = 0, to = 0} = this.#fillAt(step) ?? {};
		return [...this.cell(from, to).own, ...(to === from + 1 ? [this.tokens.terminal(from)] : [])];
	}

	explain(step: StepId): Phrase {
		const {grammar, tokens} = this;
		const fill = this.#fillAt(step);
		if (!fill) {
			return step === 0
				? tell`Each cell will hold what derives one span of tokens. The rules are cut into pairs first, as Chomsky normal form has them.`
				: this.whyEnds(step);
		}

		const {from, to} = fill;
		const the = piecesOf(grammar);
		const text = piece(
			'input',
			quote(tokens.source.text.slice(tokens.start(from), tokens.end(to - 1)).replaceAll(/\s+/gv, ' ')),
		);
		const {own, pieces} = this.cell(from, to);
		const reasons = own.slice(0, 3).map(symbol => {
			const rule = this.#ruleFor(symbol, fill);
			return rule ? tell`${the.symbol(symbol)}, by ${the.rule(rule)}` : the.symbol(symbol);
		});
		const more = own.length > 3 ? [tell`${own.length - 3} more`] : [];
		const rest =
			pieces.length > 0
				? tell` It fits ${piece('symbols', some(pieces, 4))}, in the body of a longer rule.`
				: undefined;
		return own.length > 0
			? tell`${text} is derived from ${joinPhrases([...reasons, ...more], ', ', ' and ')}.${rest ?? ''}`
			: tell`No nonterminal derives ${text}.${rest ?? ' However it is split, no rule joins the two cells.'}`;
	}

	protected spansAt(): this {
		return this;
	}

	protected latestAt(step: StepId): Constituent | undefined {
		for (let at = step; at > Math.max(0, step - 100); at--) {
			const {from = 0, to = 0} = this.#fillAt(at) ?? {};
			const symbol = this.cell(from, to).own.find(own => !this.readsEnd || own !== this.grammar.start);
			if (symbol !== undefined) {
				return {symbol, from, to};
			}
		}

		return undefined;
	}

	protected advance(): Work<void> | undefined {
		const {log, length, tokens, grammar} = this;
		// The next span lies one token to the right, or else it is the first of those that are one token longer.
		const last = this.#fillAt(log.last) ?? {from: -1, to: 0};
		const [from, to] = last.to === length ? [0, last.to - last.from + 1] : [last.from + 1, last.to + 1];
		if (to <= length) {
			this.#fill(from, to);
			log.append({kind: 'fill', from, to, position: to - from === 1 ? to : length});
			// A cell tries every pair, so in a large grammar a few cells take as long as a slice of any other driver's steps.
			return log.last % Math.ceil(pairsPerSlice / (this.#form.pairs.length + 1)) === 0
				? pause(`filling cell ${number(log.last)}`)
				: undefined;
		}

		if (
			tokens.badRuns.length === 0 &&
			(length === 0 ? this.#takesNothing() : this.#ends[grammar.start][0]?.has(length))
		) {
			return this.accept();
		}

		// CYK rejects an input without saying where it goes wrong. So we ask Earley's recogniser for the place.
		const terminals = times(tokens.badRuns[0]?.before ?? length, index => tokens.terminal(index));
		this.reject(recognize(grammar, terminals));
		return undefined;
	}

	/** The first of the user's rules by which a nonterminal derives a span. */
	#ruleFor(symbol: SymbolId, {from, to}: CykStep): Rule | undefined {
		const {initial} = itemsOf(this.grammar);
		return this.grammar.rulesOf[symbol].find(rule => this.hasPrefix(initial[rule.number] + rule.body.length, from, to));
	}

	#itemsAt(step: StepId): Item[] {
		const fill = this.#fillAt(step);
		const rules = fill ? this.cell(fill.from, fill.to).own.flatMap(symbol => this.#ruleFor(symbol, fill) ?? []) : [];
		return rules.map(rule => ({rule, dot: rule.body.length}));
	}

	#fillAt(id: StepId): CykStep | undefined {
		const step = this.log.at(id);
		return step.kind === 'fill' ? step : undefined;
	}

	#takesNothing(): boolean {
		const {grammar} = this;
		return grammar.rulesOf[grammar.start].some(({body}) =>
			body.every(symbol => symbol === grammar.end || nullable(grammar)[symbol]),
		);
	}

	/** A is in a cell if A → a and the cell is that token, or if A → B C and some split has B on its left and C on its right. */
	#fill(from: number, to: number): void {
		const {byTerminal, pairs} = this.#form;
		const joins = ({left, right}: (typeof pairs)[number]) => {
			const starts = this.#starts[right][to];
			return starts !== undefined && this.#ends[left][from]?.overlaps(starts);
		};

		this.#prefixEnds.clear();
		for (const head of to - from === 1
			? (byTerminal.get(this.tokens.terminal(from)) ?? [])
			: pairs.filter(pair => joins(pair)).flatMap(({heads}) => heads)) {
			this.#ends[head][from] ??= new BitSet(this.length + 2);
			this.#ends[head][from].add(to);
			this.#starts[head][to] ??= new BitSet(this.length + 2);
			this.#starts[head][to].add(from);
		}
	}
}

export const cyk: Driver = {
	name: 'cyk',
	summary: 'any grammar, with a table of spans; finds every tree',
	isGeneral: true,
	*start(tokens) {
		yield* normalFormOf(tokens.grammar);
		return new CykRun(tokens);
	},
};
