/** What the code around the rules of a lexer defines: macros, functions, variables, constants and tables of words. */
import {type Expression, ExpressionReader} from './expressions.js';
import {Macros} from './macros.js';
import {unescape} from './skip.js';
import {type Statement, statementsOf, type Variable} from './statements.js';
import {closerOf, nestingOf, splitAtCommas, type Word, WordCursor, wordsOf} from './words.js';

export type Helper = {parameters: string[]; body: () => Statement[]};
export type Global = Variable & {qualifiers: string[]};

export class Program {
	readonly macros = new Macros();
	readonly helpers = new Map<string, Helper>();
	readonly globals = new Map<string, Global>();
	/** The members of enums. */
	readonly constants = new Map<string, Expression>();
	/** Each string that stands beside a name, as in `{"while", WHILE}`. Those whose name is a token are keywords. */
	readonly pairs: Array<[text: string, name: string]> = [];

	constructor(readonly isScript: boolean) {}

	/** Reads the code of an action. */
	statements(code: string): Statement[] {
		return statementsOf(this.isScript ? wordsOf(code, true) : this.macros.preprocess(code, true), this.isScript);
	}

	/** Reads code that stands outside any function. */
	add(code: string): void {
		const words = this.isScript ? wordsOf(code, true) : this.macros.preprocess(code);
		const cursor = new WordCursor(words);
		let head: Word[] = [];
		while (!cursor.isAtEnd) {
			const word = cursor.peek();
			if (word.text === ';' || word.text === '}') {
				this.declare(statementsOf([...head, cursor.next()], this.isScript));
				head = [];
			} else if (word.text === '{' && this.#takesBraces(head, cursor)) {
				head = [];
			} else {
				const start = cursor.index;
				cursor.index = (nestingOf(word) > 0 ? closerOf(words, start) : start) + 1;
				head.push(word, ...(word.text === '{' ? wordsOf('}') : words.slice(start + 1, cursor.index).slice(-200)));
			}
		}

		this.declare(statementsOf(head, this.isScript));
		this.#findPairs(words);
	}

	/** Records the variables that these statements declare as globals. */
	declare(statements: readonly Statement[]): void {
		for (const statement of statements.filter(statement => statement.kind === 'declaration')) {
			const {variables, qualifiers} = statement;
			for (const variable of qualifiers.includes('extern') || qualifiers.includes('typedef') ? [] : variables) {
				this.globals.set(variable.name, {...variable, qualifiers});
			}
		}
	}

	/** Reads a function, an enum or the opening of a namespace, if that is what the brace at the cursor begins. */
	#takesBraces(head: readonly Word[], cursor: WordCursor): boolean {
		const texts = head.map(({text}) => text);
		if (texts.at(-1) === '"C"' || texts.slice(-2).includes('namespace')) {
			cursor.next();
			return true;
		}

		const close = texts.lastIndexOf(')');
		if (close !== -1 && texts.slice(close + 1).every(text => /^(?:const|noexcept)$/v.test(text))) {
			this.#addHelper(head.slice(0, close), cursor.takeGroup());
			return true;
		}

		if (texts.slice(-3).includes('enum')) {
			this.#addConstants(cursor.words.slice(cursor.index + 1, closerOf(cursor.words, cursor.index)));
		}

		return false;
	}

	/** `head` ends with the parameters. A body is read only if an action calls it. */
	#addHelper(head: readonly Word[], words: readonly Word[]): void {
		let depth = 0;
		const open = head.findLastIndex(word => {
			depth += nestingOf(word);
			return depth > 0;
		});
		const parameters = splitAtCommas(head.slice(open + 1)).map(
			parameter =>
				parameter.findLast((word, index) => word.kind === 'name' && parameter[index - 1]?.text !== '=')?.text ?? '',
		);
		let body: Statement[] | undefined;
		this.helpers.set(head[open - 1]?.text ?? '', {
			parameters,
			body: () => {
				body ??= statementsOf(words, this.isScript);
				return body;
			},
		});
	}

	#addConstants(words: readonly Word[]): void {
		let base: Expression = {kind: 'constant', value: 0};
		let offset = 0;
		for (const [name, equals, ...value] of splitAtCommas(words).filter(part => part.length > 0)) {
			if (equals) {
				base = new ExpressionReader(new WordCursor(value), false).expression();
				offset = 0;
			}

			this.constants.set(name.text, {
				kind: 'binary',
				operator: '+',
				left: base,
				right: {kind: 'constant', value: offset++},
			});
		}
	}

	/** Finds `"while", WHILE`, `["while"] = WHILE` and `{WHILE, "while"`. */
	#findPairs(words: readonly Word[]): void {
		for (const [index, {kind, text}] of words.entries()) {
			if (kind === 'string') {
				const texts = (from: number, to: number) =>
					words
						.slice(Math.max(0, from), to)
						.map(word => word.text)
						.join(' ');
				const name =
					/^\{ (\w+) ,$/v.exec(texts(index - 3, index))?.[1] ??
					/^(?:,|:|\] =) (?:\w+ :: )*(\w+) [,;\}\)]/v.exec(texts(index + 1, index + 12))?.[1];
				this.pairs.push(...(name ? [[unescape(text.slice(1, -1)), name] satisfies [string, string]] : []));
			}
		}
	}
}
