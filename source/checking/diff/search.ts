/**
 * Looks for a sentence that one of two grammars has and the other lacks. A grammar's sentences are those that its LR table
 * takes if every branch of a conflict is followed. Without precedence that is its language. With it, it is what precedence leaves.
 */
import {LrMachine} from '../../drivers/lr/machine.js';
import {ruleText, type SymbolId, userRules} from '../../grammar/grammar.js';
import type {Language} from '../../notation/language.js';
import {type Frontier, GraphStack} from '../../pushdown/graph-stack.js';
import type {Machine} from '../../pushdown/machine.js';
import {sum} from '../../support/collections.js';
import {finish} from '../../support/work.js';
import type {LrTable} from '../../tables/lr/table.js';
import {lrTable} from '../../tables/tables.js';
import {transitionsOf} from '../../tables/transitions.js';
import {pairSentences, pumpedSentences, ruleSentences} from './covering.js';
import {crossing, type Group, type Grouping, groupingByDriver, groupingOf} from './grouping.js';
import {type Letter, matchTerminals} from './terminals.js';

export type Sentence = readonly Letter[];

export type Comparison = {
	letters: Letter[];
	/** All sentences up to this length were compared. */
	length: number;
	/** No longer sentence can differ either: the two parsers came to no new pair of stacks. */
	isProven: boolean;
	/** How many longer sentences were tried. */
	tried: number;
	difference?: {sentence: Sentence; side: number; isShortest: boolean};
	regrouped?: {sentence: Sentence; groups: [Group, Group]; hasConflict: boolean};
};

/** In units of work, never of time. */
const usualBudget = {exhaustive: 3_000_000, covering: 1_200_000};
/** So many tokens of the short sentences are also parsed, to compare their grouping. */
const mostGrouped = 50_000;
const longest = 100;

/** A prefix, as a linked list, with the stacks that each grammar has after it. */
type Prefix = {frontiers: Frontier[]; letter?: Letter; previous?: Prefix};

function sentenceOf(prefix: Prefix): Sentence {
	const letters: Letter[] = [];
	for (let at = prefix; at.previous; at = at.previous) {
		letters.push(at.letter!);
	}

	return letters.toReversed();
}

class Search {
	readonly result: Comparison;
	readonly #graphs: GraphStack[];
	readonly #machines: Machine[];
	#tokensParsed = 0;

	constructor(
		readonly languages: readonly Language[],
		readonly tables: readonly LrTable[],
		letters: Letter[],
		readonly budget: typeof usualBudget,
	) {
		this.result = {letters, length: 0, isProven: false, tried: 0};
		this.#graphs = tables.map(table => new GraphStack(transitionsOf(table)));
		this.#machines = tables.map(table => new LrMachine(table));
	}

	get #work(): number {
		return sum(this.#graphs.map(({work}) => work));
	}

	/** Breadth first over all prefixes. Two that leave both parsers with the same stacks have the same future, so only the first goes on. */
	exhaust(): void {
		const {result} = this;
		const seen = new Set<string>();
		let level: Prefix[] = [{frontiers: this.#graphs.map(({start}) => start)}];
		this.#check(level[0]);
		while (!result.difference && result.length < longest) {
			const next: Prefix[] = [];
			for (const previous of level) {
				if (this.#work > this.budget.exhaustive) {
					return;
				}

				next.push(...this.#extend(previous, seen));
			}

			for (const prefix of next) {
				this.#check(prefix);
			}

			result.isProven = next.length === 0;
			result.length++;
			level = next;
		}
	}

	/** Each rule in its shortest sentence, and then in every place where it can stand, the rules that only one grammar has first. Loops are gone round several times. */
	cover(): void {
		const grammars = this.tables.map(({grammar}) => grammar);
		const texts = grammars.map(grammar => new Set(userRules(grammar).map(rule => ruleText(grammar, rule))));
		const rulesOf = (side: number, isShared: boolean) =>
			userRules(grammars[side]).filter(rule => texts[1 - side].has(ruleText(grammars[side], rule)) === isShared);
		const tiers = [
			(side: number) => ruleSentences(grammars[side]),
			(side: number) => pairSentences(grammars[side], rulesOf(side, false)),
			(side: number) => pumpedSentences(grammars[side]),
			(side: number) =>
				pairSentences(
					grammars[side],
					rulesOf(side, true).toSorted((a, b) => Number(!a.precedence) - Number(!b.precedence)),
				),
		];
		for (const sentencesOf of tiers) {
			for (const side of this.result.difference ? [] : [0, 1]) {
				this.#tryAll(side, sentencesOf(side));
			}
		}
	}

	#extend(previous: Prefix, seen: Set<string>): Prefix[] {
		return this.result.letters.flatMap(letter => {
			const frontiers = this.#graphs.map((graph, side) =>
				letter[side] === undefined ? [] : graph.feed(previous.frontiers[side], letter[side]),
			);
			if (frontiers.every(({length}) => length === 0)) {
				return [];
			}

			const key = this.#graphs.map((graph, side) => graph.idsOf(frontiers[side]).join(',')).join(' ');
			return seen.size < seen.add(key).size ? [{frontiers, letter, previous}] : [];
		});
	}

	#check(prefix: Prefix): void {
		const [first, second] = this.#graphs.map((graph, side) => graph.canAccept(prefix.frontiers[side]));
		if (first !== second) {
			this.result.difference ??= {sentence: sentenceOf(prefix), side: Number(second), isShortest: true};
		} else if (first && this.#tokensParsed < mostGrouped) {
			this.#parseBoth(sentenceOf(prefix));
		}
	}

	#tryAll(side: number, sentences: Iterable<SymbolId[]>): void {
		const {result} = this;
		const letterOf = new Map(result.letters.map(letter => [letter[side], letter]));
		const spent = () => this.#tokensParsed + this.#work / 8;
		const until = spent() + this.budget.covering / 6;
		for (const terminals of sentences) {
			if (spent() > until) {
				return;
			}

			const sentence = terminals.map(token => letterOf.get(token)!);
			if (sentence.length < (result.difference?.sentence.length ?? Infinity)) {
				const [first, second] = this.#parseBoth(sentence).map(
					(grouping, side) => grouping !== undefined || this.#has(side, sentence),
				);
				result.tried += Number(sentence.length > result.length);
				result.difference =
					first === second
						? result.difference
						: {sentence, side: Number(second), isShortest: sentence.length === result.length + 1};
			}
		}
	}

	/** Parses by the default moves, and notes the shortest sentence that the two group differently. */
	#parseBoth(sentence: Sentence): Array<Grouping | undefined> {
		const {result} = this;
		const [first, second] = this.#machines.map((machine, side) => {
			const terminals = sentence.map(letter => letter[side]);
			if (!terminals.every(token => token !== undefined)) {
				return undefined;
			}

			// A recorded run costs many times as much.
			const needsOwnDriver = this.languages[side].format.whyNoTable !== undefined;
			this.#tokensParsed += needsOwnDriver ? 10 * (sentence.length + 10) : 0;
			return needsOwnDriver ? groupingByDriver(this.languages[side], terminals) : groupingOf(machine, terminals);
		});
		const groups =
			first && second && sentence.length < (result.regrouped?.sentence.length ?? Infinity)
				? crossing(first, second)
				: undefined;
		result.regrouped = groups
			? {sentence, groups, hasConflict: first!.hasConflict || second!.hasConflict}
			: result.regrouped;
		this.#tokensParsed += sentence.length + 1;
		return [first, second];
	}

	#has(side: number, sentence: Sentence): boolean {
		const terminals = sentence.map(letter => letter[side]);
		return terminals.every(token => token !== undefined) && this.#graphs[side].accepts(terminals);
	}
}

export function compareLanguages(languages: readonly Language[], budget = usualBudget): Comparison {
	const tables = languages.map(language => finish(lrTable(language.grammar, 'own')));
	const search = new Search(languages, tables, matchTerminals(languages[0], languages[1]), budget);
	search.exhaust();
	if (!search.result.difference) {
		search.cover();
	}

	return search.result;
}
