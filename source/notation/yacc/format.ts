import type {Source} from '../../text/source.js';
import {withoutEndToken} from '../end-token.js';
import type {Format, Writing} from '../format.js';
import {lexWriting} from '../lex/writing.js';
import {readYacc} from './read.js';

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

const writing: Writing = {
	empty: '/* empty */',
	ruleEnd: ' ;',
	arrowLike: () => ':',
	nameFor: wish => wish.replaceAll("'", '_rest'),
	precedenceOnly: 'precedence',
	literal: text => (/^[!-~]$/v.test(text) ? `'${text.replace(/['\\]/v, String.raw`\$&`)}'` : undefined),
	lexer: lexWriting,
	endOfDeclarations({source}, firstRule) {
		const divider = source.text.lastIndexOf('%%', firstRule);
		return divider === -1 ? source.lineStart(source.lineAt(firstRule))! : divider;
	},
};

export const yacc: Format = {
	endings: /\.(?:y|yy|ypp|yxx|y\+\+|yacc|bison)$/iv,
	looksLike: ({text}, lexers) =>
		/^[ \t]*%%/mv.test(text) ||
		isYaccSnippet(text.slice(0, 100_000)) ||
		(lexers.length > 0 && /^[ \t]*\w+\s*:(?![:=])/mv.test(text)),
	read: (source, options, assumptions) => readYacc(source, false, options, assumptions),
	extras: 'flex',
	defaults: {driver: 'lalr', detect: 'plain'},
	plainRules: withoutEndToken,
	writing,
};

export const jison: Format = {
	...yacc,
	endings: /\.jison$/iv,
	looksLike: ({text}, lexers) => /^[ \t]*%lex[ \t]*$/mv.test(text) || lexers.some(lexer => isJisonLexer(lexer)),
	read: (source, options, assumptions) => readYacc(source, true, options, assumptions),
	isKnownByLexer: true,
	// Jison has no %precedence. Where a tie can only be a shift, %right does the same.
	writing: {...writing, precedenceOnly: 'right'},
};
