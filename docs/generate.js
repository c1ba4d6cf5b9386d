// Writes keys.md from the command table, and rewind.svg from the real program in tmux. Run `npm run docs`.
import fs from 'node:fs';
import path from 'node:path';
import {terminal} from '../test/helpers/terminal.js';
import {keysPage} from './keys-page.js';
import {svgOf} from './picture.js';

const size = {width: 112, height: 34};
/** Each frame of the animation: its keys, what shows once they are done, and for how many seconds. */
const steps = [
	['18g', /step 18\//v, 1.5],
	['n', /step 19\//v, 1.5],
	['n', /step 20\//v, 1.5],
	['n', /step 21\//v, 3],
	['n', /step 22\//v, 4],
	['r', /\[handler\]/v, 3],
	['r', /\[fmq-insert\]/v, 4],
];
const endings = [];
const tty = terminal({teardown: ending => endings.push(ending)}, size);
try {
	await tty.shell('parsedbg calc.g poly.txt');
	await tty.until(/step 0\//v);
	// The answer of a terminal with a dark background.
	tty.keys('\u001B]11;rgb:1616/1818/1d1d\u0007');
	const frames = [];
	for (const [keys, sight, seconds] of steps) {
		tty.keys(keys);
		const shown = await tty.until(sight); // eslint-disable-line no-await-in-loop -- One screen after another.
		frames.push({capture: tty.screen('-e'), seconds, isStill: keys === 'n' && shown.includes('▸22 rewind')});
	}

	fs.writeFileSync(path.join(import.meta.dirname, 'rewind.svg'), await svgOf(frames, size));
} finally {
	endings[0]();
}

fs.writeFileSync(path.join(import.meta.dirname, 'keys.md'), keysPage());
