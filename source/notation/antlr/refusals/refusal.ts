import {type Remark} from '../../../text/diagnostic.js';
import {type Place} from '../../../text/source.js';

/** What ANTLR takes for an error. The file opens here all the same. */
export const refusal = (place: Place, what: string): Remark => ({
	kind: 'refused',
	place,
	message: `ANTLR refuses ${what}`,
});

/** What ANTLR only warns of. */
export const caution = (place: Place, what: string): Remark => ({
	kind: 'suspect',
	place,
	message: `ANTLR warns of ${what}`,
});

/** ANTLR passes over a `$` in a comment. The blanks keep every other character at its offset. */
export const withoutComments = (code: string): string =>
	code.replaceAll(/\/\*.*?\*\/|\/\/[^\n]*/gsv, text => ' '.repeat(text.length));
