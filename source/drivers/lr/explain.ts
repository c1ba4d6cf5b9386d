import {bodyText, itemText, listOf, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {stateName} from '../../pushdown/explain.js';
import {type Recorder} from '../../pushdown/recorder.js';
import {type CellId} from '../../pushdown/stacks.js';
import {lrTableOf} from '../../run/parts.js';
import {type StepId} from '../../run/step-log.js';
import {type StateId} from '../../tables/action.js';
import {itemsOf} from '../../tables/lr/items.js';
import {noState} from '../../tables/lr/lr0.js';
import {resolutionText} from '../../tables/lr/precedence.js';
import {type LrTable} from '../../tables/lr/table.js';
import {joinPhrases, type Phrase, piece, tell} from '../../text/phrase.js';
import {capital} from '../../text/words.js';
import {kernelOn} from './parts.js';

const statePiece = (run: Recorder, cell: CellId): Phrase => piece('state', capital(stateName(run, cell)));

function precedenceNote(table: LrTable, state: StateId, token: SymbolId): string {
	const resolution = table.resolutionsIn(state).find(other => other.token === token);
	return resolution ? ` Precedence settled this: ${resolutionText(table.grammar, resolution)}.` : '';
}

/** Why a complete item is reduced on this token. */
function whyReduces(table: LrTable, state: StateId, rule: Rule, token: SymbolId): Phrase {
	const the = piecesOf(table.grammar);
	if (table.foldedRule(state)) {
		return tell`nothing else can happen there`;
	}

	if (table.cell(state, token).length === 0) {
		return tell`no entry for ${the.symbol(token)}, so it reduces by default, as Bison's parser does`;
	}

	const set = table.kind === 'slr' ? tell`FOLLOW(${the.symbol(rule.head)}) holds` : "that item's lookaheads hold";
	return table.kind === 'lr0'
		? tell`LR(0) reduces whatever comes next`
		: tell`${set} the next token, ${the.symbol(token)}`;
}

function whyByTable(run: Recorder, table: LrTable, step: StepId): Phrase {
	const {grammar, log, stacks} = run;
	const {kind, top, token} = log.at(step);
	const the = piecesOf(grammar);
	const state = stacks.state(log.top(step - 1));
	const [from, note] = [statePiece(run, log.top(step - 1)), precedenceNote(table, state, token)];
	if (kind === 'reduce') {
		const rule = run.ruleAt(step)!;
		const onward =
			stacks.state(top) === noState
				? ''
				: tell` ${statePiece(run, stacks.below(top))} goes on ${the.symbol(rule.head)} to ${piece('state', stateName(run, top))}.`;
		return tell`${from} has ${the.item({rule, dot: rule.body.length})} and ${whyReduces(table, state, rule, token)}.${note}${onward}`;
	}

	const shifting = itemsOf(grammar).awaiting(table.states[state].kernel, token);
	const named =
		shifting.length > 3
			? tell`${shifting.length} items`
			: tell`${joinPhrases(
					shifting.map(item => the.item(item)),
					', ',
					' and ',
				)},`;
	const recovery = token === grammar.error ? tell` ${run.reasonAt(step)?.reason() ?? ''}` : '';
	const folding = kind === 'shift-reduce' ? ' The state after it could only reduce, so that is done at once.' : '';
	return tell`${from} has ${named} with the dot before ${the.symbol(token)}, so that token is shifted.${note}${folding}${recovery}`;
}

export function whyLrMoves(run: Recorder, step: StepId): Phrase {
	const {kind, token} = run.log.at(step);
	const the = piecesOf(run.grammar);
	const table = lrTableOf(run);
	if (kind === 'start' || kind === 'accept') {
		return kind === 'start'
			? tell`The stack holds what has been seen: to begin with, nothing${table ? ', in state 0' : ''}.`
			: tell`All has been reduced to ${the.symbol(run.grammar.start)}`;
	}

	if (table) {
		return whyByTable(run, table, step);
	}

	return kind === 'shift'
		? tell`The move that was chosen shifts ${the.symbol(token)}.`
		: tell`The stack had ${the.body(run.ruleAt(step)!.body)} on top, and reducing it was chosen.`;
}

export function whyLrFails(run: Recorder, step: StepId): Phrase {
	const {top, token} = run.log.at(step);
	const [from, next] = [statePiece(run, top), piecesOf(run.grammar).symbol(token)];
	return run.machine.choices(top, token).length > 0
		? tell`${from} would reduce on ${next}, but a trial shows that ${next} could not be shifted afterwards.`
		: tell`${from} has no action on ${next}.${precedenceNote(lrTableOf(run)!, run.stacks.state(top), token)}`;
}

export const whyLrRewinds = ({grammar, log}: Recorder, step: StepId, where: Phrase): Phrase =>
	tell`The table reduced on ${piecesOf(grammar).symbol(log.at(step).token)}, which cannot be shifted ${where}.`;

export function whyNotReduce(run: Recorder, step: StepId, rule: Rule): string {
	const {grammar, stacks, log} = run;
	const table = lrTableOf(run)!;
	const state = stacks.state(log.top(step));
	const item = itemText(grammar, {rule, dot: rule.body.length});
	const begun = kernelOn(run, log.top(step)).find(other => other.rule === rule);
	if (!table.states[state]?.reductions.includes(rule)) {
		if (begun) {
			return `that rule is only begun: ${stateName(run, log.top(step))} has ${itemText(grammar, begun)}, with more to come after the dot`;
		}

		const fit = rule.body.length === 0 ? 'an empty rule fits anywhere' : `${bodyText(grammar, rule.body)} is on top`;
		return `${fit}, but it is no handle here: ${stateName(run, log.top(step))} has no item ${item}`;
	}

	const lookahead =
		table.itemLookahead(state, itemsOf(grammar).initial[rule.number] + rule.body.length)?.members() ?? [];
	return `${item} is reduced only on { ${listOf(grammar, lookahead)} }, and ${grammar.names[log.at(step + 1).token]} is next`;
}
