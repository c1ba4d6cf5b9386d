/** From a rule as it is written, and the meaning of its action, to the rules of a scanner. */
import {allEffects, type Meaning} from '../../scanner/actions/meaning.js';
import {includes} from '../../scanner/char-set.js';
import {rejected, skipped, type TokenRule} from '../../scanner/lexicon.js';
import {lengthRange, literal} from '../../scanner/pattern.js';
import {shorten} from '../../text/words.js';
import {textAt} from '../cursor.js';
import {type Meanings, tokensNamed} from './actions/read.js';
import {lastCharacters, type Shape} from './context.js';
import {type LexRule} from './rules.js';

type Code = Meanings['code'];

/** A meaning that only returns one token, or does nothing, needs no more than the rule's `token`. */
function resultOf(meaning: Meaning, {terminals}: Code): Pick<TokenRule, 'token' | 'meaning'> {
	const [only] = meaning;
	const isPlain =
		only?.kind === 'return' && only.value.kind === 'constant' && (terminals.get(only.value.value) ?? rejected) >= 0;
	const mayFail = allEffects(meaning).some(({kind}) => kind === 'return' || kind === 'complain');
	const token = tokensNamed(meaning, terminals).at(-1) ?? (mayFail ? rejected : skipped);
	return {token, meaning: isPlain || meaning.length === 0 ? undefined : meaning};
}

/** For `return *yytext`, a rule for each literal token that the pattern matches. Then the automata can tell them apart. */
function literalRules({pattern, core}: Shape, [effect]: Meaning, {terminals}: Code): Array<Shape & {token: number}> {
	const value = effect?.kind === 'return' ? effect.value : undefined;
	const [string, index] = value?.kind === 'operation' && value.operator === 'at' ? value.operands : [value, undefined];
	const isOwnText =
		string?.kind === 'text' && (index === undefined || (index.kind === 'constant' && index.value === 0));
	if (!isOwnText || core !== undefined || lengthRange(pattern).max !== 1) {
		return [];
	}

	const characters = lastCharacters(pattern);
	return [...terminals].flatMap(([key, token]) => {
		const text = typeof key === 'string' ? key : String.fromCodePoint(Math.min(key, 0x10_ff_ff));
		return text.length === 1 && token >= 0 && includes(characters, text.codePointAt(0)!)
			? [{pattern: literal(text), token}]
			: [];
	});
}

export function tokenRules(
	{place, whole, action, modes, needsLineStart}: LexRule,
	shapes: readonly Shape[],
	meaning: Meaning,
	code: Code,
): TokenRule[] {
	const variants = shapes.flatMap(shape => [
		...literalRules(shape, meaning, code),
		{...shape, ...resultOf(meaning, code)},
	]);
	const hasSeveralTokens = new Set(tokensNamed(meaning, code.terminals)).size > 1;
	return variants.map(variant => ({
		...variant,
		name: variant.token >= 0 ? code.names[variant.token] : shorten(textAt(place), 20),
		label: 'meaning' in variant && hasSeveralTokens ? shorten(textAt(place), 20) : undefined,
		origin: variants.length > 1 ? 'usual' : 'declared',
		place,
		places: {whole, pattern: place, action},
		modes,
		needsLineStart,
	}));
}
