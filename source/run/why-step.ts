import {whyToken} from '../input/guesses.js';
import {whyCell} from '../tables/why.js';
import {type Run} from './run.js';
import type {StepId} from './step-log.js';

/** The step's own sentence, and then why the table had the cell that it used. */
export function whyStep(run: Run, step: StepId): string[] {
	const {table} = run.parts;
	const cell = run.parts.cell?.(step);
	const isTaking = step > 0 && run.log.position(step) > run.log.position(step - 1);
	return [
		run.why(step),
		...(isTaking && run.tokens.origins ? ['', ...whyToken(run.tokens, run.log.position(step - 1))] : []),
		...(table && cell?.isConsulted ? ['', ...whyCell(table, cell.row, cell.token)] : []),
	];
}
