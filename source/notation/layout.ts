import {type Grammar, type SymbolId} from '../grammar/grammar.js';
import {type Layout, skipped} from '../scanner/lexicon.js';
import {chars} from '../scanner/pattern.js';

const names = {
	indent: /^(?:\w*_)?INDENT$/iv,
	dedent: /^(?:\w*_)?(?:DE|OUT|UN|UNIN)DENT$/iv,
	newline: /^(?:\w*_)?(?:NEW_?LINE|NL|EOL|LINE_?BREAK)$/iv,
};

/** The tokens of indentation, if the rules need INDENT and DEDENT and the lexer makes neither. */
export function layoutOf(grammar: Grammar, isMade: (token: SymbolId) => boolean): Layout | undefined {
	const used = new Set(grammar.rules.flatMap(({body}) => body));
	const [indent, dedent, newline] = Object.values(names).map(name =>
		grammar.terminals.find(token => used.has(token) && name.test(grammar.names[token])),
	);
	if (indent === undefined || dedent === undefined || isMade(indent) || isMade(dedent)) {
		return undefined;
	}

	const name = `${grammar.names[indent]} and ${grammar.names[dedent]}`;
	const {place} = grammar.symbols[indent];
	return {
		indent,
		dedent,
		newline,
		isNewlineMade: newline !== undefined && isMade(newline),
		rule: {name, token: skipped, pattern: chars([]), origin: 'usual', place},
	};
}
