import fs from 'node:fs';
import process from 'node:process';
import tty from 'node:tty';
import {stripVTControlCharacters} from 'node:util';
import {type Size} from '../debugger/state.js';
import {UserError} from '../text/diagnostic.js';
import {displayWidth} from '../text/width.js';
import {decodeKeys, isInPaste, type Report} from './keys.js';

const csi = (code: string): string => `\u001B[${code}`;

/** Clicks and the wheel, reported in the form that has no limit on columns. */
const mouseMode = (isOn: boolean): string => csi(`?1000${isOn ? 'h' : 'l'}`) + csi(`?1006${isOn ? 'h' : 'l'}`);

// The alternate screen, no cursor, marks round a paste, and no wrapping, so that a terminal with other ideas of width cannot scroll.
const takeOver = csi('?1049h') + csi('?25l') + csi('?2004h') + csi('?7l');
const giveBack = csi('0m') + mouseMode(false) + csi('?7h') + csi('?2004l') + csi('?25h') + csi('?1049l');

/** How long to wait for the rest of an escape sequence, and of a paste, in milliseconds. */
const delays = {escape: 25, paste: 2000};

/** When stdin is a pipe, the keys still come from the terminal. */
function openKeyboard(): tty.ReadStream & {fd?: number} {
	if (tty.isatty(0)) {
		return process.stdin;
	}

	try {
		return new tty.ReadStream(fs.openSync(process.platform === 'win32' ? String.raw`\\.\CONIN$` : '/dev/tty', 'r+'));
	} catch {
		throw new UserError('there is no terminal to read keys from; use parsedbg trace');
	}
}

/** The real terminal: keys in, and only the changed lines of each frame out. */
export class Terminal {
	readonly keyboard = openKeyboard();
	#shown: string[] = [];
	#isTaken = false;
	#hasMouse = false;
	#rest = '';
	#timer: NodeJS.Timeout | undefined;

	get size(): Size {
		return {width: process.stdout.columns || 80, height: process.stdout.rows || 24};
	}

	onKeys(listener: (keys: Report[]) => void): void {
		const read = (text: string, isFinal: boolean) => {
			clearTimeout(this.#timer);
			const {keys, rest} = decodeKeys(this.#rest + text, isFinal);
			this.#rest = rest;
			this.#timer =
				rest === '' ? undefined : setTimeout(read, isInPaste(rest) ? delays.paste : delays.escape, '', true);
			listener(keys);
		};

		this.keyboard.setEncoding('utf8').on('data', text => {
			read(String(text), false);
		});
	}

	/** The answer comes among the keys, if the terminal knows the question. */
	askForBackground(): void {
		process.stdout.write('\u001B]11;?\u0007');
	}

	take(): void {
		this.#isTaken = true;
		this.#hasMouse = false;
		this.#shown = [];
		this.keyboard.setRawMode(true).resume();
		process.stdout.write(takeOver);
	}

	/** Safe to call at any time, and twice. */
	release(): void {
		if (this.#isTaken) {
			this.#isTaken = false;
			try {
				fs.writeSync(1, giveBack);
				this.keyboard.setRawMode(false).pause();
			} catch {
				// After a hang-up there is nothing left to restore.
			}
		}
	}

	/** While the mouse is ours, the terminal cannot select text with it. So it is off unless the user asks. */
	useMouse(isOn: boolean): void {
		if (this.#isTaken && isOn !== this.#hasMouse) {
			this.#hasMouse = isOn;
			process.stdout.write(mouseMode(isOn));
		}
	}

	/** After a resize nobody knows what the terminal shows. */
	forget(): void {
		this.#shown = [];
	}

	show(lines: readonly string[]): void {
		const {width, height} = this.size;
		let output = '';
		for (let row = 0; row < height && this.#isTaken; row++) {
			const line = lines[row] ?? '';
			if (line !== this.#shown[row]) {
				// In the last column, erasing to the end of the line would take the last character with it.
				const isShort = displayWidth(stripVTControlCharacters(line)) < width;
				output += csi(`${row + 1};1H`) + line + (isShort ? csi('K') : '');
				this.#shown[row] = line;
			}
		}

		if (output !== '') {
			// Terminals that know this mode show the frame all at once.
			process.stdout.write(csi('?2026h') + output + csi('?2026l'));
		}
	}
}
