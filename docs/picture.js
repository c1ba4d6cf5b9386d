import headless from '@xterm/headless';

const cell = {width: 9, height: 18, margin: 12};

/** Terminal palettes, by the numbers of the colours that the program uses. */
export const themes = {
	dark: {
		background: '#16181d',
		text: '#d8dee9',
		dim: '#7d8590',
		1: '#f47174',
		2: '#8fd18a',
		5: '#d999e8',
		6: '#6fd0d8',
		12: '#7fb0ff',
	},
	light: {
		background: '#ffffff',
		text: '#1f2328',
		dim: '#7d8590',
		1: '#cf222e',
		2: '#1a7f37',
		5: '#a626a4',
		6: '#0e7c86',
		12: '#2f6fdf',
	},
};

// Box-drawing characters are drawn as lines, so that they join whatever font the viewer has. Each is the sides that it reaches.
const sides = {
	lr: '─━',
	ud: '│┃',
	rd: '╭┏┌',
	ld: '╮┓┐',
	ru: '╰┗└',
	lu: '╯┛┘',
	rud: '├',
	lud: '┤',
	lrd: '┬',
	lru: '┴',
	lrud: '┼',
};
const boxes = new Map(Object.entries(sides).flatMap(([reached, glyphs]) => [...glyphs].map(glyph => [glyph, reached])));
const arms = {l: `h${-cell.width / 2}`, r: `h${cell.width / 2}`, u: `v${-cell.height / 2}`, d: `v${cell.height / 2}`};

const escape = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The cells of a row, with neighbours that look alike as one run. */
function runsOf(line, width, theme) {
	const runs = [];
	for (let column = 0; column < width; column++) {
		const at = line.getCell(column);
		const text = at.getChars() || ' ';
		const color = at.isDim() ? theme.dim : ((at.isFgDefault() ? undefined : theme[at.getFgColor()]) ?? theme.text);
		const look = `${at.isBold() ? ' font-weight="bold"' : ''}${at.isUnderline() ? ' text-decoration="underline"' : at.isStrikethrough() ? ' text-decoration="line-through"' : ''}`;
		const run = {column, color, look, isInverse: at.isInverse() !== 0, box: boxes.get(text), letters: [text]};
		const last = runs.at(-1);
		const isAlike = last && ['color', 'look', 'isInverse', 'box'].every(key => last[key] === run[key]);
		if (isAlike && (run.box ?? 'lr') === 'lr') {
			last.letters.push(text);
		} else {
			runs.push(run);
		}
	}

	return runs;
}

async function shapesOf(capture, {width, height}, theme) {
	const screen = new headless.Terminal({cols: width, rows: height, allowProposedApi: true, convertEol: true});
	await new Promise(resolve => {
		screen.write(capture.trimEnd(), resolve);
	});

	const strokes = new Map();
	const shapes = [];
	for (let row = 0; row < height; row++) {
		const y = cell.margin + row * cell.height;
		const texts = [];
		for (const {column, color, look, isInverse, box, letters} of runsOf(
			screen.buffer.active.getLine(row),
			width,
			theme,
		)) {
			const [x, length] = [cell.margin + column * cell.width, letters.length * cell.width];
			const centre = `M${x + cell.width / 2} ${y + cell.height / 2}`;
			const pen = `stroke="${color}" stroke-width="${'━┃┏┓┗┛'.includes(letters[0]) ? 2 : 1}"`;
			shapes.push(
				...(isInverse ? [`<rect x="${x}" y="${y}" width="${length}" height="${cell.height}" fill="${color}"/>`] : []),
			);
			if (box) {
				const path =
					box === 'lr' ? `M${x} ${y + cell.height / 2}h${length}` : [...box].map(side => centre + arms[side]).join('');
				strokes.set(pen, (strokes.get(pen) ?? '') + path);
			}

			// Each word is placed by itself, so that a font of another width cannot drift far.
			for (const {0: word, index} of box ? [] : letters.join('').matchAll(/\S+/gv)) {
				texts.push(
					`<tspan x="${x + index * cell.width}" fill="${isInverse ? theme.background : color}"${look}>${escape(word)}</tspan>`,
				);
			}
		}

		shapes.push(`<text y="${y + 13}">${texts.join('')}</text>`);
	}

	return [...shapes, ...Array.from(strokes, ([pen, path]) => `<path ${pen} d="${path}"/>`)];
}

/**
 * Captured screens, with their escape codes, as a picture that shows each for its `seconds` and then starts again.
 * A viewer that does not animate, or whose user wants no motion, shows the one that `isStill`.
 */
export async function svgOf(frames, size, theme = themes.dark) {
	const total = frames.reduce((sum, {seconds}) => sum + seconds, 0);
	const percent = count =>
		((100 * frames.slice(0, count).reduce((sum, {seconds}) => sum + seconds, 0)) / total).toFixed(2);
	const rules = frames.map(
		(_, index) =>
			`#f${index}{animation:f${index} ${total}s step-end infinite}@keyframes f${index}{0%{visibility:hidden}${percent(index)}%{visibility:visible}${percent(index + 1)}%,100%{visibility:hidden}}`,
	);
	const groups = await Promise.all(
		frames.map(async ({capture, isStill}, index) => [
			`<g id="f${index}"${isStill ? '' : ' visibility="hidden"'}>`,
			...(await shapesOf(capture, size, theme)),
			'</g>',
		]),
	);
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${size.width * cell.width + 2 * cell.margin}" height="${size.height * cell.height + 2 * cell.margin}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14.95">`,
		`<style>@media (prefers-reduced-motion:no-preference){${rules.join('\n')}}</style>`,
		`<rect width="100%" height="100%" rx="8" fill="${theme.background}"/>`,
		...groups.flat(),
		'</svg>\n',
	].join('\n');
}
