import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {closest} from '../../text/words.js';
import {type Grammar, type GrammarSymbol} from '../grammar.js';
import {removeUseless} from './reduce.js';
import {type Body, Workbench} from './workbench.js';

/** The bodies that result when the first symbol of a body is replaced by each of its own bodies. */
export function substituteFirst(bench: Workbench, body: Body): Body[] {
	return body.length === 0 || body[0].isTerminal
		? [body]
		: bench.bodiesOf(body[0]).map(inner => [...inner, ...body.slice(1)]);
}

/** The bodies that result when each use of a nonterminal is replaced by each of its bodies. */
export function substituteIn(bench: Workbench, body: Body, nonterminal: GrammarSymbol): Body[] {
	if (!body.includes(nonterminal)) {
		return [body];
	}

	let result: Body[] = [[]];
	for (const symbol of body) {
		const pieces = symbol === nonterminal ? bench.bodiesOf(symbol) : [[symbol]];
		checkLimit('rules', result.length * pieces.length);
		result = result.flatMap(start => pieces.map(piece => [...start, ...piece]));
	}

	return result;
}

/** Writes a nonterminal out in all other nonterminals' rules. It goes itself if nothing needs it any more. */
export function substitute(grammar: Grammar, name: string): Grammar {
	const {nonterminals} = grammar.draft;
	const nonterminal = nonterminals.find(symbol => symbol.name === name);
	if (!nonterminal) {
		const guess = closest(
			name,
			nonterminals.map(symbol => symbol.name),
		);
		throw new UserError(
			name === ''
				? 'name the nonterminal to substitute with --symbol'
				: `there is no nonterminal ${name}${guess ? `; did you mean ${guess}?` : ''}`,
		);
	}

	const bench = new Workbench(grammar);
	for (const head of nonterminals.filter(symbol => symbol !== nonterminal)) {
		bench.rewrite(head, body => substituteIn(bench, body, nonterminal));
	}

	return removeUseless(bench.finish());
}
