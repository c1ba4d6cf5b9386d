import {UserError} from '../text/diagnostic.js';
import {type Source} from '../text/source.js';
import {readG} from './g/read.js';
import {type Language} from './language.js';
import {readYacc} from './yacc/read.js';

function notationOf({name, text}: Source, lexer: Source | undefined): Language['notation'] {
	if (/\.jison$/iv.test(name) || /^[ \t]*%lex[ \t]*$/mv.test(text) || /\.jisonlex$/iv.test(lexer?.name ?? '')) {
		return 'jison';
	}

	return /\.(?:y|yy|ypp|yxx|y\+\+|yacc|bison)$/iv.test(name) || /^[ \t]*%%/mv.test(text) ? 'yacc' : 'g';
}

/** Reads a grammar in whichever notation it is written, with the file of its scanner if it has one. */
export function readLanguage(source: Source, lexer?: Source): Language {
	const empty = [source, lexer].find(file => file?.text.trim() === '');
	if (empty) {
		throw new UserError(
			`${empty.name} is empty${empty === source ? '; a grammar needs a rule, such as S -> a S b | c' : ''}`,
		);
	}

	if (/\.(?:l|ll|lex|jisonlex)$/iv.test(source.name)) {
		throw new UserError(`${source.name} is a lexer; name the grammar first, and add --lexer ${source.name}`);
	}

	const notation = notationOf(source, lexer);
	if (notation === 'g' && lexer) {
		throw new UserError(`--lexer is for yacc grammars; ${source.name} defines its own tokens with %token`);
	}

	return notation === 'g' ? readG(source) : readYacc(source, notation === 'jison', lexer);
}
