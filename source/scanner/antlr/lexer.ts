/**
 * ANTLR's lexer on one input. Its code is followed as that of flex is, in `actions/`. A predicate that we cannot settle gives
 * a transition for each of its values, and code that we cannot see gives those of `unseen.ts`.
 */
import {entry} from '../../support/collections.js';
import {type Source} from '../../text/source.js';
import {quote, shorten} from '../../text/words.js';
import {type SavedModes} from '../actions/lexer-state.js';
import {type Meaning} from '../actions/meaning.js';
import {type Path, pathsThrough} from '../actions/path.js';
import {Uncertainty, type Value} from '../actions/values.js';
import {type Guess, type Lexicon, rejected, skipped, type TokenRule} from '../lexicon.js';
import {afterCharacter, type MoveObserver} from '../matcher.js';
import {chars} from '../pattern.js';
import {type Stepper, type Transition} from '../stepper.js';
import {type AntlrCode, type Code, type Flips, specialTypes} from './commands.js';
import {type Found, LongestMatch} from './longest-match.js';
import {type AntlrState, guessAt} from './state.js';
import {unseenTransitions} from './unseen.js';

type Step = Transition<AntlrState>;

/** What a match's actions have done. `type` is a terminal, or one of the special types. */
type Acted = Pick<AntlrState, 'mode' | 'saved' | 'variables'> & {type?: number; isHidden?: boolean};

/** So many matches of no text in a row are taken for a loop. */
const mostEmptyMatches = 100;

/** At one place, at most so many predicates are tried both ways. */
const mostFalses = 6;

const noCodes: readonly Code[] = [];
const noKeywords = new Set<string>();

export class AntlrLexer implements Stepper<AntlrState> {
	readonly initial: AntlrState;
	readonly end: number;
	readonly matcher: LongestMatch;
	readonly code: AntlrCode;

	constructor(
		readonly lexicon: Lexicon,
		readonly source: Source,
		readonly flips?: Flips,
	) {
		this.code = lexicon.antlr!;
		this.end = this.code.shared.end;
		this.matcher = new LongestMatch(lexicon, source.text);
		const {variables} = this.code.shared;
		this.initial = {
			offset: 0,
			mode: 0,
			saved: undefined,
			variables,
			isOver: false,
			searchStart: 0,
			emptyMatches: 0,
			begun: undefined,
		};
	}

	transitionsFrom(before: AntlrState, observe?: MoveObserver): Step[] {
		const all = this.#matches(before, noCodes, observe);
		// One that fails is taken only if all do.
		const going = all.length > 1 ? all.filter(({token}) => token !== rejected) : all;
		const steps = going.length > 0 ? going : all.slice(0, 1);
		const {filter} = this.code;
		if (filter && before === this.initial) {
			const rule: TokenRule = {...filter, token: skipped, pattern: chars([]), origin: 'usual'};
			const guess = guessAt(rule, `${filter.name} is not run, and may change any token`);
			return [{rule, token: skipped, start: 0, end: 0, guess, isOffDfa: true, after: {...before}}];
		}

		return steps;
	}

	#matches(before: AntlrState, falses: readonly Code[], observe?: MoveObserver): Step[] {
		const {offset, mode, begun, emptyMatches} = before;
		const isAtEnd = offset === this.source.text.length && !begun;
		const found = isAtEnd ? undefined : this.matcher.find(offset, mode, falses, observe);
		if (!found || (found.end === offset && emptyMatches >= mostEmptyMatches)) {
			return [this.#unmatched(before)];
		}

		const outcomes = (codes: readonly Code[]): Step[] => {
			const index = codes.findIndex(({isPredicate}) => isPredicate);
			if (index === -1) {
				return this.#taken(before, found);
			}

			const predicate = codes[index];
			const {values, isGuess} = this.#valuesOf(predicate, before, found);
			return values.slice(0, falses.length < mostFalses ? 2 : 1).flatMap(value => {
				const steps = value
					? outcomes(codes.slice(index + 1))
					: this.#matches(before, [...falses, predicate]).map(step => ({...step, isOffDfa: true}));
				const guess = isGuess ? predicateGuess(found.rule, predicate, value) : undefined;
				return steps.map(step => ({...step, guess: guess ?? step.guess}));
			});
		};

		return found.codes.length === 0 ? this.#taken(before, found) : outcomes(found.codes);
	}

	#paths(meaning: Meaning, before: AntlrState, {end}: Found): Path[] {
		const {offset, begun} = before;
		const input = this.source.text;
		const kept = input.slice(begun?.start ?? offset, offset);
		const state = {...before, putBack: '', kept, keywords: noKeywords};
		return pathsThrough(
			{code: this.code.shared, input, modeCount: this.lexicon.modes.length, before: state, length: end - offset},
			meaning,
		);
	}

	/** The values that a predicate may have, the likelier first. If nothing speaks for either, that is true. */
	#valuesOf(predicate: Code, before: AntlrState, found: Found): {values: boolean[]; isGuess: boolean} {
		const flip = this.flips?.get(before.searchStart)?.findLast(({rule}) => rule === found.rule.name);
		if (flip) {
			return {values: [flip.value], isGuess: false};
		}

		const paths = this.#paths(this.code.meanings.get(predicate)!, before, found);
		const values = [...new Set(paths.map(({isRejected}) => !isRejected))];
		const isUnknown = paths[0].forks.some(({uncertainty}) => uncertainty === Uncertainty.unknown);
		return {values: isUnknown && values.length > 1 ? [true, false] : values, isGuess: values.length > 1};
	}

	/** The transitions of a match whose predicates hold. As in ANTLR, the actions of the rules that it uses are passed over. */
	#taken(before: AntlrState, found: Found): Step[] {
		const {rule, codes} = found;
		const actions = codes.filter(({isPredicate, owner}) => !isPredicate && owner === rule.name);
		if (actions.length === 0) {
			const step = this.#obeyed(before, found, before);
			return this.code.filter ? unseenTransitions(this, before, step) : [step];
		}

		const paths = this.#paths(
			actions.flatMap(action => this.code.meanings.get(action)!),
			before,
			found,
		);
		const steps = new Map<string, Step>();
		for (const path of paths) {
			const step = this.#afterPath(before, found, path);
			entry(steps, `${step.token} ${step.after.mode} ${step.after.saved?.mode}`, () => step);
		}

		const [first] = steps.values();
		const unseen = paths.flatMap(({guesses}) => guesses).at(0);
		const fork =
			steps.size > 1
				? `what it does depends on ${shorten(paths[0].forks[0].written, 50)}, which is not known here`
				: undefined;
		const message = unseen ?? fork;
		const guessed = Array.from(steps.values(), step => ({
			...step,
			guess: message === undefined ? undefined : guessAt(rule, message),
		}));
		return [...unseenTransitions(this, before, {...first, guess: guessed[0].guess}, unseen), ...guessed.slice(1)];
	}

	#afterPath(before: AntlrState, found: Found, path: Path): Step {
		const {terminals, variables: initial} = this.code.shared;
		const known = (name: string): Value | undefined => {
			const value = path.variables.get(name);
			return value === initial.get(name) || value?.uncertainty === Uncertainty.unknown ? undefined : value;
		};

		const [type, channel] = [known('_type')?.value, known('_channel')?.value];
		if (path.variables.get('_type')?.uncertainty === Uncertainty.unknown) {
			path.guesses.push('the type that it sets comes from code that is not followed');
		}

		const variables = new Map(path.variables)
			.set('_type', initial.get('_type')!)
			.set('_channel', initial.get('_channel')!);
		const step = this.#obeyed(before, found, {
			mode: path.mode,
			saved: path.saved,
			variables,
			type: typeof type === 'number' && type < -1 ? type : terminals.get(type ?? ''),
			isHidden: channel === undefined ? undefined : channel !== 0,
		});
		const cause = `the lexer rejects ${quote(path.text)}${path.complaint?.message ? `: ${path.complaint.message}` : ''}`;
		return path.complaint?.isGrave ? {...step, token: rejected, cause} : step;
	}

	/** Carries out a rule's commands. */
	#obeyed(before: AntlrState, {rule, end}: Found, acted: Acted): Step {
		const {setsType, isMore, isHidden = acted.isHidden ?? before.begun?.isHidden ?? false} = rule.commands!;
		const type = isMore ? specialTypes.more : setsType ? rule.token : (acted.type ?? rule.token);
		const start = before.begun?.start ?? before.offset;
		const {mode, saved, cause} = modesAfter(rule, acted);
		const token = cause === undefined ? (isHidden || type < 0 ? skipped : type) : rejected;
		const after: AntlrState = {
			offset: end,
			mode,
			saved,
			variables: acted.variables,
			isOver: false,
			searchStart: token >= 0 ? end : before.searchStart,
			emptyMatches: end === before.offset ? before.emptyMatches + 1 : 0,
			begun: type === specialTypes.more ? {start, isHidden} : undefined,
		};
		return {rule, token, start, end, cause, after};
	}

	#unmatched(before: AntlrState): Step {
		const {source} = this;
		const {offset: start, begun} = before;
		if (start < source.text.length) {
			const end = afterCharacter(source.text, start);
			return {token: rejected, start, end, after: {...before, offset: end, begun: undefined, emptyMatches: 0}};
		}

		const message = 'the input ends inside a token that was begun with -> more; ANTLR drops that text without an error';
		const notice = () => begun && {kind: 'unfinished', place: source.place(start - 1), message};
		return {token: this.end, start, end: start, notice, after: {...before, isOver: true}};
	}
}

/** The modes after a rule's commands, and the `cause` of an error if one pops too many. */
function modesAfter(rule: TokenRule, acted: Acted): {mode: number; saved: SavedModes; cause?: string} {
	let {mode, saved}: {mode: number; saved: SavedModes} = acted;
	let cause: string | undefined;
	for (const change of rule.commands!.changes) {
		cause ??= change.kind === 'pop' && !saved ? `${rule.name} pops a mode, but none was pushed` : undefined;
		[mode, saved] =
			change.kind === 'pop'
				? [saved?.mode ?? 0, saved?.below]
				: [change.mode, change.kind === 'push' ? {mode, below: saved, by: rule} : saved];
	}

	return {mode, saved, cause};
}

function predicateGuess(rule: TokenRule, {place}: Code, value: boolean): Guess {
	const written = shorten(place.source.text.slice(place.start, place.end).replaceAll(/\s+/gv, ' '), 50);
	return Object.assign(guessAt(rule, `its predicate ${written} is not run, and is taken to be ${String(value)}`), {
		kind: 'predicate',
		value,
	});
}
