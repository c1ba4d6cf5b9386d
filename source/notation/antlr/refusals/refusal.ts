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
