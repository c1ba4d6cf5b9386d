/** Tries a revision on a copy of the grammar, before it is offered. */
import {shortestSentences} from '../../grammar/analysis/sentences.js';
import {type Grammar, ruleText} from '../../grammar/grammar.js';
import type {Language} from '../../notation/language.js';
import {memoize} from '../../support/memoize.js';
import type {Work} from '../../support/work.js';
import type {Conflict} from '../../tables/action.js';
import {itemsBehind} from '../../tables/conflicts.js';
import {precedencesOf} from '../../tables/lr/precedence.js';
import {LrTable} from '../../tables/lr/table.js';
import {type Table, tableFor} from '../../tables/tables.js';
import {withinLimits} from '../../text/limits.js';
import type {TestSentences} from '../example.js';
import {editsFor} from './edits.js';
import {Comparison, lostWithSide, type Settled} from './comparison.js';
import {revise, type Revised} from './revised.js';
import type {Revision} from './revision.js';

/** What a revision does to a table, whichever conflict it was meant for. */
type Effect = Revised & {
	remaining: Set<string>;
	added: Set<string>;
	count: number;
	harm: string | undefined;
	comparison: Comparison;
};

/** A conflict, and the means to find the sentences that a cure for it must keep. */
export type Subject = {
	language: Language;
	table: Table;
	conflict: Conflict;
	sentencesFor: (winner: Revision['winner']) => Work<TestSentences>;
};

/** `harm` is what a revision would break, though it removes the conflict. It is `undecided` if no harm was found, but the search gave up. */
export type Verdict = {cured?: Revised & {removed: number; settled: Settled[]}; harm?: string; isUndecided?: boolean};

const shortSentences = memoize((grammar: Grammar) => shortestSentences(grammar, 200));

/**
 * A conflict by its token and rules, since the states of the revised grammar have other numbers.
 * Mid-rule actions are numbered by their place, so their numbers are left out.
 */
function signatureOf(table: Table, conflict: Conflict): string {
	const {grammar} = table;
	const items = conflict.actions.flatMap(action => itemsBehind(table, conflict, action));
	const rules = items.map(({rule}) => ruleText(grammar, rule).replaceAll(/\$@\d+/gv, '$@'));
	return [conflict.kind, grammar.names[conflict.token], ...rules].join('\n');
}

const signaturesOf = memoize((table: Table) => new Set(table.conflicts.map(conflict => signatureOf(table, conflict))));

const hasSameRules = (a: Grammar, b: Grammar): boolean =>
	a.rules.length === b.rules.length &&
	a.rules.every(({head, body}, number) => {
		const other = b.rules[number];
		return (
			a.names[head] === b.names[other.head] &&
			body.length === other.body.length &&
			body.every((symbol, index) => a.names[symbol] === b.names[other.body[index]])
		);
	});

/** Precedence has no part in an automaton, unless it is IELR's. So if the rules are the same, the old one serves, with its numbers for the symbols. */
function revisedTable(old: Table, grammar: Grammar): Work<Table> {
	if (old.kind === 'll1' || old.kind === 'ielr' || !hasSameRules(old.grammar, grammar)) {
		return tableFor(grammar, old.kind);
	}

	const byName = new Map(grammar.draft.terminals.map(({name, precedence}) => [name, precedence]));
	const precedences = {...precedencesOf(grammar), ofToken: old.grammar.names.map(name => byName.get(name))};
	return LrTable.build(old.grammar, old.kind, old.automaton, {precedences});
}

function* effectOf(language: Language, old: Table, revision: Revision): Work<Effect | undefined> {
	yield 'trying a cure';
	const revised = revise(language, revision);
	const table = revised && (yield* withinLimits(revisedTable(old, revised.language.grammar)));
	if (!table || table.conflicts.length >= old.conflicts.length) {
		return undefined;
	}

	const added = table.conflicts.filter(conflict => !signaturesOf(old).has(signatureOf(table, conflict)));
	const comparison = new Comparison(old, table);
	const {shiftReduce = 0, reduceReduce = 0} = language.grammar.draft.expected ?? {};
	const left = table.kind === 'll1' || shiftReduce + reduceReduce === 0 ? undefined : table.counts;
	return {
		...((left && revise(language, {...revision, left})) ?? revised),
		comparison,
		remaining: signaturesOf(table),
		added: new Set(added.map(({token}) => table.grammar.names[token])),
		count: table.conflicts.length,
		harm: comparison.lostSentence(shortSentences(old.grammar)) ?? comparison.lostRule(),
	};
}

/** Many conflicts share a cure. A table is large, so only the last few are kept. */
const effectsOf = memoize((_table: Table) => new Map<string, Effect | undefined>());
const mostEffectsKept = 30;

/** A cure removes the conflict, puts no other on its token, and leaves the examples and every short sentence parsing. */
export function* tryRevision({language, table, conflict, sentencesFor}: Subject, revision: Revision): Work<Verdict> {
	const {winner} = revision;
	const tests = winner && (yield* sentencesFor(winner));
	const certain = tests && table.kind !== 'll1' ? lostWithSide(table, conflict, winner, tests.sentences) : undefined;
	if (certain !== undefined) {
		return {harm: certain};
	}

	const effects = effectsOf(table);
	// Revisions that make the same edits have the same effect.
	const key = JSON.stringify(editsFor(language, revision), ['start', 'end', 'text']) + revision.summary;
	const effect = effects.has(key) ? effects.get(key) : yield* effectOf(language, table, revision);
	effects.delete(effects.size < mostEffectsKept ? key : effects.keys().next().value!);
	effects.set(key, effect);
	if (
		!effect ||
		effect.remaining.has(signatureOf(table, conflict)) ||
		effect.added.has(table.grammar.names[conflict.token])
	) {
		return {};
	}

	const {sentences, isComplete} = yield* sentencesFor(winner);
	const {changes, count, comparison} = effect;
	const harm = comparison.lostSentence(sentences) ?? effect.harm;
	if (harm !== undefined || !isComplete) {
		return {harm, isUndecided: harm === undefined};
	}

	const removed = table.conflicts.length - count;
	return {cured: {language: effect.language, changes, removed, settled: comparison.settled ?? []}};
}
