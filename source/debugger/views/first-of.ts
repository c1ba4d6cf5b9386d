import {first, firstOf} from '../../grammar/analysis/first.js';
import {allNullable, leading} from '../../grammar/analysis/nullable.js';
import {whyFirst, whyNullable} from '../../grammar/analysis/why.js';
import {bodyText, type Grammar, type SymbolId} from '../../grammar/grammar.js';
import {piecesOf} from '../../grammar/pieces.js';
import {emptyWords, straighten} from '../../notation/g/words.js';
import {attempt, UserError} from '../../text/diagnostic.js';
import {span} from '../../text/line.js';
import {type Phrase, tell} from '../../text/phrase.js';
import {closest} from '../../text/words.js';
import {current, noParts, type Row, rowsPane} from '../panes/list.js';
import {type State, type View} from '../state.js';
import {setRow} from './sets.js';

/** A word is a symbol, or several that stand side by side, as in `aB`. */
function symbolsIn(grammar: Grammar, word: string): SymbolId[] {
	const {names} = grammar;
	const bare = names.includes(word) ? word : word.replace(/^(['"])(.+)\1$/v, '$2');
	const symbols: SymbolId[] = [];
	for (let rest = emptyWords.has(bare) && !names.includes(bare) ? '' : straighten(bare); rest !== '';) {
		const text = rest;
		const name = names
			.filter(name => name !== '' && text.startsWith(name))
			.toSorted((a, b) => b.length - a.length)
			.at(0);
		if (name === undefined) {
			const guess = closest(word, names);
			throw new UserError(`there is no symbol ${word}${guess ? `; did you mean ${guess}?` : ''}`);
		}

		symbols.push(names.indexOf(name));
		rest = rest.slice(name.length);
	}

	return symbols;
}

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
		pane: state => rowsPane('FIRST of a string', rowsOf(state, stringIn(state)), {note: '← → choose a member'}),
	};
}

export const firstOfView = viewOf('');
