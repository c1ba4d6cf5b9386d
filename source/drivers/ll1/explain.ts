import {first} from '../../grammar/analysis/first.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {beginsWith, predict} from '../../grammar/analysis/predict.js';
import {isTerminal, listOf, type Rule, ruleText} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {type StepId} from '../../run/step-log.js';
import {type Phrase, tell} from '../../text/phrase.js';

/** A prediction that lets its nonterminal derive nothing, on the strength of FOLLOW alone. */
export function isEpsilonPrediction(run: Recorder, step: StepId): boolean {
	const rule = run.ruleAt(step);
	return rule !== undefined && !beginsWith(run.grammar, rule, run.log.at(step).token);
}

function whyPredicts(run: Recorder, step: StepId, {head, body}: Rule): Phrase {
	const {kind, token, isInserted} = run.log.at(step);
	const the = piecesOf(run.grammar);
	const [next, top] = [the.symbol(token), the.symbol(head)];
	if (!run.machine.table) {
		return tell`This rule was chosen for ${top}, which was on top.`;
	}

	const opening =
		kind === 'call' ? tell`The call of ${top} sees ${next} next.` : tell`The top is ${top}, and ${next} is next.`;
	if (!isEpsilonPrediction(run, step)) {
		const effect = kind === 'call' ? 'that is the case it takes' : tell`that body replaces ${top}`;
		return tell`${opening} That token is in FIRST(${the.body(body)}), so ${effect}.`;
	}

	const afterword = {
		plain: '',
		buffered: tell` This is remembered until ${next} is matched.`,
		context: tell` The stack below was checked: it can take ${next}.`,
	}[isInserted === true || !run.mentionsDetection ? 'plain' : run.options.detect];
	const but = first(run.grammar)[head].has(token) ? '' : tell`not in FIRST(${top}) but `;
	const way = body.length > 0 ? tell`, by way of ${the.body(body)}` : '';
	return tell`${opening} That token is ${but}in FOLLOW(${top}), so ${top} derives ε${way}.${afterword}`;
}

export function whyLlMoves(run: Recorder, id: StepId): Phrase {
	const step = run.log.at(id);
	const the = piecesOf(run.grammar);
	if ('rule' in step) {
		return whyPredicts(run, id, run.grammar.rules[step.rule]);
	}

	if (step.kind === 'return') {
		return tell`The call of ${the.symbol(run.stacks.symbol(step.cell))} has come to the end of its rule, so it returns.`;
	}

	if (step.kind === 'match') {
		const how = step.isInserted ? 'has been inserted' : 'is next in the input';
		return tell`The terminal ${the.symbol(step.token)} is expected and ${how}, so it is ${run.parts.calls ? 'matched' : 'popped'} and the input moves on.`;
	}

	return step.kind === 'start'
		? tell`The stack holds what is expected: to begin with, ${the.symbol(run.grammar.start)}.`
		: tell`Nothing more is expected`;
}

export function whyLlFails({grammar, log, stacks, machine}: Recorder, step: StepId): Phrase {
	const {top: cell, token} = log.at(step);
	const symbol = stacks.symbol(cell);
	const [next, top] = [token, symbol].map(id => piecesOf(grammar).symbol(id));
	if (isTerminal(grammar, symbol)) {
		return tell`${symbol === grammar.end ? 'The input should end here' : tell`The top is ${top}`}, but ${next} is next.`;
	}

	return machine.choices(cell, token).length > 0
		? tell`The token ${next} may follow ${top} elsewhere, but the stack below cannot take it, so ${top} is kept.`
		: tell`No rule for ${top} is predicted on ${next}: it cannot begin ${top}${nullable(grammar)[symbol] ? ' or follow it' : ''}.`;
}

export function whyLlRewinds({grammar, log, stacks}: Recorder, step: StepId, where: Phrase): Phrase {
	const {top, token} = log.at(step);
	const the = piecesOf(grammar);
	return tell`The token ${the.symbol(token)} may follow ${the.symbol(stacks.symbol(top))} elsewhere, but not ${where}.`;
}

export function whyNotPredict({grammar, log}: Recorder, step: StepId, rule: Rule): string {
	const set = listOf(grammar, predict(grammar)[rule.number].members());
	return `${grammar.names[log.at(step + 1).token]} is next, and PREDICT(${ruleText(grammar, rule)}) is { ${set} }`;
}
