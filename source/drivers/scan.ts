import {errorMessage, foundText, lexicalError} from '../run/errors.js';
import {Rows} from '../run/rows.js';
import {Run, type Summary} from '../run/run.js';
import {type StepId, type StepKind} from '../run/step-log.js';
import {type Tokens} from '../run/tokens.js';
import {rejected, skipped} from '../scanner/lexicon.js';
import {none} from '../scanner/dfa.js';
import {Scanner} from '../scanner/scanner.js';
import {limits} from '../text/limits.js';
import {countUpTo} from '../text/source.js';
import {number, plural, quote} from '../text/words.js';
import {type Work} from '../text/work.js';
import {whyScans} from './explain-scan.js';

/** One try at a token, as far as it has come at some step. */
export type Attempt = {
	/** The step before its first character. */
	before: StepId;
	start: number;
	startState: number;
	/** The characters read so far. The nth of them is step `before + n`. */
	length: number;
	/** The latest of those steps that reached an accepting state. */
	lastAccept: StepId | undefined;
};

const column = {before: 0, start: 1, startState: 2};

/** The scanner, a character at a time. A step's `top` is the offset, and its `token` the last accepting step. */
export class ScanRun extends Run {
	readonly scanner: Scanner;
	readonly #attempts = new Rows(3);
	#position = 0;
	#lastAccept = 0;

	constructor(tokens: Tokens) {
		super(tokens);
		this.scanner = new Scanner(tokens.lexicon, tokens.source.text);
		this.#record('start', this.scanner.startState, 0);
	}

	attemptAt(step: StepId): Attempt {
		const attempts = this.#attempts;
		const index = countUpTo(attempts.length, row => attempts.get(row, column.before), step - 1) - 1;
		if (index === -1 || this.log.at(step).kind === 'accept') {
			return {
				before: step,
				start: this.log.top(step),
				startState: this.log.at(step).subject,
				length: 0,
				lastAccept: undefined,
			};
		}

		const before = attempts.get(index, column.before);
		let last = step;
		while (last > before && this.log.at(last).kind !== 'read') {
			last--;
		}

		const lastAccept = Number(this.log.at(step).token);
		return {
			before,
			start: attempts.get(index, column.start),
			startState: attempts.get(index, column.startState),
			length: last - before,
			lastAccept: lastAccept > before ? lastAccept : undefined,
		};
	}

	/** The character that a `read` step read. */
	characterAt(step: StepId): string {
		const {text} = this.tokens.source;
		const offset = this.log.top(step - 1);
		return offset < text.length ? quote(String.fromCodePoint(text.codePointAt(offset)!)) : 'the end';
	}

	override offsetAt(step: StepId): number {
		return this.log.top(step);
	}

	override stackAt(step: StepId, most: number): {names: string[]; depth: number} {
		const {before, length, startState} = this.attemptAt(step);
		const names: string[] = [];
		for (let count = length; count >= 0 && names.length < most; count--) {
			names.push(String(count === 0 ? startState : this.log.at(before + count).subject));
		}

		return {names, depth: length + 1};
	}

	summary(step: StepId): Summary {
		const {kind, subject, top} = this.log.at(step);
		const {start, length, before, lastAccept} = this.attemptAt(step);
		const {lexicon, source} = this.tokens;
		const accepted = kind === 'read' ? this.scanner.dfa.accepts[subject] : none;
		const lexeme = () => quote(source.text.slice(start, Math.min(top, start + 100)));
		const details: Partial<Record<StepKind, () => string>> = {
			read: () => `${this.characterAt(step)}, to state ${subject}`,
			'back-up': () => `${plural(before + length - lastAccept!, 'character')}, to ${lexeme()}`,
			token: () => this.tokens.label(this.log.position(step) - 1),
			skip: lexeme,
			error: () => `no token matches ${quote(foundText(this.errors[subject]))}`,
		};
		return {detail: details[kind]?.() ?? '', tag: accepted === none ? undefined : `✓ ${lexicon.rules[accepted].name}`};
	}

	why(step: StepId): string {
		const {kind, subject} = this.log.at(step);
		return kind === 'error'
			? `No accepting state was reached, so this is a ${errorMessage(this.tokens, this.errors[subject])}. It is skipped.`
			: whyScans(this, step);
	}

	protected advance(): void {
		const {scanner, log, tokens} = this;
		const attempt = this.#attempts.add();
		this.#attempts.set(attempt, column.before, log.last);
		this.#attempts.set(attempt, column.start, scanner.end);
		this.#attempts.set(attempt, column.startState, scanner.startState);
		const hasMatch = scanner.next((state, offset) => {
			this.#lastAccept = scanner.dfa.accepts[state] === none ? this.#lastAccept : log.last + 1;
			this.#record('read', state, Math.min(offset, scanner.text.length));
		});
		if (!hasMatch || scanner.token === this.grammar.end) {
			this.#record('accept', scanner.startState, scanner.end);
			this.isFinished = true;
		} else if (scanner.token === rejected) {
			this.#skipBadRun();
		} else {
			if (this.#lastAccept < log.last) {
				this.#record('back-up', log.at(this.#lastAccept).subject, log.top(this.#lastAccept));
			}

			this.#position += Number(scanner.token !== skipped);
			this.#record(
				scanner.token === skipped ? 'skip' : 'token',
				tokens.lexicon.rules.indexOf(scanner.rule!),
				scanner.end,
			);
		}
	}

	protected override *countSteps(): Work<number> {
		const scanner = new Scanner(this.tokens.lexicon, this.tokens.source.text);
		let count = 0;
		const onMove = () => {
			count++;
		};

		for (let matches = 1; count <= limits.steps.most && scanner.next(onMove) && scanner.token !== rejected; matches++) {
			count++;
			if (matches % 200_000 === 0) {
				yield `measuring the run: ${number(count)} steps`;
			}
		}

		return count;
	}

	#skipBadRun(): void {
		const {scanner, tokens} = this;
		tokens.has(this.#position);
		const badRun = tokens.badRuns.at(this.errors.length) ?? {
			before: this.#position,
			start: scanner.start,
			end: scanner.end,
		};
		while (scanner.end < badRun.end) {
			scanner.next();
		}

		this.#record('error', this.errors.length, scanner.end);
		this.errors.push(lexicalError(tokens, badRun, this.log.last));
	}

	#record(kind: StepKind, subject: number, offset: number): void {
		this.log.append({kind, subject, top: offset, position: this.#position, token: this.#lastAccept});
	}
}
