import type {Index, SymbolId} from '../../grammar/grammar.js';
import type {NodeId} from '../../run/tree.js';
import {Rows} from '../../support/rows.js';
import {type Network, type Point} from './network.js';
import type {Callers} from './prediction.js';

/** A frame stands for the whole call stack under it, and never changes. So each step keeps its stack by one number. */
export type FrameId = Index<'frames'>;

export const noFrame: FrameId = -1;

/** `node` is the node that its matches go under. */
export type Frame = {call: Point; caller: FrameId; node: NodeId; precedence: number};

enum Column {
	call,
	caller,
	node,
	precedence,
	rules,
	outer,
}

export class Frames {
	readonly #rows = new Rows(6);

	constructor(readonly network: Network) {}

	add({call, caller, node, precedence}: Frame): FrameId {
		const rows = this.#rows;
		const frame = rows.add();
		const [chunk, offset] = [rows.chunkOf(frame), rows.offsetOf(frame)];
		chunk[offset + Column.call] = call.id;
		chunk[offset + Column.caller] = caller;
		chunk[offset + Column.node] = node;
		chunk[offset + Column.precedence] = precedence;
		chunk[offset + Column.rules] = this.ruleCount(caller) + Number(call.callee!.kind === 'rule');
		// Prediction passes over a frame that returns to the end of its caller, and over an operator loop that returns to itself.
		const outer = caller === noFrame ? noFrame : rows.get(caller, Column.outer);
		const {kind, callee} = call.next!;
		const isIdle =
			kind === 'end' || (callee?.kind === 'operators' && outer !== noFrame && this.call(outer).next!.callee === callee);
		chunk[offset + Column.outer] = isIdle ? outer : frame;
		return frame;
	}

	/** The point that made the call. */
	call(frame: FrameId): Point {
		return this.network.points[this.#rows.get(frame, Column.call)];
	}

	caller(frame: FrameId): FrameId {
		return this.#rows.get(frame, Column.caller);
	}

	node(frame: FrameId): NodeId {
		return this.#rows.get(frame, Column.node);
	}

	precedence(frame: FrameId): number {
		return this.#rows.get(frame, Column.precedence);
	}

	/** How many of the calls are those of rules, and not of blocks. */
	ruleCount(frame: FrameId): number {
		return frame === noFrame ? 0 : this.#rows.get(frame, Column.rules);
	}

	callers(from: FrameId): Callers {
		let frame = from;
		return () => {
			const outer = this.#rows.get(frame, Column.outer);
			frame = this.caller(outer);
			return this.call(outer).next!;
		};
	}

	/** Whether the parser, at a point, can go on with a token. */
	canTake(frame: FrameId, from: Point, token: SymbolId): boolean {
		const {network} = this;
		const callers = this.callers(frame);
		let point = from;
		while (!network.canBegin(point, token) && network.canVanish(point)) {
			point = callers();
		}

		return network.canBegin(point, token);
	}
}
