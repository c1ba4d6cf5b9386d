import type {Remark} from '../../text/diagnostic.js';
import {series, some} from '../../text/words.js';
import {type Grammar, namesOf, type SymbolId} from '../grammar.js';
import {beginnings} from './first.js';
import {allNullable} from './nullable.js';
import {cycles, leftRecursions, type Loop} from './recursion.js';
import {isProductive, reachable} from './useless.js';

const mostSteps = 10;

function warning(grammar: Grammar, symbol: SymbolId, kind: string, text: string): Remark {
	return {
		kind,
		message: `${grammar.names[symbol]} ${text}`,
		place: grammar.rulesOf[symbol][0]?.place ?? grammar.symbols[symbol].place,
	};
}

/** A way round a loop as a derivation. Symbols that vanish on the way make a step `⇒*`, and in a cycle all others do. */
function loopText(grammar: Grammar, {path}: Loop, isCycle: boolean): string {
	let [text, rest]: [string, SymbolId[]] = [grammar.names[path[0]], []];
	for (const [index, next] of path.slice(1, mostSteps + 1).entries()) {
		const {rule, dot} = beginnings(grammar)[path[index]].find(
			({rule, dot}) => rule.body[dot] === next && (!isCycle || allNullable(grammar, rule.body, dot + 1)),
		)!;
		rest = isCycle ? [] : [...rule.body.slice(dot + 1), ...rest];
		text += ` ${dot > 0 || (isCycle && rule.body.length > 1) ? '⇒*' : '⇒'} ${some(namesOf(grammar, [next, ...rest]), 6)}`;
	}

	return path.length > mostSteps + 1 ? `${text} ⇒ …` : text;
}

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
		const text = `derives itself in the cycle ${loopText(grammar, loop, true)}, so a parser can go round without reading`;
		return warning(grammar, loop.members[0], 'cycle', text);
	});

export const leftRecursionWarnings = (grammar: Grammar): Remark[] =>
	leftRecursions(grammar).map(loop => {
		const others = namesOf(grammar, loop.members.slice(1, 6));
		const more =
			others.length > 0
				? `, and so ${others.length > 1 ? 'are' : 'is'} ${series(loop.members.length > 6 ? [...others, 'others'] : others, 'and')}`
				: '';
		const text = `is left-recursive (${loopText(grammar, loop, false)})${more}: LL would predict for ever`;
		return warning(grammar, loop.members[0], 'left-recursion', text);
	});
