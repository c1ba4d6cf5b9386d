/** Reads the expressions that C, C++ and JavaScript share. Any other becomes `opaque`. */
import {unescape} from './skip.js';
import {closerOf, codeText, nestingOf, splitAtCommas, type Word, WordCursor} from './words.js';

export type Expression =
	| {kind: 'constant'; value: number | string; isCharacter?: boolean}
	| {kind: 'name'; name: string}
	| {kind: 'unary'; operator: string; operand: Expression}
	| {kind: 'binary'; operator: string; left: Expression; right: Expression}
	/** `x += 1` and `x++` are written out as `x = x + 1`. The value of `x++` is the old one. */
	| {kind: 'assign'; target: Expression; value: Expression; givesOld?: boolean}
	| {kind: 'conditional'; test: Expression; written: string; yes: Expression; no: Expression}
	| {kind: 'call'; callee: Expression; given: Expression[]}
	| {kind: 'member'; object: Expression; name: string}
	| {kind: 'index'; object: Expression; index: Expression}
	| {kind: 'opaque'};

export const opaque: Expression = {kind: 'opaque'};

/** Code that nests deeper than this is not followed. */
export const deepestCode = 400;

const binaryLevels = new Map(
	[
		',',
		'= += -= *= /= %= &= |= ^= <<= >>= ?',
		'||',
		'&&',
		'|',
		'^',
		'&',
		'== != === !==',
		'< > <= >=',
		'<< >>',
		'+ -',
		'* / %',
	].flatMap((operators, level) => operators.split(' ').map(operator => [operator, level] as const)),
);

const typeWord = /^(?:int|char|long|short|unsigned|signed|void|bool|const|struct|enum|\w+_t)$/v;
const isPartOfType = ({kind, text}: Word): boolean => kind === 'name' || /^(?:[<>,*]|&|::|>>)$/v.test(text);

/** How many words the template arguments that start here have, or 0 if this `<` is a comparison. */
export function templateLength(cursor: WordCursor, ahead: number): number {
	let depth = 0;
	for (let count = 0; count < 30 && isPartOfType(cursor.peek(ahead + count)); count++) {
		const {text} = cursor.peek(ahead + count);
		depth += text === '<' ? 1 : -text.replaceAll(/[^>]/gv, '').length;
		if (depth <= 0) {
			return count === 0 ? 0 : count + 1;
		}
	}

	return 0;
}

function isAtCast(cursor: WordCursor): boolean {
	let length = 1;
	while (isPartOfType(cursor.peek(length)) && cursor.peek(length).text !== ',') {
		length++;
	}

	const [first, last, closer, after] = [1, length - 1, length, length + 1].map(ahead => cursor.peek(ahead));
	const isPlainlyType = typeWord.test(first.text) || last.text === '*';
	const isOperandNext =
		after.kind !== 'mark' || after.text === '(' || (isPlainlyType && /^(?:[*!~+\-]|&)/v.test(after.text));
	return first.kind === 'name' && closer.text === ')' && isOperandNext;
}

function constantOf({kind, text}: Word): Expression {
	if (kind === 'number') {
		const digits = text.replace(/[ul]+$/iv, '');
		const value = /^0\d+$/v.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
		return Number.isInteger(value) ? {kind: 'constant', value} : opaque;
	}

	const value = unescape(text.slice(1, -1));
	if (kind === 'character') {
		return {kind: 'constant', value: value.codePointAt(0) ?? 0, isCharacter: true};
	}

	return /^["']/v.test(text) ? {kind: 'constant', value} : opaque;
}

const stepped = (target: Expression, operator: string, givesOld: boolean): Expression => ({
	kind: 'assign',
	target,
	value: {kind: 'binary', operator: operator[0], left: target, right: {kind: 'constant', value: 1}},
	givesOld,
});

/** Precedence climbing. It stops before a word that cannot go on with the expression, and may read nothing. */
export class ExpressionReader {
	constructor(
		readonly cursor: WordCursor,
		readonly isScript: boolean,
		public depth = 0,
	) {}

	/** With a `lowest` level of 1, a comma ends the expression. */
	expression(lowest = 0): Expression {
		const {cursor} = this;
		const start = cursor.index;
		let left = this.#deeper(() => this.#unary());
		while ((binaryLevels.get(cursor.peek().text) ?? -1) >= lowest && this.depth < deepestCode) {
			const before = left;
			const written =
				cursor.peek().text === '?' ? codeText(cursor.words.slice(start, Math.min(cursor.index, start + 40))) : '';
			left = this.#deeper(() => this.#joined(before, cursor.next().text, written));
		}

		return left;
	}

	/** Parses a separate list of words as an expression. */
	inside(words: readonly Word[]): Expression {
		return new ExpressionReader(new WordCursor(words), this.isScript, this.depth + 1).expression();
	}

	#deeper(read: () => Expression): Expression {
		const expression = ++this.depth > deepestCode ? opaque : read();
		this.depth--;
		return expression;
	}

	#joined(left: Expression, operator: string, written: string): Expression {
		const level = binaryLevels.get(operator)!;
		if (operator === '?') {
			const yes = this.expression();
			this.cursor.take(':');
			return {kind: 'conditional', test: left, written, yes, no: this.expression(level)};
		}

		if (level !== 1) {
			return {kind: 'binary', operator: operator.slice(0, 2), left, right: this.expression(level + 1)};
		}

		const right = this.expression(level);
		const value: Expression = operator === '=' ? right : {kind: 'binary', operator: operator.slice(0, -1), left, right};
		return {kind: 'assign', target: left, value};
	}

	#unary(): Expression {
		const {cursor} = this;
		const {text} = cursor.peek();
		const operand = () => this.#deeper(() => this.#unary());
		if (cursor.take('++', '--')) {
			return stepped(operand(), text, false);
		}

		if (cursor.take('!', '-', '+', '~', '*', '&', 'sizeof', 'typeof', 'new', 'delete')) {
			return {kind: 'unary', operator: text, operand: operand()};
		}

		// Flex's BEGIN needs no parentheses, and neither does throw.
		if (cursor.take('BEGIN', 'throw')) {
			return {kind: 'call', callee: {kind: 'name', name: text}, given: [this.expression(1)]};
		}

		if (text === '(' && !this.isScript && isAtCast(cursor)) {
			cursor.takeGroup();
			return operand();
		}

		return this.#postfixed(this.#primary());
	}

	#postfixed(primary: Expression): Expression {
		const {cursor} = this;
		let object = primary;
		for (
			let count = 0;
			count < 50 && !(this.isScript && cursor.peek().startsLine && cursor.peek().text !== '.');
			count++
		) {
			const {text} = cursor.peek();
			if (text === '(') {
				const parts = splitAtCommas(cursor.takeGroup()).filter(words => words.length > 0);
				object = {kind: 'call', callee: object, given: parts.map(words => this.inside(words))};
			} else if (text === '[') {
				object = {kind: 'index', object, index: this.inside(cursor.takeGroup())};
			} else if (cursor.take('.', '->')) {
				object = {kind: 'member', object, name: this.#name()};
			} else if (cursor.take('++', '--')) {
				object = stepped(object, text, true);
			} else {
				break;
			}
		}

		return object;
	}

	#primary(): Expression {
		const {cursor} = this;
		const word = cursor.peek();
		if (word.kind === 'name' || word.text === '::') {
			return {kind: 'name', name: this.#name()};
		}

		if (nestingOf(word) > 0) {
			const isFinite = closerOf(cursor.words, cursor.index) < cursor.words.length;
			const inner = cursor.takeGroup();
			return word.text === '(' && isFinite ? this.inside(inner) : opaque;
		}

		if (word.kind === 'mark') {
			return opaque;
		}

		// In C, strings that stand side by side are one.
		let {text} = cursor.next();
		while (word.kind === 'string' && !this.isScript && cursor.peek().kind === 'string') {
			text = text.slice(0, -1) + cursor.next().text.slice(1);
		}

		return constantOf({...word, text});
	}

	/** A C++ name goes without its namespaces and template arguments: `yy::parser::token::IF` is `IF`. */
	#name(): string {
		const {cursor} = this;
		let name: string;
		cursor.take('::');
		do {
			name = cursor.next().text;
			const length = cursor.peek().text === '<' && !this.isScript ? templateLength(cursor, 0) : 0;
			cursor.index += /^(?:\(|::)$/v.test(cursor.peek(length).text) ? length : 0;
		} while (cursor.take('::'));

		return name;
	}
}

/** An expression and all that it is made of. */
export function partsOf(expression: Expression): Expression[] {
	const parts = [expression];
	for (const part of parts) {
		// `x += y` holds x twice, so only its value is walked.
		const inner = part.kind === 'assign' ? [part.value] : Object.values(part).flat();
		parts.push(...inner.filter((value): value is Expression => typeof value === 'object'));
	}

	return parts;
}
