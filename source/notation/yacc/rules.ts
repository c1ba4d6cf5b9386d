import {type DraftRule, type GrammarSymbol} from '../../grammar/grammar.js';
import {lowerEbnf} from '../../grammar/lower-ebnf.js';
import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {type Place} from '../../text/source.js';
import {shorten} from '../../text/words.js';
import {macrosOf, type Unhonoured, unhonouredWarning} from './action-macros.js';
import {cannotHonour, readDeclaration, type Reading} from './declarations.js';
import {type Lexeme} from './lexemes.js';

const inRule = new Set(['%prec', '%empty', '%dprec', '%merge', '%expect', '%expect-rr']);

/** Reads the section between the two `%%`. */
export class RuleReader {
	readonly rules: DraftRule[] = [];
	firstHead: GrammarSymbol | undefined;
	readonly #unhonoured: Unhonoured[] = [];
	#midRuleActions = 0;
	#helpers = 0;

	constructor(readonly reading: Reading) {
		const {lexemes} = reading;
		for (let lexeme = lexemes.peek(); lexeme.kind !== 'end'; lexeme = lexemes.peek()) {
			if (lexemes.isAtHead) {
				this.#group();
			} else if (!inRule.has(lexeme.text) && lexemes.take('directive')) {
				readDeclaration(reading, lexeme);
			} else if (!lexemes.takeMark(';') && !(this.rules.length === 0 && lexemes.take('code'))) {
				throw new UserError(
					`expected a rule, but found ${shorten(lexeme.text)}`,
					lexeme.place,
					'a rule is a name, a colon, and alternatives with | between them',
				);
			}
		}

		reading.warnings.push(...unhonouredWarning(this.#unhonoured));
	}

	#group(): void {
		const {lexemes, symbols} = this.reading;
		const name = lexemes.next();
		const head = symbols.declareNonterminal(symbols.define(symbols.symbolFor(name), name.place, true), name.place);
		this.firstHead ??= head;
		lexemes.take('alias');
		const group = name.place.source.place(name.place.start, name.place.end);
		for (let opener: Lexeme | undefined = lexemes.next(); opener; opener = lexemes.takeMark('|')) {
			const rule: DraftRule = {head, body: [], place: opener.text === ':' ? name.place : opener.place};
			const {start} = lexemes.peek().place;
			this.#body(rule, 0);
			rule.group = group;
			rule.written = group.source.place(Math.min(start, lexemes.end), lexemes.end);
			this.rules.push(rule);
			checkLimit('rules', this.rules.length, rule.place);
			while (lexemes.takeMark(';')) {
				// Bison lets `|` go on after a semicolon.
			}

			group.end = lexemes.end;
		}
	}

	#body(rule: DraftRule, depth: number): void {
		const {lexemes, symbols} = this.reading;
		let action: Lexeme | undefined;
		let empty: Lexeme | undefined;
		for (let lexeme = lexemes.peek(); ; lexeme = lexemes.peek()) {
			const isGroup = symbols.isJison && lexemes.takeMark('(') !== undefined;
			const isSymbol = isGroup || lexemes.takeSymbol() !== undefined;
			if (isSymbol || lexemes.take('code')) {
				const symbol = isSymbol
					? this.#postfixed(
							isGroup ? this.#parenthesized(rule, lexeme, depth) : symbols.symbolFor(lexeme),
							rule,
							lexeme.place,
						)
					: undefined;
				if (action) {
					append(rule, this.#midRule(action, rule), action.place);
				}

				if (symbol) {
					append(rule, symbol, lexeme.place.source.place(lexeme.place.start, lexemes.end));
				}

				action = isSymbol ? undefined : lexeme;
			} else if (inRule.has(lexeme.text) && lexemes.take('directive')) {
				this.#modifier(rule, lexeme);
				empty = lexeme.text === '%empty' ? lexeme : empty;
			} else if (!lexemes.take('alias', 'tag') && !lexemes.takeMark('=')) {
				break;
			}
		}

		rule.code = action?.place;
		rule.predicate = this.#predicateIn(action);
		rule.action = action && this.#macrosOf(action, rule);
		if (empty && rule.body.length > 0) {
			this.#refused(empty, '%empty on a rule that is not empty', 'it is passed over');
		}
	}

	#macrosOf(action: Lexeme, {body}: DraftRule): DraftRule['action'] {
		const {symbols} = this.reading;
		return symbols.isJison ? undefined : macrosOf(action, body.includes(symbols.error), this.#unhonoured);
	}

	#refused(lexeme: Lexeme, what: string, reading: string): void {
		this.reading.warnings.push({
			kind: 'refused',
			place: lexeme.place,
			message: `Bison refuses ${what}; here ${reading}`,
		});
	}

	/** An action before the end of a body is a rule of its own, which derives nothing. It comes before the rule that it is in. */
	#midRule(action: Lexeme, rule: DraftRule): GrammarSymbol {
		const {place} = action;
		const head = this.#helper(`$@${++this.#midRuleActions}`, place);
		this.rules.push({
			head,
			body: [],
			place,
			action: this.#macrosOf(action, rule),
			predicate: this.#predicateIn(action),
		});
		return head;
	}

	#modifier(rule: DraftRule, directive: Lexeme): void {
		const {lexemes, symbols, options} = this.reading;
		if (directive.text === '%prec') {
			const name = lexemes.takeSymbol();
			if (!name) {
				throw new UserError('%prec needs a token after it', directive.place);
			}

			if (rule.prec) {
				this.#refused(directive, 'a second %prec in one rule', 'the last one counts');
			}

			rule.prec = symbols.isJison
				? symbols.symbolFor(name)
				: symbols.declareTerminal(symbols.symbolFor(name), name.place);
		} else if (directive.text.startsWith('%expect')) {
			const kind = directive.text === '%expect' ? 'shiftReduce' : 'reduceReduce';
			options.expected ??= {shiftReduce: 0, reduceReduce: 0};
			options.expected.isExact = false;
			options.expected[kind] = Math.max(options.expected[kind], Number(lexemes.take('number')?.text ?? 0));
		} else if (directive.text !== '%empty') {
			const value = lexemes.take(directive.text === '%dprec' ? 'number' : 'tag');
			if (!value) {
				throw new UserError(
					`write this as ${directive.text === '%dprec' ? '%dprec 1' : '%merge <function>'}`,
					directive.place,
				);
			}

			Object.assign(rule, value.kind === 'number' ? {dprec: Number(value.text)} : {merger: value.text});
			this.#needsGlr(directive, directive.text);
		}
	}

	#predicateIn(action: Lexeme | undefined): DraftRule['predicate'] {
		if (!action?.text.startsWith('%?')) {
			return undefined;
		}

		this.#needsGlr(action, 'a predicate');
		return {place: action.place, value: this.reading.assumptions.valueAt(action.place)};
	}

	#needsGlr(lexeme: Lexeme, what: string): void {
		if (this.reading.runOptions.driver !== 'glr') {
			cannotHonour(this.reading, lexeme, `${what} counts only under %glr-parser, or with --driver glr`);
		}
	}

	/** Jison's `%ebnf`. Its lists are left-recursive. */
	#postfixed(symbol: GrammarSymbol, rule: DraftRule, place: Place): GrammarSymbol {
		const {lexemes, symbols} = this.reading;
		const mark = symbols.isJison
			? (lexemes.takeMark('*') ?? lexemes.takeMark('+') ?? lexemes.takeMark('?'))
			: undefined;
		if (!mark) {
			return symbol;
		}

		const head = this.#helper(`${rule.head.name}_${mark.text === '?' ? 'opt' : 'list'}${++this.#helpers}`, place);
		const construct = mark.text === '?' ? 'option' : mark.text === '*' ? 'list' : 'nonempty list';
		this.rules.push(...lowerEbnf(construct, head, [{body: [symbol]}], 'left').map(({body}) => ({head, body, place})));
		return head;
	}

	#parenthesized(rule: DraftRule, {place}: Lexeme, depth: number): GrammarSymbol {
		const {lexemes} = this.reading;
		checkLimit('nesting', depth + 1, place);
		const head = this.#helper(`${rule.head.name.replace(/_group\d+$/v, '')}_group${++this.#helpers}`, place);
		do {
			const inner = {head, body: [], place};
			this.#body(inner, depth + 1);
			this.rules.push(inner);
		} while (lexemes.takeMark('|'));

		if (!lexemes.takeMark(')')) {
			throw new UserError('this ( is never closed', place, "add ), or write '(' if it is a token");
		}

		return head;
	}

	#helper(name: string, place: Place): GrammarSymbol {
		return this.reading.symbols.declareNonterminal({name, isTerminal: false, isHelper: true, place}, place);
	}
}

function append(rule: DraftRule, symbol: GrammarSymbol, place: Place): void {
	rule.body.push(symbol);
	(rule.places ??= []).push(place);
}
