// Times key to frame: the reducer, the screen and Ink, at two places of one run, in turns.
import fs from 'node:fs';
import process from 'node:process';
import {press} from '../../source/debugger/reducer.js';
import {screenOf} from '../../source/debugger/screen.js';
import {goTo, initialState} from '../../source/debugger/session.js';
import {tokensOf} from '../../source/drivers/tokens.js';
import {readLanguage} from '../../source/notation/read.js';
import {finish} from '../../source/support/work.js';
import {Source} from '../../source/text/source.js';
import {Renderer} from '../../source/ui/renderer.js';

const [grammarFile, inputFile, frameCount, ...steps] = process.argv.slice(2);
const language = readLanguage(new Source('grammar.g', fs.readFileSync(grammarFile, 'utf8')));
const tokens = tokensOf(language, {source: new Source('input', fs.readFileSync(inputFile, 'utf8'))});
const first = finish(
	initialState({language, tokens, runOptions: {}, choices: new Map()}, {size: {width: 120, height: 40}}),
);
const places = steps.map(step => ({state: finish(goTo(first, Number(step))), times: []}));
const renderer = new Renderer(true);
const heaps = [];
for (let frame = 0; frame < Number(frameCount); frame++) {
	for (const place of places) {
		const start = performance.now();
		// A short run goes to and fro about its step, so that it stays there. A long one goes on, so that no frame repeats.
		place.state = finish(press(place.state, frameCount < 1000 && frame % 10 >= 5 ? 'b' : 'n'));
		renderer.lines(screenOf(place.state));
		place.times.push(performance.now() - start);
	}

	if (globalThis.gc && (frame === 1000 || frame === frameCount - 1)) {
		globalThis.gc();
		heaps.push(process.memoryUsage().heapUsed / (1024 * 1024));
	}
}

renderer.close();
console.log(
	JSON.stringify({
		heaps,
		places: places.map(({state, times}) => ({
			step: state.step,
			depth: state.session.run.parts.stack(state.step).depth,
			times: times.slice(100),
		})),
	}),
);
