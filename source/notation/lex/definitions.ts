import {type Remark} from '../../text/diagnostic.js';
import {type Place} from '../../text/source.js';
import {skipBraces, skipPrologue} from '../code/skip.js';
import {type Cursor, textAt} from '../cursor.js';
import {directiveRefusals, refusal} from './refusals.js';

/** What stands above the first `%%` of a lexer. */
export type Definitions = {
	patterns: Map<string, Place>;
	/** The start conditions, INITIAL first. Rules that name none apply in each that is not exclusive. */
	modes: Array<{name: string; isExclusive: boolean}>;
	ignoresCase: boolean;
	/** Jison's `%options flex`: longest match, and no word boundaries added. */
	isLikeFlex: boolean;
	hasDefaultRule: boolean;
	code: string[];
	/** What `%option prefix` puts in the place of `yy`. */
	prefix?: string;
	refusals: Remark[];
};

function readOption(place: Place, definitions: Definitions): void {
	const line = textAt(place).replace(/\s\/[*\/].*|\/\*.*/v, '');
	const [name, ...words] = line
		.replaceAll(/\s*=\s*(?:"[^"]*"|\S*)/gv, '')
		.trim()
		.split(/[\s,]+/v);
	definitions.refusals.push(...directiveRefusals(place, name, words));
	definitions.prefix = /\bprefix\s*=\s*"(\w+)"/v.exec(line)?.[1] ?? definitions.prefix;
	for (const word of /^%[sx][a-z]*$/iv.test(name) ? words : []) {
		if (definitions.modes.some(mode => mode.name === word)) {
			definitions.refusals.push({
				kind: 'suspect',
				place,
				message: `flex complains of a second declaration of the start condition ${word}`,
			});
		} else {
			definitions.modes.push({name: word, isExclusive: /^%x/iv.test(name)});
		}
	}

	for (const word of /^%options?$/v.test(name) ? words : []) {
		definitions.isLikeFlex ||= word === 'flex';
		definitions.hasDefaultRule &&= word !== 'nodefault';
		if (/^(?:no)?case(?:-insensitive|less|-sensitive|ful)$/v.test(word)) {
			definitions.ignoresCase = /insensitive|less/v.test(word) !== word.startsWith('no');
		}
	}
}

/** Reads up to and past the first `%%`. */
export function readDefinitions(cursor: Cursor, end: number, isJison: boolean, isOverride: boolean): Definitions {
	const start = cursor.offset;
	const definitions: Definitions = {
		patterns: new Map(),
		modes: [{name: 'INITIAL', isExclusive: false}],
		ignoresCase: false,
		isLikeFlex: false,
		hasDefaultRule: true,
		code: [],
		refusals: [],
	};
	// A file of a few overriding rules needs no line %%.
	if (isOverride && !/^[ \t]*%%/mv.test(cursor.source.text)) {
		return definitions;
	}

	while (!cursor.take(/[ \t]*%%[^\n]*/v)) {
		if (cursor.offset >= end) {
			throw cursor.error('the line %% is missing before the rules of the lexer', undefined, Math.min(start, end));
		}

		// In flex an indented line is code. Jison does not mind indents.
		const indent = cursor.take(/[ \t]*/v)![0];
		const codeStart = cursor.take(/%top\s*(?=\{)/v) ? cursor.offset : undefined;
		if (cursor.peek(/%\{/v)) {
			const from = cursor.offset;
			skipPrologue(cursor, isJison);
			definitions.code.push(cursor.source.text.slice(from + 2, cursor.offset - 2));
		} else if (codeStart !== undefined) {
			skipBraces(cursor, isJison);
			definitions.code.push(cursor.source.text.slice(codeStart + 1, cursor.offset - 1));
		} else if (cursor.character === '%') {
			readOption(cursor.since(cursor.take(/[^\n]*/v)!.index), definitions);
		} else if (!cursor.skipComment()) {
			readDefinition(cursor, definitions, indent !== '' && !isJison);
		}
	}

	return definitions;
}

function readDefinition(cursor: Cursor, {patterns, code, refusals}: Definitions, isCode: boolean): void {
	const start = cursor.offset;
	const name = isCode ? undefined : cursor.take(/(?<name>[A-Za-z_][\w\-]*)[ \t]+(?=\S)/v)?.groups!.name;
	const patternStart = cursor.offset;
	const [rest] = cursor.take(/[^\n]*/v)!;
	if (name !== undefined) {
		refusals.push(...(patterns.has(name) ? [refusal(cursor.since(start), `a second definition of ${name}`)] : []));
		patterns.set(name, cursor.since(patternStart));
	} else if (isCode) {
		code.push(rest);
	} else if (rest.trim() !== '' && !rest.startsWith('#')) {
		throw cursor.error('expected a definition: a name, a blank and a pattern', 'rules go below the line %%', start);
	}

	cursor.take(/\n/v);
}
