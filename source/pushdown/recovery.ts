/** The contract between the parsers and the recovery strategies. */
import type {Grammar, Rule, SymbolId} from '../grammar/grammar.js';
import type {piecesOf} from '../grammar/pieces.js';
import type {Tokens} from '../input/tokens.js';
import type {WeighedRepair} from '../run/parts.js';
import type {StepId} from '../run/step-log.js';
import type {Work} from '../support/work.js';
import type {Phrase} from '../text/phrase.js';
import type {Machine} from './machine.js';
import type {Probe} from './probe.js';
import type {CellId} from './stacks.js';

export type Detection = 'plain' | 'buffered' | 'context';

/** In the order that `e` takes them. */
export const detections: ReadonlyArray<{name: Detection; summary: string}> = [
	{name: 'buffered', summary: 'moves made on a wrong token are remembered, and rewound at the error'},
	{name: 'plain', summary: 'the table decides, so moves may be made on a token that is already wrong'},
	{name: 'context', summary: 'before such a move, the token is checked against the whole stack'},
];

/** All that a strategy may see and do. Each thing that it does is a step of the run. */
export type RecoveryContext = {
	readonly grammar: Grammar;
	readonly machine: Machine;
	readonly probe: Probe;
	readonly tokens: Tokens;
	/** The grammar's things as pieces of a phrase. */
	readonly the: ReturnType<typeof piecesOf>;
	readonly top: CellId;
	/** The index of the lookahead, and its terminal. */
	readonly position: number;
	readonly token: SymbolId;
	/** How many real tokens have been matched or shifted. */
	readonly consumed: number;
	readonly isFinished: boolean;
	/** Whether Bison's parser would have read the lookahead by now. It reads a token only when a state needs one. */
	readonly hasLookahead: boolean;

	/** What may come after the symbol in an LL cell, as well as the detection knows it. */
	followOf(cell: CellId): {has(token: SymbolId): boolean; text(): Phrase};
	/** What can come next on a stack, in words. */
	expectationAt(top: CellId): Phrase;
	/** The LL nonterminal whose rule pushed a cell. */
	parentOf(cell: CellId): CellId | undefined;

	/** Gives the reason for the steps that follow, and the repairs that were weighed. They are put into words only if someone looks. */
	because(reason: () => Phrase, weighed?: () => WeighedRepair[]): void;
	/** Puts on record that the strategy ran out of budget, and another takes over. */
	noteFallback(): void;
	/** The stack before each token, from the lookahead back to the last recovery or choice of the user's. */
	earlierStacks(): Iterable<{position: number; step: StepId; top: CellId}>;
	/** Goes back to one of those steps, or by default to before the moves on the lookahead. A strategy that `goesBack` must do this first. */
	rewindTo(step?: StepId): void;
	delete(): void;
	/** Inserts a terminal and parses it. */
	insert(terminal: SymbolId): void;
	/** Parses the real lookahead. Returns whether it fitted. */
	consume(): boolean;
	pop(): void;
	/** Drops what is left of an open LL nonterminal, and expects it afresh. */
	retry(cell: CellId): void;
	/** Makes the reductions that Bison's parser makes on a token it cannot shift. */
	reduceByDefault(): void;
	shiftErrorToken(): void;
	/** Ends the run. `cause` is a few words for the error message, and `reason` explains the step. */
	stop(cause: string, reason: Phrase): void;
};

export type Recoverer = {
	/** Does the long search that `recover` will need. It must change nothing in the run. */
	search?(): Work<void>;
	/** Must consume or delete a token, shrink the stack, leave a stack that takes the lookahead, or stop. */
	recover(): void;
	/** Whether an error now probably comes from the last one, and should not be reported. */
	isQuiet?(): boolean;
	/** Called after each reduction by a rule whose action has `yyerrok` or `yyclearin`. */
	reduced?(rule: Rule): void;
};

export type Strategy = {
	name: string;
	families: ReadonlyArray<Machine['family']>;
	summary: string;
	/** Works from the stack as it stood when the last token was consumed, whatever the detection. */
	rewinds?: boolean;
	/** The same, but it chooses how far the rewind goes. */
	goesBack?: boolean;
	/** Ends the run at a lexical error too. */
	stopsAtOnce?: boolean;
	/** Gives the tokens to run on, if a slip in the text has led the lexer astray. */
	rescan?(tokens: Tokens): Work<Tokens>;
	/** Called once for each run, so that the strategy can remember things. */
	start(context: RecoveryContext): Recoverer;
};
