import {entry} from '../../support/collections.js';
import {type Source} from '../../text/source.js';
import {quote} from '../../text/words.js';
import {type Guess, type LexerCode, type Lexicon, rejected, skipped, type TokenRule} from '../lexicon.js';
import {type Found, type Matcher, matcherFor, type MoveObserver} from '../matcher.js';
import {nextBest} from '../matches.js';
import {type Stepper, type Transition} from '../stepper.js';
import {type Ending, endingsOf} from './endings.js';
import {type Meaning} from './meaning.js';
import {noticeOn} from './notices.js';
import {pathsThrough} from './path.js';
import {advanced, type LexerState, type Excursion} from './lexer-state.js';
import {firstTokenCode} from './values.js';

type Step = Transition<LexerState>;

/** A lexer that makes so many matches and gets no further into its input is going round in circles. */
const mostIdleMatches = 1000;
const longestPutBack = 1_000_000;

/** A match that begins in text which was put back may run on for so many characters of the input. */
const windowSize = 4096;

const isBlank = (text: string): boolean => text.trim() === '';

function meaningOf({meaning, token}: TokenRule): Meaning {
	return (
		meaning ?? (token === skipped ? [] : [{kind: 'return', value: {kind: 'constant', value: firstTokenCode + token}}])
	);
}

/** A flex or Jison lexer on one input, as a function from a state to what can happen next. */
export class Lexer implements Stepper<LexerState> {
	readonly end: number;
	readonly input: string;
	readonly initial: LexerState;
	readonly #matcher: Matcher;
	readonly #guesses = new Map<TokenRule, Map<string, Guess>>();

	constructor(
		readonly lexicon: Lexicon,
		readonly code: LexerCode,
		readonly source: Source,
	) {
		this.input = source.text;
		this.end = code.end;
		this.#matcher = matcherFor(lexicon, source);
		this.initial = {
			offset: 0,
			putBack: '',
			mode: 0,
			saved: undefined,
			variables: code.variables,
			keywords: new Set(),
			isAtLineStart: true,
			kept: '',
			isEntering: true,
			excursion: undefined,
			furthest: 0,
			idle: 0,
			isOver: false,
		};
	}

	/** The same lexer on another input. */
	on(source: Source): Lexer {
		return new Lexer(this.lexicon, this.code, source);
	}

	transitionsFrom(before: LexerState, observe?: MoveObserver): Step[] {
		const steps = this.#attempt(before, observe);
		for (const step of steps.filter(({rule, after}) => !rule || after.isOver)) {
			step.notice = () => noticeOn(this, before, step);
		}

		return steps;
	}

	#attempt(before: LexerState, observe?: MoveObserver): Step[] {
		if (before.idle > mostIdleMatches || before.putBack.length > longestPutBack) {
			const cause = 'the lexer gets no further here: it puts text back, or changes its start condition, without end';
			return [this.#last(before, rejected, cause)];
		}

		if (before.isEntering && this.code.entry) {
			return this.#act(before, {rule: this.code.entry, length: 0})!;
		}

		const start = 2 * before.mode + Number(before.isAtLineStart);
		const ahead =
			before.putBack === '' ? undefined : before.putBack + this.input.slice(before.offset, before.offset + windowSize);
		let found =
			ahead === undefined
				? this.#matcher.find(before.offset, start, observe)
				: matcherFor(this.lexicon, {text: ahead, isUtf8: this.source.isUtf8}).find(0, start);
		for (
			;
			found;
			found = nextBest(
				this.lexicon,
				start,
				(ahead ?? this.input.slice(before.offset)).slice(0, found.length),
				found.rule,
			)
		) {
			const options = this.#act(before, found);
			if (options) {
				return options;
			}
		}

		return [this.#unmatched(before)];
	}

	#isAtEnd({offset, putBack}: LexerState): boolean {
		return offset >= this.input.length && putBack === '';
	}

	/** Undefined if the action passes the match on with REJECT. */
	#act(before: LexerState, {rule, length}: Found): Step[] | undefined {
		const {code, input, lexicon} = this;
		const match = {code, input, modeCount: lexicon.modes.length, before, length};
		const {endings, guess: guessed} = endingsOf(pathsThrough(match, meaningOf(rule)));
		if (endings[0].path.isRejected) {
			return undefined;
		}

		return endings.map(ending => {
			const rivals = [...new Set(endings.map(({token}) => token))].filter(token => token !== ending.token);
			const guess =
				guessed &&
				entry(
					entry(this.#guesses, rule, () => new Map<string, Guess>()),
					`${guessed.message} ${rivals.join(' ')}`,
					() => ({rule, ...guessed, rivals}),
				);
			return {...this.#transition(before, ending, guess, rule === code.entry), rule};
		});
	}

	#stateAfter(before: LexerState, {path, token}: Ending, guess: Guess | undefined): LexerState {
		const {unread, mode, saved, variables, text} = path;
		const lookup = guess && path.lookup;
		const isNewKeyword =
			(lookup?.strength === 'firm' || lookup?.strength === 'likely') && lookup.tokens.includes(token);
		return {
			offset: unread.offset,
			putBack: unread.putBack,
			mode,
			saved,
			variables,
			keywords: isNewKeyword ? new Set(before.keywords).add(text) : before.keywords,
			isAtLineStart: path.isAtLineStart ?? this.#endsLine(before, path.match.length, unread.offset),
			kept: path.keepsText ? text : '',
			isEntering: token !== skipped,
			excursion: token === skipped ? this.#excursionAfter(before, path, guess) : undefined,
			furthest: Math.max(before.furthest, unread.offset),
			idle: unread.offset > before.furthest ? 0 : before.idle + 1,
			isOver: token === this.code.end,
		};
	}

	#transition(before: LexerState, ending: Ending, guess: Guess | undefined, isEntry: boolean): Step {
		const {path, token, cause, isLastResort} = ending;
		const {unread, mode, saved, variables} = path;
		const after = this.#stateAfter(before, ending, guess);
		const hasChanged = mode !== before.mode || saved !== before.saved || variables !== before.variables;
		const isStuck = !isEntry && !hasChanged && unread.offset === before.offset && unread.putBack === before.putBack;
		if (isStuck && !this.#isAtEnd(before) && token === skipped) {
			return this.#unmatched(before);
		}

		// Jison tries its rules at the end of the text once. Flex tries again, which matters only if the state has changed.
		const isLast =
			!isEntry &&
			this.#isAtEnd(before) &&
			(isStuck || token === rejected || (this.code.isJison && unread.putBack === ''));
		const transition = {
			token,
			...this.#extent(before, path),
			cause,
			guess,
			isLastResort,
			after: isLast ? {...after, isOver: true} : after,
		};
		return this.#checkedEnd(transition, before);
	}

	/** Whether the next match is at the start of a line. Flex decides that from the whole match, before the action can give any of it back. */
	#endsLine(before: LexerState, length: number, offset: number): boolean {
		if (length === 0) {
			return before.isAtLineStart;
		}

		const matchEnd = advanced(before, length).offset;
		return (
			(length <= before.putBack.length ? before.putBack[length - 1] : this.input[Math.max(offset, matchEnd) - 1]) ===
			'\n'
		);
	}

	#excursionAfter(
		{excursion, mode: from, offset}: LexerState,
		{mode, unread, text}: Ending['path'],
		guess: Guess | undefined,
	): Excursion | undefined {
		if (mode === (excursion?.from ?? from)) {
			return undefined;
		}

		return {
			from: excursion?.from ?? from,
			start: excursion?.start ?? offset,
			end: excursion && isBlank(text) ? excursion.end : unread.offset,
			guess: (guess?.isHarmless === false ? guess : undefined) ?? excursion?.guess,
		};
	}

	/** A string may be matched in pieces and returned at its closing quote. The token then covers all the pieces. */
	#extent(
		before: LexerState,
		{mode, unread, text, returned, complaint}: Ending['path'],
	): Pick<Step, 'start' | 'end' | 'text'> {
		const {excursion, offset, kept} = before;
		const closes = returned !== undefined && mode !== before.mode && (text === '' || !isBlank(text));
		if (excursion && (closes || (complaint && this.#isAtEnd(before)))) {
			return {start: excursion.start, end: text === '' ? excursion.end : unread.offset};
		}

		const extent = {start: Math.max(0, offset - kept.length), end: unread.offset};
		return before.putBack === '' ? extent : {...extent, text};
	}

	/** If a guess has kept the lexer in a start condition up to the end of the input, that is reported as an error. */
	#checkedEnd(transition: Step, {excursion, mode}: LexerState): Step {
		if (
			!excursion?.guess ||
			!transition.after.isOver ||
			(transition.token !== skipped && transition.token !== this.code.end)
		) {
			return transition;
		}

		const cause = `the input ends inside the start condition ${this.lexicon.modes[mode]}, which a guess entered or did not leave`;
		return {...transition, token: rejected, start: excursion.start, end: excursion.end, cause, guess: excursion.guess};
	}

	#last(before: LexerState, token: number, cause?: string): Step {
		return {token, start: before.offset, end: before.offset, cause, after: {...before, isOver: true}};
	}

	/** Flex prints a character that no rule matches, and goes on. We go along with that for blanks, and report any other. */
	#unmatched(before: LexerState): Step {
		if (this.#isAtEnd(before)) {
			return this.#checkedEnd(this.#last(before, this.code.end), before);
		}

		const character = String.fromCodePoint(before.putBack.codePointAt(0) ?? this.input.codePointAt(before.offset)!);
		const unread = advanced(before, character.length);
		// Inside a comment or a string, many lexers leave the ordinary characters to that default rule.
		const isEchoed = this.code.echoes && (isBlank(character) || before.excursion !== undefined);
		return {
			token: isEchoed ? skipped : rejected,
			start: before.offset,
			end: unread.offset,
			cause: before.putBack === '' ? undefined : `no token matches ${quote(character)}, which an action put back`,
			after: {
				...before,
				...unread,
				isAtLineStart: character === '\n',
				isEntering: false,
				kept: '',
				furthest: Math.max(before.furthest, unread.offset),
			},
		};
	}
}
