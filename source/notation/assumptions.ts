/** The values that predicates have without a guess: by their own text, or by `--assume`. */
import {UserError} from '../text/diagnostic.js';
import {type Place} from '../text/source.js';
import {textAt} from './cursor.js';

const squeezed = (text: string): string => text.replaceAll(/\s/gv, '');

export class Assumptions {
	readonly #given: Array<{written: string; text: string; value: boolean; isUsed: boolean}>;

	constructor(given: readonly string[] = []) {
		this.#given = given.map(written => {
			const [, text, value] = /^(.*\S.*)=\s*(true|false)$/isv.exec(written) ?? [];
			if (text === undefined) {
				throw new UserError(
					`--assume takes a piece of a predicate's code and its value, as in isType=false, not ${written}`,
				);
			}

			return {written, text: squeezed(text), value: value.toLowerCase() === 'true', isUsed: false};
		});
	}

	/** The value of the predicate that is written at a place, braces and all. Of several assumptions, the last counts. */
	valueAt(place: Place): boolean | undefined {
		const code = squeezed(textAt(place));
		const fitting = this.#given.filter(({text}) => code.includes(text));
		for (const assumption of fitting) {
			assumption.isUsed = true;
		}

		const [, nots = '', constant] = /^(?:%\?)?\{\(*(!*)\(*(true|false|0|1)\)*\}\??$/iv.exec(code) ?? [];
		const own = constant === undefined ? undefined : /t|1/iv.test(constant) === (nots.length % 2 === 0);
		return fitting.at(-1)?.value ?? own;
	}

	/** An assumption that fits no predicate is a slip, and would leave its user believing that it holds. */
	checkAllUsed(): void {
		const unused = this.#given.find(({isUsed}) => !isUsed);
		if (unused) {
			throw new UserError(`--assume ${unused.written}: no predicate of this grammar holds that text`);
		}
	}
}
