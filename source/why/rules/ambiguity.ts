/** A general parser finds every tree, and shows the first. Bison's GLR parser refuses to choose. */
import {type Grammar, type Rule} from '../../grammar/grammar.js';
import {parsesText} from '../../run/forest.js';
import {firstDifference} from '../../run/tree-difference.js';
import {doubt, type Experiment, type Suspect} from '../suspect.js';

/** The edit that gives two rules a `%dprec` each, if they are two and have none. */
function rankings({draft}: Grammar, rules: Rule[]): Experiment[] {
	const places = [...new Set(rules)]
		.map(({number}) => draft.rules[number - 1])
		.flatMap(({written, dprec}) => (written && !dprec ? written : []));
	const edits = places.map((place, index) => ({...place, start: place.end, text: ` %dprec ${2 - index}`}));
	return edits.length === 2 ? [{edits}] : [];
}

export const ambiguity: Suspect = {
	kind: 'ambiguity',
	in: 'grammar',
	shapesTrees: true,
	*leads({run, language}) {
		const forest = run.parts.forest?.();
		const trees = forest && forest.available > 1n ? [forest.tree(0), forest.tree(1)] : undefined;
		const roots = trees && firstDifference(trees[0], trees[1]);
		if (!roots) {
			return;
		}

		const [one, other] = trees.map((tree, side) => tree.node(roots[side]));
		const opening = `The rules of ${run.grammar.names[one.symbol]} are ambiguous: the input has ${parsesText(forest!)}`;
		const place = one.rule?.place ?? language.source.place(0, 0);
		yield run.isAccepted
			? {message: `${opening}, and the first is shown.`, place, doubt: doubt.little, experiments: [{tree: trees[1]}]}
			: {
					message: `${opening}, and GLR does not choose. Rank the two rules: the higher %dprec wins.`,
					place,
					doubt: doubt.none,
					experiments: rankings(run.grammar, [one.rule!, other.rule!]),
				};
	},
};
