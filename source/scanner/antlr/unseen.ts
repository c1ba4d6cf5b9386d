/**
 * What code that we cannot see may do at a match: an action's call into the base class, or that class by itself. Such code is
 * mostly there for what the grammar visibly lacks: a token that no rule makes, a mode that nothing enters or leaves, a token
 * that the parser has no use for. So those are the guesses. None lets an ordinary token vanish, which would let junk in.
 */
import {memoize} from '../../support/memoize.js';
import {type Lexicon, skipped, type TokenRule} from '../lexicon.js';
import {fixedText} from '../fixed-text.js';
import {type Transition} from '../stepper.js';
import {type AntlrCode} from './commands.js';
import {type LongestMatch} from './longest-match.js';
import {type AntlrState, guessAt} from './state.js';

type Step = Transition<AntlrState>;
type Lexer = {lexicon: Lexicon; code: AntlrCode; matcher: LongestMatch};

/** Something that the code may do, in words and as the step then. */
type Deed = [words: string, step: Step];

/** With more tokens than this that no rule makes, one would fit anywhere by chance. */
const mostUnmade = 12;

/** Such a rule is there to catch mistakes, so the parser is meant to have no use for its token. */
const isForMistakes = ({name}: TokenRule): boolean =>
	/error|invalid|illegal|unexpected|unterminated|unknown|unclosed|bad/iv.test(name);

const semicolonOf = memoize(
	({rules}: Lexicon) => rules.find(({pattern, token}) => token >= 0 && fixedText(pattern) === ';')?.token,
);

/** The modes that some command leaves. */
const modesLeft = memoize(
	({rules}: Lexicon) =>
		new Set(rules.flatMap(({commands, modes}) => (commands!.changes.some(({kind}) => kind !== 'push') ? modes! : []))),
);

const asToken = (step: Step, token: number): Step => ({
	...step,
	token,
	after: {...step.after, searchStart: token >= 0 ? step.end : step.after.searchStart},
});

/** A hidden sign with an action is the start of a comment. That ends with its line, or with a token of several lines that follows at once. */
function readingOn({matcher}: Lexer, step: Step): Deed[] {
	const {text} = matcher;
	const {rule, token, start, end, after} = step;
	if (
		token !== skipped ||
		rule!.commands!.changes.length > 0 ||
		after.begun !== undefined ||
		!/^[^\w\s]+$/v.test(fixedText(rule!.pattern) ?? '')
	) {
		return [];
	}

	const lineEnd = text.includes('\n', end) ? text.indexOf('\n', end) : text.length;
	const next = /\S/v.test(text[end] ?? '') ? matcher.find(end, after.mode, []) : undefined;
	const isBracketed = next !== undefined && /^[\(\[\{<].*[\)\]\}>]$/sv.test(text.slice(end, next.end));
	const offset = isBracketed ? next.end : lineEnd;
	return [['read the rest of a comment', {...step, start, end: offset, isOffDfa: true, after: {...after, offset}}]];
}

function retyped({code: {unmade, shared}}: Lexer, step: Step, text: string, hasAction: boolean): Deed[] {
	const names = hasAction && /^[a-z_]\w*$/iv.test(text) ? shared.keywords.identifiers.slice(0, 1) : [];
	const tokens = [
		...(shared.keywords.inferred.get(text.toLowerCase()) ?? []),
		...(unmade.length <= mostUnmade ? unmade : []),
		...names,
	];
	return tokens.map(token => [`make it ${shared.names[token]}`, asToken(step, token)]);
}

/** The token that leaves a mode is hidden if the one that entered it was. One that the parser has no use for may end a statement too. */
function leaving({lexicon}: Lexer, step: Step, isUnused: boolean): Deed[] {
	const {saved, mode} = step.after;
	if (!saved) {
		return [];
	}

	const left = {...step, after: {...step.after, mode: saved.mode, saved: saved.below}};
	const opener = saved.by;
	const wasHidden = opener?.token === skipped && /^[\(\[\{]$/v.test(fixedText(opener.pattern)?.at(-1) ?? '');
	const semicolon = semicolonOf(lexicon);
	const tokens = [
		...(isUnused ? [] : [step.token]),
		...(isUnused || wasHidden ? [skipped] : []),
		...(isUnused && semicolon !== undefined ? [semicolon] : []),
	];
	return tokens.map(token => [`leave the mode ${lexicon.modes[mode]}`, asToken(left, token)]);
}

function entering({lexicon}: Lexer, step: Step, modes: readonly number[], mayReplace: boolean): Deed[] {
	const {after, rule} = step;
	const stacks = [{mode: after.mode, below: after.saved, by: rule}, ...(mayReplace ? [after.saved] : [])];
	return stacks.flatMap(saved =>
		modes.map((mode): Deed => [`enter the mode ${lexicon.modes[mode]}`, {...step, after: {...after, mode, saved}}]),
	);
}

/** In a mode that no command enters or leaves, the code does all the work. A bracket there opens ordinary text, until its closer. */
function inUnenteredMode(lexer: Lexer, {mode, saved}: AntlrState, step: Step, text: string): Deed[] {
	const isOwn = (other: number | undefined) =>
		lexer.code.unentered.has(other!) && !modesLeft(lexer.lexicon).has(other!);
	if (isOwn(mode)) {
		return text === '{' ? entering(lexer, step, [0], false) : leaving(lexer, step, false);
	}

	const modes = text === ':' ? [...lexer.code.unentered.keys()] : [];
	return isOwn(saved?.mode)
		? [...(text === '}' ? leaving(lexer, step, false) : []), ...entering(lexer, step, modes, true).slice(modes.length)]
		: [];
}

/** The step as it is, and what else it may be. `unseen` says what an action has that is not followed, if it has any. */
export function unseenTransitions(lexer: Lexer, before: AntlrState, step: Step, unseen?: string): Step[] {
	const {filter, used, unentered} = lexer.code;
	const {token, start, end} = step;
	const rule = step.rule!;
	const hasAction = unseen !== undefined;
	if (!hasAction && (!filter || token < 0)) {
		return [step];
	}

	const text = lexer.matcher.text.slice(start, end);
	const isUnused = token >= 0 && !used.has(token) && !isForMistakes(rule);
	const modes = [...unentered].filter(([, openers]) => hasAction || openers.has(token)).map(([mode]) => mode);
	const isOpen = hasAction || isUnused;
	const likelier = hasAction ? readingOn(lexer, step) : [];
	const others: Deed[] = [
		...(token >= 0 && text.trim() === '' ? [['hide it', asToken(step, skipped)] satisfies Deed] : []),
		...(token >= 0 && isOpen && text.trim() !== '' ? retyped(lexer, step, text, hasAction) : []),
		...(isOpen ? leaving(lexer, step, isUnused) : []),
		...entering(lexer, step, modes, hasAction),
		...(filter ? inUnenteredMode(lexer, before, step, text) : []),
	];
	const guessed = ([words, other]: Deed): Step => ({
		...other,
		guess: guessAt(rule, `${unseen ?? `${filter!.name} is not run`}, and is taken to ${words}`),
	});
	return [...likelier.map(deed => guessed(deed)), step, ...others.map(deed => guessed(deed))];
}
