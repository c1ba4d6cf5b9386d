/** The parts that every stack parser offers. */
import {isTerminal} from '../grammar/grammar.js';
import {lrTableOf, type Parts, type Stack, type TableCell} from '../run/parts.js';
import type {StepId} from '../run/step-log.js';
import {actionText} from '../tables/action.js';
import {noState} from '../tables/lr/lr0.js';
import {rivalsAt} from './explain.js';
import {answersAt, objection} from './practice.js';
import type {Recorder} from './recorder.js';
import {bottom, StackReader} from './stacks.js';

function stackAt(run: Recorder, step: StepId): Stack {
	const {stacks, log, machine} = run;
	const table = lrTableOf(run);
	const cells = new StackReader(stacks, log.top(step));
	const isReducing = step < log.last && machine.table !== undefined && log.at(step + 1).kind === 'reduce';
	const beforeRewind = log.at(step).kind === 'rewind' ? run.treeAt(step - 1) : undefined;
	return {
		depth: cells.depth,
		length: cells.depth + Number(table !== undefined),
		isTopDown: machine.family === 'll',
		handle: isReducing ? run.ruleAt(step + 1)!.body.length : undefined,
		isRestored: cell => beforeRewind?.takenAt(cell) !== undefined,
		get(index) {
			const cell = cells.at(index);
			return {
				node: cell === bottom ? undefined : cell,
				symbol: index < cells.depth ? stacks.symbol(cell) : undefined,
				state: table?.numberOf(stacks.state(cell)),
				pushedAt: stacks.madeAt(cell),
			};
		},
	};
}

function cellAt(
	{log, stacks, grammar, tokens, machine}: Recorder,
	step: StepId,
	isAsking = false,
): TableCell | undefined {
	const {kind, token, position} = log.at(step);
	const isConsulted = ['predict', 'call', 'shift', 'reduce', 'shift-reduce', 'accept', 'error'].includes(kind);
	const row = stacks.state(log.top(step - Number(isConsulted)));
	const hasRow = machine.family === 'll' ? !isTerminal(grammar, row) : row !== noState;
	const top = log.top(step);
	const isReduction = (kind === 'reduce' || kind === 'shift-reduce') && stacks.state(top) !== noState;
	const goto = isReduction ? {row: stacks.state(stacks.below(top)), token: stacks.symbol(top)} : undefined;
	return hasRow && (isConsulted || !isAsking)
		? {row, token: isConsulted || kind === 'insert' ? token : tokens.terminal(position), isConsulted, goto}
		: undefined;
}

export function pushdownParts(run: Recorder): Parts {
	const {table} = run.machine;
	return {
		table,
		stack: step => stackAt(run, step),
		cell: table && (step => cellAt(run, step)),
		repairs(step) {
			const {until = step, weighed} = run.reasonAt(step) ?? {};
			return step <= until ? weighed?.() : undefined;
		},
		rivals: step =>
			rivalsAt(run, step).map(action => ({
				text: actionText(run.grammar, action),
				rule: 'rule' in action ? action.rule : undefined,
			})),
		quiz:
			table &&
			(step => ({
				answers: answersAt(run, step),
				cell: step < run.log.last ? cellAt(run, step + 1, true) : undefined,
				objection: answer => objection(run, step, answer),
			})),
	};
}
