import {Box} from 'ink';
import {type JSX} from 'react';
import {type Screen} from '../debugger/screen.js';
import {clip} from '../text/line.js';
import {Lines} from './lines.js';
import {Pane} from './pane.js';
import {type Painter} from './theme.js';

export function Frame({screen, paint}: {readonly screen: Screen; readonly paint: Painter}): JSX.Element {
	const {header, panes, caption, footer} = screen;
	const {width, height} = screen.size;
	const below = panes.length > 0 ? [...caption, footer] : caption;
	return (
		<Box
			width={width}
			height={height}
			flexDirection="column"
			justifyContent={panes.length > 0 ? 'space-between' : 'flex-start'}
		>
			<Lines lines={[paint(clip(header, width))]} />
			{panes.map(pane => (
				<Pane key={pane.name} pane={pane} paint={paint} />
			))}
			<Lines lines={below.map(line => paint(clip(line, width)))} />
		</Box>
	);
}
