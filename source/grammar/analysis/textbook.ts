/**
 * Nullable, FIRST and FOLLOW as textbooks work them out: pass after pass over the rules, until one changes nothing.
 * The stepped views show these. The files beside this one get the same sets faster, and the tests hold them equal.
 */
import {BitSet} from '../../support/bit-set.js';
import {times} from '../../support/collections.js';
import {type Work} from '../../support/work.js';
import {type Phrase, tell} from '../../text/phrase.js';
import {endsItself, type Grammar, isTerminal, type Item, type Rule, type SymbolId, userRules} from '../grammar.js';
import {piecesOf} from '../pieces.js';
import {firstOf} from './first.js';
import {allNullable} from './nullable.js';

/** One thing that happened: a set grew, a symbol became nullable, or a pass ended. `item` has its dot at the symbol that caused it. */
export type Event = {
	pass: number;
	text: Phrase;
	item?: Item;
	symbol?: SymbolId;
	added?: SymbolId[];
	gainsEmpty?: boolean;
};

/** Some sets that only grow, with a record of how they did. */
class Fixpoint {
	readonly events: Event[] = [];
	readonly sets: BitSet[];
	readonly nullable = new Set<SymbolId>();
	#pass = 0;

	constructor(
		readonly grammar: Grammar,
		opening: string,
	) {
		this.sets = times(grammar.symbols.length, () => new BitSet(grammar.terminalCount));
		this.note({text: tell`${opening}`});
	}

	note(event: Omit<Event, 'pass'>): void {
		this.events.push({...event, pass: this.#pass});
	}

	add(symbol: SymbolId, members: BitSet, item: Item | undefined, why: () => Phrase): void {
		const added = members.members().filter(terminal => !this.sets[symbol].has(terminal));
		if (added.length > 0) {
			this.sets[symbol].addAll(members);
			this.note({symbol, added, item, text: why()});
		}
	}

	*repeatUntilStable(visit: (rule: Rule) => void): Work<this> {
		for (let isChanged = true; isChanged;) {
			const before = this.events.length;
			yield `pass ${++this.#pass}`;
			for (const rule of userRules(this.grammar)) {
				visit(rule);
			}

			isChanged = this.events.length > before;
			const outcome = isChanged
				? 'is over. It changed something, so another is needed.'
				: 'changed nothing, so the sets are complete.';
			this.note({text: tell`Pass ${this.#pass} ${outcome}`});
		}

		return this;
	}
}

/** For A → X₁ … Xₙ: if all of X₁ … Xᵢ₋₁ are nullable, FIRST(A) holds FIRST(Xᵢ). If all n are, A is nullable. */
export function firstPasses(grammar: Grammar, hasEpsilon = false): Work<Fixpoint> {
	const the = piecesOf(grammar);
	const first = new Fixpoint(
		grammar,
		'Every FIRST set starts empty. Each pass goes through the rules in order, and adds what each body can begin with.',
	);
	const {nullable} = first;
	for (let terminal = 0; terminal < grammar.terminalCount; terminal++) {
		first.sets[terminal].add(terminal);
	}

	return first.repeatUntilStable(rule => {
		const {head, body} = rule;
		for (const [index, symbol] of body.entries()) {
			first.add(head, first.sets[symbol], {rule, dot: index}, () => {
				const set = tell`FIRST(${the.symbol(symbol)})${hasEpsilon && nullable.has(symbol) ? ' less ε' : ''}`;
				const cause = index > 0 ? tell`, because ${the.body(body.slice(0, index))} can be empty` : '';
				return tell`By ${the.rule(rule)}, FIRST(${the.symbol(head)}) gets ${isTerminal(grammar, symbol) ? the.symbol(symbol) : set}${cause}.`;
			});
			if (!nullable.has(symbol)) {
				return;
			}
		}

		if (!nullable.has(head)) {
			nullable.add(head);
			const effect = hasEpsilon ? tell`FIRST(${the.symbol(head)}) gets ε` : 'it is nullable';
			first.note({
				symbol: head,
				item: {rule, dot: body.length},
				gainsEmpty: true,
				text: tell`By ${the.rule(rule)}, ${the.symbol(head)} can be empty, so ${effect}.`,
			});
		}
	});
}

/** For A → α B β: FOLLOW(B) holds FIRST(β). If β is nullable, it holds FOLLOW(A) too. */
export function followPasses(grammar: Grammar, hasEpsilon = false): Work<Fixpoint> {
	const {start, end} = grammar;
	const the = piecesOf(grammar);
	const follow = new Fixpoint(
		grammar,
		'FIRST is known, and every FOLLOW set starts empty. Each pass looks at what comes after each nonterminal in each body.',
	);
	const atEnd = BitSet.of(grammar.terminalCount, endsItself(grammar) ? [] : [end]);
	follow.add(
		start,
		atEnd,
		undefined,
		() => tell`The input ends after the start symbol, so FOLLOW(${the.symbol(start)}) gets ${the.symbol(end)}.`,
	);
	return follow.repeatUntilStable(rule => {
		const {head, body} = rule;
		for (const [index, symbol] of [...body.entries()].filter(([, symbol]) => !isTerminal(grammar, symbol))) {
			const isRestNullable = allNullable(grammar, body, index + 1);
			const rest = () => the.body(body.slice(index + 1));
			const gets = (set: Phrase, cause: Phrase) =>
				tell`By ${the.rule(rule)}, FOLLOW(${the.symbol(symbol)}) gets ${set}, because ${cause}.`;
			follow.add(symbol, firstOf(grammar, body, index + 1), {rule, dot: index + 1}, () =>
				isTerminal(grammar, body[index + 1])
					? gets(the.symbol(body[index + 1]), tell`that comes after it`)
					: gets(
							tell`FIRST(${rest()})${hasEpsilon && isRestNullable ? ' less ε' : ''}`,
							tell`${rest()} comes after it`,
						),
			);
			if (isRestNullable) {
				follow.add(symbol, follow.sets[head], {rule, dot: index + 1}, () =>
					gets(
						tell`FOLLOW(${the.symbol(head)})`,
						index === body.length - 1 ? tell`${the.symbol(symbol)} ends the body` : tell`${rest()} can be empty`,
					),
				);
			}
		}
	});
}
