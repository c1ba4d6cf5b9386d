import meow from 'meow';
import {drivers} from '../drivers/drivers.js';
import {inputFormats} from '../input/source.js';
import {transformations} from '../notation/transformations.js';
import {detections} from '../pushdown/recovery.js';
import type {RunOptions} from '../recovery/settings.js';
import {allStrategies} from '../recovery/strategies.js';
import {formats} from '../report/formats.js';
import {UserError} from '../text/diagnostic.js';
import {closest, series} from '../text/words.js';

export type Flag = {name: string; summary: string; value?: string; choices?: readonly string[]; short?: string};

const namesOf = (things: ReadonlyArray<{name: string}>): string[] => things.map(({name}) => name);

export const flags: readonly Flag[] = [
	{name: 'text', value: 'TEXT', summary: 'the input itself, in place of a file'},
	{
		name: 'driver',
		value: 'NAME',
		choices: namesOf(drivers),
		summary: 'default: ll1 for an LL(1) .g grammar, allstar for .g4, else lalr',
	},
	{name: 'detect', value: 'NAME', choices: namesOf(detections), summary: 'when an error is noticed'},
	{name: 'recovery', value: 'NAME', choices: namesOf(allStrategies), summary: 'what is done about it'},
	{
		name: 'lexer',
		value: 'FILE',
		summary:
			"the flex file of a yacc grammar, or the lexer of an ANTLR one; may be repeated, and earlier files' rules stand first",
	},
	{
		name: 'input-format',
		value: 'NAME',
		choices: inputFormats,
		summary: "default: a parser's debug trace is known by its content, and all else is text",
	},
	{name: 'start', value: 'RULE', summary: 'the start symbol'},
	{name: 'with', value: 'DIRECTIVE', summary: 'as if that line began the .g file; may be repeated'},
	{name: 'encoding', value: 'NAME', summary: 'of the files that are not UTF-8, such as gbk or cp1251'},
	{name: 'fold', summary: 'LR: merge each state that can only reduce into the shift before it'},
	{name: 'epsilon-in-first', summary: 'put ε into the FIRST of what can be empty, as many books do'},
	{name: 'format', value: 'NAME', choices: namesOf(formats), summary: 'default: text'},
	{name: 'blank', summary: 'show sets, show table and trace: a form to fill in, as markdown or latex'},
	{name: 'answers', value: 'FILE', summary: 'the same three: mark a filled-in Markdown form'},
	{name: 'whole', summary: 'trace: all of the stack and the input in each row'},
	{name: 'state', value: 'N', summary: 'show, as svg or dot: only the neighbourhood of that state'},
	{name: 'tree', summary: 'parse: add the tree'},
	{name: 'explain', summary: 'check: explain each conflict; parse: each guess; trace: say why each step was taken'},
	{name: 'token', value: 'NAME', summary: "show and the debugger: one token's scanner alone"},
	{name: 'to', value: 'FORM', choices: namesOf(transformations), summary: 'transform: what to make of the grammar'},
	{name: 'symbol', value: 'NAME', summary: 'transform --to substituted: the nonterminal'},
	{name: 'break', value: 'WHAT', summary: 'set a breakpoint, as :break does; may be repeated'},
	{name: 'script', value: 'FILE', summary: 'run : commands at the start'},
	{name: 'step', value: 'N', summary: 'open the debugger, or the html page, at that step'},
	{name: 'mouse', summary: 'in the debugger, a click selects, a second one acts as Enter, and the wheel scrolls'},
	{name: 'ascii', summary: 'draw with ASCII only'},
	{name: 'help', short: 'h', summary: 'this text'},
	{name: 'version', short: 'v', summary: 'the version'},
];

/** Meow takes and gives the names of flags in camel case. */
const keyOf = (name: string): string => name.replaceAll(/-./gv, ([, letter]) => letter.toUpperCase());

export class Options {
	readonly words: string[];
	readonly #values: Record<string, unknown>;

	constructor(
		readonly argv: readonly string[],
		hidden: readonly string[] = [],
	) {
		const attached = withValuesAttached(argv);
		// Meow spends time on each flag that it is told of, so it hears only of those that were given.
		const given = flags.filter(({name}) => attached.some(word => word.split('=')[0] === `--${name}`));
		const {input, flags: values} = meow({
			importMeta: import.meta,
			argv: attached,
			pkg: {name: 'parsedbg', version: '0.0.0'},
			autoHelp: false,
			autoVersion: false,
			flags: Object.fromEntries(
				given.map(({name, value}) => [keyOf(name), value ? {type: 'string', isMultiple: true} : {type: 'boolean'}]),
			),
		});
		this.words = input;
		this.#values = {...values, ...Object.fromEntries(hidden.map(name => [keyOf(name), undefined]))};
		for (const {name, choices} of flags) {
			const wrong = this.all(name).find(value => choices && !choices.includes(value));
			if (wrong !== undefined) {
				throw unknown(`--${name} ${wrong}`, wrong, choices!);
			}
		}
	}

	get runOptions(): RunOptions {
		return {
			driver: this.value('driver'),
			detect: detections.find(({name}) => name === this.value('detect'))?.name,
			recovery: this.value('recovery'),
			isFolded: this.has('fold'),
			hasEpsilonInFirst: this.has('epsilon-in-first'),
		};
	}

	get format(): string {
		return this.value('format') ?? (this.has('blank') ? 'markdown' : 'text');
	}

	without(names: readonly string[]): Options {
		return new Options(this.argv, names);
	}

	number(name: string): number | undefined {
		const text = this.value(name)?.replaceAll(',', '');
		if (text !== undefined && !/^\d{1,9}$/v.test(text)) {
			throw new UserError(`--${name} takes a number, not ${text}`);
		}

		return text === undefined ? undefined : Number(text);
	}

	/** Each value that a flag was given, without the guard that `withValuesAttached` put before it. */
	all(name: string): string[] {
		const values = this.#values[keyOf(name)];
		return Array.isArray(values) ? values.map(value => String(value).slice(1)) : [];
	}

	value(name: string): string | undefined {
		return this.all(name).at(-1);
	}

	has(name: string): boolean {
		return this.#values[keyOf(name)] === true || this.all(name).length > 0;
	}
}

export function unknown(what: string, word: string, valid: readonly string[]): UserError {
	const guess = closest(word, valid);
	return new UserError(
		`unknown ${what}; ${guess ? `did you mean ${guess}? Valid` : 'valid'} are ${series(valid, 'and')}`,
	);
}

/**
 * Checks the flags, and joins each to its value behind a guard character. Left to itself,
 * the parser would take the input `-1` for a flag, and strip the quotes from `"a"`.
 */
function withValuesAttached(argv: readonly string[]): string[] {
	const result: string[] = [];
	for (let index = 0; index < argv.length; index++) {
		const word = argv[index];
		if (word === '--') {
			return [...result, ...argv.slice(index)];
		}

		const [given, attached] = word.split(/=(.*)/sv);
		const flag = flags.find(({name, short}) => given === `--${name}` || (short !== undefined && given === `-${short}`));
		if (!flag && /^-./v.test(word)) {
			throw unknown(
				`flag ${given}`,
				given,
				flags.map(({name}) => `--${name}`),
			);
		}

		const value = flag?.value ? (attached ?? argv.at(++index)) : attached;
		if (flag && (value === undefined) !== (flag.value === undefined)) {
			throw new UserError(
				flag.value
					? `--${flag.name} needs a value: ${series(flag.choices ?? [flag.value])}`
					: `--${flag.name} takes no value`,
			);
		}

		result.push(flag ? `--${flag.name}${value === undefined ? '' : `=:${value}`}` : word);
	}

	return result;
}
