import {buildGrammar, endsItself, type SymbolId} from '../../grammar/grammar.js';
import {consumes, type Machine} from '../../pushdown/machine.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {type CellId} from '../../pushdown/stacks.js';
import {type StepId} from '../../run/step-log.js';
import {times} from '../../support/collections.js';
import {type Work} from '../../support/work.js';
import {type Action} from '../../tables/action.js';
import {recognize} from '../earley/chart.js';

type Configuration = {top: CellId; position: number};

/** In Earley entries, and rules of the grammar, summed over all the questions of one search. */
const searchBudget = 5_000_000;

/** Answers exactly whether acceptance can still be reached, by asking Earley's recogniser. */
class Oracle {
	work = 0;
	readonly machine: Machine;

	constructor(readonly run: Recorder) {
		// Stacks of its own, so that what is tried here leaves the run alone.
		this.machine = run.machine.fresh();
	}

	at(step: StepId): Configuration {
		const {machine} = this;
		const {stacks, log} = this.run;
		let top = 0;
		for (const cell of stacks
			.cells(log.top(step))
			.toReversed()
			.filter(cell => cell !== 0)) {
			top = machine.stacks.push(top, stacks.state(cell));
		}

		return {top, position: log.position(step)};
	}

	movesFrom({top, position}: Configuration): Array<Configuration & {action: Action}> {
		const token = this.run.tokens.terminal(position);
		return this.machine
			.choices(top, token)
			.map(action => ({
				action,
				top: action.kind === 'accept' ? top : this.machine.apply(top, action, token),
				position: position + Number(consumes(this.machine, action, token)),
			}));
	}

	canAccept({top, position}: Configuration): boolean {
		const {grammar, tokens} = this.run;
		const {stacks, family} = this.machine;
		const stack = stacks.cells(top).map(cell => stacks.symbol(cell));
		const rest = times(tokens.count - position, index => tokens.terminal(position + index));
		if (
			rest.length === 0 &&
			(family === 'll' ? stack.length === 0 : stack.length === 1 && stack[0] === grammar.start)
		) {
			return true;
		}

		if (family === 'll') {
			// The stack must derive the rest. So make it the only rule of a new start symbol.
			const start = {name: '', isTerminal: false};
			const {draft, symbols} = grammar;
			const rules = [...draft.rules, {head: start, body: stack.map(symbol => symbols[symbol])}];
			return this.#derives(
				buildGrammar({...draft, start, nonterminals: [...draft.nonterminals, start], rules}),
				[...rest, grammar.end],
				0,
			);
		}

		// The stack and the rest must be a sentential form, in which nothing is still to be reduced below the top.
		const end = endsItself(grammar) && stack[0] !== grammar.end ? [grammar.end] : [];
		return this.#derives(grammar, [...stack.toReversed(), ...rest, ...end], stack.length);
	}

	#derives(grammar: Machine['grammar'], symbols: readonly SymbolId[], closed: number): boolean {
		const chart = recognize(grammar, symbols, closed);
		this.work += chart.size + 10 * grammar.rules.length;
		return chart.position === symbols.length && chart.isAccepting;
	}
}

/** For each move after a step, whether it can still lead to acceptance. */
export function* hopefulMoves(run: Recorder, step: StepId): Work<boolean[]> {
	const oracle = new Oracle(run);
	const verdicts: boolean[] = [];
	for (const move of oracle.movesFrom(oracle.at(step))) {
		yield 'trying each move';
		verdicts.push(run.tokens.badRuns.length === 0 && oracle.canAccept(move));
	}

	return verdicts;
}

/**
 * The moves from a step towards acceptance, by their indexes. It backtracks over the moves up to each token, breadth first
 * so that cycles cannot trap it, and drops any from which acceptance is out of reach. Out of budget, it gives what it has.
 */
export function* playOn(run: Recorder, step: StepId): Work<{moves: number[]; isComplete: boolean}> {
	const oracle = new Oracle(run);
	const moves: number[] = [];
	let frontier = [{...oracle.at(step), path: [] as number[]}];
	while (frontier.length > 0 && oracle.work < searchBudget && run.tokens.badRuns.length === 0) {
		const from = frontier.shift()!;
		yield `searching: token ${from.position + 1}`;
		for (const [index, move] of oracle.movesFrom(from).entries()) {
			const path = [...from.path, index];
			if (move.action.kind === 'accept') {
				return {moves: [...moves, ...path], isComplete: true};
			}

			const isHopeful = oracle.canAccept(move);
			if (isHopeful && move.position > from.position) {
				moves.push(...path);
				frontier = [{...move, path: []}];
				break;
			}

			frontier.push(...(isHopeful ? [{...move, path}] : []));
		}
	}

	return {moves, isComplete: false};
}
