/** Recovery's edits, as the Input pane shows them. */
import {type InputError} from '../../run/errors.js';
import {type Run} from '../../run/run.js';
import {type StepId} from '../../run/step-log.js';
import {countUpTo} from '../../support/collections.js';
import {span} from '../../text/line.js';
import {plural, series} from '../../text/words.js';
import {type Decoration} from './decorate.js';

/** The repair of an error shows from the step that finds it. So the edits in view are those made before the next error. */
function lastShown({errors}: Run, step: StepId): StepId {
	const found = countUpTo(errors.length, index => errors[index].step, step);
	return found === 0 ? step : (errors.at(found)?.step ?? Infinity) - 1;
}

/** What recovery does to the text between two offsets. The brackets are for eyes that see no colour. */
export function repairMarks(run: Run, step: number, start: number, end: number): Decoration[] {
	const {tokens, log, grammar, errors} = run;
	const decorations: Decoration[] = [];
	const last = Math.min(lastShown(run, step), log.last);
	const isDeleted = (index: number) => (run.deletedAt(index) ?? Infinity) <= last;
	const isRepaired = run.insertions.length + run.deletions.length > 0 && start <= run.offsetAt(last);
	for (
		let index = isRepaired ? tokens.indexAt(start) : Infinity;
		index <= log.position(last) && tokens.start(index) <= end;
		index++
	) {
		const inserted = run
			.insertedBefore(index)
			.filter(at => at <= last)
			.slice(0, 100)
			.map(at => grammar.names[log.at(at).token!]);
		const at = tokens.start(index);
		if (inserted.length > 0) {
			decorations.push({start: at, end: at, before: span(`[+${inserted.join(' ')}+]`, 'inserted')});
		}

		if (isDeleted(index)) {
			const [before, after] = [span('[-', 'deleted'), span('-]', 'deleted')];
			decorations.push({...tokens.place(index), style: 'deleted', before, after});
		}
	}

	const first = countUpTo(errors.length, index => errors[index].place.end, start);
	for (
		let index = first;
		index < errors.length && errors[index].step <= step && errors[index].place.start < end;
		index++
	) {
		const {kind, place} = errors[index];
		if (kind === 'lexical') {
			decorations.push({...place, style: 'error', before: span('[!', 'error'), after: span('!]', 'error')});
		}
	}

	return decorations;
}

/** What recovery is about to do, in a few words. Pops and a stop leave no mark in the text. */
export function planText({deleted, inserted, popped, stop}: InputError): string {
	const parts = [
		deleted.length > 0 && `delete ${plural(deleted.length, 'token')}`,
		inserted.length > 0 && `insert ${plural(inserted.length, 'token')}`,
		popped.length > 0 && `pop ${plural(popped.length, 'symbol')}`,
		stop !== undefined && 'stop',
	].filter(part => part !== false);
	return parts.length > 0 ? `will ${series(parts, 'and')}` : 'will go on with no edit';
}
