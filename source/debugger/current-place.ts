import {type Rule, ruleText} from '../grammar/grammar.js';
import {itemsBehind} from '../tables/conflicts.js';
import {type Place} from '../text/source.js';
import {isIdle} from './command.js';
import {liveItems, tableOf} from './live.js';
import {writtenAt} from './panes/listing.js';
import {selectionOf} from './selection.js';
import {type State} from './state.js';
import {selectedCause} from './views/causes.js';
import {selectedConflict} from './views/conflicts.js';

function selectedRule(state: State): Rule | undefined {
	const {grammar} = state.session.run;
	const {kind, value} = (isIdle(state) ? undefined : selectionOf(state).subject.breakpoint) ?? {};
	return grammar.rules.find(rule =>
		kind === 'rule' ? ruleText(grammar, rule) === value : kind === 'nonterminal' && grammar.names[rule.head] === value,
	);
}

/** The rule that the user is looking at: that of the selected cause, conflict or rule, or else that of the current step. */
export function currentPlace(state: State): Place | undefined {
	const {run} = state.session;
	const {grammar} = run;
	const [cause, conflict] = [selectedCause(state), selectedConflict(state)];
	if (cause) {
		return cause.lead.place;
	}

	const selected = selectedRule(state);
	const items = conflict ? itemsBehind(tableOf(state)!, conflict, conflict.actions[0]) : liveItems(state);
	const rule =
		selected ??
		items.find(item => item.rule.place)?.rule ??
		run.errorAt(state.step)?.within?.()?.rule ??
		grammar.rulesOf[grammar.start].at(0);
	const start = rule && writtenAt(grammar, rule)?.start;
	const own = start === undefined ? rule?.place : rule!.place?.source.place(start);
	return (selected ? undefined : run.parts.tokenRule?.(state.step)?.place) ?? own;
}
