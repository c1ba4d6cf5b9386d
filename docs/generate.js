// Writes keys.md from the command table, and rewind.svg from the real program in tmux. Run `npm run docs`.
import fs from 'node:fs';
import path from 'node:path';
import {terminal} from '../test/helpers/terminal.js';
import {keysPage} from './keys-page.js';
import {svgOf} from './picture.js';

const size = {width: 112, height: 32};
/** Each step of the animation, with the seconds for which it shows. */
const steps = [
	[18, 1.5],
	[19, 1.5],
	[20, 1.5],
	[21, 3],
	[22, 4],
	[23, 2.5],
	[24, 2.5],
];
const endings = [];
const tty = terminal({teardown: ending => endings.push(ending)}, size);
try {
	await tty.shell('parsedbg calc.g poly.txt');
	await tty.until(/step 0\//v);
	const frames = [];
	for (const [step, seconds] of steps) {
		tty.keys(`${step}g`);
		await tty.until(new RegExp(`step ${step}/`, 'v')); // eslint-disable-line no-await-in-loop -- One screen after another.
		frames.push({capture: tty.screen('-e'), seconds, isStill: step === 22});
	}

	fs.writeFileSync(path.join(import.meta.dirname, 'rewind.svg'), await svgOf(frames, size));
} finally {
	endings[0]();
}

fs.writeFileSync(path.join(import.meta.dirname, 'keys.md'), keysPage());
