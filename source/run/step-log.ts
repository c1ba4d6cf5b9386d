import {type Index, type SymbolId} from '../grammar/grammar.js';
import {countUpTo} from '../text/source.js';
import {Rows} from './rows.js';

/** Step 0 is the state of things before the first step. */
export type StepId = Index<'steps'>;

/** The commonest come first, since a step's kind is found by searching this. */
const kinds = [
	'predict',
	'match',
	'reduce',
	'shift',
	'shift-reduce',
	'call',
	'return',
	'start',
	'accept',
	'error',
	'rewind',
	'insert',
	'delete',
	'pop',
	'retry',
	'stop',
	'read',
	'back-up',
	'token',
	'skip',
	'scan',
	'complete',
	'fill',
] as const;

export type StepKind = (typeof kinds)[number];

export type Step = {
	kind: StepKind;
	/** What the step is about; its kind says what that is: a rule, an error, a DFA state. */
	subject: number;
	/** The top of the stack after the step. A scanner keeps its offset here. */
	top: number;
	/** The tokens consumed after the step. */
	position: number;
	/** The lookahead. */
	token: SymbolId;
	/** The lookahead was made up by recovery. */
	isInserted?: boolean;
	/** The table offered more than one action. */
	isConflict?: boolean;
};

const column = {code: 0, subject: 1, top: 2, position: 3, token: 4};

/** The append-only record of a run. Any step is at hand in constant time. */
export class StepLog {
	readonly #rows = new Rows(5);

	/** The number of the newest step. */
	get last(): StepId {
		return this.#rows.length - 1;
	}

	append({kind, subject, top, position, token, isInserted, isConflict}: Step): StepId {
		const rows = this.#rows;
		const step = rows.add();
		const chunk = rows.chunkOf(step);
		const offset = rows.offsetOf(step);
		chunk[offset + column.code] = kinds.indexOf(kind) * 4 + (isInserted ? 2 : 0) + (isConflict ? 1 : 0);
		chunk[offset + column.subject] = subject;
		chunk[offset + column.top] = top;
		chunk[offset + column.position] = position;
		chunk[offset + column.token] = token;
		return step;
	}

	at(step: StepId): Step {
		const code = this.#rows.get(step, column.code);
		return {
			kind: kinds[Math.floor(code / 4)],
			subject: this.#rows.get(step, column.subject),
			top: this.top(step),
			position: this.position(step),
			token: this.#rows.get(step, column.token),
			isInserted: code % 4 >= 2,
			isConflict: code % 2 === 1,
		};
	}

	top(step: StepId): number {
		return this.#rows.get(step, column.top);
	}

	position(step: StepId): number {
		return this.#rows.get(step, column.position);
	}

	/** The first step after which `position` tokens are consumed, or one past the last if there is none yet. */
	firstAt(position: number): StepId {
		return countUpTo(this.#rows.length, step => this.position(step), position - 1);
	}
}
