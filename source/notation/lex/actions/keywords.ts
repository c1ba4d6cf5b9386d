/** Works out the keywords of a table that we cannot see, from the names and aliases of the grammar's tokens. */
import {type Grammar, type SymbolId} from '../../../grammar/grammar.js';
import {type Keywords} from '../../../scanner/actions/keywords.js';
import {groupBy} from '../../../support/collections.js';
import {type Vocabulary} from './names.js';

/** These mark a token's name, however few tokens have them. */
const marker = /^_?(?:tok(?:en)?|kwd?|key(?:word)?|sym|lex|res(?:erved)?|)_?$/iv;

/** `K_` of `K_IF`, `k` of `kIF`; `_P` of `NULL_P`, `SYM` of `IFSYM`. */
const affixPatterns = [
	/^_|^[A-Za-z]+_|^[a-z]+(?=[A-Z])|^T(?=[A-Z][a-z])/v,
	/_[A-Za-z]*$|(?<=\w)(?:SYM|TOKEN|TOK|KW|sym|Sym|Token)$/v,
];

/** An affix is common if it is a marker, if it is short and shared, or if a third of the names have it. */
function commonAffixes(names: readonly string[], pattern: RegExp): Set<string> {
	const groups = groupBy(names, name => pattern.exec(name)?.[0] ?? '');
	const isCommon = (affix: string, count: number) =>
		marker.test(affix) || (count > 1 && (affix.replaceAll('_', '').length <= 2 || count * 3 >= names.length));
	return new Set([...groups].flatMap(([affix, {length}]) => (isCommon(affix, length) ? [affix] : [])));
}

/** By word, the tokens that may be written so. One with less cut from its name comes first. `isLoose` adds unlikely spellings. */
function byWord(
	{tokens}: Vocabulary,
	wanted: ReadonlySet<SymbolId>,
	allNames: readonly string[],
	isLoose = false,
): Map<string, SymbolId[]> {
	const keys = [...tokens].filter(([key, token]) => wanted.has(token) && !key.startsWith("'"));
	const [prefixes, suffixes] = affixPatterns.map(pattern => commonAffixes(allNames, pattern));
	const less = (name: string, index: number, common: Set<string>) =>
		name.replace(affixPatterns[index], affix => (common.has(affix) ? '' : affix));
	const stems = (key: string) => {
		if (key.startsWith('"')) {
			return [key.slice(1, -1).replace(/^[`'"](.+)['"]$/v, '$1')];
		}

		const stem = less(less(key, 0, prefixes), 1, suffixes);
		const [withoutPrefix, withoutSuffix] = [less(key, 0, prefixes), less(key, 1, suffixes)];
		return isLoose ? [key, withoutPrefix, withoutSuffix, stem, stem.replaceAll('_', '')] : [stem];
	};

	const entries = keys
		.flatMap(([key, token]) =>
			stems(key).map(stem => ({
				word: stem.toLowerCase(),
				token,
				rank: key.startsWith('"') ? 0 : key.length - stem.length,
			})),
		)
		.filter(({word}) => word !== '')
		.toSorted((a, b) => a.rank - b.rank);
	return new Map(
		Array.from(
			groupBy(entries, ({word}) => word),
			([word, group]) => [word, [...new Set(group.map(({token}) => token))]],
		),
	);
}

const identifierName = /(?:^|_|^[a-z])(?:id|ident|identifier|name|word|var|variable|symbol)$/iv;

/** If at least this many keywords may stand for an identifier, the grammar has its own list of unreserved words. */
const manyKeywords = 10;

function listsKeywordsAsNames(
	{rulesOf, nonterminals}: Grammar,
	identifiers: ReadonlySet<SymbolId>,
	keywords: ReadonlySet<SymbolId>,
): boolean {
	const alone = (symbol: SymbolId) => rulesOf[symbol].flatMap(({body}) => (body.length === 1 ? body : []));
	return nonterminals.some(symbol => {
		const reached = new Set(
			alone(symbol).some(other => identifiers.has(other) && !keywords.has(other)) ? [symbol] : [],
		);
		for (const other of reached) {
			for (const next of alone(other)) {
				reached.add(next);
			}
		}

		return [...reached].filter(other => keywords.has(other)).length >= manyKeywords;
	});
}

export function keywordsOf(
	vocabulary: Vocabulary,
	{
		returned,
		listed,
		ignoresCase,
	}: {returned: ReadonlySet<SymbolId>; listed: ReadonlyMap<string, SymbolId>; ignoresCase: boolean},
): Keywords {
	const {grammar} = vocabulary;
	const used = new Set(grammar.rules.flatMap(({body}) => body));
	const named = grammar.terminals.filter(token => token !== grammar.end && /^\w+$/v.test(grammar.names[token]));
	const inTable = new Set(listed.values());
	const unreturned = grammar.terminals.filter(
		token => token !== grammar.end && used.has(token) && !returned.has(token) && !inTable.has(token),
	);
	const names = named.filter(token => !returned.has(token)).map(token => grammar.names[token]);
	const oddness = (token: SymbolId) =>
		grammar.names[token].length + (/id|ident/iv.test(grammar.names[token]) ? 0 : 100);
	const identifiers = named
		.filter(token => used.has(token) && identifierName.test(grammar.names[token]))
		.toSorted((a, b) => oddness(a) - oddness(b));
	return {
		listed,
		inferred: byWord(vocabulary, new Set(unreturned), names),
		possible: byWord(vocabulary, new Set(named), names, true),
		unreturned,
		identifiers,
		ignoresCase,
		hasOwnExceptions: listsKeywordsAsNames(grammar, new Set(identifiers), new Set(unreturned)),
	};
}
