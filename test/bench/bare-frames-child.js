import {PassThrough} from 'node:stream';
import {render} from 'ink';
import {bareFrame} from './bare-ink.js';

const stdout = Object.assign(new PassThrough().resume(), {columns: 120, rows: 40});
const ink = render(bareFrame(0), {stdout, debug: true, patchConsole: false});
const times = Array.from({length: 400}, (_, frame) => {
	const start = performance.now();
	ink.rerender(bareFrame(frame + 1));
	return performance.now() - start;
});
ink.unmount();
console.log(JSON.stringify(times.slice(100)));
