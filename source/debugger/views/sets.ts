import {first} from '../../grammar/analysis/first.js';
import {follow} from '../../grammar/analysis/follow.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {predict} from '../../grammar/analysis/predict.js';
import {inOrder, setsDocument} from '../../grammar/analysis/sets-document.js';
import {whyFirst, whyFollow, whyNullable, whyPredict} from '../../grammar/analysis/why.js';
import {type Grammar, ruleText, type SymbolId} from '../../grammar/grammar.js';
import {type BitSet} from '../../support/bit-set.js';
import {memoize} from '../../support/memoize.js';
import {span} from '../../text/line.js';
import {padEnd} from '../../text/width.js';
import {onRule, onSymbol} from '../breakpoints.js';
import {liveItems} from '../live.js';
import {current, listPane, noParts, type Part, type Row} from '../panes/list.js';
import {Sections} from '../panes/sections.js';
import {breakMarker, symbolSpan} from '../panes/symbols.js';
import {type State, type View} from '../state.js';

/** Each nonterminal has a heading, FIRST, FOLLOW, and a PREDICT for each rule. */
const fixedRows = 3;
const sectionsOf = memoize(
	(grammar: Grammar) => new Sections(grammar.nonterminals.map(symbol => fixedRows + grammar.rulesOf[symbol].length)),
);

export function setRow(
	state: State,
	label: string,
	set: BitSet,
	{why, whyEmpty}: {why: (terminal: SymbolId) => string[]; whyEmpty?: () => string[]},
): Row {
	const {step, session} = state;
	const {grammar, log} = session.run;
	const members = inOrder(grammar, set);
	const part = (terminal: SymbolId): Part => ({
		line: [symbolSpan(grammar, terminal, step > 0 && terminal === log.at(step).token ? 'changed' : undefined)],
		subject: {why: () => why(terminal)},
	});
	return {
		line: [span(`  ${padEnd(label, 26)} `, 'dim'), span(members.length === 0 && !whyEmpty ? 'empty' : '', 'dim')],
		parts: {
			count: members.length + Number(whyEmpty !== undefined),
			at: index => (index < members.length ? part(members[index]) : {line: [span('ε')], subject: {why: whyEmpty}}),
		},
	};
}

function rowAt(state: State, symbol: SymbolId, offset: number): Row {
	const {grammar} = state.session.run;
	const name = grammar.names[symbol];
	if (offset >= fixedRows) {
		const rule = grammar.rulesOf[symbol][offset - fixedRows];
		const breakpoint = onRule(grammar, rule);
		const row = setRow(state, `PREDICT(${ruleText(grammar, rule)})`, predict(grammar)[rule.number], {
			why: terminal => whyPredict(grammar, rule, terminal),
		});
		return {
			...row,
			marker:
				breakMarker(state, breakpoint) ?? (liveItems(state).some(item => item.rule === rule) ? current() : undefined),
			subject: {breakpoint},
		};
	}

	if (offset === 0) {
		const breakpoint = onSymbol(grammar, symbol);
		const line = [span(name, 'strong'), span(nullable(grammar)[symbol] ? '  nullable' : '  not nullable', 'dim')];
		return {
			line,
			parts: noParts,
			marker: breakMarker(state, breakpoint),
			subject: {breakpoint, why: () => whyNullable(grammar, symbol)},
		};
	}

	const hasEpsilon = state.session.runOptions.hasEpsilonInFirst === true && nullable(grammar)[symbol];
	return offset === 1
		? setRow(state, `FIRST(${name})`, first(grammar)[symbol], {
				why: terminal => whyFirst(grammar, symbol, terminal),
				whyEmpty: hasEpsilon ? () => whyNullable(grammar, symbol) : undefined,
			})
		: setRow(state, `FOLLOW(${name})`, follow(grammar)[symbol], {
				why: terminal => whyFollow(grammar, symbol, terminal),
			});
}

export const setsView: View = {
	name: 'sets',
	key: 'S',
	summary: 'nullable, FIRST, FOLLOW and PREDICT; w says why',
	follows: true,
	pane(state) {
		const {grammar} = state.session.run;
		const sections = sectionsOf(grammar);
		const rule = liveItems(state).at(0)?.rule;
		const section = rule ? grammar.nonterminals.indexOf(rule.head) : -1;
		return listPane({
			title: 'Sets',
			note: '← → choose a member',
			count: sections.total,
			home: rule && section !== -1 ? sections.start(section) + fixedRows + grammar.rulesOf[rule.head].indexOf(rule) : 0,
			row(index) {
				const {section, offset} = sections.locate(index);
				return rowAt(state, grammar.nonterminals[section], offset);
			},
		});
	},
	document: ({session: {run, runOptions}}) => setsDocument(run.grammar, runOptions.hasEpsilonInFirst),
};
