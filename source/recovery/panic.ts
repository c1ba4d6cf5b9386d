import {type SymbolId} from '../grammar/grammar.js';
import {type Recoverer, type RecoveryContext, type Strategy} from '../pushdown/recovery.js';
import {bottom, type CellId} from '../pushdown/stacks.js';
import {entry} from '../support/collections.js';
import {tell} from '../text/phrase.js';
import {plural} from '../text/words.js';
import {deleteUntil, stopAtEnd} from './delete-until.js';

/** `preface` opens each reason, for a strategy that falls back on this one. */
export function startPanic(context: RecoveryContext, preface = ''): Recoverer {
	const {grammar, probe, the} = context;
	const {stacks} = context.machine;
	const syncs = grammar.terminals.filter(terminal => grammar.symbols[terminal].isSync);
	// For each token, the stacks that cannot take it however much is popped. So no cell is searched twice.
	const hopeless = new Map<SymbolId, Set<CellId>>();

	function taker(token: SymbolId): CellId | undefined {
		const known = entry(hopeless, token, () => new Set<CellId>());
		const passed: CellId[] = [];
		for (let cell = context.top; !known.has(cell) && passed.at(-1) !== bottom; cell = stacks.below(cell)) {
			if (probe.canTake(cell, token)) {
				return cell;
			}

			passed.push(cell);
		}

		for (const cell of passed.filter((_, index) => index % 16 === 0)) {
			known.add(cell);
		}

		return undefined;
	}

	return {
		recover() {
			if (syncs.length > 0) {
				context.because(() => tell`${preface}panic first deletes up to a %sync token: { ${the.symbols(syncs)} }.`);
				deleteUntil(context, token => syncs.includes(token));
			}

			context.because(
				() =>
					tell`${preface}However much is popped, the stack cannot take this token. So panic deletes it and tries the next.`,
			);
			if (!deleteUntil(context, token => taker(token) !== undefined)) {
				stopAtEnd(context);
				return;
			}

			const {token} = context;
			const count = stacks.depth(context.top) - stacks.depth(taker(token)!);
			context.because(
				() =>
					tell`${preface}panic pops until the stack can take ${the.symbol(token)}, which it can after ${plural(count, 'pop')}.`,
			);
			for (let index = 0; index < count; index++) {
				context.pop();
			}
		},
	};
}

export const panic: Strategy = {
	name: 'panic',
	families: ['ll', 'lr'],
	summary: 'pop until the stack can take the token; if it never can, delete the token',
	start: context => startPanic(context),
};
