/** The second pass: decides whether rules are EBNF or unspaced, and cuts their words into symbols. */
import {type Remark} from '../../text/diagnostic.js';
import {type Lines, type RuleLine} from './lines.js';
import {cutWord, type Word} from './words.js';

export const emptyWords = new Set(['ε', 'ϵ', 'λ', 'ɛ', '𝜀', '𝜖', 'epsilon', '%empty']);
export const endWords = new Set(['$', '$$', 'eof', 'EOF']);

export const isEmptyWord = (word: Word): boolean => word.kind === 'bare' && emptyWords.has(word.text);

const ebnfMark = /^[\[\]\{\}\(\)?*+]$/v;
const escapeForPattern = (text: string): string => text.replaceAll(/[$\(\)*+.?\[\\\]^\{\|\}\/]/gv, String.raw`\$&`);

type Reading = {rules: RuleLine[]; notes: Remark[]; isEbnf: boolean};

export function cutIntoSymbols({rules, directives}: Lines, fileName: string): Reading {
	const has = (name: string) => directives.some(directive => directive.name === name);
	const notes: Remark[] = [];
	const guess = (kind: string, message: string) => notes.push({kind, message, place: rules[0].head.place}) > 0;
	const declared = directives.flatMap(({name, words}) =>
		name === '%token' && words.length > 0 ? [words[0].text] : [],
	);

	const isEbnf =
		!has('%bnf') &&
		(has('%ebnf') ||
			/\.ebnf$/iv.test(fileName) ||
			(looksLikeEbnf(rules) &&
				guess('ebnf', 'read as EBNF, since the rules use ::= and quote their punctuation; %bnf turns that off')));
	let result = cutAll(rules, adjacentNames(rules));
	if (isEbnf) {
		result = withoutTerminators(cutAll(result, /<[^<>]+>'*|[\[\]\{\}\(\)?*+]|[^\[\]\{\}\(\)?*+]+/gv));
	}

	const isCompact =
		has('%compact') ||
		(!isEbnf &&
			!has('%spaced') &&
			looksCompact(rules, declared) &&
			guess('compact', 'read as unspaced rules, a symbol to a character; %spaced turns that off'));
	if (isCompact) {
		const names = [...rules.map(rule => rule.head.text), ...declared, 'id', 'num', 'epsilon', '%empty', '%prec', '$$'];
		const whole = [...new Set(names)].toSorted((a, b) => b.length - a.length).map(name => escapeForPattern(name));
		result = cutAll(result, new RegExp(String.raw`^(?:eof|EOF|error)$|${whole.join('|')}|\p{Lu}'+|.`, 'gv'));
	}

	const marked = (word: Word): Word =>
		isEbnf && word.kind === 'bare' && ebnfMark.test(word.text) ? {...word, kind: 'mark'} : word;
	return {rules: result.map(rule => ({...rule, words: rule.words.map(word => marked(word))})), notes, isEbnf};
}

function cutAll(rules: readonly RuleLine[], pieces: RegExp | undefined): RuleLine[] {
	return rules.map(rule => ({
		...rule,
		words: rule.words.flatMap(word => (pieces && word.kind === 'bare' ? cutWord(word, pieces) : [word])),
	}));
}

/** In BNF, `<a><b>` and `(<a>)` need no spaces. Where no head has brackets, `<` is only a character. */
function adjacentNames(rules: readonly RuleLine[]): RegExp | undefined {
	return rules.some(rule => /^<.+>/v.test(rule.head.text))
		? /<\p{L}[^<>]*>'*|(?:[^<]|<(?!\p{L}[^<>]*>))+/gv
		: undefined;
}

function looksLikeEbnf(rules: readonly RuleLine[]): boolean {
	if (!rules.every(rule => rule.arrow.endsWith('='))) {
		return false;
	}

	const words = withoutTerminators(rules).flatMap(rule => rule.words);
	const bare = words
		.flatMap(word =>
			word.kind === 'bare' && !endWords.has(word.text)
				? [word.text.replaceAll(/<[^<>]+>|%\w+|(?<=\w)-(?=\w)|^\.{2,3}$|…/gv, '')]
				: [],
		)
		.join('');
	const opensWithPostfix = rules.some(({words}) =>
		words.some(
			(word, index) =>
				word.kind === 'bare' && /^[?*+]/v.test(word.text) && (words[index - 1]?.kind ?? 'mark') === 'mark',
		),
	);
	return (
		words.some(word => word.kind === 'quoted') &&
		/[\[\{\(?*+]/v.test(bare) &&
		!/[^\p{L}\p{N}_'\[\]\{\}\(\)?*+]/v.test(bare) &&
		!opensWithPostfix
	);
}

/** Where every rule ends in a bare `;` or `.`, that is the notation's and not the language's. */
function withoutTerminators(rules: readonly RuleLine[]): RuleLine[] {
	const lasts = rules.map(rule => rule.words.at(-1));
	if (
		!rules.every(rule => rule.arrow.endsWith('=')) ||
		!lasts.every(word => word?.kind === 'bare' && /[;.]$/v.test(word.text))
	) {
		return [...rules];
	}

	return rules.map(rule => ({
		...rule,
		words: [...rule.words.slice(0, -1), ...cutWord(rule.words.at(-1)!, /^.+(?=.$)/gv)],
	}));
}

function looksCompact(rules: readonly RuleLine[], declared: readonly string[]): boolean {
	const heads = new Set(rules.map(rule => rule.head.text));
	const letters = new Set(Array.from(heads, head => [...head][0]));
	const holdsHead = ({kind, text}: Word) =>
		kind === 'bare' &&
		!heads.has(text) &&
		!declared.includes(text) &&
		!endWords.has(text) &&
		text.length > 1 &&
		[...text].some(letter => letters.has(letter));
	const isUnspaced = ({words}: RuleLine) =>
		words.every(
			(word, index) =>
				word.kind === 'mark' ||
				(words[index + 1]?.kind ?? 'mark') === 'mark' ||
				words[index + 1].place.start === word.place.end,
		);
	return (
		[...heads].every(head => /^\p{Lu}'*$/v.test(head)) &&
		rules.every(rule => isUnspaced(rule)) &&
		rules.some(rule => rule.words.some(word => holdsHead(word)))
	);
}
