import {piecesOf} from '../../grammar/pieces.js';
import {type Tokens} from '../../input/tokens.js';
import {type Forest, parsesText} from '../../run/forest.js';
import {type Run} from '../../run/run.js';
import {type TreeNode} from '../../run/tree.js';
import {contrastsOf} from '../../run/tree-difference.js';
import {treeDocument} from '../../run/tree-document.js';
import {memoize} from '../../support/memoize.js';
import {span} from '../../text/line.js';
import {type Phrase, piece, tell} from '../../text/phrase.js';
import {number, quote} from '../../text/words.js';
import {derivationOf} from '../panes/leftmost.js';
import {rowsPane} from '../panes/list.js';
import {pairPane, type Side} from '../panes/tree-pair.js';
import {treePane} from '../panes/tree.js';
import {type State, type View} from '../state.js';

const mostPaged = 1_000_000_000;

const forestIn = ({session: {run}}: State): Forest | undefined => run.parts.forest?.();

const lastPair = memoize((_forest: Forest): {frame?: number; sides?: Side[]} => ({}));

/** A tree and the next. The last pair is kept, since each frame asks for it. */
function sidesAt(forest: Forest, frame: number): Side[] {
	const last = lastPair(forest);
	if (last.frame !== frame) {
		const trees = [forest.tree(frame), forest.tree(frame + 1)];
		const contrasts = contrastsOf(trees[0], trees[1]);
		last.sides = trees.map((tree, side) => {
			const contrast = contrasts?.[side] ?? {parting: 0, own: new Set([0]), moved: new Set()};
			return {title: `Tree ${number(frame + side + 1)}`, tree, contrast, forms: derivationOf(tree, contrast.parting)};
		});
		last.frame = frame;
	}

	return last.sides!;
}

function textUnder(tokens: Tokens, {from, to}: TreeNode): Phrase {
	return from < to
		? piece('input', quote(tokens.source.text.slice(tokens.start(from), tokens.end(to - 1))))
		: tell`no tokens`;
}

/** What sets two trees apart: the first token that changes its owner, or else the rules at which they part. */
function differenceOf({grammar, tokens}: Run, sides: readonly Side[]): Phrase {
	const the = piecesOf(grammar);
	const [first, second] = sides.map(({title}) => title.toLowerCase());
	const [owner, other] = sides.map(({tree, contrast: {moved}}) => {
		const [leaf] = [...moved].toSorted((a, b) => tree.node(a).from - tree.node(b).from);
		return leaf === undefined ? undefined : {token: tree.node(leaf).from, ...tree.node(tree.parent(leaf)!)};
	});
	if (owner && other) {
		const [one, two] = [owner, other].map(node => tell`the ${the.symbol(node.symbol)} ${textUnder(tokens, node)}`);
		return tell`! marks the token that changes its owner: ${tokens.phrase(owner.token)} belongs to ${one} in ${first}, and to ${two} in ${second}.`;
	}

	const [left, right] = sides.map(({tree, contrast}) => tree.node(contrast.parting));
	const how =
		left.rule === right.rule
			? tell`both use ${the.rule(left.rule!)}, but share out the tokens differently`
			: tell`${first} uses ${the.rule(left.rule!)}, and ${second} ${the.rule(right.rule!)}`;
	return tell`Over ${textUnder(tokens, left)}, ${how}.`;
}

export const treesView: View = {
	name: 'trees',
	key: 'A',
	hint({session: {run}, step}) {
		const isAmbiguous = step === run.log.last && (run.parts.forest?.()?.count ?? 1n) !== 1n;
		return isAmbiguous || (run.log.at(step).isConflict && run.errors.length === 0)
			? {label: 'trees', rank: 8}
			: undefined;
	},
	summary: 'all trees of an ambiguous input, two side by side with their derivations',
	unavailable: ({session}) =>
		session.run.parts.forest ? undefined : `${session.settings.driver.name} finds only one tree`,
	driver: 'earley',
	prepare: ({session}) => session.run.recordTo(Infinity),
	lastFrame(state) {
		const available = forestIn(state)?.available ?? 0n;
		return Math.max(0, Math.min(Number(available), mostPaged) - 2);
	},
	caption(state) {
		const forest = forestIn(state);
		if (!forest || forest.count === 1n) {
			return forest ? 'This input is not ambiguous.' : 'The input was not accepted.';
		}

		const difference = differenceOf(state.session.run, sidesAt(forest, state.views.at(-1)!.frame));
		const {grammar} = state.session.run;
		const precedence = grammar.rules.some(rule => rule.precedence)
			? 'These are the trees of the rules alone; precedence is not applied. '
			: '';
		return tell`${precedence}They part at ◆. ${difference}${forest.available > 2n ? ' n and b page through the trees.' : ''}`;
	},
	pane(state, frame) {
		const forest = forestIn(state);
		if (!forest) {
			return rowsPane('Trees', [{line: [span('none', 'dim')]}]);
		}

		return forest.count === 1n
			? treePane(state, state.session.run.treeAt(state.session.run.log.last)!, {title: 'Trees', note: '1 tree'})
			: pairPane(state, sidesAt(forest, frame), parsesText(forest));
	},
	document: state =>
		forestIn(state)
			? treeDocument(state.session.tokens, forestIn(state)!.tree(state.views.at(-1)!.frame))
			: {lines: () => []},
};
