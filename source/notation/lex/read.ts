import {includes} from '../../scanner/char-set.js';
import {type Lexicon, skipped} from '../../scanner/lexicon.js';
import {hasCondition, lengthRange} from '../../scanner/pattern.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {type Place} from '../../text/source.js';
import {Cursor, textAt} from '../cursor.js';
import {type Vocabulary} from './actions/names.js';
import {readActions} from './actions/read.js';
import {lastCharacters, withConditions, withContext} from './context.js';
import {type Definitions, readDefinitions} from './definitions.js';
import {atEndOfText} from './patterns.js';
import {patternRefusals} from './refusals.js';
import {isAtEnd, type LexRule, readRules} from './rules.js';
import {tokenRules} from './token-rules.js';
import {ownInputWarnings, returnWarnings, silentOverrideWarnings, unenteredWarnings} from './warnings.js';

/** The start conditions and options of several files count for all of them. A file's own definitions come first. */
function joined(own: Definitions, all: readonly Definitions[]): Definitions {
	const modes = new Map(all.toReversed().flatMap(({modes}) => modes.map(mode => [mode.name, mode])));
	return {
		...own,
		patterns: new Map([...all, own].flatMap(({patterns}) => [...patterns])),
		modes: [...modes.values()],
		ignoresCase: own.ignoresCase || all.at(-1)!.ignoresCase,
		isLikeFlex: all.some(({isLikeFlex}) => isLikeFlex),
	};
}

/** Under `%option prefix`, flex's own names have a second spelling. */
const prefixedNames = ({prefix = 'yy'}: Definitions): string[] =>
	prefix === 'yy' ? [] : ['text', 'leng', 'lex'].map(name => `#define ${prefix}${name} yy${name}`);

function isCatchAll({branches: [{pattern}]}: LexRule): boolean {
	return (
		lengthRange(pattern).max === 1 &&
		[...'@`a'].every(character => includes(lastCharacters(pattern), character.codePointAt(0)!))
	);
}

/** A rule with no start condition applies in the inclusive ones. An `<<EOF>>` rule applies in all that lack their own. */
function withModes(rules: readonly LexRule[], {modes}: Definitions): LexRule[] {
	const served = new Set(rules.flatMap(rule => (isAtEnd(rule) ? (rule.modes ?? []) : [])));
	const inclusive = [...modes.keys()].filter(mode => !modes[mode].isExclusive);
	const unserved = [...modes.keys()].filter(mode => !served.has(mode));
	return rules.map(rule => ({...rule, modes: rule.modes ?? (isAtEnd(rule) ? unserved : inclusive)}));
}

/** The code of each rule. One whose action is `|` has that of the next. */
function actionsOf(rules: readonly LexRule[]): string[] {
	return rules.map((rule, index) => {
		const action = rule.action ?? rules.find((other, at) => at > index && other.action)?.action;
		if (!action) {
			throw new UserError('this rule shares the action of the next one, but it is the last', rule.place);
		}

		return textAt(action).replace(/^%\{([\s\S]*)%\}/v, '$1');
	});
}

/**
 * Reads flex files, or the lexer of a Jison grammar, as one lexer in which the rules of earlier files stand first.
 * What cannot be honoured goes to `warnings`.
 */
export function readLex(
	sections: readonly Place[],
	isJison: boolean,
	vocabulary: Vocabulary,
	warnings: Remark[],
): Lexicon {
	const cursors = sections.map(({source, start}) => new Cursor(source, start));
	const heads = cursors.map((cursor, index) =>
		readDefinitions(cursor, sections[index].end, isJison, index < sections.length - 1),
	);
	const definitions = joined(heads.at(-1)!, heads);
	// Such a lexer spells out UTF-8. All of `\200-\377` in a class is only the usual way to let any letter in.
	const matchesBytes =
		!isJison &&
		sections.some(section =>
			/\\(?:[23][0-7]{2}|x[89a-f][\da-f])/iv.test(textAt(section).replaceAll(/\\(?:200-\\377|x80-\\xff)/giv, '')),
		);
	const used = new Set<Place>();
	const bodies = cursors.map((cursor, index) => {
		const own = joined(heads[index], heads);
		const dialect = {isJison, ignoresCase: own.ignoresCase, definitions: own.patterns, used, matchesBytes, pieces: 0};
		return readRules(cursor, sections[index].end, dialect, own);
	});
	const written = withModes(
		bodies.flatMap(({rules}) => rules),
		definitions,
	);
	if (written.length === 0) {
		throw new UserError('the lexer has no rules', cursors[0].since(Math.min(cursors[0].offset, sections[0].end)));
	}

	const indented = bodies
		.slice(0, -1)
		.flatMap(({code}) => code)
		.find(place => !place.source.text.includes('%%'));
	if (indented) {
		throw new UserError(
			'flex reads an indented line as C code, not as a rule',
			indented,
			'begin the line with its pattern',
		);
	}

	const modes = definitions.modes.map(({name}) => name);
	const onEntry = bodies.flatMap(({code}) => code);
	const codes = bodies.flatMap(({rules}) => actionsOf(rules));
	const {entry, actions, code} = readActions(
		{
			above: heads.map(head => [...prefixedNames(head), ...head.code].join('\n')),
			entry: onEntry.map(place => textAt(place).replace(/^%\{([\s\S]*)%\}/v, '$1')).join('\n'),
			actions: written.map((rule, index) => ({
				code: codes[index],
				isCatchAll: isCatchAll(rule),
				isAtEnd: isAtEnd(rule),
			})),
			below: cursors.map((cursor, index) =>
				cursor.source.text.slice(cursor.offset, sections[index].end).replace(/^\s*%%/v, ''),
			),
		},
		{vocabulary, modes, isJison, ignoresCase: definitions.ignoresCase},
	);
	const refusals = () => [
		...heads.flatMap(head => head.refusals),
		...[...used].flatMap(place => patternRefusals(place, true)),
		...written.flatMap(({place}) => patternRefusals(place)),
	];
	warnings.push(
		...(isJison ? [] : [...refusals(), ...sections.flatMap(section => ownInputWarnings(section))]),
		...bodies.slice(0, -1).flatMap(({rules}) => rules.flatMap(rule => silentOverrideWarnings(rule))),
		...written.flatMap((rule, index) => (rule.action ? returnWarnings(rule, actions[index], code) : [])),
		...unenteredWarnings(written, [entry, ...actions], modes),
	);

	// If one pattern needs the NFA, all are matched by it, and it checks every lookahead as it is written.
	const looksAround = written.some(({branches}) =>
		branches.some(branch => hasCondition(branch.pattern) || !withContext(branch, isJison)),
	);
	const shapesOf = ({branches}: LexRule) =>
		branches.map(branch => (looksAround ? {pattern: withConditions(branch)} : withContext(branch, isJison)!));
	return {
		rules: written.flatMap((rule, index) => tokenRules(rule, shapesOf(rule), actions[index], code)),
		modes,
		matching: isJison && !definitions.isLikeFlex ? 'first' : 'longest',
		matchesBytes,
		looksAround,
		code: {
			...code,
			echoes: !isJison && heads.every(({hasDefaultRule}) => hasDefaultRule),
			entry:
				entry.length > 0
					? {
							name: 'the code above the rules',
							token: skipped,
							pattern: atEndOfText,
							origin: 'usual',
							place: onEntry[0],
							meaning: entry,
						}
					: undefined,
		},
	};
}
