import {floor} from '../run/stacks.js';
import {type Tokens} from '../run/tokens.js';
import {limits} from '../text/limits.js';
import {number} from '../text/words.js';
import {type Work} from '../text/work.js';
import {type Machine} from './machine.js';
import {Probe} from './probe.js';

const tokensPerSlice = 50_000;

/** The moves up to the first error or the limit. Only the live stack is kept, so this needs little memory. */
export function * countMoves(original: Machine, tokens: Tokens): Work<number> {
	const machine = original.fresh();
	const {stacks, grammar} = machine;
	const probe = new Probe(machine);
	let top = machine.initial;
	for (let position = 0; top >= 0 && probe.moves <= limits.steps.most; position += tokensPerSlice) {
		const [from, start] = [top, position];
		const survivors = stacks.trial(() => {
			let cell = from;
			for (let index = start; index < start + tokensPerSlice && cell >= 0; index++) {
				cell = probe.feed(cell, tokens.terminal(index));
			}

			const cells: Array<[symbol: number, state: number]> = [];
			for (; cell > floor && !stacks.isLasting(cell); cell = stacks.below(cell)) {
				cells.push([stacks.symbol(cell), stacks.state(cell)]);
			}

			return {base: tokens.terminal(start) === grammar.end ? -1 : cell, cells};
		});
		top = survivors.base;
		for (const [symbol, state] of top < 0 ? [] : survivors.cells.toReversed()) {
			top = stacks.push(top, symbol, state);
		}

		yield `measuring the run: ${number(probe.moves)} steps`;
	}

	return probe.moves;
}
