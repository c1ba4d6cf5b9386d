import {type SymbolId} from '../grammar/grammar.js';
import {rejected} from '../scanner/lexicon.js';
import {sampleText} from '../scanner/samples.js';
import {entry} from '../support/collections.js';
import {Source} from '../text/source.js';
import {closest, quote} from '../text/words.js';
import {type Piece, readerOf, type Syntax, type TokenSource} from './source.js';
import {terminalsByName} from './spellings.js';

/** A token on each line: its name, and then perhaps a tab and its text. */
export function listedTokens(syntax: Syntax, source: Source): TokenSource {
	const terminals = terminalsByName(syntax);
	const causes = new Map<string, string>();
	const causeFor = (name: string) => {
		const guess =
			causes.size < 100
				? closest(
						name.replace(/^[A-Z]+_(?=\w)/v, ''),
						[...terminals.keys()].filter(other => other !== 'error'),
					)
				: undefined;
		const hint =
			name.includes(' ') && terminals.has(name.split(' ')[0]) ? '; a tab must stand between a name and its text' : '';
		return `${quote(name)} is no token of the grammar${hint || (guess ? `; did you mean ${guess}?` : '')}`;
	};

	const pieces = Array.from(
		source.text.matchAll(/^[ \t]*(?<name>[^\t\n]*[^\s])(?<gap> *\t(?<text>.*))?/gmv),
		(match): Piece => {
			const {name, gap = '', text = ''} = match.groups!;
			const token = terminals.get(name) ?? rejected;
			const end = match.index + match[0].length;
			const nameEnd = end - gap.length;
			if (token === rejected || token === syntax.grammar.error) {
				return {
					token: rejected,
					start: nameEnd - name.length,
					end: nameEnd,
					cause: entry(causes, name, () => causeFor(name)),
				};
			}

			return text === '' ? {token, start: nameEnd - name.length, end: nameEnd} : {token, start: end - text.length, end};
		},
	);
	const tokens = pieces.filter(({token}) => token !== rejected);
	return {
		source,
		reader: readerOf(pieces),
		originOf: index => `It is named on line ${source.lineAt(tokens[index].start)} of ${source.name}.`,
	};
}

/** An input made of given terminals, such as an example. It is not scanned, so a lexer's quirks cannot change it. */
export function givenTokens({lexicon, grammar}: Syntax, name: string, terminals: readonly SymbolId[]): TokenSource {
	const samples = new Map<SymbolId, string>();
	const texts = terminals.map(token => entry(samples, token, () => sampleText(lexicon, token, grammar.names[token])));
	let end = -1;
	const pieces = terminals.map((token, index) => {
		const start = end + 1;
		end = start + texts[index].length;
		return {token, start, end};
	});
	return {
		source: new Source(name, texts.join(' ')),
		reader: readerOf(pieces),
		originOf: () => 'It was made up for this example.',
	};
}
