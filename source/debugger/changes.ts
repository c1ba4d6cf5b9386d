/** What a new version of the grammar or the input has changed. */
import {type Run} from '../run/run.js';
import {type Work} from '../support/work.js';
import {distinctConflicts} from '../tables/conflicts.js';
import {headline} from '../text/diagnostic.js';
import {positionText} from '../text/source.js';
import {plural} from '../text/words.js';
import {warningsOf} from './caption.js';
import {say, type Session, type State} from './state.js';

function verdictOf(run: Run): string {
	const {errors, refusal, isAccepted} = run;
	return refusal
		? 'past a limit'
		: errors.length > 0
			? plural(errors.length, 'error')
			: isAccepted
				? 'accepted'
				: 'unfinished';
}

const firstPlaceOf = ({errors: [first]}: Run): string => positionText(first.place.source, first.place.start);

function verdictChange(before: Run, after: Run): string {
	const [old, now] = [verdictOf(before), verdictOf(after)];
	if (before.errors.length === 0 || after.errors.length === 0) {
		const place = after.errors.length > 0 ? `, the first at ${firstPlaceOf(after)}` : '';
		return old === now
			? `still ${now}`
			: `${old} → ${now}${after.errors.length === 1 ? place.replace(', the first', '') : place}`;
	}

	const [from, to] = [firstPlaceOf(before), firstPlaceOf(after)];
	return `${old === now ? `still ${now}` : `${old} → ${now}`}${from === to ? '' : `; the first error: ${from} → ${to}`}`;
}

function conflictChange(before: Run, after: Run): string[] {
	const [old, now] = [before, after].map(({parts: {table}}) => (table ? distinctConflicts(table).size : undefined));
	const words = (count: number) => (count === 0 ? 'no conflicts' : plural(count, 'conflict'));
	return old === undefined || now === undefined || old === now ? [] : [`${words(old)} → ${now === 0 ? 'none' : now}`];
}

/** Warnings are told apart by their words, less the line numbers that an edit shifts. */
function newWarnings(before: Session, after: Session): string[] {
	const keyOf = (message: string) => message.replaceAll(/\d+/gv, '');
	const known = new Set(warningsOf(before.language).map(({message}) => keyOf(message)));
	return warningsOf(after.language)
		.filter(({message}) => !known.has(keyOf(message)))
		.map(warning => headline(warning));
}

/** Says what was done, and how the verdict, the conflicts and the warnings now differ from those of `before`. */
export function* sayChanges(state: State, before: Session, lead: string, ending = ''): Work<State> {
	const [old, {run}] = [before.run, state.session];
	yield* old.recordTo(Infinity);
	yield* run.recordTo(Infinity);
	const changes = [verdictChange(old, run), ...conflictChange(old, run)].join('; ');
	const [warning, ...more] = newWarnings(before, state.session);
	const rest = more.length > 0 ? ` ! lists ${more.length} more.` : '';
	const warnings = warning ? ` New warning: ${warning}.${rest}` : '';
	const isWorse = warning !== undefined || run.errors.length > old.errors.length;
	return say(state, `${lead}: ${changes}.${warnings}${ending && ` ${ending}`}`, isWorse ? 'warning' : 'good');
}
