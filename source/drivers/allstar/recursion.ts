import {allNullable, leading, nullable} from '../../grammar/analysis/nullable.js';
import {reachable} from '../../grammar/analysis/useless.js';
import {type Grammar, isTerminal, namesOf, type SymbolId} from '../../grammar/grammar.js';
import {components} from '../../support/digraph.js';
import {UserError} from '../../text/diagnostic.js';
import {series} from '../../text/words.js';

/** ALL(*) can rewrite only direct left recursion. With any other, it would call rules for ever without reading a token. */
export function refuseOtherRecursion(grammar: Grammar): void {
	const {names, rulesOf, symbols} = grammar;
	const firstCalls = (symbol: SymbolId) =>
		rulesOf[symbol].flatMap(({body}) => {
			// After the operand, an operator loop comes first only if that operand can be empty.
			const from = body[0] === symbol ? 1 : 0;
			const isReached = from === 0 || nullable(grammar)[symbol];
			const loops = from === 1 && body.length > 1 && allNullable(grammar, body, 1);
			return [
				...(isReached ? leading(grammar, body, from).map(index => body[index]) : []),
				...(loops ? [symbol] : []),
			].filter(other => !isTerminal(grammar, other));
		});
	const used = reachable(grammar);
	const calls = symbols.map((_, symbol) => (used.has(symbol) ? firstCalls(symbol) : []));
	const cycle = components(calls).find(members => members.length > 1 || calls[members[0]].includes(members[0]));
	if (!cycle) {
		return;
	}

	const own = cycle.filter(symbol => !symbols[symbol].isHelper).toSorted((a, b) => a - b);
	const [first] = own.length > 0 ? own : cycle;
	const place = symbols[first].place ?? rulesOf[first][0].place;
	const rewrite =
		own.length > 1
			? `write the alternatives of ${series(namesOf(grammar, own.slice(1, 8)), 'and')} out in ${names[first]}`
			: `let an alternative of ${names[first]} begin with ${names[first]} itself`;
	const fix = `${rewrite}, or use --driver lalr or earley`;
	throw own.length === 0
		? new UserError(
				`the loop ${names[first]} can go round without reading a token, so allstar cannot run it`,
				place,
				'make its body match at least one token',
			)
		: new UserError(
				`${own.length > 1 ? `${series(namesOf(grammar, own.slice(0, 8)), 'and')} are left-recursive through each other` : `${names[first]} is left-recursive from inside a block, or past what can be empty`}, and allstar takes only direct left recursion`,
				place,
				fix,
			);
}
