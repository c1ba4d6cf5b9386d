import {quote, shorten} from '../../text/words.js';
import {type LexerCode} from '../lexicon.js';
import {type Lookup, lookUp, lookupMessage} from './keywords.js';
import {type Effect, isLocal, type Meaning, type Term, type VariableTerm} from './meaning.js';
import {closerFor, endOfLoop} from './read-loop.js';
import {advanced, type Unread, type SavedModes, type LexerState} from './lexer-state.js';
import {
	Uncertainty,
	uncertaintyOfTruth,
	firstTokenCode,
	isTrue,
	operate,
	sure,
	unknownValue,
	type Value,
} from './values.js';

/** A place in a meaning where we cannot tell which way the real lexer goes. Option 0 is the presumed one. */
export type Fork = {options: number; taken: number; uncertainty: Uncertainty; written: string};

type Before = Pick<LexerState, 'offset' | 'putBack' | 'kept' | 'mode' | 'saved' | 'variables' | 'keywords'>;

/** A match, and the lexer that made it. */
export type Match = {code: LexerCode; input: string; modeCount: number; before: Before; length: number};

/** `follow` returns this in place of a block's label when the whole action has ended. */
const finished = -1;

/** So many lengths are tried for a `yyless` whose argument is not known. */
const mostLengths = 4;

/** One execution of a meaning. `choices` says which option to take at each of the first forks, and later ones take option 0. */
export class Path {
	readonly forks: Fork[] = [];
	readonly guesses: string[] = [];
	/** `yytext`, and what is left to read after it. */
	text: string;
	unread: Unread;
	mode: number;
	saved: SavedModes;
	variables: ReadonlyMap<string, Value>;
	/** The value of the action's `return`, if it came to one. */
	returned: Value | undefined;
	complaint: {message: string; isGrave: boolean} | undefined;
	isAtLineStart: boolean | undefined;
	/** The action called `yymore`, or REJECT. */
	keepsText = false;
	isRejected = false;
	/** This path treats a likely keyword as an identifier. */
	isLastResort = false;
	/** The values that were set during this match. */
	readonly #fresh = new Map<string, Value>();

	constructor(
		readonly match: Match,
		meaning: Meaning,
		readonly choices: readonly number[],
	) {
		const {before, input, length} = match;
		this.unread = advanced(before, length);
		this.text = before.kept + before.putBack.slice(0, length) + input.slice(before.offset, this.unread.offset);
		this.mode = before.mode;
		this.saved = before.saved;
		this.variables = before.variables;
		this.#follow(meaning);
	}

	/** What a table of keywords has for the text. */
	get lookup(): Lookup {
		return lookUp(this.match.code.keywords, this.text, this.match.before.keywords.has(this.text));
	}

	/** Returns the label of the block that is being left, if one is. */
	#follow(meaning: Meaning): number | undefined {
		for (const effect of meaning) {
			const label = this.#take(effect);
			if (label !== undefined) {
				return label;
			}
		}

		return undefined;
	}

	#take(effect: Effect): number | undefined {
		if (effect.kind === 'if') {
			const test = this.#valueOf(effect.test);
			const isDeviating = this.#fork(2, uncertaintyOfTruth(test), effect.written) === 1;
			if (isDeviating && effect.test.kind === 'variable') {
				// The value that we presumed is wrong on this path.
				this.#set(this.#keyOf(effect.test), isTrue(test) ? sure(0) : unknownValue);
			}

			return this.#follow(isTrue(test) === isDeviating ? effect.no : effect.yes);
		}

		if (effect.kind === 'block') {
			const label = this.#follow(effect.body);
			return label === effect.label ? undefined : label;
		}

		if (effect.kind === 'leave') {
			return effect.label;
		}

		this.#apply(effect);
		return effect.kind === 'return' || effect.kind === 'reject' ? finished : undefined;
	}

	#apply(effect: Exclude<Effect, {kind: 'if' | 'block' | 'leave'}>): void {
		const value = 'value' in effect ? this.#valueOf(effect.value) : unknownValue;
		switch (effect.kind) {
			case 'set': {
				this.#set(this.#keyOf(effect.target), value);
				break;
			}

			case 'doubt': {
				this.#doubt(effect.prefix);
				break;
			}

			case 'return': {
				this.returned = value;
				break;
			}

			case 'begin':
			case 'push':
			case 'pop': {
				this.#switchMode(effect.kind, value);
				break;
			}

			case 'less': {
				this.#shorten(value);
				break;
			}

			case 'unput': {
				this.#unput(value);
				break;
			}

			case 'read': {
				this.#set(effect.target.name, sure(this.#read(1).codePointAt(0) ?? 0));
				break;
			}

			case 'readLoop': {
				this.#readLoop(effect);
				break;
			}

			case 'lineStart': {
				this.isAtLineStart = isTrue(value);
				break;
			}

			case 'more': {
				this.keepsText = true;
				break;
			}

			case 'reject': {
				this.isRejected = true;
				break;
			}

			case 'complain': {
				this.#complain(effect);
				break;
			}

			case 'guess': {
				this.guesses.push(effect.message);
				break;
			}
		}
	}

	/** The first message is the one that names the cause. */
	#complain({message, isGrave}: {message: string; isGrave: boolean}): void {
		const earlier = this.complaint ?? {message, isGrave};
		this.complaint = {message: earlier.message || message, isGrave: earlier.isGrave || isGrave};
	}

	/** Returns the option that this path takes. A value that is certain enough makes no fork, and gets option 0. */
	#fork(options: number, uncertainty: Uncertainty, written: string): number {
		if (uncertainty === Uncertainty.assumed) {
			this.guesses.push(`${shorten(written, 50)} rests on code that is not followed`);
		}

		if (uncertainty < Uncertainty.presumed || options < 2) {
			return 0;
		}

		const taken = this.choices[this.forks.length] ?? 0;
		this.forks.push({options, taken, uncertainty, written});
		return taken;
	}

	#valueOf(term: Term): Value {
		switch (term.kind) {
			case 'constant': {
				return sure(term.value);
			}

			case 'text': {
				return sure(this.text);
			}

			case 'mode':
			case 'savedMode': {
				return sure(term.kind === 'mode' ? this.mode : (this.saved?.mode ?? 0));
			}

			case 'unknown': {
				return unknownValue;
			}

			case 'operation': {
				return this.#operation(term);
			}

			case 'variable': {
				return this.#get(term);
			}
		}
	}

	#operation({operator, operands}: Extract<Term, {kind: 'operation'}>): Value {
		const values = operands.map(operand => this.#valueOf(operand));
		const variable = operands[0];
		const token =
			(operator === '==' || operator === '!=') && Number(values[1].value) >= firstTokenCode
				? this.match.code.terminals.get(values[1].value)
				: undefined;
		if (token === undefined || variable.kind !== 'variable' || values[0].uncertainty !== Uncertainty.unknown) {
			return operate(operator, values);
		}

		// A test such as `code == ID`, where `code` is unknown, suggests that `code` came from a table of keywords.
		const {keywords} = this.match.code;
		const {tokens, strength} = this.lookup;
		const isKeyword =
			strength === 'reserved' ||
			(strength !== 'unlikely' && this.#fork(2, Uncertainty.presumed, 'a table of keywords') === 0);
		const found = isKeyword
			? tokens[0]
			: (keywords.identifiers.find(other => other === token) ??
				(strength === 'unlikely' ? undefined : keywords.identifiers[0]));
		this.isLastResort ||= !isKeyword && strength === 'firm';
		const value = {value: found === undefined ? 0 : firstTokenCode + found, uncertainty: Uncertainty.assumed};
		if (found !== undefined) {
			this.#set(this.#keyOf(variable), value);
		}

		this.guesses.push(lookupMessage(keywords));
		return operate(operator, [value, values[1]]);
	}

	/** Each element of an array is a variable of its own. One more variable stands for an element whose index is not known. */
	#keyOf({name, index}: VariableTerm): string {
		const at = index && this.#valueOf(index);
		return at ? `${name}[${at.uncertainty === Uncertainty.unknown ? '?' : at.value}]` : name;
	}

	#get(term: VariableTerm): Value {
		const {variables, shared} = this.match.code;
		const key = this.#keyOf(term);
		const fresh = this.#fresh.get(key);
		const value = fresh ?? this.variables.get(key) ?? variables.get(term.name) ?? unknownValue;
		return key.endsWith('[?]') || (!fresh && shared.has(term.name))
			? {...value, uncertainty: Uncertainty.unknown}
			: value;
	}

	#set(key: string, value: Value): void {
		const old = this.variables.get(key);
		this.#fresh.set(key, value);
		if (!isLocal(key) && (old?.value !== value.value || old.uncertainty !== value.uncertainty)) {
			this.variables = new Map(this.variables).set(key, value);
		}
	}

	#doubt(prefix: string): void {
		for (const [key, {value, uncertainty}] of this.variables) {
			if (key.startsWith(prefix) && uncertainty === Uncertainty.none) {
				this.#set(key, {value, uncertainty: Uncertainty.presumed});
			}
		}
	}

	#switchMode(kind: 'begin' | 'push' | 'pop', {value, uncertainty}: Value): void {
		if (kind === 'pop') {
			if (!this.saved && !this.match.code.isJison) {
				this.guesses.push(
					'it pops a start condition though none is saved; flex stops there, unless the parser saved one',
				);
			}

			this.mode = this.saved?.mode ?? 0;
			this.saved = this.saved?.below;
			return;
		}

		const isMode = typeof value === 'number' && value >= 0 && value < this.match.modeCount;
		if (!isMode || uncertainty !== Uncertainty.none) {
			this.guesses.push('the start condition that it enters comes from code that is not followed');
		}

		this.saved = kind === 'push' ? {mode: this.mode, below: this.saved} : this.saved;
		this.mode = isMode ? value : 0;
	}

	#shorten({value, uncertainty}: Value): void {
		const {text} = this;
		const presumed = typeof value === 'number' ? Math.max(0, Math.min(value, text.length)) : text.length;
		// Where the length is not known at all, zero would only bring the same match again.
		const first = uncertainty === Uncertainty.unknown && presumed === 0 ? text.length : presumed;
		const length = this.#fork(Math.min(mostLengths, text.length), uncertainty, 'the argument of yyless') || first;
		this.#giveBack(text.slice(length));
		this.text = text.slice(0, length);
	}

	#unput({value, uncertainty}: Value): void {
		if (uncertainty === Uncertainty.unknown) {
			this.guesses.push('the text that it puts back comes from code that is not followed, so an x stands in for it');
			this.#giveBack('x');
		} else if (typeof value === 'string') {
			this.#giveBack(value);
		} else if (value > 0 && value <= 0xff_ff) {
			this.#giveBack(String.fromCodePoint(value));
		}
	}

	/** Text that has just been read is given back by moving the offset, so that it keeps its place in the input. */
	#giveBack(text: string): void {
		const {offset, putBack} = this.unread;
		const {input, before} = this.match;
		const isJustRead = putBack === '' && offset - text.length >= before.offset && input.endsWith(text, offset);
		this.unread = isJustRead ? {offset: offset - text.length, putBack} : {offset, putBack: text + putBack};
	}

	#read(length: number): string {
		const {offset, putBack} = this.unread;
		const text = (putBack + this.match.input.slice(offset, offset + length)).slice(0, length);
		this.unread = advanced(this.unread, text.length);
		return text;
	}

	#readLoop({target, marks, isNested}: Extract<Effect, {kind: 'readLoop'}>): void {
		const {input} = this.match;
		const closer = closerFor(this.text, marks);
		if (closer === undefined) {
			this.guesses.push('it reads on with input(), and how far is not clear, so that text is scanned as tokens');
			return;
		}

		const brackets = {
			opener: isNested ? this.text.slice(0, closer.length) : undefined,
			closer,
			hasEscapes: marks.includes('\\'),
		};
		const end = endOfLoop(input, this.unread.offset, brackets);
		this.guesses.push(
			`its loop round input() is taken to read up to ${closer === '\n' ? 'the end of the line' : quote(closer)}`,
		);
		this.unread = {offset: end ?? input.length, putBack: ''};
		this.#set(target.name, sure(end === undefined ? 0 : input.codePointAt(end - 1)!));
		if (end === undefined && closer !== '\n') {
			this.complaint = {message: `no ${shorten(closer)} closes it`, isGrave: true};
		}
	}
}

const mostPaths = 48;

/** The paths through a meaning, breadth first: each is run again with one more of its forks decided another way. So likelier paths come first. */
export function pathsThrough(match: Match, meaning: Meaning): Path[] {
	const paths = [new Path(match, meaning, [])];
	for (const {forks, choices} of paths) {
		for (let index = choices.length; index < forks.length; index++) {
			for (let option = 1; option < forks[index].options && paths.length < mostPaths; option++) {
				paths.push(new Path(match, meaning, [...forks.slice(0, index).map(({taken}) => taken), option]));
			}
		}
	}

	return paths;
}
