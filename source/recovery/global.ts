import {type Scene, type Strategy} from '../drivers/recovery.js';
import {NearestSentence} from '../grammar/nearest-sentence.js';
import {checkLimit, limits} from '../text/limits.js';
import {plural} from '../text/words.js';
import {times} from '../text/work.js';
import {searchRepairs} from './repair-search.js';
import {applyEdits, type Edit, editsText} from './repair.js';

/** Enough to find two or three edits. Beyond that the search grows exponentially, and the cubic algorithm is faster. */
const searchBudget = 300_000;

function plan(scene: Scene): Edit[] | undefined {
	const {grammar, tokens, position} = scene;
	const [found] = searchRepairs(scene, {tokens: Infinity, horizon: Infinity, budget: searchBudget});
	return (
		found?.edits ??
		new NearestSentence(
			grammar,
			times(tokens.count, index => tokens.terminal(index)),
			position,
		).edits()
	);
}

/** The fewest edits that make a sentence of the input, keeping what was consumed before the first error. */
export const global: Strategy = {
	name: 'global',
	families: ['ll', 'lr'],
	summary: 'the fewest edits over the whole input; small inputs only',
	rewinds: true,
	start(scene) {
		const {tokens, probe} = scene;
		let edits: Edit[] | undefined;
		let summary: string | undefined;

		/** Makes edits until the plan is done, or comes to a place where the parser will find the next error by itself. */
		function follow(rest: Edit[]): boolean {
			for (;;) {
				const kept = rest.indexOf('keep');
				if (!applyEdits(scene, rest.splice(0, kept === -1 ? rest.length : kept))) {
					return false;
				}

				const count = rest.findIndex(edit => edit !== 'keep');
				if (count === -1) {
					return probe.canTakeAll(
						scene.top,
						times(tokens.count - scene.position + 1, index => tokens.terminal(scene.position + index)),
					);
				}

				const upcoming = times(count + 1, index => tokens.terminal(scene.position + index));
				const keeps = rest.splice(0, count);
				if (!probe.canTakeAll(scene.top, upcoming)) {
					return probe.canTakeAll(scene.top, upcoming.slice(0, -1));
				}

				applyEdits(scene, keeps);
			}
		}

		return {
			recover() {
				checkLimit('globalTokens', tokens.has(limits.globalTokens.most) ? Infinity : tokens.count);
				if (summary === undefined) {
					edits = plan(scene);
					const count = plural(edits?.filter(edit => edit !== 'keep').length ?? 0, 'edit');
					summary = `The whole input needs ${count} and no fewer: ${editsText(tokens, scene.position, edits?.slice(0, edits.findLastIndex(edit => edit !== 'keep') + 1) ?? [])}.`;
				}

				scene.because(() => summary!);
				if (!edits || !follow(edits)) {
					scene.because(() =>
						edits
							? 'The nearest sentence is one that this table, with its conflicts settled, does not accept.'
							: 'No sentence begins with the tokens consumed so far.',
					);
					scene.stop('no repair was found');
				}
			},
		};
	},
};
