import {WriteStream} from 'node:tty';
import {Writable} from 'node:stream';
import {type Instance, render} from 'ink';
import {type Screen} from '../debugger/screen.js';
import {Frame} from './frame.js';
import {type Painter, painter} from './theme.js';

/** Passes for a terminal of any width, and keeps what Ink last wrote to it. */
class Sheet extends Writable {
	columns = 80;
	frame = '';

	override write(frame: unknown): boolean {
		this.frame = String(frame);
		return true;
	}
}

const passesForTerminal = (stream: Writable): stream is WriteStream =>
	stream instanceof Sheet || stream instanceof WriteStream;

/**
 * Has Ink turn screens into lines of text. In its debug mode Ink hands over each frame whole and at once:
 * it neither clears the screen for a frame of full height, nor holds frames back when `CI` is set.
 */
export class Renderer {
	readonly #sheet = new Sheet();
	#paint: Painter;
	#ink: Instance | undefined;

	constructor(readonly hasColor: boolean) {
		this.#paint = painter(hasColor);
	}

	/** Until it is told, it paints for any background. */
	suitBackground(isDark: boolean): void {
		this.#paint = painter(this.hasColor, isDark);
	}

	lines(screen: Screen): string[] {
		const stdout: Writable = this.#sheet;
		const frame = <Frame screen={screen} paint={this.#paint} />;
		this.#sheet.columns = screen.size.width;
		this.#ink?.rerender(frame);
		if (passesForTerminal(stdout)) {
			this.#ink ??= render(frame, {
				stdout,
				debug: true,
				patchConsole: false,
				exitOnCtrlC: false,
				isScreenReaderEnabled: false,
			});
		}

		return this.#sheet.frame.split('\n');
	}

	close(): void {
		this.#ink?.unmount();
	}
}
