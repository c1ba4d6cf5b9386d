import {type SymbolId, userRules} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {type Tokens} from '../../input/tokens.js';
import {errorPhrase, type InputError, lexicalError, newError} from '../../run/errors.js';
import {type Forest, forestOf, parsesText, type Spans} from '../../run/forest.js';
import {Run} from '../../run/run.js';
import {type Fields, type Step, type StepId, StepLog} from '../../run/step-log.js';
import {type Tree} from '../../run/tree.js';
import {finish, type Work} from '../../support/work.js';
import {type Phrase, tell} from '../../text/phrase.js';

/** A nonterminal over a span. */
export type Constituent = {symbol: SymbolId; from: number; to: number};

/** A step shows the tree of its latest constituent only up to this many tokens, since that tree is built for the frame. */
const longestShown = 60;

/** The steps that come before and after those of a chart. */
export type Verdict = Step & {kind: 'start' | 'accept' | 'error'};

/** What Earley, CYK and GLR share: they take any grammar, stop at the first error, and end with all the trees. */
export abstract class ChartRun<Own extends Step> extends Run<StepLog<Own | Verdict>> {
	/** All the trees, once the input is accepted. */
	forest: Forest | undefined;
	/** Whether the rules hold the end of input, so that it must be read like a token. */
	protected readonly readsEnd: boolean;
	#shown: {step: StepId; tree: Tree | undefined} | undefined;

	constructor(tokens: Tokens, fields: Fields<Own | Verdict>) {
		super(tokens, new StepLog(fields));
		this.readsEnd = userRules(this.grammar).some(({body}) => body.includes(this.grammar.end));
		this.log.append({kind: 'start', position: 0});
	}

	override treeAt(step: StepId): Tree | undefined {
		if (this.#shown?.step !== step) {
			const whole = step === this.log.last ? this.forest : undefined;
			const latest = whole ? undefined : this.latestAt(step);
			const isShown = latest && latest.to - latest.from <= longestShown;
			const forest = isShown ? finish(forestOf(this.grammar, this.spansAt(step), latest, Infinity)) : undefined;
			this.#shown = {step, tree: (whole ?? forest)?.tree(0)};
		}

		return this.#shown.tree;
	}

	protected *accept(spans = this.spansAt(this.log.last), root?: Constituent): Work<void> {
		const {count} = this.tokens;
		const whole = root ?? {symbol: this.grammar.start, from: 0, to: count + Number(this.readsEnd)};
		this.forest = yield* forestOf(this.grammar, spans, whole, count);
		this.log.append({kind: 'accept', position: count});
		this.isFinished = true;
	}

	/** Ends the run where the parser got stuck, or at bad characters before that. */
	protected reject(chart: Pick<InputError, 'position' | 'expected' | 'awaited'>): void {
		const {tokens, log} = this;
		const {position} = chart;
		const step = log.append({kind: 'error', position: Math.max(position, log.position(log.last))});
		const badRun =
			tokens.has(position) || tokens.badRuns.length > 0
				? tokens.badRuns.find(({before}) => before <= position)
				: undefined;
		const error = badRun
			? lexicalError(tokens, badRun, step)
			: newError('syntax', step, tokens.place(position), position);
		this.errors.push({
			...error,
			expected: () => chart.expected(),
			awaited: chart.awaited?.bind(chart),
			stop: 'this driver has no recovery',
		});
		this.isFinished = true;
	}

	protected whyEnds(step: StepId): Phrase {
		if (this.log.at(step).kind === 'error') {
			const verdict = this.tokens.has(this.errors[0].position)
				? 'No sentence begins this way'
				: 'The input is no whole sentence';
			return tell`${verdict}; ${errorPhrase(this.tokens, this.errors[0])}.`;
		}

		const isAmbiguous = this.forest!.count !== 1n;
		const precedence =
			isAmbiguous && this.grammar.rules.some(rule => rule.precedence) ? ' Precedence plays no part here.' : '';
		return tell`The start symbol ${piecesOf(this.grammar).symbol(this.grammar.start)} spans the whole input, so it is accepted, with ${parsesText(this.forest!)}.${precedence}`;
	}

	protected abstract spansAt(step: StepId): Spans;

	/** The latest thing that was recognised, as of a step. */
	protected abstract latestAt(step: StepId): Constituent | undefined;
}
