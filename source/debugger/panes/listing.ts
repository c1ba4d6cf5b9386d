/** A grammar's file as the Grammar pane shows it: which lines, which rules each has, and how its words look. */
import {type DraftRule, type Grammar, type Item, type Rule, userRules} from '../../grammar/grammar.js';
import {type Language} from '../../notation/language.js';
import {entry, times} from '../../support/collections.js';
import {memoize} from '../../support/memoize.js';
import {type Style} from '../../text/line.js';
import {type Place, type Source} from '../../text/source.js';
import {type Decoration} from './decorate.js';

export type Listing = {
	source: Source;
	/** The numbers of the lines that are shown. Those inside a long action are not. */
	lines: number[];
	rules: Map<number, Rule[]>;
	decorations: Map<number, Decoration[]>;
	/** By line, the stretches of long actions that are left out. */
	folds: Map<number, Place[]>;
};

const draftOf = (grammar: Grammar, {number}: Rule): DraftRule | undefined => grammar.draft.rules[number - 1];

/** Where a rule's alternative is written, less its action. */
export function writtenAt(grammar: Grammar, rule: Rule): {start: number; end: number} | undefined {
	const {places = [], written, code, place} = draftOf(grammar, rule) ?? {};
	if (places.length > 0) {
		return {start: places[0].start, end: places.at(-1)!.end};
	}

	const empty = written && written.start < written.end ? written : place;
	return empty && {start: empty.start, end: code ? Math.max(empty.start, Math.min(empty.end, code.start)) : empty.end};
}

/** The offset of an item's dot, and whether it stands before a symbol. */
export function dotOf(grammar: Grammar, {rule, dot}: Item): {offset: number; isBefore: boolean} | undefined {
	const next = draftOf(grammar, rule)?.places?.at(dot);
	const extent = writtenAt(grammar, rule);
	return next ? {offset: next.start, isBefore: true} : extent && {offset: extent.end, isBefore: false};
}

const allLines = (source: Source): number[] => times(source.lineAt(source.text.trimEnd().length), index => index + 1);

/** A lexer's file is shown as it is. */
export const plainListing = memoize((source: Source): Listing => ({
	source,
	lines: allLines(source),
	rules: new Map(),
	decorations: new Map(),
	folds: new Map(),
}));

export const isWrittenIn = (source: Source, {place}: Rule): boolean => !place || place.source.name === source.name;

export const listingOf = memoize(({grammar}: Language) => memoize((source: Source) => fileListing(grammar, source)));

function fileListing(grammar: Grammar, source: Source): Listing {
	const listing: Listing = {source, lines: [], rules: new Map(), decorations: new Map(), folds: new Map()};
	const hidden = new Set<number>();
	const decorate = ({start, end}: Place, style: Style) => {
		entry(listing.decorations, source.lineAt(start), () => []).push({start, end, style});
	};

	// An action of one line stays, dimmed like all else that is no symbol.
	function fold(action: Place): void {
		const [first, last] = [source.lineAt(action.start), source.lineAt(action.end - 1)];
		const hasRest = source.text.slice(action.end, source.lineEnd(last)).trim() !== '';
		// One that begins its line is marked at the end of the line before.
		const isAlone =
			!hasRest && source.text.slice(source.lineStart(first), action.start).trim() === '' && !hidden.has(first - 1);
		const marked = first < last ? first - Number(isAlone) : Infinity;
		for (let line = marked; line <= last; line++) {
			entry(listing.folds, line, () => []).push(action);
			hidden.add(line > marked && (line < last || !hasRest) ? line : 0);
		}
	}

	for (const rule of userRules(grammar).filter(rule => isWrittenIn(source, rule))) {
		const {places = [], body, group, code, head} = draftOf(grammar, rule)!;
		const extent = writtenAt(grammar, rule);
		entry(listing.rules, extent ? source.lineAt(extent.start) : 0, () => []).push(rule);
		if (group && !head.isHelper) {
			const name = /^(?:<[^>\n]*>|[^\s:=→\-]|-(?![\->]))+/v.exec(source.text.slice(group.start, group.start + 200));
			decorate({...group, end: group.start + (name?.[0].length ?? 0)}, 'strong');
		}

		for (const [index, place] of places.entries()) {
			if (body[index].name.startsWith('$@')) {
				fold(place);
			} else if (!body[index].isHelper) {
				decorate(place, body[index].isTerminal ? 'terminal' : 'plain');
			}
		}

		if (code) {
			fold(code);
		}
	}

	return {...listing, lines: allLines(source).filter(line => !hidden.has(line))};
}
