/** Turns the statements of an action into its meaning. */
import {allEffects, type Meaning, type Term, unknown} from '../../../scanner/actions/meaning.js';
import {type Expression} from '../../code/expressions.js';
import {allStatements, always, type Statement} from '../../code/statements.js';
import {calleeName, readCall, type Readers} from './calls.js';
import {caseFoldingIn} from './case-folding.js';
import {allExpressions, readLoop} from './loops.js';
import {constant, operation, text} from './names.js';
import {TermReader} from './terms.js';
import {type Translation} from './translation.js';

type Of<Kind> = Extract<Statement, {kind: Kind}>;

/** The cases of a switch become blocks inside each other, so their number is bounded as nesting is. */
const mostCases = 300;

/** `return yylex()` asks for the next token, which is to skip this match. */
const asksAgain = (value: Expression): boolean =>
	value.kind === 'call' && /^(?:\w*yylex|lex|next)$/v.test(calleeName(value));

export class ActionReader implements Readers {
	readonly terms: TermReader;
	/** By label, the statements from there to the end of their block. Flex lets one action jump into another. */
	readonly #labels = new Map<string, readonly Statement[]>();
	/** The labels that are being followed, so that a jump back to one is a loop. */
	readonly #jumps: string[] = [];

	constructor(readonly translation: Translation) {
		this.terms = new TermReader(translation, (call, isUsed) => readCall(this, call, isUsed));
	}

	noteLabels(statements: readonly Statement[]): void {
		for (const block of [
			statements,
			...allStatements(statements).flatMap(part => ('body' in part ? [part.body] : [])),
		]) {
			for (const [index, statement] of block.entries()) {
				if (statement.kind === 'label') {
					this.#labels.set(statement.name, block.slice(index));
				}
			}
		}
	}

	meaningOf(statements: readonly Statement[], isCatchAll = false): Meaning {
		const {translation} = this;
		translation.handed = [];
		translation.isCatchAll = isCatchAll;
		const meaning = translation.collect(() => {
			translation.block(
				exit => ({
					locals: new Map(),
					aliases: new Map(),
					open: [],
					exit,
					breaks: exit,
					continues: exit,
					result: undefined,
				}),
				() => {
					this.#copyText(statements);
					this.#statements(statements);
				},
			);
		});
		const handed = translation.handed.at(-1);
		if (handed && !allEffects(meaning).some(({kind}) => kind === 'return')) {
			const message = `${handed.macro} is not defined here, and is taken to return its token`;
			return [...meaning, {kind: 'guess', message}, {kind: 'return', value: handed.token}];
		}

		return meaning;
	}

	readonly body = (statements: readonly Statement[]): void => {
		this.noteLabels(statements);
		this.#statements(statements);
	};

	/** An action that writes to `yytext` works on a copy, since the input stays as it is. */
	#copyText(statements: readonly Statement[]): void {
		const {translation} = this;
		const targets = allExpressions(statements).flatMap(part => (part.kind === 'assign' ? [part.target] : []));
		const folding = caseFoldingIn(statements, translation.program);
		const isWritten = targets
			.map(target => (target.kind === 'index' ? target.object : target))
			.some(target => 'name' in target && target.name === 'yytext');
		if (isWritten || folding) {
			const target = translation.newLocal();
			translation.emit({kind: 'set', target, value: folding ? operation('assume', operation(folding, text)) : text});
			translation.frame.locals.set('yytext', target.name);
		}
	}

	#statements(statements: readonly Statement[]): void {
		for (const [index, statement] of statements.entries()) {
			const rest = statement.kind === 'label' ? statements.slice(index + 1) : [];
			if (
				statement.kind === 'label' &&
				allStatements(rest).some(part => part.kind === 'goto' && part.name === statement.name)
			) {
				this.#jumps.push(statement.name);
				readLoop(this, {kind: 'loop', test: always, written: statement.name, body: [...rest, {kind: 'break'}]});
				this.#jumps.pop();
				return;
			}

			this.translation.guarded(() => {
				this.#statement(statement);
			}, undefined);
		}
	}

	#statement(statement: Statement): void {
		const {translation, terms} = this;
		switch (statement.kind) {
			case 'expression': {
				const {expression} = statement;
				// A bare name as a statement is a macro, such as REJECT.
				terms.term(expression.kind === 'name' ? {kind: 'call', callee: expression, given: []} : expression, false);
				break;
			}

			case 'declaration': {
				this.#declaration(statement);
				break;
			}

			case 'block': {
				this.#statements(statement.body);
				break;
			}

			case 'if': {
				const arm = (side?: Statement) => () => {
					this.#statements(side ? [side] : []);
				};

				translation.branch(terms.term(statement.test), statement.written, arm(statement.yes), arm(statement.no));
				break;
			}

			case 'switch': {
				this.#switch(statement);
				break;
			}

			case 'loop': {
				this.#loop(statement);
				break;
			}

			case 'return': {
				this.#return(statement.value);
				break;
			}

			case 'break':
			case 'continue': {
				translation.emit({kind: 'leave', label: translation.frame[`${statement.kind}s`]});
				break;
			}

			case 'goto': {
				this.#goto(statement.name);
				break;
			}

			case 'case':
			case 'label': {
				break;
			}
		}
	}

	#declaration({variables, qualifiers}: Of<'declaration'>): void {
		const {translation, terms} = this;
		const {locals, aliases} = translation.frame;
		for (const {name, value} of variables) {
			if (qualifiers.includes('static')) {
				const lasting = `${translation.frame.open.at(-1) ?? 'yylex'}:${name}`;
				translation.statics.set(lasting, value);
				locals.set(name, lasting);
			} else if (!qualifiers.includes('extern')) {
				const target = translation.newLocal();
				const path = value && terms.pathOf(value);
				translation.emit({kind: 'set', target, value: value ? terms.term(value) : unknown});
				locals.set(name, target.name);
				aliases.delete(name);
				if (path !== undefined) {
					aliases.set(name, path);
				}
			}
		}
	}

	/** A meaning has no jumps. So all before each case is wrapped in a block, and leaving that block lands on the case. */
	#switch({value, written, body}: Of<'switch'>): void {
		const {translation, terms} = this;
		const subject = terms.term(value);
		const cases = [...body.entries()].flatMap(([index, statement]) =>
			statement.kind === 'case' ? [{index, value: statement.value, label: translation.newLabel()}] : [],
		);
		translation.block(
			breaks => ({breaks}),
			() => {
				const jumpTo = (label: number) => () => {
					translation.emit({kind: 'leave', label});
				};

				let effects = translation.collect(() => {
					for (const {value, label} of cases) {
						translation.branch(
							value ? operation('==', subject, terms.term(value)) : constant(0),
							written,
							jumpTo(label),
						);
					}

					jumpTo(cases.find(({value}) => !value)?.label ?? translation.frame.breaks)();
				});
				for (const [number, {index, label}] of cases.slice(0, mostCases).entries()) {
					const inner = effects;
					effects = translation.collect(() => {
						translation.emit({kind: 'block', label, body: inner});
						this.#statements(body.slice(index, cases.at(number + 1)?.index));
					});
				}

				translation.emit({kind: 'block', label: translation.newLabel(), body: effects});
			},
		);
	}

	#loop(loop: Of<'loop'>): void {
		// `do … while (0)` is how a macro makes one statement of several.
		if (loop.isTestLast && loop.test.kind === 'constant' && loop.test.value === 0) {
			this.translation.block(
				label => ({breaks: label, continues: label}),
				() => {
					this.#statements(loop.body);
				},
			);
		} else {
			readLoop(this, loop);
		}
	}

	#return(expression: Expression | undefined): void {
		const {translation} = this;
		const {result, exit} = translation.frame;
		const value: Term | undefined = expression && !asksAgain(expression) ? this.terms.term(expression) : undefined;
		if (value) {
			translation.emit(result ? {kind: 'set', target: result, value} : {kind: 'return', value});
		}

		translation.emit({kind: 'leave', label: exit});
	}

	#goto(name: string): void {
		const {translation} = this;
		const rest = this.#labels.get(name);
		if (this.#jumps.includes(name)) {
			translation.emit({kind: 'leave', label: translation.frame.continues});
			return;
		}

		this.#jumps.push(name);
		if (rest) {
			this.#statements(rest);
		} else {
			translation.emit({kind: 'guess', message: `its goto ${name} is not followed`});
		}

		this.#jumps.pop();
		translation.emit({kind: 'leave', label: translation.frame.exit});
	}
}
