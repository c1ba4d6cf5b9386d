// Writes keys.md from the command table, and rewind.svg from the real program in tmux. Run `npm run docs`.
import fs from 'node:fs';
import path from 'node:path';
import {terminal} from '../test/helpers/terminal.js';
import {keysPage} from './keys-page.js';
import {svgOf} from './picture.js';

const size = {width: 100, height: 26};
const endings = [];
const tty = terminal({teardown: ending => endings.push(ending)}, size);
try {
	await tty.shell('parsedbg calc.g poly.txt');
	await tty.until(/step 0\//v);
	tty.keys('22n');
	await tty.until(/step 22\//v);
	fs.writeFileSync(path.join(import.meta.dirname, 'rewind.svg'), await svgOf(tty.screen('-e'), size));
} finally {
	endings[0]();
}

fs.writeFileSync(path.join(import.meta.dirname, 'keys.md'), keysPage());
