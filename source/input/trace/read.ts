import {rejected} from '../../scanner/lexicon.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {Source} from '../../text/source.js';
import {number} from '../../text/words.js';
import {type Piece, readerOf, type Syntax, type TokenSource} from '../source.js';
import {terminalsByName} from '../spellings.js';
import {tracesIn} from './lines.js';
import {isUndefined, type Trace, type TracedToken} from './trace.js';

const lineLength = 72;

export const isTrace = (text: string): boolean =>
	(/Entering state \d+[ \t]*$/mv.test(text) && /Reading a token|Reducing stack/v.test(text)) ||
	/debug(?:\[\d+\])?: state \d+, (?:reading|reducing)/v.test(text);

/** The blanks to put before a token. They are those that the lexer skipped, if known, or else enough line breaks to reach its line. */
function gapBefore({gap, inputLine}: TracedToken, isFirst: boolean, at: {line: number; column: number}): string {
	if (gap !== undefined) {
		return gap.trim() === '' ? gap : gap.replaceAll(/[^\n]/gv, '') || ' ';
	}

	const lines = inputLine === undefined ? Number(at.column > lineLength) : Math.min(inputLine - at.line, 1000);
	return lines > 0 ? '\n'.repeat(lines) : ' '.repeat(Number(!isFirst && at.column > 0));
}

/** The input, as far as the trace tells it: each token by its text if that is there, and else by its name. */
function layOut({grammar}: Syntax, {tokens}: Trace): {text: string; pieces: Piece[]} {
	let text = '';
	const at = {line: 1, column: 0};
	const add = (part: string) => {
		const lines = part.split('\n');
		text += part;
		at.line += lines.length - 1;
		at.column = lines.at(-1)!.length + (lines.length > 1 ? 0 : at.column);
	};

	const pieces = tokens.map((token, index): Piece => {
		const {terminal = rejected, name} = token;
		add(terminal === grammar.end ? '' : gapBefore(token, index === 0, at));
		const start = text.length;
		add(
			terminal === grammar.end ? '' : (token.text ?? (grammar.names[terminal] ?? name).replace(String.raw`'\n'`, '\n')),
		);
		const cause = isUndefined(name)
			? 'the lexer returned a token that the grammar does not have'
			: `the trace has a token ${name}, which the grammar lacks`;
		return {
			token: terminal,
			start,
			end: text.length,
			cause: terminal === rejected ? `${cause} (line ${token.line} of the trace)` : undefined,
		};
	});
	return {text, pieces};
}

export function tracedTokens(syntax: Syntax, file: Source): TokenSource {
	const traces = tracesIn(file.text.replaceAll(/(?<![ \t])[ \t]+$/gmv, ''), terminalsByName(syntax)).filter(
		({tokens, moves}) => tokens.length + moves.length > 0,
	);
	if (traces.length === 0) {
		throw new UserError(
			`${file.name} holds no trace of a parser`,
			undefined,
			'build the parser with bison -t or byacc -t, set yydebug = 1, and save what it prints to stderr',
		);
	}

	// A program may have several parsers, so the first parse that has only this grammar's tokens counts.
	const isOurs = ({tokens}: Trace) => tokens.every(({terminal, name}) => terminal !== undefined || isUndefined(name));
	const trace = traces.find(other => isOurs(other)) ?? traces[0];
	const {text, pieces} = layOut(syntax, trace);
	const known = trace.tokens.filter(({terminal}) => terminal !== undefined);
	const stranger = trace.tokens.find(({terminal, name}) => terminal === undefined && isUndefined(name));
	const notices = [
		stranger !== undefined &&
			`your parser recovered from the invalid token on line ${stranger.line}, which is skipped here; from there on the moves are not its own, and are not compared`,
		traces.length > 1 &&
			`${file.name} holds ${number(traces.length)} parses, and this is number ${traces.indexOf(trace) + 1}, which ends on line ${trace.lastLine}; cut the file to see another`,
		trace.hasSplit &&
			'the traced parser is GLR and split its stack, so only its tokens are used, and its moves are not compared',
	].filter(message => message !== false);
	return {
		source: new Source(`${file.name} (tokens)`, text),
		reader: readerOf(pieces),
		notices: () => notices.map((message): Remark => ({kind: 'trace', message})),
		originOf: index => `Your own parser read it, on line ${known[index].line} of ${file.name}.`,
		trace,
	};
}
