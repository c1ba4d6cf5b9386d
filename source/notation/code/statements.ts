/** Reads statements. A missing semicolon is no obstacle, since a macro that we cannot see may hide it. */
import {deepestCode, type Expression, ExpressionReader, opaque, templateLength} from './expressions.js';
import {codeText, nestingOf, type Word, WordCursor} from './words.js';

export type Variable = {name: string; value?: Expression; isArray: boolean};

export type Statement =
	| {kind: 'expression'; expression: Expression}
	| {kind: 'declaration'; variables: Variable[]; qualifiers: string[]}
	| {kind: 'block'; body: Statement[]}
	| {kind: 'if'; test: Expression; written: string; yes: Statement; no?: Statement}
	| {kind: 'switch'; value: Expression; written: string; body: Statement[]}
	/** A `default` has no value. */
	| {kind: 'case'; value?: Expression}
	/** We never iterate a loop, so all kinds of loop share one form. The step of a `for` is put at the end of its body. */
	| {kind: 'loop'; test: Expression; written: string; body: Statement[]; isTestLast?: boolean}
	| {kind: 'return'; value?: Expression}
	| {kind: 'label' | 'goto'; name: string}
	| {kind: 'break' | 'continue'};

const nothing: Statement = {kind: 'block', body: []};
export const always: Expression = {kind: 'constant', value: 1};

const keyword =
	/^(?:if|else|while|for|do|switch|case|default|return|break|continue|goto|throw|new|delete|BEGIN|REJECT|ECHO)$/v;

class StatementReader {
	readonly cursor: WordCursor;
	readonly #expressions: ExpressionReader;

	constructor(
		words: readonly Word[],
		readonly isScript: boolean,
		depth = 0,
	) {
		this.cursor = new WordCursor(words);
		this.#expressions = new ExpressionReader(this.cursor, isScript, depth);
	}

	all(): Statement[] {
		const statements: Statement[] = [];
		while (!this.cursor.isAtEnd) {
			const {index} = this.cursor;
			statements.push(this.#statement());
			// A word that begins no statement is passed over.
			this.cursor.index = Math.max(this.cursor.index, index + 1);
		}

		return statements;
	}

	#inside(words: readonly Word[]): Statement[] {
		return new StatementReader(words, this.isScript, this.#expressions.depth + 1).all();
	}

	#statement(): Statement {
		const statement =
			++this.#expressions.depth > deepestCode ? nothing : (this.#compound() ?? this.#ended(this.#simple()));
		this.#expressions.depth--;
		return statement;
	}

	#ended(statement: Statement): Statement {
		this.cursor.take(';');
		return statement;
	}

	#condition(): {test: Expression; written: string} {
		const words = this.cursor.takeGroup();
		// C++ can declare a variable in a condition. Without its type, that is an assignment.
		const type = new StatementReader(words, this.isScript).#typeLength();
		const test = this.#expressions.inside(words[type + 1]?.text === '=' ? words.slice(type) : words);
		return {test, written: codeText(words.slice(0, 40))};
	}

	#compound(): Statement | undefined {
		const {cursor} = this;
		if (cursor.peek().text === '{') {
			return {kind: 'block', body: this.#inside(cursor.takeGroup())};
		}

		if (cursor.take('if')) {
			return {
				kind: 'if',
				...this.#condition(),
				yes: this.#statement(),
				no: cursor.take('else') ? this.#statement() : undefined,
			};
		}

		if (cursor.take('switch')) {
			const {test: value, written} = this.#condition();
			return {kind: 'switch', value, written, body: this.#inside(cursor.takeGroup())};
		}

		if (cursor.take('try')) {
			return this.#statement();
		}

		// A `catch` is read as an `if` whose condition is unknown.
		if (cursor.take('catch')) {
			return {kind: 'if', written: `catch (${this.#condition().written})`, test: opaque, yes: this.#statement()};
		}

		return this.#loop() ?? this.#label();
	}

	#loop(): Statement | undefined {
		const {cursor} = this;
		if (cursor.take('while')) {
			return {kind: 'loop', ...this.#condition(), body: [this.#statement()]};
		}

		if (cursor.take('do')) {
			const body = [this.#statement()];
			cursor.take('while');
			return this.#ended({kind: 'loop', body, ...this.#condition(), isTestLast: true});
		}

		if (!cursor.take('for')) {
			return undefined;
		}

		const head = cursor.takeGroup();
		const [first, second] = [head.findIndex(({text}) => text === ';'), head.findLastIndex(({text}) => text === ';')];
		const written = codeText(head.slice(first + 1, second).slice(0, 40));
		if (first === second) {
			return {kind: 'loop', test: opaque, written, body: [this.#statement()]};
		}

		const test = written === '' ? always : this.#expressions.inside(head.slice(first + 1, second));
		const body = [this.#statement(), ...this.#inside(head.slice(second + 1))];
		return {kind: 'block', body: [...this.#inside(head.slice(0, first)), {kind: 'loop', test, written, body}]};
	}

	#label(): Statement | undefined {
		const {cursor} = this;
		if (cursor.take('case')) {
			const value = this.#expressions.expression(2);
			cursor.take(':');
			return {kind: 'case', value};
		}

		const {kind, text: name} = cursor.peek();
		if (kind !== 'name' || cursor.peek(1).text !== ':') {
			return undefined;
		}

		cursor.index += 2;
		return name === 'default' ? {kind: 'case'} : {kind: 'label', name};
	}

	#simple(): Statement {
		const {cursor} = this;
		const {text} = cursor.peek();
		if (cursor.take('return')) {
			const isBare = /^[;\}]?$/v.test(cursor.peek().text) || (this.isScript && cursor.peek().startsLine === true);
			return {kind: 'return', value: isBare ? undefined : this.#expressions.expression()};
		}

		if (cursor.take('break', 'continue')) {
			return {kind: text === 'break' ? 'break' : 'continue'};
		}

		if (cursor.take('goto')) {
			return {kind: 'goto', name: cursor.next().text};
		}

		const length = this.#typeLength();
		return length > 0 ? this.#declaration(length) : {kind: 'expression', expression: this.#expressions.expression()};
	}

	/** How many words of a type stand before a declared name here, or 0 if this is no declaration. */
	#typeLength(): number {
		const {cursor} = this;
		if (this.isScript) {
			return Number(/^(?:var|let|const)$/v.test(cursor.peek().text));
		}

		let length = 0;
		for (let word = cursor.peek(); !keyword.test(word.text) && length < 50; word = cursor.peek(length)) {
			const isType = word.kind === 'name' || (length > 0 && /^(?:\*|&|::)$/v.test(word.text));
			const step = word.text === '<' && length > 0 ? templateLength(cursor, length) : Number(isType);
			if (step === 0) {
				const isNamed = length > 1 && cursor.peek(length - 1).kind === 'name' && cursor.peek(length - 2).text !== '::';
				return isNamed && /^[=;,\[\(\{]$/v.test(word.text) ? length - 1 : 0;
			}

			length += step;
		}

		return 0;
	}

	#declaration(typeLength: number): Statement {
		const {cursor} = this;
		const qualifiers = Array.from({length: typeLength}, () => cursor.next().text);
		const variables: Variable[] = [];
		do {
			while (cursor.take('*', '&')) {
				// A pointer is a variable like any other.
			}

			const name = cursor.next().text;
			const isArray = cursor.peek().text === '[';
			let value: Expression | undefined;
			while (nestingOf(cursor.peek()) > 0) {
				const inner = cursor.takeGroup();
				value = isArray ? undefined : this.#expressions.inside(inner);
			}

			variables.push({name, isArray, value: cursor.take('=') ? this.#expressions.expression(1) : value});
		} while (cursor.take(','));

		return {kind: 'declaration', variables, qualifiers};
	}
}

export const statementsOf = (words: readonly Word[], isScript = false): Statement[] =>
	new StatementReader(words, isScript).all();

/** Some statements and all those inside them. */
export function allStatements(statements: readonly Statement[]): Statement[] {
	const all = [...statements];
	for (const statement of all) {
		const inner = statement.kind === 'if' ? [statement.yes, statement.no ?? nothing] : [];
		for (const part of 'body' in statement ? statement.body : inner) {
			all.push(part);
		}
	}

	return all;
}

/** The expressions that stand in one statement, outside the statements inside it. */
export function expressionsOf(statement: Statement): Expression[] {
	if (statement.kind === 'declaration') {
		return statement.variables.flatMap(({value}) => value ?? []);
	}

	if ('test' in statement) {
		return [statement.test];
	}

	if (statement.kind === 'expression') {
		return [statement.expression];
	}

	return 'value' in statement && statement.value ? [statement.value] : [];
}
