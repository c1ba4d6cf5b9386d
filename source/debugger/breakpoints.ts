import {type Grammar, isTerminal, type Rule, ruleText, type SymbolId} from '../grammar/grammar.js';
import {lrTableOf} from '../run/parts.js';
import {type Run} from '../run/run.js';
import {type StepId} from '../run/step-log.js';
import {finish} from '../support/work.js';
import {type LrKind} from '../tables/lr/table.js';
import {lrTable} from '../tables/tables.js';
import {UserError} from '../text/diagnostic.js';
import {withinLimits} from '../text/limits.js';
import {closest} from '../text/words.js';
import {type Breakpoint, type Session, type State} from './state.js';

export const breakpointText = ({kind, value}: Breakpoint): string =>
	value === '' ? `every ${kind}` : `${kind} ${value}`;

export const isSameBreakpoint = (a: Breakpoint, b: Breakpoint): boolean => a.kind === b.kind && a.value === b.value;

export const isSet = ({breakpoints}: State, breakpoint: Breakpoint | undefined): boolean =>
	breakpoint !== undefined && breakpoints.some(other => isSameBreakpoint(other, breakpoint));

export const onRule = (grammar: Grammar, rule: Rule): Breakpoint => ({kind: 'rule', value: ruleText(grammar, rule)});

export const onSymbol = (grammar: Grammar, symbol: SymbolId): Breakpoint => ({
	kind: isTerminal(grammar, symbol) ? 'token' : 'nonterminal',
	value: grammar.names[symbol],
});

/** A test of whether a step hits a breakpoint. */
export function hitTest(run: Run, {kind, value}: Breakpoint): (step: StepId) => boolean {
	const {grammar, log, tokens, parts} = run;
	switch (kind) {
		case 'rule': {
			const rules = grammar.rules.filter(rule => ruleText(grammar, rule) === value);
			return step => rules.some(rule => rule === run.ruleAt(step) && run.symbolsAt(step).includes(rule.head));
		}

		case 'nonterminal':
		case 'token': {
			return step => run.symbolsAt(step).some(symbol => isSameBreakpoint(onSymbol(grammar, symbol), {kind, value}));
		}

		case 'line': {
			const start = tokens.source.lineStart(Number(value)) ?? Infinity;
			return step => step > 0 && run.offsetAt(step) >= start && (step === 1 || run.offsetAt(step - 1) < start);
		}

		case 'state': {
			const topAt = (step: StepId) => parts.stack?.(step).get(0);
			return step => step > 0 && topAt(step)?.state === Number(value) && topAt(step)?.node !== topAt(step - 1)?.node;
		}

		case 'error': {
			return step => run.errorAt(step) !== undefined;
		}

		case 'conflict': {
			return step => log.at(step).isConflict === true;
		}
	}
}

/** Why a breakpoint cannot fire in this run. It is still kept, as it may after a change of driver. */
export function whySilent({run, settings: {driver}}: Session, {kind}: Breakpoint): string | undefined {
	if (kind === 'state' && !lrTableOf(run)) {
		return `${driver.name} has no LR states`;
	}

	const hasNoRules = run.parts.path
		? kind === 'rule' || kind === 'nonterminal'
		: run.parts.spanChart !== undefined && kind === 'rule';
	return hasNoRules ? `no step of ${driver.name} applies a ${kind}` : undefined;
}

/** Under a driver without states, a number must be that of a state of some LR driver. */
function hasState(run: Run, number: number): boolean {
	const countOf = (kind: LrKind) => finish(withinLimits(lrTable(run.grammar, kind)))?.shown.length ?? 0;
	const table = lrTableOf(run);
	return table ? number < table.shown.length : number < countOf('lalr') || number < countOf('lr1');
}

const plainRule = (text: string): string =>
	text
		.replace(/-+>|=>|::=|:/v, '→')
		.replace(/→\s*(?:epsilon|%empty)?$/v, '→ε')
		.replaceAll(/\s/gv, '');

function findRule(grammar: Grammar, text: string): Breakpoint {
	const rule = /^\d+$/v.test(text)
		? grammar.rules.at(Number(text))
		: grammar.rules.find(rule => plainRule(ruleText(grammar, rule)) === plainRule(text));
	if (!rule) {
		throw new UserError(
			`there is no rule ${text}; give its number, from 1 to ${grammar.rules.length - 1}, or write it out as A -> b C`,
		);
	}

	return onRule(grammar, rule);
}

function findSymbol(grammar: Grammar, name: string, kind?: string): Breakpoint {
	const candidates = [...grammar.nonterminals, ...grammar.terminals]
		.map(symbol => onSymbol(grammar, symbol))
		.filter(candidate => (kind ?? candidate.kind) === candidate.kind);
	const found = candidates.find(({value}) => value === name || `'${value}'` === name || `"${value}"` === name);
	if (!found) {
		const guess = closest(
			name,
			candidates.map(({value}) => value),
		);
		throw new UserError(
			`there is no ${kind ?? 'symbol'} ${name}; ${guess ? `did you mean ${guess}?` : 'break on a symbol, rule N, line N, state N, error or conflict'}`,
		);
	}

	return found;
}

/** Reads `error`, `conflict`, `12`, `line 12`, `state 4`, `rule 3`, `A -> b C`, `token id`, `nonterminal A` or a bare name. */
export function readBreakpoint({run}: Pick<Session, 'run'>, text: string): Breakpoint {
	const {grammar} = run;
	const [, kind, value] = /^(rule|line|state|token|nonterminal)[\s:=]\s*(?![\-=]+>|→)(.+)$/v.exec(text) ?? [
		'',
		/^\d+$/v.test(text) ? 'line' : undefined,
		text,
	];
	if (text === 'error' || text === 'conflict') {
		return {kind: text, value: ''};
	}

	if (kind === 'line' || kind === 'state') {
		const exists =
			kind === 'line' ? run.tokens.source.lineStart(Number(value)) !== undefined : hasState(run, Number(value));
		if (!/^\d+$/v.test(value) || !exists) {
			throw new UserError(
				`there is no ${kind} ${value}${kind === 'line' ? ' in the input' : ''}${kind === 'state' && !lrTableOf(run) ? ': this driver has no states, and no LR driver has so many' : ''}`,
			);
		}

		return {kind, value: String(Number(value))};
	}

	// ANTLR's word for a nonterminal is a rule.
	if (
		kind === 'rule' &&
		!/^\d+$/v.test(value) &&
		grammar.nonterminals.some(symbol => grammar.names[symbol] === value)
	) {
		return {kind: 'nonterminal', value};
	}

	return kind === 'rule' || (kind === undefined && /.(?:->|→|::=)/v.test(value))
		? findRule(grammar, value)
		: findSymbol(grammar, value, kind);
}
