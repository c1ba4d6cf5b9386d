import headless from '@xterm/headless';

const cell = {width: 9, height: 18, margin: 12};
const theme = {
	background: '#16181d',
	text: '#d8dee9',
	palette: new Map([
		[1, '#f47174'],
		[2, '#8fd18a'],
		[5, '#d999e8'],
		[6, '#6fd0d8'],
		[12, '#7fb0ff'],
	]),
};

// Box-drawing characters are drawn as lines, so that they join whatever font the viewer has. Each is the sides that it reaches.
const boxes = new Map(
	[...Object.entries({lr: '─━', ud: '│┃', rd: '╭┏', ld: '╮┓', ru: '╰┗└', lu: '╯┛', rud: '├'})].flatMap(
		([sides, glyphs]) => [...glyphs].map(glyph => [glyph, sides]),
	),
);
const arms = {l: `h${-cell.width / 2}`, r: `h${cell.width / 2}`, u: `v${-cell.height / 2}`, d: `v${cell.height / 2}`};

const escape = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A captured screen, with its escape codes, as a picture. */
export async function svgOf(capture, {width, height}) {
	const screen = new headless.Terminal({cols: width, rows: height, allowProposedApi: true, convertEol: true});
	await new Promise(resolve => {
		screen.write(capture.trimEnd(), resolve);
	});

	const strokes = new Map();
	const shapes = [];
	for (let row = 0; row < height; row++) {
		const letters = [];
		for (let column = 0; column < width; column++) {
			const at = screen.buffer.active.getLine(row).getCell(column);
			const [x, y] = [cell.margin + column * cell.width, cell.margin + row * cell.height];
			const color = at.isDim() ? '#7d8590' : (theme.palette.get(at.getFgColor()) ?? theme.text);
			const text = at.getChars().trim();
			if (at.isInverse()) {
				shapes.push(`<rect x="${x}" y="${y}" width="${cell.width}" height="${cell.height}" fill="${color}"/>`);
			}

			if (boxes.has(text)) {
				const pen = `stroke="${color}" stroke-width="${'━┃┏┓┗┛'.includes(text) ? 2 : 1}"`;
				strokes.set(
					pen,
					(strokes.get(pen) ?? '') +
						[...boxes.get(text)].map(side => `M${x + cell.width / 2} ${y + cell.height / 2}${arms[side]}`).join(''),
				);
			} else if (text !== '') {
				const look = `fill="${at.isInverse() ? theme.background : color}"${at.isBold() ? ' font-weight="bold"' : ''}${at.isUnderline() ? ' text-decoration="underline"' : ''}`;
				letters.push(`<tspan x="${x}" ${look}>${escape(text)}</tspan>`);
			}
		}

		shapes.push(`<text y="${cell.margin + row * cell.height + 13}">${letters.join('')}</text>`);
	}

	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${width * cell.width + 2 * cell.margin}" height="${height * cell.height + 2 * cell.margin}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14.5">`,
		`<rect width="100%" height="100%" rx="8" fill="${theme.background}"/>`,
		...shapes,
		...Array.from(strokes, ([pen, path]) => `<path ${pen} d="${path}"/>`),
		'</svg>\n',
	].join('\n');
}
