import {UserError} from '../text/diagnostic.js';
import {lineOf, type Place, Source} from '../text/source.js';

/** An input, and the verdict that it should get. A case from a `.cases` file has a place there. */
export type Case = {name: string; shouldAccept: boolean; source: () => Source; place?: Place};

/** A case on each line: `+ text` to accept, and `- text` to reject. Blank lines and lines that begin with `#` are passed over. */
export function casesIn(file: Source): Case[] {
	return Array.from(
		file.text.matchAll(/(?<=^|\n)(?<indent>[^\S\n]*)(?<sign>[^\s#])(?<gap>[^\S\n]?[ \t]*)(?<text>[^\n]*)/gv),
		match => {
			const {indent, sign, gap, text} = match.groups!;
			const end = match.index + match[0].length;
			if (!'+-'.includes(sign) || (gap === '' && text !== '')) {
				throw new UserError(
					'a case begins with + or - and a space',
					file.place(match.index + indent.length),
					'write "+ text" for an input to accept, and "- text" for one to reject',
				);
			}

			const place = file.place(end - text.length, end);
			return {
				name: `${file.name}:${lineOf(place)}`,
				shouldAccept: sign === '+',
				source: () => new Source('text', text),
				place,
			};
		},
	);
}

export const isCaseList = (name: string): boolean => /\.cases$/iv.test(name);

/** A file that is one input is to be rejected if its name ends in `-bad`, before any ending. */
export const isMeantToFail = (name: string): boolean => /-bad(?:\.[^.\/\\]*)?$/v.test(name);
