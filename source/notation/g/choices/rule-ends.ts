/** Where one rule ends: at a closing mark, before another on the same line, or at each line of a list. */
import {lineOf} from '../../../text/source.js';
import {numberIn, type RuleLine} from '../lines.js';
import {cutWord, escapeForPattern, isMark, type Word} from '../words.js';
import {
	allWords,
	alternativesOf,
	hasQuotes,
	headsOf,
	isBare,
	type Reading,
	type RuleChoice,
	touches,
} from './choice.js';
import {looksLikeEbnf} from './ebnf.js';

/** `A->b` after a comma is one word, so arrows and commas are cut loose first. */
function loosened({words, arrow}: RuleLine): Word[] {
	const sign = escapeForPattern(arrow);
	const pieces = new RegExp(`${sign}|[,;](?=[^,;]+${sign})|(?:(?!${sign}|[,;][^,;]+${sign}).)+`, 'gv');
	return words.flatMap(word =>
		word.kind === 'bare' && word.text.length < 200 && word.text.includes(arrow) ? cutWord(word, pieces) : [word],
	);
}

/** Where the rules are numbered, the number before the head at an index, as in `(4) T → F`. */
const numberBefore = (words: readonly Word[], index: number, rule: RuleLine): number | undefined =>
	rule.number !== undefined && index > 1 && isBare(words[index - 1], /^(?:\(\d+\)|\[\d+\]|\d+[.\):]?)$/v)
		? numberIn(words[index - 1].text)
		: undefined;

/** Where further rules begin in a rule's words: at a name before an arrow, after a separator, a number or a wide gap. */
function innerHeads(
	words: readonly Word[],
	rule: RuleLine,
	isUsed: (name: string) => boolean,
	heads: ReadonlySet<string>,
): number[] {
	const {arrow} = rule;
	return [...words.keys()].filter(index => {
		const [before, head] = [words[index - 1], words[index]];
		if (index === 0 || !isBare(words[index + 1], arrow) || !isBare(head, /^[<\p{L}]/v) || index + 2 === words.length) {
			return false;
		}

		const isWide = /\s\s|\t/v.test(head.place.source.text.slice(before.place.end, head.place.start));
		const lacksRule = /^\p{Lu}'*$/v.test(head.text) && !heads.has(head.text) && /[→>]$/v.test(arrow);
		const isNumbered = (numberBefore(words, index, rule) ?? -1) > (rule.number ?? 0);
		return (
			(isBare(before, /[,;.]$/v) || isNumbered || ((isWide || lacksRule) && before.kind !== 'mark')) &&
			isUsed(head.text)
		);
	});
}

function unpacked(rules: readonly RuleLine[]): RuleLine[] {
	const texts = rules.some(({words, arrow}) => words.some(({text}) => text.includes(arrow)))
		? rules.map(rule => loosened(rule))
		: [];
	// A real head is also used in some body. That is not enough for `T -> ( T , T -> T )`, so no rule begins inside brackets.
	const uses = texts.flat().filter(word => word.kind === 'bare');
	const isUsed = (name: string) =>
		rules[0].head.text === name || uses.filter(({text}) => text.includes(name)).length > 1;
	const heads = headsOf(rules);
	const all = rules.flatMap((rule, number) => {
		const words = texts[number] ?? [];
		const isBalanced = (index: number) => {
			const before = words
				.slice(0, index)
				.map(({kind, text}) => (kind === 'bare' ? text : ''))
				.join('');
			return before.split(/[\(\[\{]/v).length === before.split(/[\)\]\}]/v).length;
		};

		const starts = words.length > 500 ? [] : innerHeads(words, rule, isUsed, heads).filter(index => isBalanced(index));
		const lessComma = (body: Word[]) =>
			body.flatMap((word, index) =>
				index === body.length - 1 && isBare(word, /[,;]$/v) && !rule.arrow.endsWith('=')
					? cutWord(word, /.$/gv).slice(0, -1)
					: [word],
			);
		const endOf = (next: number | undefined) => next && next - Number(numberBefore(words, next, rule) !== undefined);
		return starts.length === 0
			? [rule]
			: [-2, ...starts].map((start, index) => ({
					...rule,
					head: words[start] ?? rule.head,
					words: lessComma(words.slice(start + 2, endOf(starts.at(index)))),
					number: start < 0 ? rule.number : numberBefore(words, start, rule),
				}));
	});
	// Rules in columns are read down each column, as their numbers say.
	return all.length > rules.length && all.every(({number}) => number !== undefined)
		? all.toSorted((a, b) => a.number! - b.number!)
		: all;
}

export const packedRules: RuleChoice = {
	name: 'packed',
	directive: '%packed',
	evidence({rules}) {
		const heads = new Set(rules.map(({head}) => head));
		const inner = unpacked(rules).find(({head}) => !heads.has(head))?.head;
		return (
			inner && {isPlain: true, place: inner.place, message: `a second rule begins on this line, for ${inner.text}`}
		);
	},
	apply: ({rules}) => unpacked(rules),
};

const lastOf = ({words}: RuleLine): Word | undefined => words.at(-1);

function lessMarks(rules: readonly RuleLine[], marks: readonly string[]): RuleLine[] {
	return rules.map(rule => {
		const last = lastOf(rule);
		const isClosed = last?.kind === 'bare' && marks.includes(last.text.at(-1)!) && !last.text.endsWith('..');
		return isClosed ? {...rule, words: [...rule.words.slice(0, -1), ...cutWord(last, /.$/gv).slice(0, -1)]} : rule;
	});
}

const isUsedInside = (stripped: readonly RuleLine[], marks: readonly string[]): boolean =>
	allWords(stripped).some(
		word => word.kind === 'bare' && !word.text.includes('..') && marks.some(mark => word.text.includes(mark)),
	);

/** A final `;` may close the rule or be a terminal. How the grammar uses the mark elsewhere tells which. */
function isPlainlyClosed({rules, made, isEbnfForced}: Reading, marks: readonly string[]): boolean {
	const stripped = lessMarks(rules, marks);
	const isEquation = rules.every(({arrow}) => arrow.endsWith('='));
	if (made.has('arrow') || (isEquation && (isEbnfForced || looksLikeEbnf(stripped)))) {
		return true;
	}

	const heads = headsOf(rules);
	const hasBareAlternative = stripped.some(rule => alternativesOf(rule).length > 1);
	const isNested = allWords(stripped).some(({text}) =>
		[...text.split(/\W+/v), ...text, text].some(part => heads.has(part)),
	);
	const isAfterEmpty = stripped.some(rule => isBare(lastOf(rule), /^[εϵλ]$/v));
	const isProse = !marks.includes(';') && (isNested || stripped.some(({words}) => words.length === 0));
	return (
		!isUsedInside(stripped, marks) &&
		(isAfterEmpty || (rules.length > 1 && (isProse || (hasBareAlternative && heads.size > 1))))
	);
}

export const terminators: RuleChoice = {
	name: 'terminator',
	directive: '%terminator',
	usage: 'MARKS',
	evidence(reading) {
		const {rules, made} = reading;
		const ends = rules.map(rule => (isBare(lastOf(rule), /(?<!\.)[;.,]$/v) ? lastOf(rule)!.text.at(-1)! : ''));
		// Yacc's semicolon is optional, and a list in a sentence has commas between its rules and may lack the full stop.
		const isOptional =
			made.has('arrow') &&
			hasQuotes(rules) &&
			!allWords(rules).some(word => isBare(word, /^[\(\),=]$/v) && ends.includes(word.text));
		const isList =
			ends.length > 1 &&
			ends.slice(0, -1).every(end => end === ',') &&
			(ends.length > 2 ||
				ends.at(-1) === '.' ||
				touches(rules[0].words.at(-2), lastOf(rules[0])) ||
				lastOf(rules[0])!.text.length > 1);
		const isAlone = (rule: RuleLine) =>
			isBare(lastOf(rule), ';') && lineOf(lastOf(rule)!.place) > lineOf((rule.words.at(-2) ?? rule.head).place);
		const marks = [...new Set(ends)].filter(end => end !== '' && (end !== ',' || isList));
		const isEverywhere =
			ends.every(end => marks.includes(end)) ||
			isList ||
			isOptional ||
			(made.has('arrow') && rules.some(rule => isAlone(rule)));
		if (marks.length === 0 || !isEverywhere) {
			return undefined;
		}

		const {place} = lastOf(rules[ends.findIndex(end => marks.includes(end))])!;
		const mark = {...place, start: place.end - 1};
		const names = marks.map(text => `"${text}"`).join(' or ');
		if (isPlainlyClosed(reading, marks)) {
			return {isPlain: true, place: mark, message: `the ${names} after a rule is read as its end`, words: marks};
		}

		const isSuspect =
			rules.length > 1 || (marks[0] === '.' && alternativesOf(rules[0]).length > 1 && lastOf(rules[0])!.text !== '.');
		const endsAlternative = lessMarks(rules, marks).some(rule =>
			alternativesOf(rule).some(words => marks.includes(words.at(-1)?.text ?? '')),
		);
		return isSuspect && !endsAlternative
			? {
					isPlain: false,
					place: mark,
					message: `the ${names} after every rule is read as a terminal, but may only end the rule`,
					words: marks,
				}
			: undefined;
	},
	apply: ({rules}, marks) => lessMarks(rules, marks),
};

const startsLine = (word: Word, before: Word): boolean => lineOf(word.place) > lineOf(before.place);

/** The C standard's way: the head and its colon, and under them an alternative to a line. */
export const linesAsAlternatives: RuleChoice = {
	name: 'lines',
	directive: '%lines',
	evidence({rules, made}) {
		const isListed = ({head, words}: RuleLine) =>
			words.length > 0 && (startsLine(words[0], head) || (isBare(words[0], 'one') && isBare(words[1], 'of')));
		const hasBars = rules.some(({words}) =>
			words.some(
				(word, index) =>
					isMark(word, '|') &&
					(index === words.length - 1 ||
						(index > 0 && startsLine(word, words[index - 1])) ||
						startsLine(words[index + 1], word)),
			),
		);
		const isMeant =
			made.get('arrow')?.[0] === ':' &&
			!made.has('terminator') &&
			!hasBars &&
			rules.every(rule => isListed(rule)) &&
			rules.some(({words}) => startsLine(words.at(-1)!, words[0]));
		return isMeant
			? {isPlain: true, place: rules[0].head.place, message: 'each line under a head is read as an alternative'}
			: undefined;
	},
	apply: ({rules}) =>
		rules.map(rule => {
			const isOneOf = isBare(rule.words[0], 'one') && isBare(rule.words[1], 'of');
			const words = rule.words
				.slice(isOneOf ? 2 : 0)
				.map((word): Word => (isMark(word, '|') ? {...word, kind: 'quoted'} : word));
			const heads = headsOf(rules);
			const mark = (word: Word, text: string): Word => ({...word, kind: 'mark', text});
			return {
				...rule,
				words: words.flatMap((word, index) => {
					const stem = word.kind === 'bare' ? /^(.+?)[_\-]?opt$/v.exec(word.text)?.[1] : undefined;
					const isOptional =
						stem !== undefined && !heads.has(word.text) && (heads.has(stem) || /[_\-]/v.test(word.text));
					return [
						...(index > 0 && (isOneOf || startsLine(word, words[index - 1])) ? [mark(word, '|')] : []),
						...(isOptional ? [{...word, text: stem}, mark(word, '?')] : [word]),
					];
				}),
			};
		}),
};
