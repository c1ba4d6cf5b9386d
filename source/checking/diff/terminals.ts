import {occurrences} from '../../grammar/analysis/yields.js';
import type {Grammar, SymbolId} from '../../grammar/grammar.js';
import type {Language} from '../../notation/language.js';
import {type Lexicon} from '../../scanner/lexicon.js';
import {choice, lengthRange, literal} from '../../scanner/pattern.js';
import {scansAs, shortestMatch} from '../../scanner/samples.js';
import {patternText} from '../../scanner/write-pattern.js';
import {groupBy} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';

/** A terminal of either grammar: its number in each one that has it. */
export type Letter = readonly [first: SymbolId | undefined, second: SymbolId | undefined];

/** The terminals that a sentence can have. */
const usedTerminals = (grammar: Grammar): SymbolId[] =>
	grammar.terminals.filter(token => token !== grammar.end && occurrences(grammar)[token].length > 0);

/** How a terminal is written: the patterns of its lexer rules, and its alias or its character in a yacc grammar. */
function spellingsOf({lexicon, spellings = new Map<string, number>()}: Language, token: SymbolId): string[] {
	const quoted = [...spellings]
		.filter(([key, other]) => other === token && /^['"]/v.test(key))
		.map(([key]) => literal(key.slice(1, -1)));
	const own = lexicon.rules.filter(rule => rule.token === token).map(({pattern}) => pattern);
	return [...quoted, ...(own.length > 0 ? [choice(own)] : [])].map(pattern => patternText(pattern));
}

/** Trying each terminal against each other is worth it only where few are left over. */
const mostPairs = 10_000;

/** Whether two terminals are the same kind of word by other names, as `id` and `NAME` may be: each scanner takes the other's shortest texts. */
function areAlike(languages: readonly Language[], tokens: readonly SymbolId[]): boolean {
	return languages.every(({lexicon}, side) => {
		const patterns = lexicon.rules.filter(({token, origin}) => token === tokens[side] && origin !== 'spelling');
		const examples = patterns
			.map(({pattern}) => shortestMatch(pattern))
			.filter(text => scansAs(lexicon, text, tokens[side]));
		return examples.length > 0 && examples.every(text => scansAs(languages[1 - side].lexicon, text, tokens[1 - side]));
	});
}

/** Pairs the terminals of two grammars by name, and then what is left by spelling, or by the texts that they match. */
export function matchTerminals(first: Language, second: Language): Letter[] {
	const [ours, theirs] = [usedTerminals(first.grammar), usedTerminals(second.grammar)];
	const byName = new Map(theirs.map(token => [second.grammar.names[token], token]));
	const partners = new Map(ours.map(token => [token, byName.get(first.grammar.names[token])]));
	const taken = new Set(partners.values());
	const left = new Map(theirs.filter(token => !taken.has(token)).map(token => [token, spellingsOf(second, token)]));
	for (const token of ours.filter(token => partners.get(token) === undefined)) {
		const own = spellingsOf(first, token);
		const partner =
			[...left].find(([, texts]) => texts.some(text => own.includes(text)))?.[0] ??
			(ours.length * left.size > mostPairs ? [] : [...left.keys()]).find(other =>
				areAlike([first, second], [token, other]),
			);
		partners.set(token, partner);
		left.delete(partner ?? -1);
	}

	return [...partners, ...Array.from(left.keys(), (token): Letter => [undefined, token])];
}

const rulesByToken = memoize(({rules}: Lexicon) => groupBy(rules, ({token}): number | undefined => token));

/** The two spellings of a terminal that each grammar writes in just one way, if they differ. */
export function clashOf(languages: readonly Language[], letter: Letter): string[] | undefined {
	const texts = languages.map(({lexicon}, side) => {
		const [rule, ...others] = rulesByToken(lexicon).get(letter[side]) ?? [];
		const isPlain = rule !== undefined && others.length === 0 && !rule.meaning && !rule.irregular;
		const text = isPlain ? shortestMatch(rule.pattern) : '';
		// A terminal that nothing defines is written as its name.
		return isPlain && lengthRange(rule.pattern).max === text.length && !/^\w\w/v.test(rule.name === text ? text : '')
			? text
			: '';
	});
	const isClash =
		!texts.includes('') &&
		!scansAs(languages[1].lexicon, texts[0], letter[1]!) &&
		!scansAs(languages[0].lexicon, texts[1], letter[0]!);
	return isClash ? texts : undefined;
}
