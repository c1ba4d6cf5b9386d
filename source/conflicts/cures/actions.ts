/** An action names the symbols of its rule by their places, as `$2` and `@2`, so it must follow them when they move. */
import {textAt} from '../../notation/cursor.js';
import {isSameBody, type NewRule} from './revision.js';

/** Strings and comments come first, so that what looks like a reference inside them is passed over. */
const reference = /"(?:\\.|[^"\\\n])*"|\/\*.*?\*\/|\/\/[^\n]*|(?<sign>\$(?:<[^<>]*>)?|@)(?<number>[1-9]\d*)/gsv;

export const renumbered = (code: string, {places}: NewRule): string =>
	code.replaceAll(reference, (whole, sign: string | undefined, number: string) => {
		const place = sign === undefined ? undefined : places?.[Number(number) - 1];
		return place === undefined ? whole : `${sign}${place + 1}`;
	});

/** Whether the action of a rule names a symbol that the rule no longer has in one piece. */
export function usesLostValue({from, body, places}: NewRule): boolean {
	const references = from?.code && !isSameBody(body, from.body) ? [...textAt(from.code).matchAll(reference)] : [];
	return references.some(({groups}) => groups!.number && places?.[Number(groups!.number) - 1] === undefined);
}
