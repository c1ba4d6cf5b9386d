/** The state that is shared while the code of one action is turned into its meaning. */
import {type Effect, type Term, type VariableTerm} from '../../../scanner/actions/meaning.js';
import {type Expression} from '../../code/expressions.js';
import {type Program} from '../../code/program.js';
import {type Names} from './names.js';

/** An action, or one call of a helper that is being inlined in it. */
export type Frame = {
	/** By name, the variable of the meaning that stands for it. */
	locals: Map<string, string>;
	/** For a pointer to lasting state, the path that it was given, such as `yyextra.stack`. */
	aliases: Map<string, string>;
	/** The helpers that are being inlined now, so that a recursive one is not inlined for ever. */
	open: readonly string[];
	/** The blocks that `return`, `break` and `continue` leave. */
	exit: number;
	breaks: number;
	continues: number;
	/** Where a helper's value goes. An action has none: its `return` ends the match. */
	result?: VariableTerm;
};

/** Inlining helpers that call helpers can grow without bound, so each lexer has a budget. */
const workBudget = 2_000_000;
const deepestNesting = 500;

export class Translation {
	frame!: Frame;
	/** The tokens that were handed to macros that we cannot see, which may return them. */
	handed: Array<{macro: string; token: Term}> = [];
	/** The rule matches any character, so that whatever it prints is a complaint. */
	isCatchAll = false;
	/** We are inside a loop that has been read as a whole, so its calls of `input` and `unput` are accounted for. */
	isInIdiom = false;
	/** The variables of static locals, with their first values. */
	readonly statics = new Map<string, Expression | undefined>();
	#effects: Effect[] = [];
	#count = 0;
	#work = 0;
	#depth = 0;

	constructor(
		readonly program: Program,
		readonly names: Names,
		/** A function that we cannot see is a method of the lexer, and can change its token without returning it. */
		readonly hasMethods = false,
	) {}

	emit(effect: Effect): void {
		this.#effects.push(effect);
	}

	/** The effects that some work emits, kept apart. */
	collect(work: () => void): Effect[] {
		const outer = this.#effects;
		const inner: Effect[] = [];
		this.#effects = inner;
		work();
		this.#effects = outer;
		return inner;
	}

	/** Does a piece of work, unless the code is too large or too deep to follow. */
	guarded<Result>(work: () => Result, otherwise: Result): Result {
		if (++this.#work > workBudget || this.#depth > deepestNesting) {
			if (this.#effects.at(-1)?.kind !== 'guess') {
				this.emit({kind: 'guess', message: 'its code is too large to follow to the end'});
			}

			return otherwise;
		}

		this.#depth++;
		const result = work();
		this.#depth--;
		return result;
	}

	newLabel(): number {
		return ++this.#count;
	}

	newLocal(): VariableTerm {
		return {kind: 'variable', name: `%${++this.#count}`};
	}

	/** The value of a term as it is now, whatever effects come before it is used. */
	held(value: Term): Term {
		if (value.kind === 'constant' || value.kind === 'unknown') {
			return value;
		}

		const target = this.newLocal();
		this.emit({kind: 'set', target, value});
		return target;
	}

	/** Emits a block, and does some work in a frame that knows its label. */
	block(frameFor: (label: number) => Partial<Frame>, work: () => void): void {
		const outer = this.frame;
		const label = this.newLabel();
		this.frame = {...outer, ...frameFor(label)};
		const body = this.collect(work);
		this.frame = outer;
		this.emit({kind: 'block', label, body});
	}

	/** Emits an `if`, or only the branch that a constant test takes. */
	branch(test: Term, written: string, yes: () => void, no = () => undefined as void): void {
		if (test.kind === 'constant') {
			(test.value === 0 ? no : yes)();
		} else {
			this.emit({kind: 'if', test, written, yes: this.collect(yes), no: this.collect(no)});
		}
	}
}
