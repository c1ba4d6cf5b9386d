import {type Scene, type Strategy} from '../drivers/recovery.js';
import {first} from '../grammar/first.js';
import {isTerminal, listOf, type SymbolId} from '../grammar/grammar.js';
import {type CellId} from '../run/stacks.js';
import {deleteTheRest, deleteUntil} from './delete-until.js';

/** If a terminal is on top, inserts it. Returns whether that was the case. */
export function supplyTerminal(scene: Scene): boolean {
	const {
		grammar,
		machine: {stacks},
	} = scene;
	const symbol = stacks.symbol(scene.top);
	if (symbol === grammar.end) {
		deleteTheRest(scene);
	} else if (symbol === grammar.error) {
		scene.because(() => 'The error token is on top. It stands for this very error, so it is popped.');
		scene.pop();
	} else if (isTerminal(grammar, symbol)) {
		scene.because(
			() => `The terminal ${grammar.names[symbol]} is on top and missing from the input, so it is taken as read.`,
		);
		scene.insert(symbol);
	}

	return isTerminal(grammar, symbol);
}

/** Deletes until a token can begin or follow a nonterminal. Returns whether it can begin it; if not, the reason to give it up is set. */
export function resynchronize(
	scene: Scene,
	cell: CellId,
	preface: string,
	isKept: (token: SymbolId) => boolean,
): boolean {
	const {
		grammar,
		machine: {stacks},
	} = scene;
	const name = grammar.names[stacks.symbol(cell)];
	const starts = first(grammar)[stacks.symbol(cell)];
	const follows = scene.followOf(cell);
	const startsText = () => `FIRST(${name}) = { ${listOf(grammar, starts.members())} }`;
	scene.because(() => `${preface}Tokens are deleted until one is in ${startsText()} or in ${follows.text()}.`);
	deleteUntil(scene, token => starts.has(token) || follows.has(token) || isKept(token));

	const {token} = scene;
	const kept =
		token === grammar.end
			? 'The end of input is never deleted'
			: `${grammar.names[token]} is a %starter, which is never deleted`;
	scene.because(() =>
		starts.has(token)
			? `${preface}${grammar.names[token]} is in ${startsText()}, so ${name} is tried again.`
			: `${preface}${follows.has(token) ? `${grammar.names[token]} is in ${follows.text()}` : kept}, so ${name} is given up.`,
	);
	return starts.has(token);
}

/** Wirth's phrase-level recovery. */
export const phrase: Strategy = {
	name: 'phrase',
	families: ['ll'],
	summary: 'insert a missing terminal; for a nonterminal, delete until its FIRST or FOLLOW',
	start: scene => ({
		recover() {
			if (
				!supplyTerminal(scene) &&
				!resynchronize(scene, scene.top, '', token => scene.grammar.symbols[token].isStarter === true)
			) {
				scene.pop();
			}
		},
	}),
};
