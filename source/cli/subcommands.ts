import {betterReading} from '../conflicts/better-reading.js';
import {guessLine} from '../input/guesses.js';
import type {GuessedRule} from '../input/origins.js';
import type {Tokens} from '../input/tokens.js';
import type {Language} from '../notation/language.js';
import {transform, transformations} from '../notation/transformations.js';
import {compareStrategies, comparisonDocument} from '../recovery/compare.js';
import {caveats, type Settings, startRun} from '../recovery/settings.js';
import {check} from '../report/check.js';
import {render} from '../report/formats.js';
import {parseDocument} from '../report/parse.js';
import {scanDocument} from '../report/scan.js';
import {showers} from '../report/show.js';
import type {Run} from '../run/run.js';
import {traceDocument} from '../run/trace-document.js';
import {finish} from '../support/work.js';
import {conflictCount, hasUnexpectedConflicts} from '../tables/conflicts.js';
import {tableFor, tableNames} from '../tables/tables.js';
import {type Remark, UserError} from '../text/diagnostic.js';
import type {Document} from '../text/document.js';
import {series} from '../text/words.js';
import {load, type Loaded, namesFrom, strictSettings, tokensIn} from './load.js';
import {type Options, unknown} from './options.js';
import {notify} from './output.js';

export type Result = {document: Document; hasErrors: boolean};
export type Subcommand = {name: string; usage: string; summary: string; run(options: Options, words: string[]): Result};

const mostWarnings = 10;

function loadGrammar(options: Options, words: readonly string[], takesInput = false): Loaded {
	if (words.length === 0) {
		throw new UserError('the grammar is missing; see parsedbg --help');
	}

	if (!takesInput && (words.length > 1 || options.has('text'))) {
		throw new UserError(`this command takes a grammar and no input, but got ${words[1] ?? '--text'}`);
	}

	const loaded = load(namesFrom(options, words));
	for (const message of loaded.notices) {
		notify({message});
	}

	return loaded;
}

function warn(warnings: readonly Remark[]): void {
	for (const {message, place} of warnings.slice(0, mostWarnings)) {
		notify({message: `warning: ${message}`, place});
	}
}

/** Warnings on the lexer rules that matched in this input come first. */
function warnAbout(language: Language, tokens: Tokens): void {
	const warnings = [...language.doubts, ...language.warnings];
	const hasFired = ({place}: Remark) => Number(tokens.origins?.fired.has(place) ?? false);
	tokens.has(tokens.origins ? Infinity : 0);
	warn(warnings.toSorted((a, b) => hasFired(b) - hasFired(a)));
	if (warnings.length > mostWarnings) {
		notify({message: `parsedbg check lists all ${warnings.length} warnings`});
	}

	for (const {message, place} of tokens.notices) {
		notify({message: `note: ${message}`, place});
	}
}

/** For a command that takes no input: how the grammar was read, where that is in doubt or looks like a slip. */
function loadAndWarn(options: Options, words: readonly string[]): Language {
	const {language} = loadGrammar(options, words);
	warn([...language.doubts, ...(language.notation === 'g' ? language.warnings : [])]);
	return language;
}

function loadProblem(options: Options, words: readonly string[]): {tokens: Tokens; settings: Settings} {
	const loaded = loadGrammar(options, words, true);
	const {language} = loaded;
	if (!loaded.input) {
		throw new UserError('the input is missing: give a file, - for stdin, or --text "…"');
	}

	const tokens = tokensIn(loaded, language);
	const settings = strictSettings(language, options.runOptions, tokens);
	if (settings.driver.isManual) {
		throw new UserError(`${settings.driver.name} is driven by hand, so it needs the debugger and a terminal`);
	}

	const better = betterReading(language, tokens, settings);
	if (better) {
		notify({message: better});
	}

	warnAbout(language, tokens);
	for (const message of caveats(language.grammar, settings, options.runOptions)) {
		notify({message});
	}

	return {tokens, settings};
}

/** For output that has no room of its own for that line. */
function noteGuesses(guesses: readonly GuessedRule[]): void {
	for (const message of guessLine(guesses)) {
		notify({message});
	}
}

function runToEnd(tokens: Tokens, settings: Settings): Run {
	const table = settings.driver.table && finish(tableFor(tokens.grammar, settings.driver.table));
	if (table && hasUnexpectedConflicts(table)) {
		const advice = `see parsedbg check --explain --driver ${settings.driver.name}${table.kind === 'll1' ? ', or try parsedbg transform --to ll1' : ''}`;
		notify({message: `the ${tableNames[table.kind]} table has ${conflictCount(table)}, settled by default; ${advice}`});
	}

	return finish(finish(startRun(tokens, settings)).complete());
}

export const trace: Subcommand = {
	name: 'trace',
	usage: 'GRAMMAR INPUT',
	summary: 'every step',
	run(options, words) {
		const {tokens, settings} = loadProblem(options, words);
		const run = runToEnd(tokens, settings);
		noteGuesses((options.value('format') ?? 'text') === 'text' ? [] : run.guesses);
		return {document: traceDocument(run, options.has('explain')), hasErrors: !run.isAccepted};
	},
};

export const subcommands: readonly Subcommand[] = [
	{
		name: 'parse',
		usage: 'GRAMMAR INPUT',
		summary: 'the verdict and the errors; --tree adds the tree',
		run(options, words) {
			const {tokens, settings} = loadProblem(options, words);
			const run = runToEnd(tokens, settings);
			return {
				document: parseDocument(run, settings, {wantsTree: options.has('tree'), isExplained: options.has('explain')}),
				hasErrors: !run.isAccepted,
			};
		},
	},
	trace,
	{
		name: 'scan',
		usage: 'GRAMMAR INPUT',
		summary: 'the tokens',
		run(options, words) {
			const {tokens} = loadProblem(options, words);
			return {document: scanDocument(tokens), hasErrors: tokens.badRuns.length > 0};
		},
	},
	{
		name: 'compare',
		usage: 'GRAMMAR INPUT',
		summary: 'every recovery strategy, side by side',
		run(options, words) {
			const {tokens, settings} = loadProblem(options, words);
			if (!settings.driver.family) {
				throw new UserError(`${settings.driver.name} has no recovery to compare; use an LL or LR driver`);
			}

			const outcomes = finish(compareStrategies(tokens, settings));
			noteGuesses(tokens.origins?.guessedUpTo(Infinity) ?? []);
			return {
				document: comparisonDocument(settings.driver.name, outcomes),
				hasErrors: outcomes.some(({errors}) => errors > 0),
			};
		},
	},
	{
		name: 'check',
		usage: 'GRAMMAR',
		summary: 'classes, sets, warnings and conflicts',
		run(options, words) {
			const {language} = loadGrammar(options, words);
			const wanted = {isNarrow: options.has('driver'), isExplained: options.has('explain')};
			const {document, hasConflicts} = check(language, {...strictSettings(language, options.runOptions), ...wanted});
			return {document, hasErrors: hasConflicts};
		},
	},
	{
		name: 'show',
		usage: 'WHAT GRAMMAR',
		summary: [...showers.keys()].join(', '),
		run(options, [what = '', ...words]) {
			const shower = showers.get(what);
			if (!shower) {
				throw unknown(`thing to show: ${what || 'none was named'}`, what, [...showers.keys()]);
			}

			const language = loadAndWarn(options, words);
			const wanted = {isDriverNamed: options.has('driver'), token: options.value('token')};
			return {
				document: shower(language, {...strictSettings(language, options.runOptions), ...wanted}),
				hasErrors: false,
			};
		},
	},
	{
		name: 'transform',
		usage: 'GRAMMAR',
		summary: 'the grammar in the form that --to names, as a .g file',
		run(options, words) {
			const transformation = transformations.find(({name}) => name === options.value('to'));
			if (!transformation) {
				throw new UserError(`transform needs --to, with ${series(transformations.map(({name}) => name))}`);
			}

			const {lines, warnings, hasFailed} = finish(
				transform(loadAndWarn(options, words), transformation, options.value('symbol')),
			);
			for (const message of warnings) {
				notify({message});
			}

			return {document: {lines, data: () => ({grammar: `${lines().join('\n')}\n`, warnings})}, hasErrors: hasFailed};
		},
	},
];

/** The pieces of a command's output. Its own name, if it was given, is the first word. */
export function runSubcommand(
	subcommand: Subcommand,
	options: Options,
): {pieces: Iterable<string>; hasErrors: boolean} {
	const {document, hasErrors} = subcommand.run(
		options,
		options.words.slice(Number(options.words[0] === subcommand.name)),
	);
	return {pieces: render(document, options.value('format') ?? 'text', `the output of ${subcommand.name}`), hasErrors};
}
