import {entry} from '../../support/collections.js';
import {type Source} from '../../text/source.js';
import {quote} from '../../text/words.js';
import {type Guess, type LexerCode, type Lexicon, rejected, skipped, type TokenRule} from '../lexicon.js';
import {type Found, type Matcher, matcherFor, type MoveObserver} from '../matcher.js';
import {nextBest} from '../matches.js';
import {type Ending, endingsOf} from './endings.js';
import {type Meaning} from './meaning.js';
import {pathsThrough} from './path.js';
import {advanced, type Options, type Outcome, type Situation, type Stretch} from './situation.js';
import {firstTokenCode} from './values.js';

/** A lexer that makes so many matches and gets no further into its input is going round in circles. */
const mostIdleMatches = 1000;
const longestPutBack = 1_000_000;

/** So much of the input is looked at behind text that was put back. */
const windowSize = 4096;

const isBlank = (text: string): boolean => text.trim() === '';

function meaningOf({meaning, token}: TokenRule): Meaning {
	return (
		meaning ?? (token === skipped ? [] : [{kind: 'return', value: {kind: 'constant', value: firstTokenCode + token}}])
	);
}

/** A flex or Jison lexer on one input, as a function from a situation to what can happen next. */
export class Lexer {
	readonly input: string;
	readonly initial: Situation;
	readonly #matcher: Matcher;
	readonly #guesses = new Map<TokenRule, Map<string, Guess>>();

	constructor(
		readonly lexicon: Lexicon,
		readonly code: LexerCode,
		readonly source: Source,
	) {
		this.input = source.text;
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
			stretch: undefined,
			furthest: 0,
			idle: 0,
			isOver: false,
		};
	}

	optionsIn(before: Situation, observe?: MoveObserver): Options {
		if (before.idle > mostIdleMatches || before.putBack.length > longestPutBack) {
			const cause = 'the lexer gets no further here: it puts text back, or changes its start condition, without end';
			return {rule: undefined, outcomes: [this.#last(before, rejected, cause)]};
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

		return {rule: undefined, outcomes: [this.#unmatched(before)]};
	}

	#isAtEnd({offset, putBack}: Situation): boolean {
		return offset >= this.input.length && putBack === '';
	}

	/** Undefined if the action passes the match on with REJECT. */
	#act(before: Situation, {rule, length}: Found): Options | undefined {
		const {code, input, lexicon} = this;
		const match = {code, input, modeCount: lexicon.modes.length, before, length};
		const {endings, doubt} = endingsOf(pathsThrough(match, meaningOf(rule)));
		if (endings[0].path.isRejected) {
			return undefined;
		}

		const outcomes = endings.map(ending => {
			const rivals = [...new Set(endings.map(({token}) => token))].filter(token => token !== ending.token);
			const guess =
				doubt &&
				entry(
					entry(this.#guesses, rule, () => new Map<string, Guess>()),
					`${doubt.message} ${rivals.join(' ')}`,
					() => ({rule, ...doubt, rivals}),
				);
			return this.#outcome(ending, guess, rule === code.entry);
		});
		return {rule, outcomes};
	}

	#situationAfter({path, token}: Ending, guess: Guess | undefined): Situation {
		const {before} = path.match;
		const {reading, mode, saved, variables, text} = path;
		const lookup = guess && path.lookup;
		const isNewKeyword =
			(lookup?.standing === 'firm' || lookup?.standing === 'likely') && lookup.tokens.includes(token);
		return {
			offset: reading.offset,
			putBack: reading.putBack,
			mode,
			saved,
			variables,
			keywords: isNewKeyword ? new Set(before.keywords).add(text) : before.keywords,
			isAtLineStart: path.isAtLineStart ?? this.#endsLine(before, path.match.length, reading.offset),
			kept: path.keepsText ? text : '',
			isEntering: token !== skipped,
			stretch: token === skipped ? this.#stretchAfter(before, path, guess) : undefined,
			furthest: Math.max(before.furthest, reading.offset),
			idle: reading.offset > before.furthest ? 0 : before.idle + 1,
			isOver: token === this.code.end,
		};
	}

	#outcome(ending: Ending, guess: Guess | undefined, isEntry: boolean): Outcome {
		const {path, token, cause, isLastResort} = ending;
		const {before} = path.match;
		const {reading, mode, saved, variables} = path;
		const after = this.#situationAfter(ending, guess);
		const hasChanged = mode !== before.mode || saved !== before.saved || variables !== before.variables;
		const isStuck = !isEntry && !hasChanged && reading.offset === before.offset && reading.putBack === before.putBack;
		if (isStuck && !this.#isAtEnd(before) && token === skipped) {
			return this.#unmatched(before);
		}

		// Jison tries its rules at the end of the text once. Flex tries again, which matters only if the state has changed.
		const isLast =
			!isEntry &&
			this.#isAtEnd(before) &&
			(isStuck || token === rejected || (this.code.isJison && reading.putBack === ''));
		const outcome = {
			token,
			...this.#extent(before, path),
			cause,
			guess,
			isLastResort,
			after: isLast ? {...after, isOver: true} : after,
		};
		return this.#checkedEnd(outcome, before);
	}

	/** Flex decides this from the whole match, before the action can give any of it back. */
	#endsLine(before: Situation, length: number, offset: number): boolean {
		if (length === 0) {
			return before.isAtLineStart;
		}

		const matchEnd = advanced(before, length).offset;
		return (
			(length <= before.putBack.length ? before.putBack[length - 1] : this.input[Math.max(offset, matchEnd) - 1]) ===
			'\n'
		);
	}

	#stretchAfter(
		{stretch, mode: from, offset}: Situation,
		{mode, reading, text}: Ending['path'],
		guess: Guess | undefined,
	): Stretch | undefined {
		if (mode === (stretch?.from ?? from)) {
			return undefined;
		}

		return {
			from: stretch?.from ?? from,
			start: stretch?.start ?? offset,
			end: stretch && isBlank(text) ? stretch.end : reading.offset,
			guess: (guess?.isHarmless === false ? guess : undefined) ?? stretch?.guess,
		};
	}

	/** A string may be matched in pieces and returned at its closing quote. The token then covers all the pieces. */
	#extent(
		before: Situation,
		{mode, reading, text, returned, complaint}: Ending['path'],
	): Pick<Outcome, 'start' | 'end' | 'text'> {
		const {stretch, offset, kept} = before;
		const closes = returned !== undefined && mode !== before.mode && (text === '' || !isBlank(text));
		if (stretch && (closes || (complaint && this.#isAtEnd(before)))) {
			return {start: stretch.start, end: text === '' ? stretch.end : reading.offset};
		}

		const extent = {start: Math.max(0, offset - kept.length), end: reading.offset};
		return before.putBack === '' ? extent : {...extent, text};
	}

	/** If a guess has kept the lexer in a start condition up to the end of the input, that is reported as an error. */
	#checkedEnd(outcome: Outcome, {stretch, mode}: Situation): Outcome {
		if (!stretch?.guess || !outcome.after.isOver || (outcome.token !== skipped && outcome.token !== this.code.end)) {
			return outcome;
		}

		const cause = `the input ends inside the start condition ${this.lexicon.modes[mode]}, which a guess entered or did not leave`;
		return {...outcome, token: rejected, start: stretch.start, end: stretch.end, cause, guess: stretch.guess};
	}

	#last(before: Situation, token: number, cause?: string): Outcome {
		return {token, start: before.offset, end: before.offset, cause, after: {...before, isOver: true}};
	}

	/** Flex prints a character that no rule matches, and goes on. We go along with that for blanks, and report any other. */
	#unmatched(before: Situation): Outcome {
		if (this.#isAtEnd(before)) {
			return this.#checkedEnd(this.#last(before, this.code.end), before);
		}

		const character = String.fromCodePoint(before.putBack.codePointAt(0) ?? this.input.codePointAt(before.offset)!);
		const reading = advanced(before, character.length);
		// Inside a comment or a string, many lexers leave the ordinary characters to that default rule.
		const isEchoed = this.code.echoes && (isBlank(character) || before.stretch !== undefined);
		return {
			token: isEchoed ? skipped : rejected,
			start: before.offset,
			end: reading.offset,
			cause: before.putBack === '' ? undefined : `no token matches ${quote(character)}, which an action put back`,
			after: {
				...before,
				...reading,
				isAtLineStart: character === '\n',
				isEntering: false,
				kept: '',
				furthest: Math.max(before.furthest, reading.offset),
			},
		};
	}
}
