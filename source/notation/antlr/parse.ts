/** Parses one `.g4` file, by recursive descent. */
import {type Remark, UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import {lookAlikeName} from '../../text/look-alikes.js';
import type {Place, Source} from '../../text/source.js';
import {textAt} from '../cursor.js';
import {badEscapes, bracketSet, literalText, rangeOf} from './characters.js';
import {refusal} from './refusals/refusal.js';
import {
	type Alternative,
	type Command,
	defaultMode,
	type Element,
	type GrammarFile,
	isTokenName,
	type RuleDefinition,
	type Word,
} from './syntax.js';
import {Words} from './words.js';

const endsAlternative = new Set(['|', ';', ')', '#', '->', '']);

/** The names in `[int a, Map<K, V> b = c]`, or as other languages write it, in `[a: int]`. */
const declaredIn = (code: string): string[] =>
	code
		.slice(1, -1)
		.replaceAll(/<[^<>]*(?:<[^<>]*>[^<>]*)*>|\([^\(\)]*\)|\[[^\]]*\]|"[^"]*"/gv, ' ')
		.split(',')
		.flatMap(part => /(\w+)\s*(?::[^:]|$)/v.exec(part.replace(/=.*/sv, '').trim())?.[1] ?? []);

class Parser {
	readonly #words: Words;
	/** The named actions so far, such as `lexer::members`. */
	readonly #named: Array<{name: Word; code: Place}> = [];
	/** The first words of the declarations so far. */
	readonly #lists = new Set<string>();
	#codes: Place[] = [];
	readonly #slips: Remark[] = [];
	#isInLexer = false;

	constructor(source: Source) {
		this.#words = new Words(source);
	}

	file(): GrammarFile {
		const words = this.#words;
		const kind = words.take('lexer') ? 'lexer' : words.take('parser') ? 'parser' : 'combined';
		words.expect('grammar', 'begin the file with a line such as: grammar Name;');
		const file: GrammarFile = {
			name: words.name("the grammar's name"),
			kind,
			options: new Map(),
			imports: [],
			tokens: [],
			rules: [],
			channels: [],
			modes: [],
			lexerMembers: [],
			slips: this.#slips,
		};
		words.expect(';');
		let mode = defaultMode;
		while (words.text !== '') {
			if (words.take('mode')) {
				file.modes.push(words.name("the mode's name"));
				mode = file.modes.at(-1)!.text;
				words.expect(';');
			} else if (!this.#declaration(file)) {
				file.rules.push(this.#rule(mode));
			}
		}

		this.#slips.push(
			...(words.oddBlank ? [refusal(words.oddBlank, `this: it is ${lookAlikeName(textAt(words.oddBlank))}`)] : []),
		);
		const isOwn = ({text}: Word) => text === 'lexer::members' || (text === 'members' && kind === 'lexer');
		return {...file, lexerMembers: this.#named.filter(({name}) => isOwn(name)).map(({code}) => code)};
	}

	/** `options`, `tokens` and `channels` are keywords only before a brace. */
	#opens(keyword: string): boolean {
		const words = this.#words;
		return (
			words.text === keyword &&
			/^\s*\{/v.test(words.source.text.slice(words.place.end, words.place.end + 200)) &&
			words.take(keyword) &&
			words.take('{')
		);
	}

	#declaration(file: GrammarFile): boolean {
		const words = this.#words;
		const {start, text, place} = words;
		if (words.take('import')) {
			do {
				const name = words.name('the name of a grammar');
				file.imports.push(words.take('=') ? words.name('the name of a grammar') : name);
			} while (words.take(','));

			words.expect(';');
		} else if (this.#opens('tokens')) {
			file.tokens.push(...this.#names());
		} else if (this.#opens('channels')) {
			file.channels.push(...this.#names());
		} else {
			this.#prequelPart(file.options);
		}

		if (words.start > start && /^(?:import|tokens|options)$/v.test(text) && this.#lists.has(text)) {
			this.#slips.push(refusal(place, `a second list of ${text === 'import' ? 'imports' : text}; merge the two`));
		}

		this.#lists.add(text);
		return words.start > start;
	}

	#names(): Word[] {
		const names: Word[] = [];
		while (!this.#words.take('}')) {
			names.push(this.#words.name('a name or }'));
			this.#words.take(',');
		}

		return names;
	}

	/** Options and named actions, which may stand before the rules, before a rule's colon, and at the start of a block. */
	#prequel(options: Map<string, Word>): void {
		while (this.#prequelPart(options));
	}

	#prequelPart(options: Map<string, Word>): boolean {
		const words = this.#words;
		if (this.#opens('options')) {
			this.#options(options);
			return true;
		}

		if (!words.take('@')) {
			return false;
		}

		const {start} = words;
		do {
			words.name("the action's name");
		} while (words.take('::'));

		const place = words.since(start);
		const name = {text: textAt(place).replaceAll(/\s/gv, ''), place};
		if (!/^(?:init|after)$/v.test(name.text) && this.#named.some(other => other.name.text === name.text)) {
			this.#slips.push(refusal(place, `a second @${name.text}`));
		}

		this.#named.push({name, code: this.#code('{')});
		return true;
	}

	#options(options: Map<string, Word>): void {
		const words = this.#words;
		while (!words.take('}')) {
			const {text} = words.name('an option or }');
			words.expect('=');
			const place = this.#value();
			options.set(text, {text: textAt(place).replaceAll("'", ''), place});
			words.expect(';');
		}
	}

	#value(): Place {
		const words = this.#words;
		const {start} = words;
		do {
			if (words.text === '{') {
				words.code();
			} else {
				words.next();
			}
		} while (words.take('.'));

		return words.since(start);
	}

	#code(opener: string): Place {
		if (this.#words.text !== opener) {
			throw this.#words.error(opener);
		}

		return this.#words.code();
	}

	#rule(mode: string): RuleDefinition {
		const words = this.#words;
		const {start} = words;
		const isFragment = words.take('fragment');
		const {text: name, place} = words.name('a rule');
		const options = new Map<string, Word>();
		this.#isInLexer = isTokenName(name);
		this.#codes = [];
		const attributes = this.#signature();
		this.#prequel(options);
		words.expect(':');
		const alternatives = this.#alternatives(0);
		words.expect(';');
		const whole = words.since(start);
		while (words.take('catch')) {
			this.#code('[');
			this.#code('{');
		}

		if (words.take('finally')) {
			this.#code('{');
		}

		return {name, place, whole, isFragment, mode, options, alternatives, attributes, codes: this.#codes};
	}

	#signature(): RuleDefinition['attributes'] {
		const words = this.#words;
		const attributes: NonNullable<RuleDefinition['attributes']> = [];
		while (['[', 'returns', 'locals', 'throws'].includes(words.text)) {
			if (words.take('throws')) {
				do {
					this.#value();
				} while (words.take(','));
			} else {
				const role = words.text === '[' ? 'parameter' : words.next().text === 'returns' ? 'result' : 'local';
				const place = this.#code('[');
				attributes.push(...declaredIn(textAt(place)).map(text => ({text, place, role})));
			}
		}

		return attributes;
	}

	#alternatives(depth: number): Alternative[] {
		checkLimit('nesting', depth, this.#words.place);
		const alternatives = [this.#alternative(depth)];
		while (this.#words.take('|')) {
			alternatives.push(this.#alternative(depth));
		}

		return alternatives;
	}

	#alternative(depth: number): Alternative {
		const words = this.#words;
		const isRightAssociative = this.#elementOptions().get('assoc') === 'right';
		const start = endsAlternative.has(words.text) ? words.end : words.start;
		const elements: Element[] = [];
		while (!endsAlternative.has(words.text)) {
			const element = words.text === '{' ? this.#action() : this.#element(depth);
			elements.push(...(element ? [element] : []));
		}

		const place = words.since(start);
		const label = words.take('#') ? words.name("the alternative's label") : undefined;
		return {elements, commands: words.take('->') ? this.#commands() : [], isRightAssociative, place, label};
	}

	#commands(): Command[] {
		const words = this.#words;
		const commands: Command[] = [];
		do {
			const {text: name, place} = words.name('a lexer command');
			const argument = words.take('(') ? words.next().text : undefined;
			// ANTLR takes a command with a capital too.
			commands.push({name: name.replace(/^./v, letter => letter.toLowerCase()), argument, place});
			if (argument !== undefined) {
				words.expect(')');
			}
		} while (words.take(','));

		return commands;
	}

	#action(): Element | undefined {
		const place = this.#words.code();
		const isPredicate = this.#words.take('?');
		this.#codes.push(place);
		this.#elementOptions();
		return isPredicate
			? {kind: 'predicate', place: {...place, end: place.end + 1}}
			: this.#isInLexer
				? {kind: 'action', place}
				: undefined;
	}

	#elementOptions(): Map<string, string> {
		const words = this.#words;
		const options = new Map<string, string>();
		if (words.take('<')) {
			do {
				options.set(words.name('an option').text, words.take('=') ? textAt(this.#value()) : '');
			} while (words.take(','));

			words.expect('>');
		}

		return options;
	}

	#element(depth: number): Element {
		const words = this.#words;
		let body = this.#atom(depth);
		if (body.kind === 'name' && ['=', '+='].includes(words.text)) {
			const label = {text: body.name, place: body.place, isList: words.next().text === '+='};
			body = {...this.#atom(depth), label};
		}

		const operator = ['?', '*', '+'].find(mark => words.take(mark));
		const isGreedy = operator === undefined || !words.take('?');
		return operator === undefined
			? body
			: {kind: 'repeat', body, operator, isGreedy, place: words.since(body.place.start)};
	}

	#atom(depth: number): Element {
		const words = this.#words;
		const {start} = words;
		if (words.take('(')) {
			this.#prequel(new Map());
			words.take(':');
			const alternatives = this.#alternatives(depth + 1);
			words.expect(')');
			return {kind: 'block', alternatives, place: words.since(start)};
		}

		if (words.take('~')) {
			checkLimit('nesting', depth, words.place);
			const inner = this.#atom(depth + 1);
			const members =
				inner.kind === 'block'
					? inner.alternatives.map(({elements, place}): Element =>
							elements.length === 1 ? elements[0] : {kind: 'predicate', place},
						)
					: [inner];
			return {kind: 'not', members, place: words.since(start)};
		}

		const element = this.#leaf();
		if (this.#elementOptions().has('assoc')) {
			this.#slips.push({
				kind: 'not-honoured',
				place: element.place,
				message: '<assoc> does nothing on a token; put it at the start of the alternative',
			});
		}

		return element;
	}

	#leaf(): Element {
		const words = this.#words;
		if (words.text === '[' && this.#isInLexer) {
			const place = words.set();
			this.#slips.push(...badEscapes(place));
			return {kind: 'set', ...bracketSet(place), place};
		}

		if (words.text === '.') {
			return {kind: 'any', place: words.next().place};
		}

		if (/^'./sv.test(words.text)) {
			return this.#literal();
		}

		if (!words.isName) {
			throw words.error(words.text === ':' ? '; before the name of this rule' : 'a symbol, | or ;');
		}

		const {text: name, place} = words.next();
		const hasArguments = words.text === '[' && !this.#isInLexer;
		if (hasArguments) {
			words.code();
		}

		return {kind: 'name', name, place, hasArguments};
	}

	#literal(): Element {
		const words = this.#words;
		const {place} = words.next();
		const text = literalText(place);
		this.#slips.push(...badEscapes(place));
		if (!words.take('..')) {
			return {kind: 'literal', text, place};
		}

		const last = /^'./sv.test(words.text) ? literalText(words.next().place) : '';
		const whole = words.since(place.start);
		if ([...text].length !== 1 || [...last].length !== 1) {
			throw new UserError("a range runs from one character to another, as in 'a'..'z'", whole);
		}

		return {
			kind: 'set',
			ranges: rangeOf(text.codePointAt(0)!, last.codePointAt(0)!, whole),
			properties: [],
			place: whole,
		};
	}
}

export const parseGrammarFile = (source: Source): GrammarFile => new Parser(source).file();
