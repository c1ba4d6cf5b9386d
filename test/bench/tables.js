import path from 'node:path';
import process from 'node:process';
import {cli, execute, scratch} from '../helpers/programs.js';
import {largeGrammar} from './inputs.js';
import {fastest, inTurns, milliseconds, ms, printTable, ratio} from './measure.js';

export function tables(files) {
	const folder = scratch({'generated.y': largeGrammar()});
	const rows = [path.join(folder, 'generated.y'), ...files].map(file => {
		const check = (...flags) => execute(process.execPath, [cli, 'check', '--driver', 'lalr', file, ...flags]).stdout;
		const [ours, bison] = inTurns(
			11,
			[check, () => execute('bison', ['-Wnone', '-o', path.join(folder, 'out.c'), file])].map(
				action => () => milliseconds(action),
			),
		).map(times => fastest(times));
		const size = `${/[\d,]+ rules/v.exec(check())}, ${/[\d,]+ terminals/v.exec(check())}, ${/[\d,]+ states.*/v.exec(check())}`;
		return [
			path.basename(file),
			size,
			ms(ours),
			ms(bison),
			ratio(ours, bison),
			ms(milliseconds(() => check('--explain'))),
		];
	});
	printTable(['grammar', 'size', 'check --driver lalr', 'bison -o', 'ratio', 'with --explain'], rows);
}
