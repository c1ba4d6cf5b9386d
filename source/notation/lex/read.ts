import {type Lexicon, rejected, skipped, type TokenRule} from '../../scanner/lexicon.js';
import {lengthRange, literal} from '../../scanner/pattern.js';
import {Scanner} from '../../scanner/scanner.js';
import {type Remark, UserError} from '../../text/diagnostic.js';
import {type Place} from '../../text/source.js';
import {shorten} from '../../text/words.js';
import {Cursor, textAt} from '../cursor.js';
import {inputReaders, meaningOf, type Setting, type Vocabulary} from './actions.js';
import {withContext} from './context.js';
import {readDefinitions} from './definitions.js';
import {atEndOfText, type Branch} from './patterns.js';
import {type LexRule, readRules} from './rules.js';

export type {Vocabulary} from './actions.js';

type Variant = Branch & {token: number};

/** A rule that returns its own text stands for one rule for each token that it can match, and an error for the rest. */
function byOwnText(branch: Branch, {tokens, isJison}: Setting, doubt: (message: string) => void): Variant[] {
	const alone: Lexicon = {
		rules: [{name: '', token: 0, pattern: branch.pattern, origin: 'declared'}],
		modes: [''],
		matching: 'longest',
	};
	const matches = (text: string) => {
		const scanner = new Scanner(alone, text);
		return scanner.next() && scanner.rule !== undefined && scanner.end === text.length;
	};

	if (!isJison && lengthRange(branch.pattern).max > 1) {
		doubt('the token is the first character of a longer match, which is read as an error');
	}

	const spelled = [...tokens].flatMap(([key, token]) =>
		isJison || /^'.'$/sv.test(key) ? [{text: isJison ? key : key.slice(1, -1), token}] : [],
	);
	const own = [...new Map(spelled.map(({text, token}) => [text, token]))]
		.filter(([text]) => matches(text))
		.toSorted(([a], [b]) => b.length - a.length);
	return [...own.map(([text, token]) => ({...branch, pattern: literal(text), token})), {...branch, token: rejected}];
}

function tokenRules(rule: LexRule, action: Place, setting: Setting, warnings: Remark[]): TokenRule[] {
	const {place, needsLineStart, branches} = rule;
	const {token, switches, doubts} = meaningOf(action, setting);
	const doubt = (message: string) => {
		warnings.push({kind: 'not-honoured', place, message});
	};

	for (const message of rule.action ? doubts : []) {
		doubt(message);
	}

	if (
		/\\(?:[23][0-7]{2}|x[89a-fA-F][\da-fA-F])/v.test(
			textAt(place).replaceAll(/\\(?:200-\\377|x80-\\x[fF]{2})/gv, ''),
		) &&
		!setting.isJison
	) {
		doubt('flex matches bytes and parsedbg matches characters, so a high byte here is read as a Latin-1 character');
	}

	const variants = branches.flatMap(branch =>
		token === 'text' ? byOwnText(branch, setting, doubt) : [{...branch, token}],
	);
	return variants.map(variant => {
		const shape = withContext(variant);
		if (!shape) {
			doubt('what this rule asks of the text after it cannot be honoured, so it is ignored');
		}

		return {
			...(shape ?? {pattern: variant.pattern}),
			core: shape?.pattern === variant.pattern ? undefined : variant.pattern,
			name:
				variant.token === skipped || variant.token === rejected
					? shorten(textAt(place), 20)
					: setting.grammar.names[variant.token],
			token: variant.token,
			origin: variants.length > 1 ? 'usual' : 'declared',
			place,
			modes: rule.modes,
			needsLineStart,
			switches,
		};
	});
}

/** Reads a flex file, or the lexer of a Jison grammar. What cannot be honoured goes to `warnings`. */
export function readLex(
	{source, start, end}: Place,
	isJison: boolean,
	vocabulary: Vocabulary,
	warnings: Remark[],
): Lexicon {
	const cursor = new Cursor(source, start);
	const definitions = readDefinitions(cursor, end, isJison);
	const {patterns, ignoresCase, returningMacros, isLikeFlex} = definitions;
	const written = readRules(
		cursor,
		end,
		{isJison, ignoresCase, definitions: patterns, warnings, pieces: 0},
		definitions,
	);
	const modes = definitions.modes.map(({name}) => name);
	const inclusive = definitions.modes.flatMap(({isExclusive}, mode) => (isExclusive ? [] : [mode]));
	const readers = inputReaders(
		isJison
			? ''
			: source.text
					.slice(start, end)
					.split(/^%%.*/mv)
					.filter((_, section) => section !== 1)
					.join(''),
	);
	const setting = {...vocabulary, isJison, modes, returningMacros, readers};

	const rules = written.flatMap((rule, index) => {
		const action = rule.action ?? written.find((other, at) => at > index && other.action)?.action;
		if (!action) {
			throw new UserError('this rule shares the action of the next one, but it is the last', rule.place);
		}

		// An end-of-file rule that names no start condition serves all those that have none.
		const isAtEnd = rule.branches[0].pattern === atEndOfText;
		const served = () =>
			new Set(written.flatMap(other => (other.branches[0].pattern === atEndOfText ? (other.modes ?? []) : [])));
		return tokenRules(
			{...rule, modes: rule.modes ?? (isAtEnd ? [...modes.keys()].filter(mode => !served().has(mode)) : inclusive)},
			action,
			setting,
			warnings,
		);
	});
	if (rules.length === 0) {
		throw new UserError('the lexer has no rules', cursor.since(Math.min(cursor.offset, end)));
	}

	return {rules, modes, matching: isJison && !isLikeFlex ? 'first' : 'longest'};
}
