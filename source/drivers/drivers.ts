import {type Run} from '../run/run.js';
import {type Tokens} from '../run/tokens.js';
import {ll1Table} from '../tables/ll1.js';
import {type LrKind} from '../tables/lr-table.js';
import {lrTable, type TableKind} from '../tables/tables.js';
import {done, type Work} from '../text/work.js';
import {LlMachine} from './ll.js';
import {LrMachine} from './lr.js';
import {type Machine} from './machine.js';
import {type ParserOptions, ParserRun} from './parser.js';
import {ScanRun} from './scan.js';

export type Driver = {
	name: string;
	summary: string;
	/** Which recovery strategies fit it. A driver with no family has only `none`. */
	family?: Machine['family'];
	table?: TableKind;
	/** Why `buffered` detection is impossible with it, if it is. */
	cannotBuffer?: string;
	/** It needs someone to choose its moves. */
	isManual?: boolean;
	start(tokens: Tokens, options: ParserOptions & {isFolded: boolean}): Work<Run>;
};

function lr(kind: LrKind, summary: string): Driver {
	return {
		name: kind,
		summary,
		family: 'lr',
		table: kind,
		* start(tokens, options) {
			return new ParserRun(tokens, new LrMachine(yield * lrTable(tokens.grammar, kind, options.isFolded)), options);
		},
	};
}

/** In the order that `d` takes them. */
export const drivers: readonly Driver[] = [
	{name: 'scan', summary: 'the scanner, a character at a time', start: tokens => done(new ScanRun(tokens))},
	{
		name: 'll1',
		summary: 'top-down, predicting rules from a table',
		family: 'll',
		table: 'll1',
		start: (tokens, options) => done(new ParserRun(tokens, new LlMachine(tokens.grammar, ll1Table(tokens.grammar)), options)),
	},
	lr('lr0', 'bottom-up, reducing without a look at the next token'),
	lr('slr', 'bottom-up, reducing on the tokens in FOLLOW'),
	lr('lalr', 'bottom-up, with lookaheads for each state, as yacc does'),
	lr('lr1', 'canonical, bottom-up, with a state for each set of lookaheads'),
];
