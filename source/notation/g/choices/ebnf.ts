/** Whether brackets and postfixes are notation or terminals. */
import {type RuleLine} from '../lines.js';
import {cutWord, endWords, isMark, joinWords, type Word} from '../words.js';
import {
	allWords,
	alternativesOf,
	type Evidence,
	hasQuotes,
	headsOf,
	isBare,
	mapWords,
	type Reading,
	type RuleChoice,
	touches,
} from './choice.js';

const ebnfMark = /^[\[\]\{\}\(\)?*+]$/v;
const pieces = /<[^<>]+>'*|[\[\]\{\}\(\)?*+]|[^\[\]\{\}\(\)?*+]+/gv;
const closers = new Map([...'([{'].map((opener, index) => [opener, ')]}'[index]]));

const cutAtMarks = (rules: readonly RuleLine[]): RuleLine[] =>
	mapWords(rules, word => (word.kind === 'bare' ? cutWord(word, pieces) : word));

const asMark = (word: Word): Word => ({...word, kind: 'mark'});

/** The grammar quotes its literal punctuation, so any bare punctuation must be EBNF. */
export function looksLikeEbnf(rules: readonly RuleLine[]): boolean {
	const words = allWords(rules);
	const bare = words
		.flatMap(word =>
			word.kind === 'bare' && !endWords.has(word.text)
				? [word.text.replaceAll(/<[^<>]+>|%\w+|(?<=\w)-(?=\w)|^\.{2,3}$|…/gv, '')]
				: [],
		)
		.join('');
	const opensWithPostfix = rules.some(({words}) =>
		words.some((word, index) => isBare(word, /^[?*+]/v) && (words[index - 1]?.kind ?? 'mark') === 'mark'),
	);
	const hasClasses = words.some(({kind}) => kind === 'class' || kind === 'pattern');
	return (
		(hasQuotes(rules) || hasClasses) &&
		/[\[\{\(?*+]/v.test(bare) &&
		!/[^\p{L}\p{N}_'\[\]\{\}\(\)?*+]/v.test(hasClasses ? bare.replaceAll('-', '') : bare) &&
		!opensWithPostfix
	);
}

/** No one writes the group `( S | S )`. */
function repeatsItself(words: Word[]): boolean {
	const texts = alternativesOf({words}).map(list => list.map(({text}) => text).join(' '));
	return new Set(texts).size < texts.length;
}

/** Each pair of brackets in a rule, with whether a bar stands right inside it. */
function pairsIn(words: readonly Word[]): Array<{open: number; close: number; hasBar: boolean}> {
	const pairs = [];
	const open: Array<{open: number; hasBar: boolean}> = [];
	for (const [index, word] of words.entries()) {
		if (word.kind === 'bare' && closers.has(word.text)) {
			open.push({open: index, hasBar: false});
		} else if (open.length > 0 && isMark(word, '|')) {
			open.at(-1)!.hasBar = true;
		} else if (open.length > 0 && isBare(word, closers.get(words[open.at(-1)!.open].text)!)) {
			pairs.push({...open.pop()!, close: index});
		}
	}

	// In `( | )` the brackets are two alternatives, and in `f ( | g )` two halves.
	return pairs.filter(
		({open, close, hasBar}) =>
			close > open + 1 &&
			!(
				hasBar &&
				(isMark(words[open + 1], '|') || isMark(words[close - 1], '|') || repeatsItself(words.slice(open + 1, close)))
			),
	);
}

/** Without quotes, a mark is a postfix only if it touches the word before it and not the word after, as in `stmt*`. */
function isPostfix(words: readonly Word[], index: number): boolean {
	const [before, word, after] = [words[index - 1], words[index], words[index + 1]];
	if (!isBare(word, /^[?*+]$/v) || !touches(before, word)) {
		return false;
	}

	const isOperand = before.kind !== 'mark' && !isBare(before, /^[\(\[\{?*+]$|[^\p{L}\p{N}_>'\)\]\}]$/v);
	const isFree =
		!touches(word, after) || after.kind === 'mark' || isBare(after, /^[\)\]\}]$/v) || before.kind === 'class';
	return isOperand && isFree;
}

/** EBNF as textbooks write it, with no quotes. Only the named parts are notation, and parentheses only where they group. */
function markedLoosely(rule: RuleLine, wanted: readonly string[]): RuleLine {
	const [{words}] = cutAtMarks([rule]);
	const marks = new Set([...words.keys()].filter(index => wanted.includes('postfix') && isPostfix(words, index)));
	for (const {open, close, hasBar} of pairsIn(words)) {
		if (
			words[open].text === '('
				? hasBar || marks.has(close + 1)
				: wanted.includes(words[open].text === '{' ? 'braces' : 'brackets')
		) {
			marks.add(open).add(close);
		}
	}

	return marks.size === 0
		? rule
		: {...rule, words: words.map((word, index) => (marks.has(index) ? asMark(word) : word))};
}

type Sign = {part: string; word: Word; isPlain: boolean};

const parts = [
	{name: 'braces', opener: '{', shown: '{ }'},
	{name: 'brackets', opener: '[', shown: '[ ]'},
	{name: 'groups', opener: '(', shown: '( | )'},
	{name: 'postfix', shown: '* + ? after a symbol'},
];

/** The brackets of one rule that suggest EBNF without quotes. */
function bracketSigns({words}: RuleLine): Sign[] {
	const signs: Sign[] = [];
	const pairs = pairsIn(words);
	for (const {open, close, hasBar} of pairs) {
		const [word, inner] = [words[open], words.slice(open + 1, close)];
		const part = parts.find(({opener}) => opener === word.text)!.name;
		// `term { + term }` says the same symbol again, and `[ else stmt ]` begins with a keyword at the end of its rule.
		const repeats = word.text === '{' && inner.length > 1 && inner.at(-1)!.text === words[open - 1]?.text;
		const isOption = word.text === '[' && isBare(inner[0], /^else$/iv);
		if (hasBar || repeats || isOption) {
			signs.push({part, word, isPlain: hasBar});
		}

		if (repeats && pairs.some(other => other.open > open && other.close < close && other.hasBar)) {
			signs.push({part, word, isPlain: true});
		}
	}

	return signs;
}

/** The same for postfixes. After a capital, as in `R*`, one may well be a terminal. */
function postfixSigns({head, words}: RuleLine, heads: ReadonlySet<string>): Sign[] {
	const isLong = (name: string) => heads.has(name) && !/^\p{Lu}[\d']*$/v.test(name);
	const pairs = pairsIn(words);
	return [...words.keys()]
		.filter(index => isPostfix(words, index))
		.flatMap(index => {
			const before = words[index - 1];
			const group = pairs.find(({close}) => close === index - 1);
			const isSure = before.kind === 'class' || group?.hasBar === true;
			const isSign = group ? group.close - group.open > 2 : heads.has(before.text) && before.text !== head.text;
			const isPlain = isSure || isLong(group ? head.text : before.text);
			return isSure || isSign ? [{part: 'postfix', word: words[index], isPlain}] : [];
		});
}

function looseEvidence(rules: readonly RuleLine[]): Evidence | undefined {
	const heads = headsOf(rules);
	const signs = cutAtMarks(rules).flatMap(rule =>
		rule.words.length > 1000 ? [] : [...bracketSigns(rule), ...postfixSigns(rule, heads)],
	);
	const plain = signs.find(({isPlain}) => isPlain);
	const words = [...new Set(signs.map(({part}) => part))];
	const what = parts.flatMap(({name, shown}) => (words.includes(name) ? [shown] : [])).join(' and ');
	const message = plain ? `${what} are read as EBNF` : `${what} are read as terminals, but may be EBNF`;
	return signs.length > 0
		? {isPlain: plain !== undefined, place: (plain ?? signs[0]).word.place, message, words}
		: undefined;
}

function strictEvidence({rules, made}: Reading): Evidence | undefined {
	const {place} = rules[0].head;
	const isEquation = made.has('arrow') || rules.every(({arrow}) => arrow.endsWith('='));
	if (made.has('commas') || (isEquation && looksLikeEbnf(rules))) {
		return {isPlain: true, place, message: 'read as EBNF, since the rules quote their punctuation'};
	}

	// In a grammar with arrows, a few quotes do not prove EBNF. We need a postfix, or a bracket both quoted and bare.
	const quoted = new Set(allWords(rules).flatMap(({kind, text}) => (kind === 'quoted' ? [text] : [])));
	const cut = looksLikeEbnf(rules) ? cutAtMarks(rules) : [];
	const isPlain = cut.some(({words}) =>
		words.some((word, index) => isPostfix(words, index) || (isBare(word, /^[\(\[\{]$/v) && quoted.has(word.text))),
	);
	const bracket = allWords(cut).find(word => isBare(word, /^[\[\{]$/v));
	if (isPlain) {
		return {isPlain, place, message: 'read as EBNF, since the rules quote their punctuation'};
	}

	const quotesPunctuation = [...quoted].some(text => /^[^\p{L}\p{N}\|]+$/v.test(text));
	return bracket && quotesPunctuation
		? {
				isPlain,
				place: bracket.place,
				message: 'brackets are read as terminals, but other punctuation is in quotes, so this may be EBNF',
			}
		: undefined;
}

export const ebnf: RuleChoice = {
	name: 'ebnf',
	directive: '%ebnf',
	usage: '[braces|brackets|groups|postfix]',
	opposite: '%bnf',
	evidence(reading) {
		if (reading.made.has('lines')) {
			return undefined;
		}

		const strict = strictEvidence(reading);
		const loose = strict?.isPlain ? undefined : looseEvidence(reading.rules);
		return loose?.isPlain ? loose : (strict ?? loose);
	},
	apply: ({rules}, wanted) =>
		wanted.length > 0
			? rules.map(rule => markedLoosely(rule, wanted))
			: mapWords(cutAtMarks(rules), word => (isBare(word, ebnfMark) ? asMark(word) : word)),
};

const cutAtCommas = (rules: readonly RuleLine[]): RuleLine[] =>
	mapWords(cutAtMarks(rules), word => (word.kind === 'bare' ? cutWord(word, /,/gv) : word));

const endsOperand = (word: Word | undefined): boolean =>
	word !== undefined && word.kind !== 'mark' && !isBare(word, /^[\(\[\{,\-*]$/v);
const startsOperand = (word: Word | undefined): boolean =>
	word !== undefined && word.kind !== 'mark' && !isBare(word, /^[\)\]\},\-*+]$/v);

/** Words with no comma between them are one name, as in `digit excluding zero` or `? any letter ?`. */
function withWholeNames(words: readonly Word[]): Word[] {
	const result: Word[] = [];
	for (let index = 0; index < words.length; index++) {
		const rest = words.slice(index + 1, index + 40);
		const isName = (word: Word) => isBare(word, /^[\p{L}\p{N}_][\p{L}\p{N}_\-]*$/v);
		const isSpecial = isBare(words[index], '?') && !endsOperand(words[index - 1]);
		const nameLength = isName(words[index]) ? [...rest, undefined].findIndex(word => !word || !isName(word)) : 0;
		const length = isSpecial ? rest.findIndex(word => isBare(word, '?')) + 1 : nameLength;
		const pieces = words.slice(index, index + length + 1);
		const name = (isSpecial ? pieces.slice(1, -1) : pieces).map(({text}) => text).join(' ');
		result.push(length === 0 ? words[index] : {...joinWords(pieces, name), kind: isSpecial ? 'quoted' : 'bare'});
		index += length;
	}

	return result;
}

/** `3 * x` is x three times. */
const withCounts = (words: readonly Word[]): Word[] =>
	words.flatMap((word, index) => {
		const isCount = (at: number) =>
			isBare(words[at], /^[1-9]\d?$/v) && isBare(words[at + 1], '*') && endsOperand(words[at + 2]);
		return Array.from(
			{length: isCount(index - 2) ? Number(words[index - 2].text) : Number(!isCount(index) && !isCount(index - 1))},
			() => word,
		);
	});

/** ISO's EBNF puts a comma between any two symbols. */
export const commas: RuleChoice = {
	name: 'commas',
	directive: '%commas',
	evidence({rules, made}) {
		const cut =
			rules.every(({arrow}) => arrow.endsWith('=')) && (hasQuotes(rules) || made.has('terminator'))
				? cutAtCommas(rules)
				: [];
		const comma = allWords(cut).find(word => isBare(word, ','));
		const isConsistent = cut.every(({words: all}) => {
			const words = withWholeNames(all);
			return words.every((word, index) =>
				isBare(word, ',')
					? endsOperand(words[index - 1]) && startsOperand(words[index + 1])
					: !endsOperand(word) ||
						!startsOperand(words[index + 1]) ||
						isBare(words[index + 1], '?') ||
						(made.has('terminator') && [word, words[index + 1]].some(({kind}) => kind === 'quoted')),
			);
		});
		// In BNF, `<list> ::= <id> , <list>` has its comma in just such a place.
		const isBnf =
			!made.has('arrow') && !made.has('terminator') && comma?.place.source.text[comma.place.start - 1] === ' ';
		return comma && isConsistent && !isBnf
			? {isPlain: true, place: comma.place, message: 'commas only join symbols, as in ISO EBNF'}
			: undefined;
	},
	apply: ({rules}) =>
		cutAtCommas(rules).map(rule => ({
			...rule,
			words: withCounts(withWholeNames(rule.words)).filter(word => !isBare(word, ',')),
		})),
};
