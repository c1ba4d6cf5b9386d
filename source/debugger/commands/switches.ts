import {drivers} from '../../drivers/drivers.js';
import {detections} from '../../pushdown/recovery.js';
import {type RunOptions} from '../../recovery/settings.js';
import {strategiesFor} from '../../recovery/strategies.js';
import {lexiconOf} from '../../scanner/diagrams.js';
import {type Work} from '../../support/work.js';
import {conflictCount} from '../../tables/conflicts.js';
import {UserError} from '../../text/diagnostic.js';
import {LimitError} from '../../text/limits.js';
import {series} from '../../text/words.js';
import {type Command, onMain} from '../command.js';
import {tableOf} from '../live.js';
import {change} from '../session.js';
import {say, type State} from '../state.js';

type Option = {name: string; summary: string; runOptions: RunOptions};

type Switch = {
	name: string;
	key: string;
	noun: string;
	options(state: State): Option[];
	current(state: State): string;
	unavailable?(state: State): string | undefined;
};

/** The warning to show when the user has just chosen a driver, if there is one. */
function caveat(state: State): string | undefined {
	const {settings, runOptions} = state.session;
	const table = tableOf(state);
	if (table && !table.isConflictFree) {
		return `the table has ${conflictCount(table)}: X explains${table.kind === 'll1' ? ', and T offers to transform the grammar to LL(1)' : ''}`;
	}

	return (runOptions.detect ?? 'buffered') === 'buffered' ? settings.driver.cannotBuffer : undefined;
}

function* choose(state: State, {name, summary, runOptions}: Option, preface = ''): Work<State> {
	const {session} = state;
	// The user's choices at conflicts belong to a table, so they last as long as the driver does.
	const next = yield* change(state, {
		runOptions: {...session.runOptions, ...runOptions},
		...(runOptions.driver ? {} : {choices: session.choices}),
	});
	const {run} = next.session;
	const remark = run.refusal?.message ?? (runOptions.driver ? caveat(next) : undefined);
	return say(
		next,
		`${preface}${name}: ${summary}.${remark ? ` But ${remark}.` : ''}`,
		preface || run.refusal ? 'warning' : 'accent',
	);
}

/** An option that exceeds a limit is skipped with a message, so that the key can still reach the others. */
function* cycle(state: State, {options, current}: Switch, by: number): Work<State> {
	const all = options(state);
	const index = all.findIndex(({name}) => name === current(state));
	let preface = '';
	for (let offset = by; ; offset += Math.sign(by)) {
		const option = all.at((index + offset) % all.length)!;
		try {
			const next = yield* choose(state, option, preface);
			return {...next, message: {...next.message!, options: {names: all.map(({name}) => name), current: option.name}}};
		} catch (error) {
			if (!(error instanceof UserError) || option.name === current(state)) {
				throw error;
			}

			preface += `${option.name}${error instanceof LimitError ? ' is' : ':'} ${error.message}. `;
		}
	}
}

function commandsFor(setting: Switch): Command[] {
	const {name, key, noun, options} = setting;
	const unavailable = (state: State) =>
		setting.unavailable?.(state)?.concat(' to choose; d takes you to a driver that has');
	return [
		{
			unavailable,
			name,
			keys: [key],
			argument: '[NAME]',
			summary: `the next ${noun}, keeping your place`,
			hint: onMain(name, 5),
			completions: state => options(state).map(option => option.name),
			run(state, {argument, count = 1}) {
				const option = options(state).find(option => option.name === argument);
				if (argument !== '' && !option) {
					throw new UserError(
						`there is no ${noun} ${argument} here; use ${series(options(state).map(option => option.name))}`,
					);
				}

				return option ? choose(state, option) : cycle(state, setting, count);
			},
		},
		{
			unavailable,
			name: `previous-${name}`,
			keys: [key.toUpperCase()],
			summary: `the previous ${noun}`,
			run: (state, {count = 1}) => cycle(state, setting, -count),
		},
	];
}

export function needsRecovery({session}: State): string | undefined {
	const {driver} = session.settings;
	return driver.family
		? undefined
		: `${driver.name} has no error detection${driver.recovery ? ' or table-driven recovery' : ' or recovery'}`;
}

export const switchCommands: readonly Command[] = [
	...commandsFor({
		name: 'driver',
		key: 'd',
		noun: 'driver',
		options: () => drivers.map(({name, summary}) => ({name, summary, runOptions: {driver: name}})),
		current: ({session}) => session.settings.driver.name,
	}),
	...commandsFor({
		name: 'recovery',
		key: 'r',
		noun: 'recovery strategy',
		options: ({session}) =>
			strategiesFor(session.settings.driver).map(({name, summary}) => ({name, summary, runOptions: {recovery: name}})),
		current: ({session}) => session.settings.strategy.name,
		unavailable: state => (state.session.settings.driver.recovery ? undefined : needsRecovery(state)),
	}),
	...commandsFor({
		name: 'detect',
		key: 'e',
		noun: 'error detection',
		options: ({session}) =>
			detections
				.filter(({name}) => name !== 'buffered' || !session.settings.driver.cannotBuffer)
				.map(({name, summary}) => ({name, summary, runOptions: {detect: name}})),
		current: ({session}) => session.settings.detect,
		unavailable: needsRecovery,
	}),
	{
		name: 'epsilon-in-first',
		keys: [],
		summary: 'turn --epsilon-in-first on or off',
		run(state) {
			const {session} = state;
			const hasEpsilonInFirst = !session.runOptions.hasEpsilonInFirst;
			return say(
				{...state, session: {...session, runOptions: {...session.runOptions, hasEpsilonInFirst}}},
				hasEpsilonInFirst ? 'The FIRST of what can be empty now holds ε.' : 'FIRST now holds terminals only.',
			);
		},
	},
	{
		name: 'token',
		keys: [],
		argument: '[NAME]',
		summary: "show one token's automata alone, or without a name those of all",
		completions: ({session}) => [
			...new Set(session.tokens.lexicon.rules.filter(({token}) => token >= 0).map(({name}) => name)),
		],
		run(state, {argument}) {
			const next = {
				...state,
				chosenToken: argument || undefined,
				views: state.views.map(({view}) => ({view, frame: 0})),
			};
			// This throws if there is no such token.
			const {name} =
				argument === '' ? {name: 'all tokens'} : lexiconOf(state.session.tokens.lexicon, argument).rules[0];
			return say(next, `:nfa, :dfa and :minimal-dfa now show the automata of ${name}.`);
		},
	},
	{
		name: 'fold-states',
		keys: [],
		summary: 'turn --fold on or off',
		*run(state) {
			const isFolded = !state.session.settings.isFolded;
			return say(
				yield* change(state, {runOptions: {...state.session.runOptions, isFolded}}),
				`LR states that can only reduce are ${isFolded ? 'folded' : 'kept'}.`,
			);
		},
	},
];
