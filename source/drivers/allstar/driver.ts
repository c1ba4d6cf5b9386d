import type {Rule, SymbolId} from '../../grammar/grammar.js';
import type {GuessedRule} from '../../input/origins.js';
import {newError} from '../../run/errors.js';
import type {Parts} from '../../run/parts.js';
import type {Summary} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import type {Tree} from '../../run/tree.js';
import {groupBy} from '../../support/collections.js';
import {done, type Work} from '../../support/work.js';
import type {Phrase} from '../../text/phrase.js';
import type {Driver} from '../driver.js';
import {summaryOf, whyOf} from './explain.js';
import {type Decision, atnOf} from './atn.js';
import {Parser} from './parser.js';
import {allStarParts, treeAfter} from './parts.js';
import {antlrRecovery, ErrorHandling} from './recovery.js';

/** So many matches of the end of input are taken for a loop. */
const mostEndMatches = 10_000;

class AllStarRun extends Parser {
	readonly parts: Parts = allStarParts(this);
	readonly #handling = new ErrorHandling(this);
	#endMatches = 0;

	override get hasGuesses(): boolean {
		return super.hasGuesses || (this.predicateValues.size > 0 && this.guesses.length > 0);
	}

	/** The predicates of the parser are guesses too. */
	override get guesses(): GuessedRule[] {
		const met = groupBy(
			[...this.predicateValues.values()].flatMap(predicateValues => [...predicateValues.keys()]),
			({symbol}) => this.grammar.symbols[symbol],
		);
		const flipped = new Set(
			[...this.predicateValues.values()].flatMap(predicateValues =>
				[...predicateValues].flatMap(([{symbol}, isTrue]) => (isTrue ? [] : this.grammar.symbols[symbol])),
			),
		);
		const own = [...met]
			.filter(([{predicate}]) => predicate!.value === undefined)
			.map(([symbol, {length: count}]) => ({
				count,
				guess: {
					rule: {place: symbol.place},
					message: `the predicate ${symbol.name} is not run, and counts as true${flipped.has(symbol) ? ' except where you flipped it' : ''}`,
					isHarmless: false,
					kind: 'predicate' as const,
				},
			}));
		return [...super.guesses, ...own];
	}

	reasonFor(step: StepId): Phrase {
		return this.#handling.reasons.get(step)?.() ?? [];
	}

	summary(step: StepId): Summary {
		return summaryOf(this, step);
	}

	explain(step: StepId): Phrase {
		return whyOf(this, step);
	}

	/** A rule with one alternative needs no prediction, so it counts as applied when it is entered. */
	override ruleAt(step: StepId): Rule | undefined {
		const {kind, state} = this.log.at(step);
		return kind === 'predict' || kind === 'enter' ? this.atn.states[state].alternative?.rule : undefined;
	}

	symbolsAt(step: StepId): SymbolId[] {
		const {kind, token} = this.log.at(step);
		const head = this.ruleAt(step)?.head;
		return kind === 'match' || kind === 'delete' ? [token!] : head === undefined ? [] : [head];
	}

	override treeAt(step: StepId): Tree | undefined {
		return treeAfter(this, step);
	}

	protected advance(): Work<void> | undefined {
		const {state, token} = this;
		if (state.kind === 'match' && token === this.grammar.end && ++this.#endMatches > mostEndMatches) {
			this.errors.push({
				...newError('no-progress', this.record('error'), this.tokens.place(this.position), this.position),
				cycle: 'a match of the end of input',
			});
			this.isFinished = true;
			return undefined;
		}

		return this.#handling.reportBadCharacters() ? undefined : this.move();
	}

	protected fail(predicate?: Decision): void {
		this.#handling.fail(predicate);
	}
}

export const allstar: Driver = {
	name: 'allstar',
	summary: "ANTLR's ALL(*): top-down, looking ahead as far as each decision needs",
	recovery: antlrRecovery,
	ranksAlternatives: true,
	caveats: ({rules}) =>
		rules.some(rule => rule.precedence?.associativity === 'nonassoc') ? ['allstar takes %nonassoc for %left'] : [],
	verdictOn({grammar}) {
		atnOf(grammar);
		const early = grammar.draft.mayStopEarly
			? `. ${grammar.names[grammar.start]} does not end in EOF, so it may stop before the input does`
			: '';
		return {text: `allstar can run this grammar. It has no table, so it finds an ambiguity only in an input${early}`};
	},
	start: (tokens, options) => done(new AllStarRun(tokens, atnOf(tokens.grammar), options)),
};
