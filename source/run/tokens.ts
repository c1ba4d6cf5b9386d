import {type Grammar, type SymbolId} from '../grammar/grammar.js';
import {type Lexicon, needsCarriageReturns, rejected, skipped} from '../scanner/lexicon.js';
import {sampleText} from '../scanner/samples.js';
import {Scanner} from '../scanner/scanner.js';
import {countUpTo, type Place, Source} from '../text/source.js';
import {quote} from '../text/words.js';
import {entry} from '../text/work.js';
import {Rows} from './rows.js';

/** A run of characters that start no token, and the index of the token after it. */
export type BadRun = {before: number; start: number; end: number};

export type Syntax = {grammar: Grammar; lexicon: Lexicon};

/** Scanning a few tokens at a stretch is faster than taking turns with the parser for each. */
const tokensAhead = 256;

enum Column {
	terminal,
	start,
	end,
}

/** An input as tokens, scanned little further than anyone has looked. Past the last token, the end of input repeats. */
export class Tokens {
	/** An input made of given terminals, such as an example. It is not scanned, so a lexer's quirks cannot change it. */
	static of(syntax: Syntax, name: string, terminals: readonly SymbolId[]): Tokens {
		const texts = terminals.map(terminal => sampleText(syntax.lexicon, terminal, syntax.grammar.names[terminal]));
		const tokens = new Tokens(syntax, new Source(name, texts.join(' ')));
		let start = 0;
		for (const [index, terminal] of terminals.entries()) {
			tokens.#add(terminal, start, start + texts[index].length);
			start += texts[index].length + 1;
		}

		tokens.#scanner = undefined;
		return tokens;
	}

	readonly grammar: Grammar;
	readonly lexicon: Lexicon;
	readonly source: Source;
	readonly badRuns: BadRun[] = [];
	readonly #rows = new Rows(3);
	readonly #samples = new Map<SymbolId, string>();
	#scanner: Scanner | undefined;

	constructor({grammar, lexicon}: Syntax, source: Source) {
		this.grammar = grammar;
		this.lexicon = lexicon;
		this.source = source.verbatim && needsCarriageReturns(lexicon) ? source.verbatim : source;
		this.#scanner = new Scanner(lexicon, this.source.text);
	}

	/** How many tokens there are. This scans them all. */
	get count(): number {
		this.has(Infinity);
		return this.#rows.length;
	}

	has(index: number): boolean {
		if (index >= this.#rows.length) {
			this.#scanTo(index + tokensAhead);
		}

		return index < this.#rows.length;
	}

	terminal(index: number): SymbolId {
		return this.has(index) ? this.#rows.get(index, Column.terminal) : this.grammar.end;
	}

	/** The end of input stands right after the last thing in the text, whatever blank lines follow. */
	start(index: number): number {
		if (this.has(index)) {
			return this.#rows.get(index, Column.start);
		}

		return Math.max(this.count > 0 ? this.end(this.count - 1) : 0, this.badRuns.at(-1)?.end ?? 0);
	}

	end(index: number): number {
		return this.has(index) ? this.#rows.get(index, Column.end) : this.start(index);
	}

	place(index: number): Place {
		return this.source.place(this.start(index), this.end(index));
	}

	text(index: number): string {
		return this.source.text.slice(this.start(index), this.end(index));
	}

	/** The index of the first token that ends after an offset. */
	indexAt(offset: number): number {
		while (this.#scanner && this.#scanner.end <= offset) {
			this.#scan(this.#scanner);
		}

		return countUpTo(this.#rows.length, index => this.#rows.get(index, Column.end), offset);
	}

	/** The text for a token that is not in the input. */
	sample(terminal: SymbolId): string {
		return entry(this.#samples, terminal, () => sampleText(this.lexicon, terminal, this.grammar.names[terminal]));
	}

	/** A token in a sentence: `id "X"`, `:=`, or `the end of input`. */
	label(index: number): string {
		if (!this.has(index)) {
			return 'the end of input';
		}

		const name = this.grammar.names[this.terminal(index)];
		return [name, ''].includes(this.text(index)) ? name : `${name} ${quote(this.text(index))}`;
	}

	#scanTo(index: number): void {
		while (index >= this.#rows.length && this.#scanner) {
			this.#scan(this.#scanner);
		}
	}

	#scan(scanner: Scanner): void {
		if (!scanner.next() || scanner.token === this.grammar.end) {
			this.#scanner = undefined;
			return;
		}

		const {token, start, end} = scanner;
		if (token === rejected) {
			const last = this.badRuns.at(-1);
			if (last?.end === start) {
				last.end = end;
			} else {
				this.badRuns.push({before: this.#rows.length, start, end});
			}
		} else if (token !== skipped) {
			this.#add(token, start, end);
		}
	}

	#add(terminal: SymbolId, start: number, end: number): void {
		const index = this.#rows.add();
		const chunk = this.#rows.chunkOf(index);
		const offset = this.#rows.offsetOf(index);
		chunk[offset + Column.terminal] = terminal;
		chunk[offset + Column.start] = start;
		chunk[offset + Column.end] = end;
	}
}
