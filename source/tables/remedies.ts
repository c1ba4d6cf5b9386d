/** What can be done about a conflict: another driver, or a change to the grammar. */
import {type Rule} from '../grammar/grammar.js';
import {leftRecursions} from '../grammar/recursion.js';
import {type Work} from '../text/work.js';
import {withinLimits} from '../text/limits.js';
import {type Conflict} from './action.js';
import {itemsBehind} from './conflicts.js';
import {type LrKind} from './lr-table.js';
import {lrKinds, lrTable, type Table} from './tables.js';

/** The weakest stronger driver that lacks the conflict: false if none does, undefined if a limit hides the answer. */
export function* strongerDriver(table: Table, {kind, token, row}: Conflict): Work<LrKind | false | undefined> {
	const {grammar} = table;
	for (const stronger of table.kind === 'll1' ? lrKinds.slice(1) : lrKinds.slice(lrKinds.indexOf(table.kind) + 1)) {
		// Merging LR(1) states never makes a shift/reduce conflict, so splitting them removes none.
		const hasShifts =
			table.kind === 'll1'
				? (yield* withinLimits(lrTable(grammar, 'lalr')))?.counts.shiftReduce !== 0
				: kind === 'shift/reduce';
		if (stronger === 'lr1' && hasShifts) {
			return false;
		}

		const other = yield* withinLimits(lrTable(grammar, stronger));
		const isTwin = (twin: Conflict) =>
			table.kind === 'll1' ||
			(twin.kind === kind && twin.token === token && other!.states[twin.row].kernel === table.states[row].kernel);
		if (!other?.conflicts.some(twin => isTwin(twin))) {
			return other && stronger;
		}
	}

	return false;
}

function llCure(table: Table, {kind, row, token, actions}: Conflict, isAmbiguous: boolean): string {
	const {names} = table.grammar;
	const rules = actions.flatMap(action => ('rule' in action ? [action.rule] : []));
	if (leftRecursions(table.grammar).some(({members}) => members.includes(row))) {
		return `Remove the left recursion of ${names[row]}: parsedbg transform --to ll1${isAmbiguous ? '. First give each level of operators a nonterminal of its own.' : ''}`;
	}

	if (kind === 'FIRST/FIRST') {
		const isShared = rules.some((rule, index) => index > 0 && rule.body[0] === rules[0].body[0]);
		return `${isShared ? 'Left-factor' : 'Substitute the leading nonterminals, then left-factor'} the rules of ${names[row]}: parsedbg transform --to ll1`;
	}

	if (kind === 'FOLLOW/FOLLOW') {
		return `${names[row]} can vanish in more than one way. Keep one of them.`;
	}

	return isAmbiguous
		? `The default gives ${names[token]} to the nearest ${names[row]}, which is usually what is meant. To be rid of the choice, end the construct with a token of its own.`
		: `Substitute ${names[row]} into the rules where ${names[token]} follows it, then left-factor.`;
}

function shiftReduceCure(table: Table, conflict: Conflict, reduced: Rule): string {
	const {names} = table.grammar;
	const token = names[conflict.token];
	const shifted = itemsBehind(table, conflict, conflict.actions[0]);
	if (
		shifted.some(
			({rule, dot}) =>
				dot === reduced.body.length && dot > 1 && reduced.body.every((symbol, index) => symbol === rule.body[index]),
		)
	) {
		return `This is the dangling else. Shifting gives ${token} to the nearest construct, which is usually what is meant: say so with %expect, or give ${token} a higher precedence than the shorter rule.`;
	}

	if (shifted.some(({rule, dot}) => dot === 1 && rule.body[0] === reduced.body.at(-1))) {
		return `Declare how tightly ${token} binds with %left, %right or %nonassoc, and do the same for the rule to reduce, with %prec if it has no operator of its own.`;
	}

	return `Decide which tree is meant. Give ${token} and the rule to reduce precedences, or rewrite the rules so that only one fits.`;
}

export function usualCure(
	table: Table,
	conflict: Conflict,
	isAmbiguous: boolean,
	stronger: LrKind | false | undefined,
): string {
	if (table.kind === 'll1') {
		return llCure(table, conflict, isAmbiguous);
	}

	const {names, symbols} = table.grammar;
	const rules = conflict.actions.flatMap(action => ('rule' in action ? [action.rule] : []));
	if (rules.some(({head}) => symbols[head].isHelper && names[head].startsWith('$@'))) {
		return 'A mid-rule action is an empty rule, which makes the parser choose early. Move the action to the right, past the tokens that tell the rules apart.';
	}

	if (stronger) {
		return stronger === 'lr1' ? 'Use --driver lr1; in Bison, %define lr.type ielr.' : `Use --driver ${stronger}.`;
	}

	if (!isAmbiguous) {
		return `One token of lookahead is too little here. Put the decision off: write out ${names[rules[0].head]} where it is used, so that nothing is reduced until the rules differ.`;
	}

	return conflict.kind === 'shift/reduce'
		? shiftReduceCure(table, conflict, rules[0])
		: 'Two rules fit the same text. Merge them into one nonterminal, or take the overlap out of one of them.';
}
