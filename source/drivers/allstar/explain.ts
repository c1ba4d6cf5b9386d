/** The steps of ALL(*) in words. */
import {piecesOf} from '../../grammar/pieces.js';
import {guessSentence} from '../../input/guesses.js';
import {errorPhrase, lexicalCause, originDetails} from '../../run/errors.js';
import type {Summary} from '../../run/run.js';
import type {StepId} from '../../run/step-log.js';
import {briefText, type Phrase, tell} from '../../text/phrase.js';
import {lineOf, type Place} from '../../text/source.js';
import {capital, plural, series} from '../../text/words.js';
import type {Alternative, Decision} from './atn.js';
import {type DeadEnd, type Parser} from './parser.js';
import {alternativeName, expectedAt, replayOf} from './replay.js';
import type {AllStarStep} from './steps.js';

const lineText = (place: Place | undefined): string => (place ? ` (line ${lineOf(place)})` : '');

/** What ANTLR would call "no viable alternative", with the alternative that got furthest. */
export function errorNotes(
	run: Parser,
	{deadEnd, decision, position}: {deadEnd?: DeadEnd; decision?: Decision; position: number},
): string[] {
	const {grammar, tokens} = run;
	if (decision?.kind === 'predicate') {
		return [`the predicate ${grammar.names[decision.symbol]} is false`];
	}

	if (!deadEnd) {
		const hasFalse = [...(run.predicateValues.get(position)?.values() ?? [])].includes(false);
		return decision && !decision.isNullable
			? [
					`no viable alternative of ${grammar.names[decision.symbol]}: none ${hasFalse ? 'whose predicate is true ' : ''}can begin with ${tokens.label(position)}`,
				]
			: [];
	}

	const {before, dfa} = deadEnd.prediction;
	const {line, column} = tokens.source.locate(tokens.start(deadEnd.from));
	const furthest = before.alternatives
		.slice(0, 3)
		.map(
			(alternative, index) =>
				`${alternativeName(run, alternative)}${lineText(alternative.rule?.place)} got ${index > 0 ? 'as far' : 'furthest'}, and wanted ${briefText(expectedAt(run, dfa.simulator.frontOf(before.stacks[index])))}`,
		);
	return [
		`no viable alternative of ${grammar.names[before.alternatives[0].decision.symbol]} from ${line}:${column}: ${furthest[0]}`,
		...furthest.slice(1),
	];
}

function tokenOf({log, tokens, grammar}: Parser, step: StepId): Phrase {
	const {token, isInserted} = log.at(step);
	const symbol = piecesOf(grammar).symbol(token!);
	return isInserted
		? tell`the inserted ${symbol}`
		: token === grammar.end
			? symbol
			: tokens.phrase(log.position(step - 1));
}

/** How a run's steps are put into words, with what only the driver knows. */
export type Explainable = Parser & {reasonFor(step: StepId): Phrase};

export function summaryOf(run: Explainable, step: StepId): Summary {
	const {kind, frame, state, position, isConflict} = run.log.at(step);
	const the = piecesOf(run.grammar);
	const {alternative, callee} = run.atn.states[state];
	const called = () => the.symbol(run.frames.call(frame).callee!.symbol);
	if (kind === 'predict') {
		const {rule, decision} = alternative!;
		const {length} = run.contenders(decision, frame, position).length > 1 ? replayOf(run, step).reads : [0];
		return {
			detail: rule ? the.rule(rule) : tell`the end of ${the.symbol(decision.symbol)}`,
			tag: isConflict ? 'ambiguous' : length > 1 ? `k=${length}` : undefined,
		};
	}

	if (kind === 'predicate') {
		return {
			detail: tell`${the.symbol(callee!.symbol)} is ${String(run.predicateValues.get(position)!.get(callee!))}`,
			tag: run.grammar.symbols[callee!.symbol].predicate!.value === undefined ? 'guess' : undefined,
		};
	}

	const error = run.errorAt(step);
	const details: Partial<Record<AllStarStep['kind'], () => Phrase>> = {
		enter: called,
		leave: called,
		pop: called,
		match: () => tokenOf(run, step),
		delete: () => tokenOf(run, step),
		insert: () => the.symbol(run.log.at(step).token!),
		error: () =>
			error!.kind === 'syntax'
				? tell`${run.tokens.phrase(position)} does not fit`
				: tell`${error!.kind === 'lexical' ? lexicalCause(error!) : 'no progress'}`,
	};
	return {detail: details[kind]?.() ?? []};
}

function whyOperator(run: Parser, step: StepId, {rule, decision}: Alternative): Phrase {
	const {frame, position, token} = run.log.at(step);
	const head = piecesOf(run.grammar).symbol(decision.symbol);
	const next = run.tokens.phrase(position);
	const isWeaker = run.atn.candidates(decision, token!).some(({level}) => level < run.frames.precedence(frame));
	if (rule) {
		return tell`The next token, ${next}, goes on with ${piecesOf(run.grammar).rule(rule)}. The ${head} so far becomes its first operand.`;
	}

	return isWeaker
		? tell`The operator ${next} does not bind more tightly than the one before it, so this ${head} ends and leaves it to an outer one.`
		: tell`No operator of ${head} goes on with ${next} here, so it ends.`;
}

function whyPredicts(run: Parser, step: StepId): Phrase {
	const {state, frame, isConflict} = run.log.at(step);
	const the = piecesOf(run.grammar);
	const alternative = run.atn.states[state].alternative!;
	const {decision, position, reads, prediction} = replayOf(run, step);
	const [name, head] = [alternativeName(run, alternative), the.symbol(decision.symbol)];
	const last = run.tokens.phrase(position + reads.length - 1);
	if (isConflict) {
		const names = series(
			prediction.result.map(other => alternativeName(run, other)),
			'and',
		);
		return tell`Ambiguous: after ${plural(reads.length, 'token')}, ${names} of ${head} have just the same left to match. ${alternative === prediction.result[0] ? 'The first is taken, and x takes another.' : `This run takes ${name}.`}`;
	}

	if (prediction.hasFailed && run.stoppingAlternative(decision, frame, position, prediction) === alternative) {
		return tell`Nothing can take ${last}. The start rule does not end in EOF, so ${name} is taken, with which it can stop there.`;
	}

	if (prediction.hasFailed && reads.length > 1) {
		return tell`No alternative of ${head} is viable: none can take ${last}, ${plural(reads.length, 'token')} ahead. The parser follows ${name}, which gets furthest, to that error.`;
	}

	if (reads.length > 1) {
		const others =
			prediction.state.alternatives.length > 1
				? tell`it can match all that the others still can`
				: tell`the last rival cannot take ${last}`;
		return tell`One token cannot decide ${head}, so ${reads.length} are read. Then ${name} wins, as ${others}.`;
	}

	return decision.kind === 'operators'
		? whyOperator(run, step, alternative)
		: tell`The next token, ${last}, leaves only ${name} of ${head}.`;
}

function whyAccepts({tokens, errors, log, grammar}: Parser, step: StepId): Phrase {
	const start = piecesOf(grammar).symbol(grammar.start);
	const verdict =
		errors.length === 0 ? 'the input is accepted' : `the end is reached, after ${plural(errors.length, 'error')}`;
	return tokens.has(log.position(step))
		? tell`The rule ${start} does not end in EOF, so it stops before ${tokens.phrase(log.position(step))}, as ANTLR's parser would. The rest is not read.`
		: tell`The rule ${start} is complete and no token is left: ${verdict}.`;
}

export function whyOf(run: Explainable, step: StepId): Phrase {
	const {kind, frame, state, position, isInserted} = run.log.at(step);
	const the = piecesOf(run.grammar);
	const {callee} = run.atn.states[state];
	const call = () => run.frames.call(frame);
	const error = run.errorAt(step);
	const sentences: Partial<Record<AllStarStep['kind'], () => Phrase>> = {
		start: () => tell`Parsing starts with the rule ${the.symbol(run.grammar.start)}.`,
		enter: () =>
			call() === run.atn.root
				? tell`The start rule is entered.`
				: tell`The dot stands before ${the.symbol(call().callee!.symbol)} in ${the.item(call().item)}, so that rule is entered.`,
		leave: () => tell`All of ${the.symbol(call().callee!.symbol)} is matched, so its caller goes on.`,
		match() {
			const isTaken = !isInserted && position > run.log.position(step - 1);
			const guess = isTaken ? guessSentence(run.tokens, position - 1) : undefined;
			return tell`The terminal ${the.symbol(run.log.at(step).token!)} is expected and ${isInserted ? 'was inserted' : 'is next in the input'}, so it is matched.${guess ? ` ${guess}` : ''}`;
		},
		predict: () => whyPredicts(run, step),
		predicate() {
			const [known, value] = [
				run.grammar.symbols[callee!.symbol].predicate!.value,
				run.predicateValues.get(position)!.get(callee!)!,
			];
			const result = value ? '' : ', so what it guards cannot be taken';
			if (known === undefined && value) {
				return tell`Code in a grammar is never run, so this predicate counts as true. x makes it false here.`;
			}

			return known === value
				? tell`This predicate is ${String(value)}, by its own text or by --assume${result}.`
				: tell`You made this predicate ${String(value)} here${result}.`;
		},
		accept: () => whyAccepts(run, step),
		error: () =>
			tell`This is a ${errorPhrase(run.tokens, error!)}.${originDetails(run.tokens, error!)
				.map(note => ` ${capital(note)}.`)
				.join('')}`,
	};
	return sentences[kind]?.() ?? run.reasonFor(step);
}
