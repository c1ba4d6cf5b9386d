/** A web page of the debugger's own frames. Its script only shows the frame of a step: it knows nothing of parsing. */
import {settle} from '../debugger/reducer.js';
import {screenOf} from '../debugger/screen.js';
import {goTo} from '../debugger/session.js';
import type {Size, State} from '../debugger/state.js';
import type {StepId} from '../run/step-log.js';
import {entry} from '../support/collections.js';
import {finish} from '../support/work.js';
import {displayWidth, graphemes, safeJson, visible} from '../text/width.js';
import {number} from '../text/words.js';
import {Renderer} from './renderer.js';

export const mostPageSteps = 1000;
const pageSize: Size = {width: 120, height: 36};

const style = `
:root{color-scheme:light dark;--back:#fff;--text:#1f2328;--dim:#6e7781;--31:#cf222e;--28:#1a7f37;--35:#a626a4;--30:#0e7c86;--63:#2f6fdf}
@media(prefers-color-scheme:dark){:root{--back:#16181d;--text:#d8dee9;--dim:#8b949e;--31:#f47174;--28:#8fd18a;--35:#d999e8;--30:#6fd0d8;--63:#7fb0ff}}
body{margin:0 auto;padding:1em 0;width:${pageSize.width}ch;background:var(--back);color:var(--text);font:clamp(5px,min(1.3vw,2.1vh),22px)/1.16 "DejaVu Sans Mono",Menlo,Consolas,monospace}
#screen{margin:0;font:inherit}#screen div{height:1.16em}#screen span{display:inline-block}
nav{display:flex;gap:1ch;align-items:center;margin:.5em 1ch}input{flex:1}button{font:inherit}p{margin:0 1ch;color:var(--dim)}
.s1{font-weight:bold}.s2{color:var(--dim)}.s4{text-decoration:underline}.s9{text-decoration:line-through}.s7{background:var(--text);color:var(--back)}
${[28, 30, 31, 35, 63].map(code => `.s${code}{color:var(--${code})}`).join('')}`;

const script = `
const {first, start, lines, frames} = JSON.parse(document.getElementById('run').textContent);
const [slider, pane] = ['slider', 'screen'].map(id => document.getElementById(id));
const last = first + frames.length - 1;
let step;
function show(wanted) {
	step = Math.max(first, Math.min(last, wanted));
	slider.value = step;
	pane.replaceChildren(...frames[step - first].map(index => {
		const row = document.createElement('div');
		for (const [text, width, look] of lines[index]) {
			const run = Object.assign(document.createElement('span'), {textContent: text, className: look});
			run.style.width = width + 'ch';
			row.append(run);
		}
		return row;
	}));
}
const moves = {n: 1, b: -1, ArrowRight: 1, ArrowLeft: -1, G: Infinity, g: -Infinity};
addEventListener('keydown', event => {
	if (Object.hasOwn(moves, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
		event.preventDefault();
		show(step + moves[event.key]);
	}
});
for (const key of 'nb') document.getElementById(key).addEventListener('click', () => show(step + moves[key]));
slider.addEventListener('input', () => show(Number(slider.value)));
const follow = () => show(/^#[0-9]+$/.test(location.hash) ? Number(location.hash.slice(1)) : start);
addEventListener('hashchange', follow);
follow();`;

/** A painted line as runs of text, each with its columns and its classes. A glyph that a font may lack is a run of its own, so that it cannot push the rest aside. */
function runsOf(line: string): Array<[text: string, width: number, look: string]> {
	let codes: string[] = [];
	return line.split('\u001B[').flatMap((part, index) => {
		const [, own = '', text = part] = index === 0 ? [] : (/^([\d;]*)m(.*)$/sv.exec(part) ?? []);
		// A fixed shade goes by its number alone, which no other code has.
		for (const code of own.replaceAll('38;5;', '').split(';').filter(Boolean)) {
			codes =
				code === '0'
					? []
					: [...codes.filter(other => !endings.get(code)?.test(other)), ...(endings.has(code) ? [] : [code])];
		}

		const pieces = text.split(/([ -~─-╰]+)/v).flatMap((piece, at) => (at % 2 === 1 ? [piece] : [...graphemes(piece)]));
		return pieces.map((piece): [string, number, string] => [
			piece,
			displayWidth(piece),
			codes.map(code => `s${code}`).join(' '),
		]);
	});
}

/** The codes that end a look, with the codes that each ends. */
const endings = new Map([
	['22', /^[12]$/v],
	['24', /^4$/v],
	['27', /^7$/v],
	['29', /^9$/v],
	['39', /^\d\d$/v],
]);

const escaped = (text: string): string =>
	visible(text).replaceAll(/[<>"]|&/gv, character => `&#${character.codePointAt(0)};`);

/** A long run has only the steps up to a little after the current one, or after its first error. */
export function stepsOfPage({session: {run}, step}: State): {first: StepId; last: StepId} {
	const centre = step > 0 ? step : (run.errors.at(0)?.step ?? 0);
	const last = Math.min(run.log.last, Math.max(mostPageSteps, centre + mostPageSteps / 10));
	return {first: Math.max(0, last - mostPageSteps), last};
}

export function* pageOf(state: State): Generator<string> {
	const {language, tokens, run} = state.session;
	const {first, last} = stepsOfPage(state);
	const renderer = new Renderer(true);
	const numbers = new Map<string, number>();
	const frames: number[][] = [];
	yield `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escaped(`${language.source.name} on ${tokens.source.name}`)}</title>\n<style>${style}</style>\n`;
	try {
		for (let step = first; step <= last; step++) {
			const at = finish(settle(finish(goTo({...state, size: pageSize, message: undefined, hidesTour: true}, step))));
			// The page has its own few keys, so the footer is left out.
			frames.push(
				renderer
					.lines(screenOf(at))
					.slice(0, -1)
					.map(line => entry(numbers, line, () => numbers.size)),
			);
			yield '';
		}
	} finally {
		renderer.close();
	}

	const data = safeJson({first, start: state.step, lines: Array.from(numbers.keys(), line => runsOf(line)), frames});
	const cut =
		last - first < run.log.last
			? ` It holds the steps ${number(first)} to ${number(last)} of ${number(run.log.last)}.`
			: '';
	yield `<pre id="screen"></pre>\n<noscript>This page needs JavaScript to show its screens.</noscript>
<nav><button id="b">b back</button><input id="slider" type="range" min="${first}" max="${last}" aria-label="step"><button id="n">n step</button></nav>
<p>n and b step, and g and G go to the start and the end. Made by parsedbg.${cut}</p>
<script id="run" type="application/json">${data.replaceAll('<', String.raw`\u003c`)}</script>\n<script>${script}\n</script>\n</html>\n`;
}
