/** What each option of a switch would do with this input. The runs are made between keys, and each only once. */
import {type Tokens} from '../input/tokens.js';
import {betterStrategy, manyErrors} from '../recovery/compare.js';
import {type Score, scoreOf} from '../recovery/score.js';
import {type Settings, settingsFor, startRun} from '../recovery/settings.js';
import {parsesText} from '../run/forest.js';
import {entry} from '../support/collections.js';
import {memoize} from '../support/memoize.js';
import {atMost, type Work} from '../support/work.js';
import {conflictCount} from '../tables/conflicts.js';
import {UserError} from '../text/diagnostic.js';
import {type Session, type State} from './state.js';
import {type Switch, switches} from './switches.js';

/** `remark` has the conflicts of a table or the number of trees. Without a score, it says why there is none. */
export type Outcome = {score?: Score; remark: string};

/** An option is given up after so many turns of work. That is about a million steps. */
const turnsPerOption = 250;

function* outcomeOf({tokens, choices}: Session, settings: Settings): Work<Outcome> {
	if (settings.driver.isManual ?? settings.driver.onlyScans) {
		return {remark: settings.driver.isManual ? 'you choose the moves' : 'makes only the tokens'};
	}

	try {
		const run = yield* (yield* startRun(tokens, settings, choices)).complete();
		const [{table}, forest] = [run.parts, run.parts.forest?.()];
		const trees = forest && forest.count !== 1n ? parsesText(forest) : '';
		return {score: scoreOf(run, settings), remark: table && !table.isConflictFree ? conflictCount(table) : trees};
	} catch (error) {
		if (error instanceof UserError) {
			return {remark: error.message};
		}

		throw error;
	}
}

type Trial = {work: Work<unknown>; outcome?: Outcome};

const trialsOn = memoize((_tokens: Tokens) => new Map<string, Trial>());

function trialOf(session: Session, settings: Settings): Trial {
	const {driver, detect, strategy, isFolded} = settings;
	const key = JSON.stringify([driver.name, detect, strategy.name, isFolded, [...session.choices]]);
	return entry(trialsOn(session.tokens), key, () => {
		const trial: Trial = {work: attempt()};
		function* attempt(): Work<void> {
			trial.outcome = (yield* atMost(turnsPerOption, outcomeOf(session, settings))) ?? {remark: 'too long to try here'};
		}

		return trial;
	});
}

/** The options of a switch, each with its trial. The user's choices at conflicts belong to one driver's table. */
function trialsOf(session: Session, setting: Switch): Array<Trial & {name: string}> {
	const {language, tokens, runOptions, settings} = session;
	return setting.options(settings).map(option => {
		const own = settingsFor(language, {...runOptions, ...option.runOptions}, tokens);
		const choices = own.driver === settings.driver ? session.choices : new Map();
		return {name: option.name, ...trialOf({...session, choices}, own)};
	});
}

/** An outcome is missing until its trial is over. */
export const outcomesOf = (session: Session, setting: Switch): Array<{name: string; outcome?: Outcome}> =>
	trialsOf(session, setting);

const isAtOneOfMany = (state: State): boolean => {
	const {run} = state.session;
	const isAtError = run.errors.length >= manyErrors && run.errorAt(state.step) !== undefined;
	return isAtError && switches.recovery.unavailable!(state) === undefined;
};

/** The next trial that the screen waits for: one of the list in view, or at one of many errors another strategy's. */
export function pendingTrial(state: State): Work<unknown> | undefined {
	const name = state.message?.options ?? (isAtOneOfMany(state) ? 'recovery' : undefined);
	return name && trialsOf(state.session, switches[name]).find(({outcome}) => !outcome)?.work;
}

/** With a small grammar and input, a few turns finish the trials. They are taken at once, so that the list does not flicker. */
export function startTrials(state: State): void {
	const {grammar, source} = state.session.tokens;
	for (let turn = 0; turn < 100 && grammar.rules.length <= 300 && source.text.length <= 5000; turn++) {
		pendingTrial(state)?.next();
	}
}

/** At one of many errors, a word on a strategy that does far better. */
export function strategyAdvice(state: State): string | undefined {
	const outcomes = isAtOneOfMany(state) ? outcomesOf(state.session, switches.recovery) : [];
	const scores = outcomes.flatMap(({outcome}) => outcome?.score ?? []);
	const own = scores.find(({settings}) => settings.strategy === state.session.settings.strategy);
	return own && betterStrategy(own, scores);
}
