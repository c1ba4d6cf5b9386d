/** What ANTLR has against the name, options, imports, tokens, channels and modes of a file. */
import {type Remark} from '../../../text/diagnostic.js';
import {type Gathered} from '../files.js';
import {type GrammarFile, isTokenName, reservedNames} from '../syntax.js';
import {caution, refusal} from './refusal.js';

const knownOptions = new Set(
	'superClass contextSuperClass TokenLabelType tokenVocab language accessLevel exportMacro caseInsensitive'.split(' '),
);

function* ofOptions({options, name}: GrammarFile, {files}: Gathered): Generator<Remark> {
	const isImported = files.some(({imports}) => imports.some(({text}) => text === name.text));
	for (const [option, {text, place}] of options) {
		if (!knownOptions.has(option)) {
			yield caution(place, `the option ${option}, which it does not know`);
		} else if (isImported && option !== 'tokenVocab') {
			yield caution(place, `the option ${option} in an imported grammar, where it is ignored`);
		} else if (option === 'caseInsensitive' && text !== 'true' && text !== 'false') {
			yield caution(place, 'this value; caseInsensitive is true or false');
		}
	}
}

/** Lexer grammars, parser grammars and combined ones may each hold only some things. */
function* ofKind({kind, rules, imports, modes, channels}: GrammarFile, {files}: Gathered): Generator<Remark> {
	for (const {name, place} of rules.filter(rule => kind === (isTokenName(rule.name) ? 'parser' : 'lexer'))) {
		yield refusal(place, `the ${kind === 'lexer' ? 'parser' : 'lexer'} rule ${name} in a ${kind} grammar`);
	}

	for (const {text, place} of imports) {
		const other = files.find(({name}) => name.text === text)?.kind ?? kind;
		if (kind !== 'combined' && other !== kind) {
			yield refusal(place, `to import a ${other} grammar into a ${kind} grammar`);
		}
	}

	for (const [what, [first]] of Object.entries({modes, channels})) {
		if (first && kind !== 'lexer') {
			yield refusal(first.place, `${what} outside a lexer grammar; split the file in two`);
		}
	}
}

function* ofNames({kind, tokens, modes, channels, rules}: GrammarFile, gathered: Gathered): Generator<Remark> {
	for (const {text, place} of tokens.filter(token => !isTokenName(token.text))) {
		yield refusal(place, `the token ${text}, whose name must begin with a capital`);
	}

	for (const {text, place} of kind === 'lexer'
		? []
		: tokens.filter(token => tokens.find(other => other.text === token.text) !== token)) {
		yield caution(place, `the token ${text}, which is listed twice`);
	}

	const ruleNames = rules.map(({name, place}) => ({text: name, place}));
	for (const {text, place} of [...ruleNames, ...channels, ...modes.filter(mode => mode.text !== 'DEFAULT_MODE')]) {
		if (reservedNames.has(text)) {
			yield refusal(place, `the name ${text}, which it reserves`);
		}
	}

	// A rule that takes another's type has no constant in the generated lexer.
	const isToken = (text: string) =>
		tokens.some(token => token.text === text) ||
		rules.some(
			({name, isFragment, alternatives}) =>
				name === text &&
				!isFragment &&
				alternatives.every(({commands}) => commands.every(({name}) => name !== 'type' && name !== 'more')),
		);
	for (const word of [...modes, ...channels]) {
		if (isToken(word.text) || (channels.includes(word) && modes.some(({text}) => text === word.text))) {
			yield refusal(word.place, `the name ${word.text} for two of a token, a mode and a channel`);
		}
	}

	for (const {text, place} of modes) {
		if (!gathered.rules.some(({mode, isFragment}) => mode === text && !isFragment)) {
			yield refusal(place, `the mode ${text}, which has no rule that makes a token`);
		}
	}
}

export function* ofDeclarations(file: GrammarFile, gathered: Gathered): Generator<Remark> {
	const {text, place} = file.name;
	const stem = /([^\/\\]+)\.g4$/v.exec(place.source.name)?.[1] ?? text;
	if (stem !== text) {
		yield refusal(place, `the grammar ${text} in a file that is not named ${text}.g4`);
	}

	yield* ofOptions(file, gathered);
	yield* ofKind(file, gathered);
	yield* ofNames(file, gathered);
}
