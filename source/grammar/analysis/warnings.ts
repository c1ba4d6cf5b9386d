import {type Remark} from '../../text/diagnostic.js';
import {some} from '../../text/words.js';
import {type Grammar, namesOf, type SymbolId} from '../grammar.js';
import {cycles, leftRecursions, type Loop} from './recursion.js';
import {isProductive, reachable} from './useless.js';

function warning(grammar: Grammar, symbol: SymbolId, kind: string, text: string): Remark {
	return {
		kind,
		message: `${grammar.names[symbol]} ${text}`,
		place: grammar.rulesOf[symbol][0]?.place ?? grammar.symbols[symbol].place,
	};
}

const loopText = (grammar: Grammar, {path}: Loop): string =>
	some(
		namesOf(grammar, path).flatMap((name, index) => (index > 0 ? ['⇒', name] : [name])),
		21,
	);

export function uselessWarnings(grammar: Grammar): Remark[] {
	const reached = reachable(grammar);
	const unreachable = `is unreachable: no derivation from ${grammar.names[grammar.start]} uses it`;
	const unproductive = 'is unproductive: it derives no string of terminals, so it needs a rule that ends';
	return grammar.nonterminals.flatMap(symbol => [
		...(reached.has(symbol) || grammar.symbols[symbol].isHelper
			? []
			: [warning(grammar, symbol, 'unreachable', unreachable)]),
		...(isProductive(grammar, symbol) ? [] : [warning(grammar, symbol, 'unproductive', unproductive)]),
	]);
}

export const cycleWarnings = (grammar: Grammar): Remark[] =>
	cycles(grammar).map(loop => {
		const text = `derives itself in the cycle ${loopText(grammar, loop)}, so a parser can go round without reading`;
		return warning(grammar, loop.members[0], 'cycle', text);
	});

export const leftRecursionWarnings = (grammar: Grammar): Remark[] =>
	leftRecursions(grammar).map(loop => {
		const text = `is left-recursive (${loopText(grammar, loop)} …): LL would predict for ever`;
		return warning(grammar, loop.members[0], 'left-recursion', text);
	});
