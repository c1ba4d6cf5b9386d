import {first, firstOf} from '../../grammar/analysis/first.js';
import {allNullable, leading} from '../../grammar/analysis/nullable.js';
import {inOrder} from '../../grammar/analysis/sets-document.js';
import {whyFirst, whyNullable} from '../../grammar/analysis/why.js';
import {bodyText, type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {symbolsIn} from '../../notation/g/typed-symbols.js';
import {attempt, UserError} from '../../text/diagnostic.js';
import {lineWidth, span, wrapLine} from '../../text/line.js';
import {type Phrase, tell} from '../../text/phrase.js';
import {current, noParts, type Row, rowsPane} from '../panes/list.js';
import {symbolsLine} from '../panes/symbols.js';
import type {State, View} from '../state.js';
import {setRow} from './sets.js';

/** The symbols that count, with whether the string can be empty. */
function sentence(grammar: Grammar, string: readonly SymbolId[]): Phrase {
	const the = piecesOf(grammar);
	const counted = leading(grammar, string).map(index => string[index]);
	if (allNullable(grammar, string)) {
		return string.length === 0
			? tell`The empty string begins with no terminal.`
			: tell`Every symbol can be empty, so each adds its FIRST, and the whole string can be empty.`;
	}

	const passed =
		counted.length > 1
			? tell`As ${the.body(counted.slice(0, -1))} can be empty, the symbols up to ${the.symbol(counted.at(-1)!)} all add their FIRST. `
			: '';
	return tell`${passed}The symbol ${the.symbol(counted.at(-1)!)} cannot be empty, so nothing after it counts.`;
}

function rowsOf(state: State, string: readonly SymbolId[]): Row[] {
	const {grammar} = state.session.run;
	const hasEpsilon = state.session.runOptions.hasEpsilonInFirst === true;
	const rowOf = (symbols: readonly SymbolId[]) => {
		const why = (terminal: SymbolId) =>
			whyFirst(
				grammar,
				symbols.find(symbol => first(grammar)[symbol].has(terminal))!,
				terminal,
			);
		const whyEmpty = () => symbols.flatMap(symbol => whyNullable(grammar, symbol));
		const label = `FIRST(${bodyText(grammar, symbols)})`;
		return setRow(state, label, firstOf(grammar, symbols), {
			why,
			whyEmpty: hasEpsilon && allNullable(grammar, symbols) ? whyEmpty : undefined,
		});
	};

	const parts = string.length > 1 ? leading(grammar, string).map(index => rowOf([string[index]])) : [];
	return [
		{...rowOf(string), marker: current()},
		...(parts.length > 0 ? [{line: [span('  is made from', 'dim')], parts: noParts}] : []),
		...parts,
	];
}

/** The string is kept as it was typed, so the view outlives a reload while the grammar has its symbols. */
function viewOf(text: string): View {
	const stringIn = ({session: {run}}: State) => text.split(/\s+/v).flatMap(word => symbolsIn(run.grammar, word));
	return {
		name: 'first-of',
		summary: 'FIRST of any string of symbols that you type',
		docksIn: 60,
		question: {
			label: 'FIRST of: ',
			argument: '[SYMBOLS]',
			answer(state, typed) {
				const view = viewOf(typed);
				const cause = view.unavailable!(state);
				if (cause !== undefined) {
					throw new UserError(cause);
				}

				return view;
			},
		},
		unavailable(state) {
			const string = attempt(() => stringIn(state));
			return string instanceof UserError ? string.message : undefined;
		},
		caption: state => sentence(state.session.run.grammar, stringIn(state)),
		pane(state, _, {width}) {
			const {grammar} = state.session.run;
			const members = symbolsLine(grammar, inOrder(grammar, firstOf(grammar, stringIn(state))));
			// A set that its row cannot hold follows in full.
			const whole = lineWidth(members) > width - 30 ? [[], ...wrapLine(members, width - 2)] : [];
			return rowsPane(
				'FIRST of a string',
				[...rowsOf(state, stringIn(state)), ...whole.map(line => ({line, parts: noParts}))],
				{note: '← → choose a member'},
			);
		},
	};
}

export const firstOfView = viewOf('');
