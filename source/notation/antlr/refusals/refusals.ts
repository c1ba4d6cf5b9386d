/** What ANTLR's own list of errors and warnings, `ErrorType`, has against a grammar that we can read. */
import {type Remark} from '../../../text/diagnostic.js';
import {type Gathered} from '../files.js';
import {isTokenName} from '../syntax.js';
import {ofDeclarations} from './declarations.js';
import {ofEmptiness} from './emptiness.js';
import {ofLexerRule} from './lexer-rules.js';
import {ofParserRules} from './parser-rules.js';

export const refusalsOf = (gathered: Gathered): Remark[] => [
	...gathered.files.flatMap(file => [...file.slips, ...ofDeclarations(file, gathered)]),
	...gathered.rules.flatMap(rule => (isTokenName(rule.name) ? [...ofLexerRule(rule, gathered)] : [])),
	...ofParserRules(gathered),
	...ofEmptiness(gathered.rules),
];
