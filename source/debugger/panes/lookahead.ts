import type {Contender, Lookahead} from '../../run/parts.js';
import {span} from '../../text/line.js';
import {phraseLine, tell} from '../../text/phrase.js';
import {plural, shorten} from '../../text/words.js';
import {onRule} from '../breakpoints.js';
import type {Pane, Size, State} from '../state.js';
import {current, listPane, notePane, type Row} from './list.js';
import {itemLine, symbolsLine} from './symbols.js';

/** The alternatives of a prediction after it has read so many tokens: where each that is alive stands, and why each other died. */
export function contendersPane(state: State, lookahead: Lookahead, read: number, width: number): Pane {
	const {grammar, tokens} = state.session.run;
	const {symbol, from, depth} = lookahead;
	const isDead = ({diesAt}: Contender) => (diesAt ?? Infinity) <= read;
	// Those that lasted longest come first, since a rule may have hundreds that the first token rules out.
	const lasts = ({diesAt, isTaken}: Contender) =>
		Math.min(diesAt ?? Infinity, read + 1) + (isTaken && read === depth ? 0.5 : 0);
	const contenders = lookahead.contenders.toSorted((a, b) => lasts(b) - lasts(a));
	function rowAt(index: number): Row {
		const contender = contenders[Math.floor(index / 2)];
		const {name, rule, isTaken, diesAt} = contender;
		const subject = {breakpoint: rule && onRule(grammar, rule)};
		if (index % 2 === 0) {
			const marker = isTaken && read === depth ? current() : isDead(contender) ? span('✗', 'error') : undefined;
			return {
				marker,
				subject,
				line: [
					span(name.replace('alternative ', ''), 'strong'),
					...(rule?.body.length ? symbolsLine(grammar, rule.body, isDead(contender) ? 'dim' : undefined) : []),
				],
			};
		}

		const [item, ...more] = isDead(contender) ? [] : contender.itemsAt(read);
		const fate = isDead(contender)
			? phraseLine(
					width < 60 ? contender.cause() : tell`dies at ${tokens.phrase(from + diesAt! - 1)}: ${contender.cause()}`,
					'dim',
				)
			: [
					span(item ? 'alive at ' : 'alive, with nothing left to match', 'good'),
					...(item ? itemLine(grammar, item, undefined, width - 14) : []),
					span(more.length > 0 ? `, and ${more.length} more` : '', 'dim'),
				];
		return {subject, line: [span('  '), ...fate]};
	}

	return listPane({
		title: `Predicting ${shorten(grammar.names[symbol], 24)}`,
		note: `${read} of ${plural(depth, 'token')}`,
		count: 2 * contenders.length,
		row: rowAt,
	});
}

/** The latest prediction up to a step, if there is one nearby. */
export function latestLookahead({session: {run}, step}: State): Lookahead | undefined {
	let at = step;
	while (at > Math.max(0, step - 200) && run.log.at(at).kind !== 'predict') {
		at--;
	}

	return run.parts.lookahead?.(at);
}

export function predictionPane(state: State, {width}: Size): Pane {
	const lookahead = latestLookahead(state);
	if (!lookahead) {
		return notePane('Prediction', 'none yet');
	}

	const pane = contendersPane(state, lookahead, lookahead.depth, width);
	return state.session.run.log.at(state.step).kind === 'predict'
		? pane
		: {...pane, title: pane.title.replace('Predicting', 'Last predicted:')};
}
