/** Every detection and strategy on one input. */
import {type Tokens} from '../input/tokens.js';
import {type Run} from '../run/run.js';
import {groupBy} from '../support/collections.js';
import {atMost, type Work} from '../support/work.js';
import {orNothing} from '../text/diagnostic.js';
import {type Document, sheetOf} from '../text/document.js';
import {phraseText} from '../text/phrase.js';
import {plural, series, shorten} from '../text/words.js';
import {byMerit, repairKey, repairPhrase, type Score, scoreOf} from './score.js';
import {type Settings, startRun} from './settings.js';
import {strategiesFor} from './strategies.js';

const detectionsFor = ({driver}: Settings) =>
	(['plain', 'buffered', 'context'] as const).filter(name => name !== 'buffered' || !driver.cannotBuffer);

/** A score, and the whole input as its run repaired it. */
export type Compared = Score & {repaired: string};

export function* compareStrategies(tokens: Tokens, settings: Settings): Work<Compared[]> {
	const scores: Compared[] = [];
	for (const strategy of strategiesFor(settings.driver)) {
		for (const detect of detectionsFor(settings)) {
			yield `comparing: ${detect}, ${strategy.name}`;
			const run = yield* startRun(tokens, {...settings, detect, strategy});
			yield* run.recordTo(Infinity);
			scores.push({...scoreOf(run, {...settings, detect, strategy}), repaired: run.repaired()});
		}
	}

	return scores;
}

/** The scores with the same repair as one group, the best first. */
export const byRepair = (scores: readonly Score[]): Score[][] => [
	...groupBy(scores.toSorted(byMerit), score => repairKey(score)).values(),
];

/** The strategies of a group, in sets that need the same detections. `detections` is empty for those that need none in particular. */
export function strategiesIn(group: readonly Score[]): Array<{names: string[]; detections: string[]}> {
	const all = detectionsFor(group[0].settings);
	const strategies = [...groupBy(group, ({settings}) => settings.strategy.name)].map(([name, scores]) => ({
		name,
		detections: scores.length === all.length ? [] : scores.map(({settings}) => settings.detect),
	}));
	return Array.from(groupBy(strategies, ({detections}) => detections.join(' ')).values(), set => ({
		names: set.map(({name}) => name),
		detections: set[0].detections,
	}));
}

/** With fewer errors than this, another strategy has little to offer. */
export const manyErrors = 3;

/** A sentence on the best of some scores, if it has at most half of the errors. */
export function betterStrategy(own: Score, others: readonly Score[]): string | undefined {
	const [best] = others.toSorted(byMerit);
	return own.errors >= manyErrors && best.stopped === undefined && 2 * best.errors <= own.errors
		? `recovery ${best.settings.strategy.name} gives ${plural(best.errors, 'error')} here, where ${own.settings.strategy.name} gives ${own.errors}`
		: undefined;
}

/** The same for a finished run. It takes a run of each strategy, so it is for small inputs, and each has a few turns of work. */
export function* strategyAdviceFor(run: Run, settings: Settings): Work<string | undefined> {
	const {tokens, errors} = run;
	const scores: Score[] = [];
	for (const strategy of errors.length >= manyErrors && tokens.count <= 2000 ? strategiesFor(settings.driver) : []) {
		const own = {...settings, strategy};
		const other = yield* orNothing(atMost(20, (yield* startRun(tokens, own)).complete()));
		scores.push(...(other ? [scoreOf(other, own)] : []));
	}

	return scores.length > 0 ? betterStrategy(scoreOf(run, settings), scores) : undefined;
}

function cellsOf(group: readonly Score[]): string[] {
	const [score] = group;
	const {errors, deleted, inserted, popped, stopped} = score;
	const repair = shorten(phraseText(repairPhrase(score)), 50);
	const names = strategiesIn(group).map(
		({names, detections}) => names.join(', ') + (detections.length > 0 ? ` (if ${series(detections)})` : ''),
	);
	return [
		...[errors, deleted, inserted, popped].map(String),
		stopped === undefined ? repair : `${repair} (stops)`.trim(),
		names.join('; '),
	];
}

export function comparisonDocument(scores: readonly Compared[]): Document {
	const driver = scores[0].settings.driver.name;
	const columns = ['errors', 'deleted', 'inserted', 'popped', 'repair', 'recovery'];
	return {
		sheets: () => [sheetOf(`Recovery with ${driver}`, columns, byRepair(scores), group => cellsOf(group))],
		afterword: () => [
			'The fewest errors and edits together come first. [-x-] is deleted and [+x+] inserted; ▲ is an error with neither.',
		],
		data: () => ({
			driver,
			rows: scores.map(({settings: {detect, strategy}, errors, deleted, inserted, popped, repaired, stopped}) => ({
				detect,
				recovery: strategy.name,
				errors,
				deleted,
				inserted,
				popped,
				repaired,
				stopped,
			})),
		}),
	};
}
