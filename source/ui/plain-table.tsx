import {Box} from 'ink';
import * as inkTable from 'ink-table';
import {createContext, type JSX, type PropsWithChildren, use, useMemo} from 'react';
import {type Line, lineWidth} from '../text/line.js';
import {Lines} from './lines.js';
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

/** The pane has a border already, and rules between the rows would halve the rows in view. A heading comes as the first row. */
const Nothing = () => undefined;

/** The painted cells, by row and column. They come by a context, since ink-table keeps the components that it was first given. */
const Cells = createContext<string[][]>([]);

function Cell({children, column = 0}: CellProperties): JSX.Element {
	const standIn = typeof children === 'string' ? children : '';
	const row = standIn.codePointAt(1)! - firstStandIn;
	return (
		<Box flexShrink={0} width={standIn.length}>
			<Lines lines={[` ${use(Cells)[row][column]} `]} />
		</Box>
	);
}

const firstStandIn = 0x1_00;

/**
 * Rows of cells, where those of a column have one width. ink-table takes plain strings and measures them by `.length`.
 * So it is given a stand-in for each cell: as many letters as the cell has columns, the letter telling its row.
 */
export function PlainTable({rows, paint}: {readonly rows: Line[][]; readonly paint: Painter}): JSX.Element {
	const columns = rows[0].map((_, column) => String(column));
	const data = rows.map((cells, row) =>
		Object.fromEntries(
			cells.map((cell, column) => [column, String.fromCodePoint(firstStandIn + row).repeat(lineWidth(cell))]),
		),
	);
	const painted = useMemo(() => rows.map(cells => cells.map(cell => paint(cell))), [rows, paint]);
	return (
		<Cells value={painted}>
			<InkTable data={data} columns={columns} header={Nothing} cell={Cell} skeleton={Nothing} />
		</Cells>
	);
}
