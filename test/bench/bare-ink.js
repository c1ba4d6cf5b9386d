import process from 'node:process';
import {Box, render, Text, useInput} from 'ink';
import {createElement} from 'react';

const pane = (title, height, frame) =>
	createElement(
		Box,
		{
			key: title,
			borderStyle: 'round',
			flexDirection: 'column',
			flexGrow: 1,
			flexBasis: title === 'Input' ? undefined : 0,
			height,
		},
		Array.from({length: height - 2}, (_, row) =>
			createElement(Text, {key: row, wrap: 'truncate'}, `${title} ${frame + row}`),
		),
	);

/** The peer: four boxes of short plain lines, and nothing else. */
export const bareFrame = frame =>
	createElement(
		Box,
		{flexDirection: 'column', width: 120},
		pane('Input', 6, frame),
		createElement(
			Box,
			{},
			['Stack', 'Action', 'Tree'].map(title => pane(title, 32, frame)),
		),
		createElement(Text, {}, 'q quit'),
	);

function Program() {
	useInput(() => process.kill(process.pid));
	return bareFrame(0);
}

if (process.argv[2] === 'program') {
	render(createElement(Program));
}
