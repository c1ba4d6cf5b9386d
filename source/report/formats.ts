import {UserError} from '../text/diagnostic.js';
import {type Document} from '../text/document.js';
import {safeJson} from '../text/width.js';
import {series} from '../text/words.js';
import {dot} from './dot.js';
import {latex} from './latex.js';
import {markdown} from './markdown.js';
import {text} from './text.js';

export type Format = {
	name: string;
	extensions: string[];
	/** The pieces of the output, or undefined if the document has no shape that this format can print. */
	write(document: Document): Iterable<string> | undefined;
};

function* asLines(lines: Iterable<string>): Generator<string> {
	for (const line of lines) {
		yield `${line}\n`;
	}
}

export const formats: readonly Format[] = [
	{name: 'text', extensions: ['.txt'], write: document => asLines(text(document))},
	{
		name: 'json',
		extensions: ['.json', '.jsonl'],
		write: ({json, data}) => json?.() ?? (data && asLines([safeJson(data())])),
	},
	{name: 'markdown', extensions: ['.md'], write: ({sheets}) => sheets && asLines(markdown(sheets()))},
	{name: 'latex', extensions: ['.tex'], write: ({sheets}) => sheets && asLines(latex(sheets()))},
	{name: 'dot', extensions: ['.dot', '.gv'], write: ({graph}) => graph && asLines(dot(graph()))},
];

export function render(document: Document, name: string, what: string): Iterable<string> {
	const pieces = formats.find(format => format.name === name)!.write(document);
	if (!pieces) {
		throw new UserError(
			`${what} has no ${name} form; use ${series(formats.filter(format => format.write(document)).map(format => format.name))}`,
		);
	}

	return pieces;
}
