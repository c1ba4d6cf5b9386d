const [panelWidth, labelWidth, rowHeight, unit] = [300, 92, 20, 44];

function panelOf({title, bars}, index) {
	const left = 16 + index * panelWidth;
	const rows = bars
		.toSorted((a, b) => b.errors - a.errors)
		.flatMap(({name, errors}, row) => {
			const [y, width] = [58 + row * rowHeight, Math.round(errors * unit)];
			return [
				`<text x="${left + labelWidth - 6}" y="${y + 11}" text-anchor="end">${name}</text>`,
				`<rect x="${left + labelWidth}" y="${y}" width="${width}" height="14" fill="${name === 'burke-fisher' ? '#2f6fdf' : '#afb8c1'}"/>`,
				`<text x="${left + labelWidth + width + 5}" y="${y + 11}">${errors.toFixed(2)}</text>`,
			];
		});
	const ideal = `<path d="M${left + labelWidth + unit} 54v${bars.length * rowHeight + 2}" stroke="#1f2328" stroke-dasharray="2 3"/>`;
	return [`<text x="${left}" y="46" font-weight="bold">${title}</text>`, ...rows, ideal];
}

/** A bar for each strategy, and a panel for each grammar. */
export function plotOf(panels) {
	const height = 70 + rowHeight * Math.max(...panels.map(({bars}) => bars.length));
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${panels.length * panelWidth + 16}" height="${height}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
		'<rect width="100%" height="100%" fill="#fff"/>',
		'<text x="16" y="22" font-size="14">Errors reported for one damaged token. The dotted line is the ideal of one.</text>',
		...panels.flatMap((panel, index) => panelOf(panel, index)),
		'</svg>\n',
	].join('\n');
}
