import {type SymbolId} from '../grammar/grammar.js';
import {entry} from '../support/collections.js';
import {fewMoves, LoopGuard} from './loop-guard.js';
import {consumes, type Machine} from './machine.js';
import {type CellId, contentKey} from './stacks.js';

/** What `feed` returns when there is no stack to go on with. */
export const refused = -1;
export const accepted = -2;
const looping = -3;

/** What `feed` returned, in a form that outlives a trial: a lasting cell or an outcome, and the states that were pushed onto it. */
type Result = {base: number; states: number[]};

/** Asks a machine "what if", recording nothing. */
export class Probe {
	/** The moves made so far, by which searches keep to their budgets. */
	moves = 0;
	readonly #guard: LoopGuard;
	/**
	 * By token, where the moves from some deep stacks lead. A token that closes a long right-recursive list takes a move for
	 * each member, so without this, many errors inside such a list would take quadratic time.
	 */
	readonly #known = new Map<SymbolId, Map<number, Result>>();

	constructor(readonly machine: Machine) {
		this.#guard = new LoopGuard(machine);
	}

	/** Makes default moves until the token is consumed, and returns the stack then. Call it inside a trial. */
	feed(from: CellId, token: SymbolId): CellId {
		const {machine} = this;
		let passed: number[] | undefined;
		let result: number | undefined;
		this.#guard.reset();
		for (let top = from, count = 0; result === undefined; count++) {
			this.moves++;
			const action = machine.choices(top, token).at(0);
			if (!action || action.kind === 'accept') {
				result = action ? accepted : refused;
			} else if (count > fewMoves) {
				passed ??= [];
				const isLooping = machine.canLoop && this.#guard.repeats(top, count) !== undefined;
				result = isLooping ? looping : this.#recall(top, token, passed);
			}

			if (result === undefined) {
				top = machine.apply(top, action!, token);
				result = consumes(machine, action!, token) ? top : undefined;
			}
		}

		if (passed) {
			this.#remember(result, token, passed);
		}

		return result;
	}

	/** `accepted` if a stack can take a token, else `refused` or `looping`. */
	outcome(top: CellId, token: SymbolId): number {
		const {machine} = this;
		const result =
			machine.choices(top, token).length === 0 ? refused : machine.stacks.trial(() => this.feed(top, token));
		return result >= 0 ? accepted : result;
	}

	canTake(top: CellId, token: SymbolId): boolean {
		return this.outcome(top, token) === accepted;
	}

	/** Whether a stack can take all of some tokens, one after the other. */
	canTakeAll(top: CellId, tokens: readonly SymbolId[]): boolean {
		return this.machine.stacks.trial(() => {
			let cell = top;
			for (let index = 0; index < tokens.length - 1 && cell >= 0; index++) {
				cell = this.feed(cell, tokens[index]);
			}

			return cell >= 0 && this.canTake(cell, tokens.at(-1)!);
		});
	}

	/** Exactly the terminals that can come next. */
	expected(top: CellId): SymbolId[] {
		return this.machine.grammar.terminals.filter(token => this.canTake(top, token));
	}

	/** Where a stack is known to lead. Only some depths are looked up, and noted in `passed`. */
	#recall(top: CellId, token: SymbolId, passed: number[]): number | undefined {
		const {stacks} = this.machine;
		if (stacks.depth(top) % 8 > 1 || !stacks.isLasting(stacks.below(top))) {
			return undefined;
		}

		passed.push(contentKey(stacks.below(top), stacks.state(top)));
		const known = this.#known.get(token)?.get(passed.at(-1)!);
		let cell = known?.base;
		for (const state of known?.states ?? []) {
			cell = stacks.push(cell!, state);
		}

		return cell;
	}

	#remember(outcome: number, token: SymbolId, passed: readonly number[]): void {
		const {stacks} = this.machine;
		const result: Result = {base: outcome, states: []};
		for (; result.base >= 0 && !stacks.isLasting(result.base); result.base = stacks.below(result.base)) {
			result.states.unshift(stacks.state(result.base));
		}

		for (const key of passed) {
			entry(this.#known, token, () => new Map<number, Result>()).set(key, result);
		}
	}
}
