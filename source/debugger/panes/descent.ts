import {firstOf} from '../../grammar/analysis/first.js';
import {allNullable} from '../../grammar/analysis/nullable.js';
import {predict} from '../../grammar/analysis/predict.js';
import {inOrder} from '../../grammar/analysis/sets-document.js';
import {bodyText, isTerminal, listOf, namesOf, type Rule, type SymbolId} from '../../grammar/grammar.js';
import {type Calls} from '../../run/parts.js';
import {span} from '../../text/line.js';
import {plural, some} from '../../text/words.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {type Pane, type Size, type State} from '../state.js';
import {current, listPane, type Row, rowsPane} from './list.js';
import {breakMarker, itemLine, symbolsLine} from './symbols.js';

/** The call stack, innermost first: each active rule with its dot. Under the innermost is its context: what can really come after that call. */
export function callsPane(state: State, calls: Calls, {width}: Size): Pane {
	const {run} = state.session;
	const {grammar} = run;
	const tree = run.treeAt(state.step)!;
	const hasContext =
		calls.length > 0 && calls.checksContext && (run.errors.length > 0 || state.session.settings.isAsked);
	return listPane({
		title: 'Call stack',
		note: plural(calls.length, 'call'),
		count: calls.length + Number(hasContext),
		row(index) {
			const call = calls.get(Math.max(0, index - Number(hasContext)));
			const {from, to, step} = tree.node(call.node);
			const why = () => [
				`After this call of ${grammar.names[call.rule.head]}, these can come: ${listOf(grammar, call.context(), Infinity)}`,
			];
			const subject = {step, node: call.node, extent: {from, to}, breakpoint: onRule(grammar, call.rule), why};
			return hasContext && index === 1
				? {line: [span('  context', 'dim'), ...symbolsLine(grammar, call.context().slice(0, 60), 'dim')], subject}
				: {
						line: itemLine(grammar, call, step === state.step ? 'changed' : undefined, width - 1),
						marker: step === state.step ? span('+', 'changed') : breakMarker(state, subject.breakpoint),
						subject,
					};
		},
	});
}

/** The procedure of the innermost call, as one would write it by hand. The marked line is the one to run next. */
export function procedurePane(state: State, calls: Calls): Pane {
	const {grammar} = state.session.run;
	const {names} = grammar;
	const {failure} = calls;
	const call = calls.length > 0 && !failure ? calls.get(0) : undefined;
	const head = failure?.head ?? call?.rule.head ?? grammar.start;
	const checkOf = (rule: Rule): Row[] => {
		const own = firstOf(grammar, rule.body).members().length > 0 ? `FIRST(${bodyText(grammar, rule.body)}) or ` : '';
		const isChecked = calls.checksContext && allNullable(grammar, rule.body);
		const line = [span(`  if not in ${own}context: error`, rule === failure?.rule ? 'error' : 'plain')];
		return isChecked ? [{line, marker: rule === failure?.rule ? current() : undefined}] : [];
	};

	const statement = (symbol: SymbolId) =>
		isTerminal(grammar, symbol) ? `match(${names[symbol]})` : `${names[symbol]}()`;
	const caseOf = (rule: Rule): Row[] =>
		[
			{
				line: [
					span('case ', 'accent'),
					span(`${some(namesOf(grammar, inOrder(grammar, predict(grammar)[rule.number])))}:`, 'terminal'),
				],
			},
			...checkOf(rule),
			...[...rule.body.map(symbol => statement(symbol)), 'return'].map((text, dot): Row => {
				const isNext = call?.rule === rule && call.dot === dot;
				return {
					line: [span(`  ${text}`, isNext ? 'changed' : dot < rule.body.length ? 'plain' : 'dim')],
					marker: isNext ? current() : undefined,
				};
			}),
		].map(row => ({...row, subject: {breakpoint: onRule(grammar, rule)}}));
	const rows: Row[] = [
		{
			line: [span('switch ', 'accent'), span('next token')],
			marker: state.step > 0 ? undefined : current(),
			subject: {breakpoint: onSymbol(grammar, head)},
		},
		...grammar.rulesOf[head].flatMap(rule => caseOf(rule)),
		{line: [span('default: ', 'accent'), span('error')], marker: failure && !failure.rule ? current() : undefined},
	];
	return rowsPane(`${names[head]}()`, rows, {home: rows.findIndex(row => row.marker)});
}
