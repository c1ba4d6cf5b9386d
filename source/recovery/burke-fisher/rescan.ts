/** Looks for the bracket or quote whose loss has put the lexer into a wrong state, before the parse begins. */
import {LrMachine} from '../../drivers/lr/machine.js';
import {tokensOf} from '../../drivers/tokens.js';
import {type Mend, mendedSource} from '../../input/mends.js';
import {type Tokens} from '../../input/tokens.js';
import {Probe} from '../../pushdown/probe.js';
import {type CellId} from '../../pushdown/stacks.js';
import {type Work} from '../../support/work.js';
import {lrTable} from '../../tables/tables.js';

/** Each try scans the input from its start. All of them together may scan so many characters. */
const mostScanned = 1_500_000;

/** The slip is looked for in so many characters before the error, and a few after it. */
const window = {before: 2000, after: 40};

/** A mend that does not make the input right must get so many characters past the error. */
const enough = 200;

const pairs = ['()', '[]', '{}', '""', "''", '``'];

const hasState = ({lexicon, from}: Tokens): boolean =>
	from.rescan !== undefined &&
	(lexicon.modes.length > 1 || lexicon.layout !== undefined || Boolean(lexicon.code?.variables.size));

/** The characters that a text has too few of, each with the one that it then has too many of. */
function unbalanced(text: string): Array<{few: string; many: string}> {
	const countOf = (character: string) => text.split(character).length - 1;
	return pairs.flatMap(([open, close]) => {
		const surplus = open === close ? countOf(open) % 2 : countOf(open) - countOf(close);
		return surplus === 0 ? [] : surplus > 0 ? {few: close, many: open} : {few: open, many: close};
	});
}

/** The mends to try, the nearest to the error first. Nothing is put into the middle of a word. */
function candidates(tokens: Tokens, error: number): Mend[] {
	const {text} = tokens.source;
	const from = Math.max(0, error - window.before);
	const offsets = Array.from(
		text.slice(from, error + window.after).matchAll(/\w+|\s+|.|$/gv),
		({index}) => from + index,
	);
	const tokenAt = (offset: number) => {
		const index = tokens.indexAt(offset);
		return tokens.start(index) === offset && tokens.end(index) === offset + 1 ? tokens.terminal(index) : undefined;
	};

	return unbalanced(text)
		.flatMap(({few, many}) =>
			offsets.flatMap((offset): Mend[] => [
				{offset, missing: few},
				...(text[offset] === many ? [{offset, token: tokenAt(offset)}] : []),
			]),
		)
		.toSorted((a, b) => Math.abs(a.offset - error) - Math.abs(b.offset - error));
}

class Trial {
	constructor(
		readonly probe: Probe,
		readonly tokens: Tokens,
	) {}

	/** Parses from a token up to another. It stops early at bad characters, and at a token that does not fit. */
	parse(start: CellId, from: number, to = Infinity): {top: CellId; position: number} {
		const {probe, tokens} = this;
		let [top, position] = [start, from];
		for (; position < to && tokens.has(position) && !(tokens.badRuns[0]?.before <= position); position++) {
			const next = probe.feed(top, tokens.terminal(position));
			if (next < 0) {
				break;
			}

			top = next;
		}

		return {top, position};
	}

	/** The offset of the first error from a token on, or Infinity. */
	reach(start: CellId, from: number): number {
		const {probe, tokens} = this;
		const {top, position} = this.parse(start, from);
		if (tokens.badRuns[0]?.before <= position) {
			return tokens.badRuns[0].start;
		}

		return !tokens.has(position) && probe.canTake(top, tokens.grammar.end) ? Infinity : tokens.start(position);
	}

	/** The same for a mended text. A bracket may have been mistyped as a token, or a token as a bracket, so one more edit is allowed. */
	reachAfter({offset, missing}: Mend): number {
		const {probe, tokens} = this;
		const at = tokens.indexAt(offset) + Number(missing !== undefined);
		const {top, position} = this.parse(probe.machine.initial, 0, at);
		if (position < at) {
			return 0;
		}

		const others = missing ? [] : tokens.grammar.terminals.slice(0, -1).map(terminal => probe.feed(top, terminal));
		return Math.max(
			this.reach(top, at),
			missing && tokens.has(at) ? this.reach(top, at + 1) : 0,
			...others.filter(other => other >= 0).map(other => this.reach(other, at)),
		);
	}
}

/** The tokens as the lexer would have made them but for that slip. They are the same tokens if there is none. */
export function* rescanned(tokens: Tokens): Work<Tokens> {
	const {source, input} = tokens;
	const tries = Math.floor(mostScanned / (source.text.length + 100));
	if (!hasState(tokens) || tries < 2) {
		return tokens;
	}

	const machine = new LrMachine(yield* lrTable(tokens.grammar, 'own'));
	const probe = new Probe(machine);
	const errorIn = (other: Tokens) => machine.stacks.trial(() => new Trial(probe, other).reach(machine.initial, 0));
	const error = errorIn(tokens);
	let best: {mend?: Mend; reach: number} = {reach: error + enough};
	for (const mend of error === Infinity ? [] : candidates(tokens, error).slice(0, tries)) {
		yield 'scanning again, for a lost bracket or quote';
		const trial = new Trial(probe, tokensOf(tokens, {source: mendedSource(source, mend), format: 'text'}));
		const reach = machine.stacks.trial(() => trial.reachAfter(mend));
		best = reach > best.reach ? {mend, reach} : best;
		if (reach === Infinity) {
			break;
		}
	}

	const mended = best.mend && tokensOf(tokens, {...input, format: 'text', mend: best.mend});
	// The input is wrong, so its slip must still show among the tokens.
	return mended && errorIn(mended) < Infinity ? mended : tokens;
}
