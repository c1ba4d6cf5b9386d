/** Reads the lines that Bison's and byacc's parsers and flex's lexers print. Any other output is passed over. */
import {newTrace, type Trace, type TracedToken} from './trace.js';

type Handler = (groups: Record<string, string>, reader: TraceReader) => void;

/** A location as Bison prints it, such as `in.txt:3.1-4: `. */
const location = /^(?:[^\s:]*:)?(?<line>\d+)\.\d+(?:-[\d.]+)?: ?/v;

/** The text of flex's line may hold line breaks. It ends with the first `")` that ends a line. */
const flexLine = String.raw`--accepting (?:rule at line \d+|default rule) \("(?<text>[\s\S]{0,100000}?)"\)$`;

/** What to do for each kind of line, by its pattern. */
const handlers = Object.entries<Handler>({
	[flexLine]({text}, reader) {
		reader.matches.push(text);
	},
	'Starting parse$'(_, reader) {
		reader.begin(true);
	},
	'Reading a token(?<colon>:)?'({colon}, reader) {
		reader.isReading = true;
		reader.trace.hasOurNumbers &&= !colon;
	},
	'Next token is (?:token )?(?<symbol>.*)'({symbol}, reader) {
		reader.read(reader.symbolIn(symbol));
	},
	[String.raw`Now at end of input\.`](_, reader) {
		reader.read({name: '$end'});
	},
	'Shifting token (?<symbol>.*)'({symbol}, reader) {
		reader.shift(reader.symbolIn(symbol).name);
	},
	[String.raw`Entering state (?<state>\d+)`]({state}, reader) {
		reader.enter(Number(state));
	},
	[String.raw`Reducing stack (?:\d+ )?by rule (?<rule>\d+) \(line (?<ruleLine>\d+)\)`](
		{rule, ruleLine},
		{trace, line},
	) {
		trace.moves.push({kind: 'reduce', rule: Number(rule), ruleLine: Number(ruleLine), isCut: true, line});
	},
	[String.raw`-> \$\$ = nterm (?<head>\S+)|debug(?:\[\d+\])?: after reduction`]({head}, {trace}) {
		const move = trace.moves.at(-1);
		Object.assign(move?.kind === 'reduce' ? move : {}, {isCut: false}, head && {head});
	},
	[String.raw`Error: (?:popping|discarding)|error recovery discard(?:ing state|s token)`](_, {trace, line}) {
		trace.moves.push({kind: 'recover', line});
	},
	'Caught exception: (?<message>.*)'({message}, {trace, line}) {
		trace.exception ??= {message, line};
	},
	'Cleanup: '(_, reader) {
		reader.isEnding = true;
	},
	'Splitting off stack'(_, {trace}) {
		trace.hasSplit = true;
	},
	[String.raw`debug(?:\[\d+\])?: state (?<state>\d+), (?:reading (?:token )?-?\d+ \((?<name>.*)\)|(?<isError>error recovery )?shifting to state|reducing by rule (?<rule>\d+) \((?<head>\S+) :)`](
		groups,
		reader,
	) {
		reader.byacc(groups);
	},
});

const patterns = handlers.map(([pattern]) => new RegExp(pattern, 'mvy'));
const anyPattern = handlers.map(([pattern]) => `(${pattern.replaceAll(/\((?:\?<\w+>)/gv, '(?:')})`).join('|');

class TraceReader {
	readonly traces: Trace[] = [];
	/** What flex has matched since the last token. */
	matches: string[] = [];
	line = 1;
	isReading = false;
	/** The parser is clearing its stack, so the next move belongs to another parse. */
	isEnding = false;
	/** The parses that are under way. An action may start one inside another. */
	readonly #open: Trace[] = [];

	constructor(readonly terminals: ReadonlyMap<string, number>) {}

	get trace(): Trace {
		this.#close();
		return this.#open.at(-1) ?? this.begin(true);
	}

	begin(isBison: boolean): Trace {
		this.#close();
		const trace = newTrace(isBison, this.line);
		this.traces.push(trace);
		this.#open.push(trace);
		return trace;
	}

	/** Splits `NAME (location: value)`. A name may hold blanks and parentheses, so the longest known one counts. */
	symbolIn(text: string): Pick<TracedToken, 'name' | 'text' | 'inputLine'> {
		const ends = Array.from(text.slice(0, 200).matchAll(/ \(/gv), ({index}) => index);
		const end = ends.findLast(index => this.terminals.has(text.slice(0, index))) ?? ends.at(0) ?? text.length;
		const inside = text.slice(end + 2).replace(/\)\s*$/v, '');
		const place = location.exec(inside);
		const value = inside.slice(place?.[0].length ?? 0).replace(/^: /v, '');
		return {
			name: text.slice(0, end),
			text: value === '' ? undefined : value,
			inputLine: place ? Number(place.groups!.line) : undefined,
		};
	}

	/** Bison prints its lookahead again in each state. Only the first time is it a new token. */
	read(token: Pick<TracedToken, 'name' | 'text' | 'inputLine'>): void {
		if (this.isReading) {
			const text = this.matches.pop() ?? token.text;
			const gap = text === token.text && this.matches.length === 0 ? undefined : this.matches.join('');
			this.trace.tokens.push({...token, text, gap, terminal: this.terminals.get(token.name), line: this.line});
		}

		this.isReading = false;
		this.matches = [];
	}

	shift(name: string): void {
		this.trace.moves.push({kind: 'shift', name, terminal: this.terminals.get(name), line: this.line});
	}

	enter(state: number): void {
		const move = this.trace.moves.at(-1);
		if (move && move.kind !== 'recover') {
			move.state ??= state;
		}
	}

	/** Byacc has no line for the start of a parse, but is in state 0 only then, or when it recovers. */
	byacc({state, name, isError, rule, head}: Record<string, string | undefined>): void {
		const last = this.#open.at(-1);
		const isOver =
			last?.tokens.at(-1)?.terminal === this.terminals.get('$end') || last?.moves.at(-1)?.kind === 'recover';
		const trace = !last || (state === '0' && !isError && isOver && last.moves.length > 0) ? this.begin(false) : last;
		if (name !== undefined) {
			this.isReading = true;
			this.read({name});
		} else if (rule) {
			trace.moves.push({kind: 'reduce', rule: Number(rule), head, isCut: true, line: this.line});
		} else {
			this.shift(isError ? 'error' : (trace.tokens.at(-1)?.name ?? ''));
		}
	}

	noteLine(): void {
		const trace = this.#open.at(-1);
		if (trace) {
			trace.lastLine = this.line;
		}
	}

	#close(): void {
		if (this.isEnding) {
			this.#open.pop();
			this.isEnding = false;
		}
	}
}

/** Each parse in some output, in the order in which they begin. */
export function tracesIn(text: string, terminals: ReadonlyMap<string, number>): Trace[] {
	const reader = new TraceReader(terminals);
	let lineEnd = text.indexOf('\n');
	for (const match of text.matchAll(new RegExp(anyPattern, 'gmv'))) {
		for (; lineEnd !== -1 && lineEnd < match.index; lineEnd = text.indexOf('\n', lineEnd + 1)) {
			reader.line++;
		}

		const number = match.findIndex((group, index) => index > 0 && group !== undefined) - 1;
		patterns[number].lastIndex = match.index;
		handlers[number][1](patterns[number].exec(text)!.groups ?? {}, reader);
		reader.noteLine();
	}

	return reader.traces;
}
