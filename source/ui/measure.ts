import {displayWidth} from '../text/width.js';

/** The columns of a line that has been painted. */
export function paintedWidth(line: string): number {
	const [first, ...afterCodes] = line.split('\u001B[');
	return displayWidth(first + afterCodes.map(piece => piece.slice(piece.indexOf('m') + 1)).join(''));
}

/** The build gives this to Ink in place of its own, which caches every text it has ever seen. */
export function measureText(text: string): {width: number; height: number} {
	const lines = text === '' ? [] : text.split('\n');
	return {width: Math.max(0, ...lines.map(line => paintedWidth(line))), height: lines.length};
}
