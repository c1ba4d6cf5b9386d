import {type Line, span, type Style} from './line.js';

/** A piece of an explanation. Its kind tells the grammar's and the input's text apart from our own words. A `moved` token has another owner in the other of two trees. */
export type PhrasePiece = {
	kind: 'words' | 'symbol' | 'symbols' | 'rule' | 'state' | 'input' | 'moved' | 'inserted' | 'deleted' | 'fault';
	text: string;
	/** For a list that was cut short or summed up: all of it. */
	whole?: () => readonly string[];
};
export type Phrase = readonly PhrasePiece[];

export const piece = (kind: PhrasePiece['kind'], text: string): Phrase => [{kind, text}];

/** The tag of a template that makes a phrase. Strings and numbers in it count as words. */
export function tell(words: TemplateStringsArray, ...values: ReadonlyArray<Phrase | string | number>): Phrase {
	const parts = words.flatMap((text, index) => [text, values.at(index) ?? '']).filter(part => part !== '');
	return parts.flatMap(part => (typeof part === 'object' ? part : piece('words', String(part))));
}

export const joinPhrases = (phrases: readonly Phrase[], between: string, beforeLast = between): Phrase =>
	phrases.flatMap((next, index) =>
		index === 0 ? next : tell`${index < phrases.length - 1 ? between : beforeLast}${next}`,
	);

/** The symbols that could be taken for the punctuation of a sentence, and those that could be taken for its words too. */
const likeMarks = /^[,.;:!?]$/v;
const likeWords = /^(?:[,.;:!?\(\)\-]|\p{Ll}+)$/v;

/** A symbol needs no quotes where it is the whole phrase, or where it stands in brackets, as in FOLLOW(term). */
function textOf(phrase: Phrase, index: number, unclear: RegExp): string {
	const {kind, text} = phrase[index];
	const isSetApart = phrase.length === 1 || phrase[index - 1]?.text.endsWith('(');
	return kind === 'symbol' && unclear.test(text) && !isSetApart ? `‘${text}’` : text;
}

/** A sentence as plain text. */
export const phraseText = (phrase: Phrase): string =>
	phrase.map((_, index) => textOf(phrase, index, likeWords)).join('');

/** The few words that name a step, as plain text. There, a symbol is not mistaken for a word. */
export const briefText = (phrase: Phrase): string =>
	phrase.map((_, index) => textOf(phrase, index, likeMarks)).join('');

const styles: Partial<Record<PhrasePiece['kind'], Style>> = {
	symbol: 'symbol',
	symbols: 'symbol',
	rule: 'symbol',
	state: 'accent',
	input: 'input',
	moved: 'lit',
	inserted: 'inserted',
	deleted: 'deleted',
	fault: 'error',
};

/** A phrase for the screen, with its words in the style `base`. */
export const phraseLine = (phrase: Phrase, base: Style = 'plain'): Line =>
	phrase.map(({kind}, index) => span(textOf(phrase, index, likeMarks), styles[kind] ?? base));
