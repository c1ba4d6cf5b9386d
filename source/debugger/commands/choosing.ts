import {rivalsAt} from '../../drivers/explain.js';
import {ParserRun} from '../../drivers/parser.js';
import {actionText} from '../../tables/action.js';
import {type Work} from '../../text/work.js';
import {type Command} from '../command.js';
import {choose} from '../session.js';
import {refuse, say, type State} from '../state.js';

function * otherBranch(state: State): Work<State> {
	const {session: {run, choices}, step} = state;
	if (!(run instanceof ParserRun)) {
		return state;
	}

	const rivals = rivalsAt(run, step);
	const index = ((choices.get(step) ?? 0) + 1) % rivals.length;
	const next = yield * choose(state, step, [index]);
	const rule = 'rule' in rivals[index] ? rivals[index].rule : undefined;
	const isTaken = next.session.run.ruleAt(step) === rule || next.session.run.log.at(step).kind === 'shift-reduce';
	return isTaken ? say(next, `Now: ${actionText(run.grammar, rivals[index])}.`) : refuse(state, 'Recovery made this move, and it follows the defaults.');
}

export const choosingCommands: readonly Command[] = [
	{
		name: 'branch',
		group: 'Choose',
		keys: ['x'],
		summary: 'at a conflict, take the other branch',
		hint: () => ({label: 'other branch', rank: 9}),
		unavailable: ({session, step}) => session.run.log.at(step).isConflict ? undefined : 'This step is no conflict; c runs to the next one, and X lists them all.',
		run: otherBranch,
	},
];
