import {choice, literal} from '../../scanner/pattern.js';
import {type Place} from '../../text/source.js';
import {closest} from '../../text/words.js';
import {skipBraces, skipPrologue, takePiece} from '../code/skip.js';
import {type Cursor, textAt} from '../cursor.js';
import {type Branch} from './context.js';
import {type Definitions} from './definitions.js';
import {atEndOfText, type Dialect, LexPatternReader} from './patterns.js';
import {commentRefusals, refusal} from './refusals.js';

/** A rule as it is written. One whose action is `|` has none of its own. */
export type LexRule = {
	place: Place;
	whole: Place;
	modes?: number[];
	needsLineStart: boolean;
	branches: Branch[];
	action?: Place;
};

export const isAtEnd = ({branches}: LexRule): boolean => branches[0].pattern === atEndOfText;

function readModes(cursor: Cursor, {modes}: Definitions): number[] | undefined {
	const start = cursor.offset;
	const list = cursor.take(/<(?<names>\*|[A-Za-z_][\w\-,\s]*)>/v)?.groups!.names;
	const names = modes.map(({name}) => name);
	return list?.split(',').flatMap(word => {
		const name = word.trim();
		if (name !== '*' && !names.includes(name)) {
			const guess = closest(name, names);
			throw cursor.error(
				`there is no start condition ${name}`,
				guess ? `did you mean ${guess}?` : `declare it with %x ${name}`,
				start,
			);
		}

		return name === '*' ? [...names.keys()] : [names.indexOf(name)];
	});
}

/** In flex, `/` and `$` apply to the whole pattern. */
function flexBranches(cursor: Cursor, dialect: Dialect): Branch[] {
	if (cursor.take(/<<EOF>>/v)) {
		return [{pattern: atEndOfText}];
	}

	const reader = new LexPatternReader(cursor, dialect);
	const pattern = choice(reader.branches().map(branch => branch.pattern));
	const trailing = cursor.take(/\//v) ? reader.plain() : undefined;
	const context = trailing ?? (reader.endsInDollar || cursor.take(/\$/v) ? literal('\n') : undefined);
	return [{pattern, lookahead: context && {ahead: context, isNegated: false}}];
}

/** Jison adds a word boundary to a pattern that ends in a letter or digit, so that `if` does not match in `iffy`. */
function jisonBranches(cursor: Cursor, dialect: Dialect, {isLikeFlex}: Definitions): Branch[] {
	const start = cursor.offset;
	const branches = new LexPatternReader(cursor, dialect).branches();
	const text = textAt(cursor.since(start)).replace(/["']$/v, '');
	const endsInWord = /\w$/v.test(text) && !/\\(?:[rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/v.test(text);
	return endsInWord && !isLikeFlex && !branches.at(-1)!.lookahead
		? branches.with(-1, {...branches.at(-1)!, lookahead: {isNegated: false}})
		: branches;
}

/** An action is the rest of the line, and goes on for as long as a brace or a comment is open. */
function readAction(cursor: Cursor, end: number, isJison: boolean): Place | undefined {
	cursor.take(
		isJison ? /\s*(?=%?\{[^\w]|\{\s*return|\{\w+[^\w\}\-]|return\b\s*['"\w]|(?:this|yy)\.\w+\()|[ \t]*/v : /[ \t]*/v,
	);
	const start = cursor.offset;
	const isShared = cursor.take(/\|/v) !== undefined;
	while (cursor.offset < end && cursor.character !== '\n') {
		if (cursor.peek(/%\{/v)) {
			skipPrologue(cursor, isJison);
		} else if (cursor.character === '{') {
			skipBraces(cursor, isJison);
		} else {
			takePiece(cursor, isJison);
		}
	}

	return isShared ? undefined : cursor.since(start);
}

/** Flex writes a definition out before it reads the rule, so the `^` of the rule may stand there. */
function startsWithCaret(cursor: Cursor, {definitions}: Dialect): boolean {
	const place = definitions.get(cursor.peek(/\{(?<name>[\w\-]+)\}/v)?.groups!.name ?? '');
	return place?.source.text[place.start] === '^';
}

function readRule(
	cursor: Cursor,
	end: number,
	dialect: Dialect,
	definitions: Definitions,
): Omit<LexRule, 'modes' | 'whole'> {
	const start = cursor.offset;
	const needsLineStart = !dialect.isJison && (cursor.take(/\^/v) !== undefined || startsWithCaret(cursor, dialect));
	const branches = dialect.isJison ? jisonBranches(cursor, dialect, definitions) : flexBranches(cursor, dialect);
	const place = cursor.since(start);
	if (cursor.take(/\S/v)) {
		throw cursor.error(
			`this ${cursor.source.text[place.end]} cannot stand here`,
			'put it in quotes if it is meant literally',
			place.end,
		);
	}

	return {place, needsLineStart, branches, action: readAction(cursor, end, dialect.isJison)};
}

/** Reads up to the second `%%`. `code` is what stands above the first rule. */
export function readRules(
	cursor: Cursor,
	end: number,
	dialect: Dialect,
	definitions: Definitions,
): {rules: LexRule[]; code: Place[]} {
	const rules: LexRule[] = [];
	const code: Place[] = [];
	// Each open `<mode>{`, with all the start conditions that are in force inside it.
	const scopes: number[][] = [];
	for (cursor.take(/\s*\n/v); cursor.offset < end && !cursor.peek(/[ \t]*(?:%%|$)/v); cursor.take(/\s*\n/v)) {
		const isIndented = cursor.take(/[ \t]+/v) !== undefined;
		const isCode = isIndented && scopes.length === 0 && !dialect.isJison;
		if (isCode || cursor.offset >= end || cursor.peek(dialect.isJison ? /%\{|\/[*\/]/v : /%\{|\/\*|\/\/\s/v)) {
			const place = readAction(cursor, end, dialect.isJison);
			definitions.refusals.push(...commentRefusals(place));
			code.push(...(place && rules.length === 0 ? [place] : []));
		} else if (scopes.length > 0 && cursor.take(/\}(?=\s|$)/v)) {
			scopes.pop();
		} else {
			const start = cursor.offset;
			const own = readModes(cursor, definitions);
			const modes = own !== undefined || scopes.length > 0 ? [...(scopes.at(-1) ?? []), ...(own ?? [])] : undefined;
			if (own && cursor.take(/\s*\{(?=\s|\/\*)/v)) {
				scopes.push(modes!);
			} else {
				rules.push({...readRule(cursor, end, dialect, definitions), modes, whole: cursor.since(start)});
			}
		}
	}

	const unclosed = rules.slice(-1).filter(() => scopes.length > 0);
	definitions.refusals.push(
		...unclosed.map(({place}) => refusal(place, 'a <condition>{ that no } closes after this rule')),
	);
	return {rules, code};
}
