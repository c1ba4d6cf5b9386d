import {examples} from '../../source/cli/examples.js';
import {sum} from '../../source/support/collections.js';
import {open, sizes} from '../helpers/debugger.js';
import {bundled} from '../helpers/engine.js';
import {motionOf} from '../helpers/motion.js';
import {printTable} from './measure.js';

/** How still the Tree pane holds while `n` steps through each bundled example. These are counts, so one run is enough. */
export function motion() {
	const cellsOf = steps => [
		(sum(steps.map(({drawn}) => drawn)) / steps.length).toFixed(1),
		(sum(steps.map(({moved}) => moved)) / steps.length).toFixed(1),
		`${Math.round((100 * steps.filter(({moved}) => moved > 0).length) / steps.length)}%`,
	];
	const runs = examples.map(({grammar, input}) => sizes.map(size => motionOf(open(grammar, bundled(input), {size}))));
	const headings = ({width, height}) => [`drawn at ${width}×${height}`, 'moved', 'steps that move any'];
	printTable(
		['example', ...sizes.flatMap(size => headings(size))],
		[
			...examples.map(({grammar, input}, index) => [
				`${grammar} ${input}`,
				...runs[index].flatMap(steps => cellsOf(steps)),
			]),
			['all steps', ...sizes.flatMap((_, index) => cellsOf(runs.flatMap(run => run[index])))],
		],
	);
}
