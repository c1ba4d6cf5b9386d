import {minimalDfaOf} from '../../scanner/automata.js';
import {none, target} from '../../scanner/dfa.js';
import {type Lexicon} from '../../scanner/lexicon.js';
import {chars} from '../../scanner/pattern.js';
import {patternText, setText} from '../../scanner/write-pattern.js';
import {quoted} from './write.js';

/** A token's pattern as a right-linear grammar: a nonterminal for each state of its minimal DFA, and a terminal for each class of characters. */
export function grammarOfToken(lexicon: Lexicon): string[] {
	const dfa = minimalDfaOf(lexicon);
	const {classes} = dfa.alphabet;
	const states = [...dfa.accepts.keys()];
	const used = [...classes.keys()].filter(column => states.some(state => target(dfa, state, column) !== none));
	const terminal = (column: number) => quoted(setText(classes[column]));
	const bodies = (state: number) => [
		...used.flatMap(column =>
			target(dfa, state, column) === none ? [] : [`${terminal(column)} S${target(dfa, state, column)}`],
		),
		...(dfa.accepts[state] === none ? [] : ['%empty']),
	];
	return [
		`# ${lexicon.rules[0].name.replaceAll('\n', ' ')} as a right-linear grammar, a character to a token. As in any .g file, blanks between them are skipped.`,
		...used.map(column => `%token ${terminal(column)} /${patternText(chars(classes[column]))}/`),
		'',
		...states.map(state => `S${state} -> ${bodies(state).join(' | ') || `S${state}`}`),
	];
}
