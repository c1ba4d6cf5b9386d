import {readInput} from '../input/read.js';
import {type Input, type Syntax} from '../input/source.js';
import {type Tokens} from '../input/tokens.js';
import {isAntlr} from '../scanner/lexicon.js';
import {AtnGuide} from './allstar/guide.js';
import {LalrGuide} from './lr/guide.js';

/** An input as tokens, with a parser at hand for the choices that its lexer leaves open. It does not depend on the driver, so all get the same tokens. */
export const tokensOf = (syntax: Syntax, input: Input): Tokens =>
	readInput(syntax, input, () => new (isAntlr(syntax.lexicon) ? AtnGuide : LalrGuide)(syntax.grammar));
