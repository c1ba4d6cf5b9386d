import {plainText, wrap} from '../text/line.js';
import {flags} from './options.js';
import {subcommands} from './subcommands.js';

function columns(rows: ReadonlyArray<readonly [string, string]>): string[] {
	const width = Math.max(...rows.map(([left]) => left.length)) + 2;
	return rows.flatMap(([left, right]) =>
		wrap(right, 78 - width).map((line, index) => `  ${(index === 0 ? left : '').padEnd(width)}${plainText(line)}`),
	);
}

export function helpText(): string {
	return [
		'parsedbg: a step-debugger for scanners and parsers',
		'',
		'Usage',
		...columns([
			['parsedbg', 'pick a bundled example'],
			['parsedbg GRAMMAR [INPUT]', 'the debugger; ? lists its keys'],
			...subcommands.map(({name, usage, summary}) => [`parsedbg ${name} ${usage}`, summary] as const),
		]),
		'',
		'  INPUT is a file, - for stdin, or --text "a + b". A bare name that is not in',
		'  this folder is looked up among the bundled grammars and samples.',
		'',
		'Flags',
		...columns(
			flags.map(({name, value = '', summary, choices}) => [
				`--${name} ${value}`,
				choices ? `${choices.join(', ')}; ${summary}` : summary,
			]),
		),
		'',
		'Examples',
		'  parsedbg calc.g prog.txt',
		'  parsedbg calc.g poly.txt --detect plain',
		'  parsedbg parse expr.g --text "a + b * c" --tree',
		'  parsedbg compare calc.g poly.txt',
		'  parsedbg check dangling-else.g --explain',
		'',
		'Exit status',
		'  0 fine; 1 errors in the input, or conflicts in the table; 2 anything else',
		'',
	].join('\n');
}
