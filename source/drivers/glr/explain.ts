import {type Rule} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {errorPhrase} from '../../run/errors.js';
import {parsesText} from '../../run/forest.js';
import {type Summary} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {type Action} from '../../tables/action.js';
import {joinPhrases, type Phrase, piece, tell} from '../../text/phrase.js';
import {plural} from '../../text/words.js';
import {areMerged, type Link, preferred, type Vertex} from './derivations.js';
import {type GlrRecord, predicateOf} from './record.js';

const stateOf = ({table}: GlrRecord, {state}: Vertex): Phrase =>
	piece('state', `state ${table.numberOf(state) ?? '–'}`);

/** The actions of a top on the step's lookahead, of which a false predicate may have taken some away. */
function actionsOf(run: GlrRecord, step: StepId, areAllowed = true): Action[] {
	const cell = run.table.cell(run.snapshots[step].top!.state, run.log.at(step).token!);
	return cell.filter(action => (predicateOf(run.grammar, action)?.value !== false) === areAllowed);
}

const actionPhrase = ({grammar}: GlrRecord, action: Action): Phrase =>
	'rule' in action ? tell`reduce ${piecesOf(grammar).rule(action.rule)}` : tell`${action.kind}`;

const shifted = ({tokens, snapshots}: GlrRecord, step: StepId): Phrase =>
	tokens.phrase(snapshots[step - 1].tops[0].position);

export function summaryOf(run: GlrRecord, step: StepId): Summary {
	const own = run.log.at(step);
	const the = piecesOf(run.grammar);
	if (!('stack' in own) && own.kind !== 'shift') {
		return {detail: tell`${own.kind === 'accept' ? parsesText(run.forest!) : ''}`};
	}

	const [before, after] = [step - 1, step].map(at => run.snapshots[at].tops.length);
	if (own.kind === 'shift') {
		const merged = after < before ? `, merged into ${after}` : '';
		return {detail: shifted(run, step), tag: before > 1 ? `${before} stacks${merged}` : undefined};
	}

	const {kind, stack, rule} = own;
	const tag = before > 1 && stack >= 0 ? `stack ${stack + 1}` : undefined;
	if (kind === 'split' || kind === 'die') {
		return {detail: tell`${kind === 'split' ? `in ${after - before + 1} ` : ''}on ${the.symbol(own.token!)}`, tag};
	}

	return {detail: the.rule(run.grammar.rules[rule]), tag};
}

/** What becomes of two derivations of one symbol over the same input. */
function outcomeOf({grammar}: GlrRecord, {reductions}: Link, step: StepId): Phrase {
	const rivals = reductions.filter(reduction => reduction.step <= step);
	const kept = preferred(grammar, rivals);
	if (kept.length < rivals.length) {
		return tell`%dprec prefers ${piecesOf(grammar).rule(kept[0].rule)}.`;
	}

	return areMerged(grammar, kept)
		? tell`%merge keeps both.`
		: tell`If this stack lives to the end, the input is ambiguous.`;
}

function whyReduces(run: GlrRecord, step: StepId, rule: Rule): Phrase {
	const {top, link} = run.snapshots[step];
	const the = piecesOf(run.grammar);
	const reduction = tell`In ${stateOf(run, top!)}, on ${the.symbol(run.log.at(step).token!)}, the table reduces ${the.rule(rule)}`;
	if (run.log.at(step).kind === 'reduce') {
		return tell`${reduction}, which leads to ${stateOf(run, link!.upper)}.`;
	}

	return link!.step === step
		? tell`${reduction}. That leads to ${stateOf(run, link!.upper)}, which a stack has reached here already, so the two share their top from now on.`
		: tell`${reduction}. Another stack has made ${the.symbol(rule.head)} of the same input, so the two become one. ${outcomeOf(run, link!, step)}`;
}

function whyDies(run: GlrRecord, step: StepId): Phrase {
	const [forbidden] = actionsOf(run, step, false);
	const token = piecesOf(run.grammar).symbol(run.log.at(step).token!);
	const cause = forbidden
		? tell`it could only ${actionPhrase(run, forbidden)}, whose predicate is false`
		: tell`${stateOf(run, run.snapshots[step].top!)} has no action on ${token}`;
	return tell`This stack is dropped, as ${cause}. That is no error while another lives.`;
}

function whyShifts(run: GlrRecord, step: StepId): Phrase {
	const [before, after] = [step - 1, step].map(at => run.snapshots[at].tops);
	const token = shifted(run, step);
	if (before.length === 1) {
		return tell`In ${stateOf(run, before[0])}, the table shifts ${token}, and goes to ${stateOf(run, after[0])}.`;
	}

	const merging = after.length < before.length ? ' Those that reach the same state share their top from now on.' : '';
	return tell`No stack has a reduction left, so ${before.length === 2 ? 'both' : `all ${before.length}`} shift ${token} together.${merging}`;
}

export function whyOf(run: GlrRecord, step: StepId): Phrase {
	const {kind, token} = run.log.at(step);
	const the = piecesOf(run.grammar);
	switch (kind) {
		case 'start': {
			return tell`GLR parses as LR does, but at a conflict the stack splits, and each copy takes one of the actions.`;
		}

		case 'split': {
			const actions = actionsOf(run, step).map(action => actionPhrase(run, action));
			return tell`On ${the.symbol(token!)}, ${stateOf(run, run.snapshots[step].top!)} has ${plural(actions.length, 'action')}: ${joinPhrases(actions, '; ')}. The stack splits, and each copy takes one.`;
		}

		case 'reduce':
		case 'merge': {
			return whyReduces(run, step, run.ruleAt(step) ?? run.grammar.rules[0]);
		}

		case 'die': {
			return whyDies(run, step);
		}

		case 'shift': {
			return whyShifts(run, step);
		}

		case 'accept': {
			return tell`A stack holds the start symbol ${the.symbol(run.grammar.start)} over the whole input, so it is accepted, with ${parsesText(run.forest!)}.`;
		}

		case 'error': {
			const [error] = run.errors;
			return tell`${error.kind === 'syntax' ? 'No stack can go on; ' : ''}${errorPhrase(run.tokens, error)}.`;
		}
	}
}
