/** The one list of the formats that are read. */
import {UserError} from '../text/diagnostic.js';
import type {Source} from '../text/source.js';
import {readAntlr} from './antlr/read.js';
import {readG} from './g/read.js';
import type {Language, ReadOptions} from './language.js';
import {readYacc} from './yacc/read.js';

type Format = {
	name: Language['notation'];
	/** Whether a file is in this format, by its name or its content. The first that says so reads it. */
	claims(source: Source, lexers: readonly Source[]): boolean;
	read(source: Source, options: ReadOptions): Language;
};

/** Jison's actions return strings, where C's return names or single characters. */
const isJisonLexer = ({name, text}: Source): boolean =>
	/\.jisonlex$/iv.test(name) ||
	(/\breturn\s+(?:'\w\w+'|"\w+")|\bthis\.(?:begin|popState)\(/v.test(text) &&
		!/^[ \t]*(?:#[ \t]*include|%option\b)/mv.test(text));

/** A part of a yacc file may lack its `%%`. What tells it from other rules with colons is its actions, or its types. */
const isYaccSnippet = (text: string): boolean =>
	/^[ \t]*[\w.]+\s*:(?![:=])/mv.test(text) &&
	!/^[ \t]*\S+[ \t]*(?:->|→|::=)/mv.test(text.replaceAll(/\{[^\}]*\}/gv, '')) &&
	/\{[^\{\}]*(?:\$\$|\$\d|\);)|^%(?:union|type|\{)|^%token\s*</mv.test(text);

function withoutDirectives(read: Format['read']): Format['read'] {
	return (source, options) => {
		if (options.directives?.length) {
			throw new UserError(`--with is for .g grammars; put the declaration into ${source.name} itself`);
		}

		return read(source, options);
	};
}

export const formats: readonly Format[] = [
	{
		name: 'antlr',
		claims: ({name, text}) =>
			/\.g4$/iv.test(name) ||
			(!name.endsWith('.lalrpop') &&
				/^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:(?:lexer|parser)\s+)?grammar\s+\w+\s*;/v.test(
					text.slice(0, 20_000),
				)),
		read: withoutDirectives(readAntlr),
	},
	{
		name: 'jison',
		claims: ({name, text}, lexers) =>
			/\.jison$/iv.test(name) || /^[ \t]*%lex[ \t]*$/mv.test(text) || lexers.some(lexer => isJisonLexer(lexer)),
		read: withoutDirectives((source, options) => readYacc(source, true, options)),
	},
	{
		name: 'yacc',
		claims: ({name, text}, lexers) =>
			/\.(?:y|yy|ypp|yxx|y\+\+|yacc|bison)$/iv.test(name) ||
			/^[ \t]*%%/mv.test(text) ||
			isYaccSnippet(text.slice(0, 100_000)) ||
			(lexers.length > 0 && /^[ \t]*\w+\s*:(?![:=])/mv.test(text)),
		read: withoutDirectives((source, options) => readYacc(source, false, options)),
	},
	{
		name: 'g',
		claims: () => true,
		read(source, options) {
			if (options.lexers?.length) {
				throw new UserError(`--lexer is for yacc grammars; ${source.name} defines its own tokens with %token`);
			}

			return readG(source, options);
		},
	},
];
