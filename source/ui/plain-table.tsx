import {Box, Text} from 'ink';
import * as inkTable from 'ink-table';
import {type JSX, type PropsWithChildren, useMemo} from 'react';
import {highlighted, span} from '../text/line.js';
import {type Painter} from './theme.js';

type CellProperties = PropsWithChildren<{readonly column?: number}>;

/** The package is CommonJS, so its default export arrives inside another. */
function unwrap<Value extends Record<string, unknown> | (new (...arguments_: never[]) => unknown)>(
	value: Value | {default: Value},
): Value {
	return isWrapped(value) ? value.default : value;
}

const isWrapped = <Value,>(value: Value | {default: Value}): value is {default: Value} => typeof value !== 'function';

const InkTable = unwrap(inkTable.default);

/** The pane has a border already, and rules between the rows would halve the rows in view. */
const NoSkeleton = () => undefined;

function cellsFor(paint: Painter) {
	const cell = (isHeading: boolean) =>
		function ({children, column}: CellProperties): JSX.Element {
			const text = typeof children === 'string' ? children : '';
			const isChosen = column === 0 && !isHeading && !text.startsWith('  ');
			return (
				<Box flexShrink={0}>
					<Text>
						{paint(highlighted([span(text, isHeading ? 'strong' : 'plain')], isChosen ? 'selected' : undefined))}
					</Text>
				</Box>
			);
		};

	return {header: cell(true), cell: cell(false)};
}

/** The visible rows of a table, heading first. ink-table measures by `.length`, so only the last column may hold users' text. */
export function PlainTable({
	rows: [heading, ...rows],
	paint,
}: {
	readonly rows: string[][];
	readonly paint: Painter;
}): JSX.Element {
	// It keeps the components that it was first given.
	const {header, cell} = useMemo(() => cellsFor(paint), [paint]);
	const data = rows.map(cells => Object.fromEntries(cells.map((text, column) => [heading[column], text])));
	return <InkTable data={data} columns={heading} header={header} cell={cell} skeleton={NoSkeleton} />;
}
