import {first} from '../grammar/analysis/first.js';
import {isTerminal, type SymbolId} from '../grammar/grammar.js';
import {type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {type CellId} from '../pushdown/stacks.js';
import {type Phrase, tell} from '../text/phrase.js';
import {deleteTheRest, deleteUntil} from './delete-until.js';

/** If a terminal is on top, inserts it. Returns whether that was the case. */
export function supplyTerminal(context: RecoveryContext): boolean {
	const {grammar, the} = context;
	const {stacks} = context.machine;
	const symbol = stacks.symbol(context.top);
	if (symbol === grammar.end) {
		deleteTheRest(context);
	} else if (symbol === grammar.error) {
		context.because(() => tell`The error token is on top. It stands for this very error, so it is popped.`);
		context.pop();
	} else if (isTerminal(grammar, symbol)) {
		context.because(
			() => tell`The terminal ${the.symbol(symbol)} is on top and missing from the input, so it is taken as read.`,
		);
		context.insert(symbol);
	}

	return isTerminal(grammar, symbol);
}

/** Deletes until a token can begin or follow a nonterminal. Returns whether it can begin it; if not, the reason to give it up is set. */
export function resynchronize(
	context: RecoveryContext,
	cell: CellId,
	preface: Phrase,
	isKept: (token: SymbolId) => boolean,
): boolean {
	const {grammar, the} = context;
	const {stacks} = context.machine;
	const name = the.symbol(stacks.symbol(cell));
	const starts = first(grammar)[stacks.symbol(cell)];
	const follows = context.followOf(cell);
	const startsText = () => tell`FIRST(${name}) = { ${the.symbols(starts.members())} }`;
	context.because(() => tell`${preface}Tokens are deleted until one is in ${startsText()} or in ${follows.text()}.`);
	deleteUntil(context, token => starts.has(token) || follows.has(token) || isKept(token));

	const {token} = context;
	const kept =
		token === grammar.end
			? 'The end of input is never deleted'
			: tell`The token ${the.symbol(token)} is a %starter, which is never deleted`;
	context.because(() =>
		starts.has(token)
			? tell`${preface}The token ${the.symbol(token)} is in ${startsText()}, so ${name} is tried again.`
			: tell`${preface}${follows.has(token) ? tell`The token ${the.symbol(token)} is in ${follows.text()}` : kept}, so ${name} is given up.`,
	);
	return starts.has(token);
}

/** Wirth's phrase-level recovery. */
export const phrase: Strategy = {
	name: 'phrase',
	families: ['ll'],
	summary: 'insert a missing terminal; for a nonterminal, delete until its FIRST or FOLLOW',
	start: context => ({
		recover() {
			if (
				!supplyTerminal(context) &&
				!resynchronize(context, context.top, [], token => context.grammar.symbols[token].isStarter === true)
			) {
				context.pop();
			}
		},
	}),
};
