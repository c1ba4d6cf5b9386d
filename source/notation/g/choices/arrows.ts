/** What stands between a head and its body, where that is not one of the usual arrows. */
import {attempt, UserError} from '../../../text/diagnostic.js';
import {type Layout, readLines, ruleStartFor} from '../lines.js';
import {type LayoutChoice} from './choice.js';

const candidates = [':=', ':', '=', '<-', '←', ':-', '>'];

const starts = ({source}: Layout, arrow?: string): RegExpExecArray[] => [
	...source.text.matchAll(new RegExp(String.raw`^[ \t]*(?![#%]|\/\/)${ruleStartFor(arrow, true).source}`, 'gmv')),
];

function isReadable(layout: Layout): boolean {
	const lines = attempt(() => readLines(layout));
	return !(lines instanceof UserError) && lines.rules.length > 0;
}

export const arrows: LayoutChoice = {
	name: 'arrow',
	directive: '%arrow',
	usage: 'SIGN',
	evidence(layout) {
		if (isReadable(layout)) {
			return undefined;
		}

		const [[arrow, lines]] = candidates
			.map(sign => [sign, starts(layout, sign)] as const)
			.toSorted((a, b) => b[1].length - a[1].length);
		// One `=` among arrows is a typing mistake, and is reported. `:=` is accepted as a short `::=`.
		if (lines.length <= (arrow === ':=' ? 0 : starts(layout).length)) {
			return undefined;
		}

		const end = lines[0].index + lines[0][0].length;
		return {
			isPlain: true,
			place: layout.source.place(end - arrow.length, end),
			message: `${arrow} is read as the arrow`,
			words: [arrow],
		};
	},
	apply: (layout, [arrow]) => ({...layout, arrow}),
};
