import {type Recoverer, type Scene, type Strategy} from '../drivers/recovery.js';
import {listOf, type SymbolId} from '../grammar/grammar.js';
import {type CellId, floor} from '../run/stacks.js';
import {plural} from '../text/words.js';
import {entry} from '../text/work.js';
import {deleteUntil, stopAtEnd} from './delete-until.js';

/** `preface` opens each reason, for a strategy that falls back on this one. */
export function startPanic(scene: Scene, preface = ''): Recoverer {
	const {
		grammar,
		probe,
		machine: {stacks},
	} = scene;
	const syncs = grammar.terminals.filter(terminal => grammar.symbols[terminal].isSync);
	// By token, stacks that cannot take it at any depth. So no cell is searched twice, however many errors there are.
	const hopeless = new Map<SymbolId, Set<CellId>>();

	function taker(token: SymbolId): CellId | undefined {
		const known = entry(hopeless, token, () => new Set<CellId>());
		const passed: CellId[] = [];
		for (let cell = scene.top; !known.has(cell) && passed.at(-1) !== floor; cell = stacks.below(cell)) {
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
				scene.because(() => `${preface}panic first deletes up to a %sync token: { ${listOf(grammar, syncs)} }.`);
				deleteUntil(scene, token => syncs.includes(token));
			}

			scene.because(
				() =>
					`${preface}However much is popped, the stack cannot take this token. So panic deletes it and tries the next.`,
			);
			if (!deleteUntil(scene, token => taker(token) !== undefined)) {
				stopAtEnd(scene);
				return;
			}

			const {token} = scene;
			const count = stacks.depth(scene.top) - stacks.depth(taker(token)!);
			scene.because(
				() =>
					`${preface}panic pops until the stack can take ${grammar.names[token]}, which it can after ${plural(count, 'pop')}.`,
			);
			for (let index = 0; index < count; index++) {
				scene.pop();
			}
		},
	};
}

export const panic: Strategy = {
	name: 'panic',
	families: ['ll', 'lr'],
	summary: 'pop until the stack can take the token; if it never can, delete the token',
	start: scene => startPanic(scene),
};
