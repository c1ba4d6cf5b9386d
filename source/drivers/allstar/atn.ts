/**
 * The augmented transition network, or ATN, of Parr, Harwell and Fisher ("Adaptive LL(*) Parsing", 2014). It is the grammar as
 * a graph: a submachine for each nonterminal, with a chain of states for each of its alternatives. A state is an item, and its
 * one edge matches the terminal after the dot or calls the nonterminal there. The start of a submachine is a `Decision`.
 *
 * Direct left recursion is rewritten as the paper does it. A → A α | β becomes A → β L, with an operator loop L → α L | ε.
 * Each call of A carries a precedence, and the loop takes only the operators that bind at least that tightly.
 */
import {first} from '../../grammar/analysis/first.js';
import {follow} from '../../grammar/analysis/follow.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {isProductive} from '../../grammar/analysis/useless.js';
import {typedYields} from '../../grammar/analysis/yields.js';
import {type Grammar, isTerminal, type Item, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {entry} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {refuseOtherRecursion} from './recursion.js';

export type AtnState = {
	id: number;
	/** Its edge matches `token` or calls `callee`. An `end` is the last state of an alternative, and `finish` comes after the start rule. */
	kind: 'match' | 'call' | 'end' | 'finish';
	token: SymbolId;
	callee: Decision | undefined;
	/** For a call of a left-recursive rule: the least precedence of the operators that it may take. */
	precedence: number;
	/** The state that its edge leads to. After a call, that is the return state. */
	next: AtnState | undefined;
	item: Item;
	alternative: Alternative | undefined;
};

export type Alternative = {
	decision: Decision;
	/** The alternative that leaves an operator loop has no rule. */
	rule: Rule | undefined;
	start: AtnState;
	/** How tightly an operator binds. It is taken only in a call whose precedence is at most this. */
	level: number;
};

export type Decision = {
	symbol: SymbolId;
	/** A helper stands for a block or a loop of EBNF. Only a `rule` makes a node of the tree. */
	kind: 'rule' | 'helper' | 'operators' | 'predicate';
	alternatives: Alternative[];
	isNullable: boolean;
	/** A state that calls this decision and then ends. The parser stands there until an alternative is chosen. */
	entry: AtnState;
	/** By token, the alternatives that one token of lookahead leaves. */
	candidates: Array<Alternative[] | undefined>;
};

/** The precedence of an operator's rule, and the least that an operator inside its last operand must have. */
function precedenceOf(grammar: Grammar, rule: Rule): {level: number; operand: number} {
	const rules = grammar.rulesOf[rule.head];
	const {precedence} = rule;
	if (rules.some(other => other.precedence)) {
		// As in yacc, a rule without a precedence lets the shift win.
		return precedence
			? {level: precedence.level + 1, operand: precedence.level + (precedence.associativity === 'right' ? 1 : 2)}
			: {level: Infinity, operand: 0};
	}

	const level = rules.length - rules.indexOf(rule);
	const isPrefix = rule.body[0] !== rule.head;
	return {
		level,
		operand: level + Number(!isPrefix && grammar.draft.rules[rule.number - 1].isRightAssociative !== true),
	};
}

export class Atn {
	readonly states: AtnState[] = [];
	/** The state that calls the start symbol. Its return state is the `finish`. */
	readonly root: AtnState;
	readonly hasPredicates: boolean;
	readonly #decisions = new Map<SymbolId, Decision>();

	constructor(readonly grammar: Grammar) {
		const [rule] = grammar.rules;
		this.hasPredicates = grammar.symbols.some(({predicate}) => predicate);
		this.root = this.#before(grammar.start, this.#state('finish', {rule, dot: 1}), {rule, dot: 0});
	}

	/** A decision's alternatives. They are made when they are first needed, as most inputs use few of a large grammar's rules. */
	alternativesOf(decision: Decision): Alternative[] {
		if (decision.alternatives.length === 0) {
			this.#build(decision);
		}

		return decision.alternatives;
	}

	/** The alternatives that can begin with a token, or can be empty where that token may follow. */
	candidates(decision: Decision, token: SymbolId): Alternative[] {
		const {grammar} = this;
		decision.candidates[token] ??= this.alternativesOf(decision).filter(
			({start}) =>
				this.canBegin(start, token) || (this.canVanish(start) && follow(grammar)[decision.symbol].has(token)),
		);
		return decision.candidates[token];
	}

	/** Whether the rest of an alternative can begin with a token. */
	canBegin(from: AtnState, token: SymbolId): boolean {
		for (let state = from; state.kind !== 'end'; state = state.next!) {
			if (state.kind !== 'call') {
				return state.token === token;
			}

			const callee = state.callee!;
			const begins =
				callee.kind === 'operators'
					? callee.alternatives.some(({rule, start}) => rule && this.canBegin(start, token))
					: first(this.grammar)[callee.symbol].has(token);
			if (begins || !callee.isNullable) {
				return begins;
			}
		}

		return false;
	}

	/** Whether the rest of an alternative can be empty. With `isAtEnd`, it may also match the end of input, which is never used up. */
	canVanish(from: AtnState, isAtEnd = false): boolean {
		const {cost} = typedYields(this.grammar);
		const isPassed = ({kind, callee, token}: AtnState) =>
			callee?.isNullable === true ||
			(isAtEnd && (kind === 'call' || kind === 'match') && cost[callee?.symbol ?? token] === 0);
		let state = from;
		while (isPassed(state)) {
			state = state.next!;
		}

		return state.kind === 'end';
	}

	#state(kind: AtnState['kind'], item: Item, next?: AtnState): AtnState {
		const state = {
			id: this.states.length,
			kind,
			token: this.grammar.end,
			callee: undefined,
			precedence: 0,
			next,
			item,
			alternative: undefined,
		};
		this.states.push(state);
		return state;
	}

	#before(symbol: SymbolId, next: AtnState, item: Item): AtnState {
		const {grammar} = this;
		const state = this.#state(isTerminal(grammar, symbol) ? 'match' : 'call', item, next);
		const {isHelper, predicate} = grammar.symbols[symbol];
		if (state.kind === 'call') {
			state.callee = entry(this.#decisions, symbol, () =>
				this.#decision(symbol, predicate ? 'predicate' : isHelper ? 'helper' : 'rule'),
			);
		} else {
			state.token = symbol;
		}

		return state;
	}

	#decision(symbol: SymbolId, kind: Decision['kind'], given?: Item): Decision {
		// Until an alternative is chosen, the rule has no body to show.
		const item = given ?? {rule: {number: -1, head: symbol, body: []}, dot: 0};
		const entry = this.#state('call', item, this.#state('end', item));
		entry.callee = {
			symbol,
			kind,
			alternatives: [],
			isNullable: kind === 'operators' || nullable(this.grammar)[symbol],
			entry,
			candidates: [],
		};
		return entry.callee;
	}

	#build(decision: Decision): void {
		const {grammar} = this;
		const {symbol} = decision;
		// A rule that can never end would make tokens look possible that are not.
		const rules = grammar.rulesOf[symbol].filter(
			({body}) => body.every(other => isProductive(grammar, other)) && !(body.length === 1 && body[0] === symbol),
		);
		const operators = rules.filter(({body}) => body[0] === symbol);
		const loop = operators.length > 0 ? this.#decision(symbol, 'operators', {rule: operators[0], dot: 1}) : undefined;
		for (const rule of rules.filter(rule => !operators.includes(rule))) {
			this.#addAlternative(decision, rule, loop);
		}

		// ANTLR tries the binary operators before the postfix ones.
		for (const rule of operators.toSorted(
			(a, b) => Number(this.#lastOperand(b) > 0) - Number(this.#lastOperand(a) > 0),
		)) {
			this.#addAlternative(loop!, rule, loop);
		}

		if (loop) {
			const exit: Alternative = {
				decision: loop,
				rule: undefined,
				start: this.#state('end', loop.entry.item),
				level: Infinity,
			};
			exit.start.alternative = exit;
			loop.alternatives.push(exit);
		}
	}

	/** Where a rule ends in its own head, with at most predicates after it. Otherwise -1. */
	#lastOperand({head, body}: Rule): number {
		const index = body.findLastIndex(symbol => !this.grammar.symbols[symbol].predicate);
		return body[index] === head ? index : -1;
	}

	#addAlternative(decision: Decision, rule: Rule, loop: Decision | undefined): void {
		const {body} = rule;
		const {level, operand} = loop ? precedenceOf(this.grammar, rule) : {level: Infinity, operand: 0};
		const item = {rule, dot: body.length};
		let state = this.#state('end', item);
		if (loop) {
			state = Object.assign(this.#state('call', item, state), {callee: loop});
		}

		for (let dot = body.length - 1; dot >= Number(decision === loop); dot--) {
			state = this.#before(body[dot], state, {rule, dot});
			state.precedence = loop && dot === this.#lastOperand(rule) ? operand : 0;
		}

		state.alternative = {decision, rule, start: state, level: decision === loop ? level : Infinity};
		decision.alternatives.push(state.alternative);
	}
}

export const atnOf = memoize((grammar: Grammar): Atn => {
	refuseOtherRecursion(grammar);
	return new Atn(grammar);
});
