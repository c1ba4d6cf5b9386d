/** The commands that check a grammar or a student's answers: test, diff, shrink, and the worksheets. */
import fs from 'node:fs';
import path from 'node:path';
import {type Case, casesIn, isCaseList, isMeantToFail} from '../checking/cases.js';
import {diffDocument} from '../checking/diff/document.js';
import {compareLanguages} from '../checking/diff/search.js';
import {decidingStep} from '../checking/judge.js';
import {shrink} from '../checking/shrink/shrink.js';
import {testGrammar} from '../checking/test.js';
import {blankDocument, type Exercise} from '../checking/worksheet/exercise.js';
import {markForm} from '../checking/worksheet/marking.js';
import {tokensOf} from '../drivers/tokens.js';
import {refuseManual, refuseScanner, strictSettings} from '../library/commands.js';
import {formatNamed} from '../notation/read.js';
import {errorMessage} from '../run/errors.js';
import type {StepId} from '../run/step-log.js';
import {errorData} from '../run/verdict.js';
import {finish} from '../support/work.js';
import {UserError} from '../text/diagnostic.js';
import type {Result} from '../text/document.js';
import {series} from '../text/words.js';
import {hintFor} from '../why/hint.js';
import {fileError, loadFile} from './files.js';
import {type Loaded} from './load.js';
import {openerFor, whyCommand} from './opener.js';
import {type Options} from './options.js';
import {notify} from './output.js';
import {loadAndWarn, loadGrammar, loadProblem, noteConflicts, noteGuesses, warn} from './problem.js';

/** The files of a folder and of the folders in it, by name. Hidden files are left out. */
function filesIn(name: string): string[] {
	if (!fs.statSync(name, {throwIfNoEntry: false})?.isDirectory()) {
		return [name];
	}

	try {
		const entries = fs
			.readdirSync(name, {withFileTypes: true})
			.filter(entry => !entry.name.startsWith('.'))
			.toSorted((a, b) => (a.name < b.name ? -1 : 1));
		// A link to a folder is not followed, as it may lead in a circle.
		const isFile = (file: string) => fs.statSync(file, {throwIfNoEntry: false})?.isFile();
		return entries.flatMap(entry =>
			entry.isDirectory()
				? filesIn(path.join(name, entry.name))
				: [path.join(name, entry.name)].filter(file => isFile(file)),
		);
	} catch (error) {
		throw fileError('read', name, error);
	}
}

export function casesAt(name: string, {grammar, lexers, others = [], encoding}: Loaded): Case[] {
	const own = new Set([grammar, ...lexers, ...others].map(file => path.resolve(file.path ?? '')));
	const read = (file: string) => loadFile(file, 'inputBytes', {encoding}).source;
	return filesIn(name)
		.filter(file => !own.has(path.resolve(file)))
		.flatMap(file => {
			if (isCaseList(file)) {
				return casesIn(read(file));
			}

			// A name that leads nowhere is a slip in the command, and no failed case.
			const source = file === name && !fs.existsSync(file) ? read(file) : undefined;
			return [{name: file, shouldAccept: !isMeantToFail(file), source: () => source ?? read(file)}];
		});
}

/** `test` looks for the causes of its first few failures only, and holds each change against its first few cases. */
const mostSearches = 5;
const mostCasesInSearch = 30;

export function runTests(options: Options, [grammarName, ...paths]: string[]): Result {
	const loaded = loadGrammar(options, grammarName === undefined ? [] : [grammarName]);
	const {language, format} = loaded;
	const settings = strictSettings(language, options.runOptions);
	refuseManual(settings);
	refuseScanner(settings);
	const cases = paths.flatMap(name => casesAt(name, loaded));
	if (cases.length === 0) {
		throw new UserError(
			`${paths.length > 0 ? `there are no cases in ${series(paths, 'and')}` : 'the cases are missing'}; give a .cases file, inputs, or a folder of them`,
		);
	}

	warn([...language.doubts, ...language.warnings]);
	noteConflicts(language.grammar, settings);
	const opener = openerFor(options, grammarName);
	let searches = 0;
	return testGrammar(language.grammar, cases, {
		tokensOf: source => tokensOf(language, {source, format}),
		settings,
		opener,
		explain(tokens) {
			const hint =
				searches++ < mostSearches
					? hintFor({language, tokens, runOptions: options.runOptions}, cases.slice(0, mostCasesInSearch))
					: undefined;
			return hint ?? whyCommand(options, grammarName, tokens.input);
		},
	});
}

export function runDiff(options: Options, words: string[]): Result {
	if (words.length !== 2) {
		throw new UserError('diff takes two grammars');
	}

	// `--with` is for a .g file and `--lexer` for any other, so a .g grammar can be held against a yacc one.
	const ownFlags = words.map(name => (formatNamed(name).extras === 'directives' ? 'with' : 'lexer'));
	const sides = words.map((name, side) => {
		const own = options.without(['recovery', ...ownFlags.filter(flag => flag !== ownFlags[side])]);
		return {language: loadAndWarn(own, [name]), opener: openerFor(own, name)};
	});
	const comparison = compareLanguages(sides.map(({language}) => language));
	return {document: diffDocument(sides, comparison), hasErrors: comparison.difference !== undefined};
}

export function runShrink(options: Options, words: string[]): Result {
	const {language, tokens, settings, opener} = loadProblem(options, words);
	noteConflicts(language.grammar, settings);
	const run = finish(shrink(language, tokens, settings));
	const {text} = run.tokens.input.source;
	const command = opener(run, decidingStep(run));
	noteGuesses(run.guesses);
	notify({message: errorMessage(run.tokens, run.errors[0]), details: [`debug: ${command}`]});
	const data = () => ({text, tokens: run.tokens.count, error: errorData(run.tokens, run.errors[0]), command});
	return {document: {lines: () => text.split('\n'), data}, hasErrors: false};
}

/** With `--blank` the empty form, and with `--answers` the marks for a filled-in one. */
export function worksheet(
	options: Options,
	exercises: () => Exercise[],
	commandFor?: (step: StepId) => string,
): Result | undefined {
	const file = options.value('answers');
	if (file !== undefined && options.has('blank')) {
		throw new UserError('--blank prints a form and --answers marks one; give one of them');
	}

	if (file !== undefined) {
		const {source, notice} = loadFile(file, 'grammarBytes', {encoding: options.value('encoding')});
		if (notice) {
			notify({message: notice});
		}

		return markForm(exercises(), source, commandFor);
	}

	return options.has('blank') ? {document: blankDocument(exercises()), hasErrors: false} : undefined;
}
