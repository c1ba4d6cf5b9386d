import {Buffer} from 'node:buffer';
import {type Language} from '../notation/language.js';
import {readLanguage} from '../notation/read.js';
import {type Settings, settingsFor, type Wishes} from '../recovery/settings.js';
import {strategiesFor} from '../recovery/strategies.js';
import {sourceOf} from '../text/decode.js';
import {UserError} from '../text/diagnostic.js';
import {checkLimit} from '../text/limits.js';
import {series} from '../text/words.js';
import {type LoadedFile, loadFile} from './files.js';
import {type Options} from './options.js';

export type Names = {grammar: string; input?: string; lexer?: string; text?: string; prefersBundled?: boolean};
export type Loaded = {
	language: Language;
	grammar: LoadedFile;
	lexer?: LoadedFile;
	input?: LoadedFile;
	notices: string[];
};

function isGrammar({source}: LoadedFile): boolean {
	try {
		return readLanguage(source).grammar.rules.length > 1;
	} catch {
		return false;
	}
}

function loadInput({input, text, prefersBundled}: Names): LoadedFile | undefined {
	if (input !== undefined && text !== undefined) {
		throw new UserError(`there are two inputs, ${input} and --text; give one`);
	}

	checkLimit('inputBytes', Buffer.byteLength(text ?? ''));
	if (text !== undefined) {
		return {source: sourceOf('text', text), isBundled: false};
	}

	return input === undefined ? undefined : loadFile(input, 'inputBytes', prefersBundled);
}

export function load(names: Names): Loaded {
	if ([names.grammar, names.input, names.lexer].filter(name => name === '-').length > 1) {
		throw new UserError('only one file can be -, for stdin');
	}

	const grammar = loadFile(names.grammar, 'grammarBytes', names.prefersBundled);
	const lexer = names.lexer === undefined ? undefined : loadFile(names.lexer, 'grammarBytes');
	const input = loadInput(names);
	try {
		const notices = [grammar, lexer, input].flatMap(file => file?.notice ?? []);
		return {language: readLanguage(grammar.source, lexer?.source), grammar, lexer, input, notices};
	} catch (error) {
		const isNamedAsGrammar = /\.(?:g|y|yy|ebnf|jison)$/v.test(names.grammar);
		if (error instanceof UserError && !isNamedAsGrammar && names.input !== undefined && isGrammar(input!)) {
			throw new UserError(`the arguments seem swapped: the grammar comes first, as in ${names.input} ${names.grammar}`);
		}

		throw error;
	}
}

export function namesFrom(options: Options, [grammar, input, extra]: readonly string[]): Names {
	if (extra !== undefined) {
		throw new UserError(`one argument too many: ${extra}; put quotes around a --text or a path that has spaces`);
	}

	return {grammar, input, lexer: options.value('lexer'), text: options.value('text')};
}

/** What the grammar file asks for counts as a wish, unless a flag overrules it. */
export const wishesFor = ({driver, detect}: Language, wishes: Wishes): Wishes => ({
	...wishes,
	driver: wishes.driver ?? driver,
	detect: wishes.detect ?? detect,
});

/** On the command line, a strategy that does not fit is a mistake, not something to keep for another driver. */
export function strictSettings(language: Language, wishes: Wishes): Settings {
	const settings = settingsFor(language.grammar, wishesFor(language, wishes));
	const {driver, strategy} = settings;
	if (wishes.recovery !== undefined && wishes.recovery !== strategy.name) {
		throw new UserError(
			`--recovery ${wishes.recovery} does not fit the driver ${driver.name}, which takes ${series(strategiesFor(driver.family).map(({name}) => name))}`,
		);
	}

	return settings;
}
