import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {stripVTControlCharacters} from 'node:util';
import {bundle} from '../../build/bundle.js';
import {scratch} from './programs.js';
import {screenOf} from '#source/debugger/screen.js';

// Ink and ink-table work together only in a bundle.
const folder = scratch({'package.json': '{"type": "module"}'});
await bundle({renderer: 'source/ui/renderer.tsx'}, folder, {minify: false});
const {Renderer} = await import(pathToFileURL(path.join(folder, 'renderer.js')));
const renderer = new Renderer(true);

/** The lines that Ink makes of a state, with their colours or without. */
export const painted = state => renderer.lines(screenOf(state));
export const frame = state => painted(state).map(line => stripVTControlCharacters(line));
