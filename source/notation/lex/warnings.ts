/** What flex takes in silence, though it is probably not meant, or is not followed here. */
import {allEffects, allTerms, type Meaning} from '../../scanner/actions/meaning.js';
import {firstSymbol, isSymbol} from '../../scanner/actions/values.js';
import {type Remark} from '../../text/diagnostic.js';
import {type Place} from '../../text/source.js';
import {series} from '../../text/words.js';
import {textAt} from '../cursor.js';
import {type Meanings} from './actions/read.js';
import {isAtEnd, type LexRule} from './rules.js';

type Code = Meanings['code'];

/** A name that an action returns and the grammar lacks is often a slip, or a sign that the files do not belong together. */
function strangerWarnings({place}: LexRule, meaning: Meaning, {symbols}: Code): Remark[] {
	const names = allEffects(meaning).flatMap(effect =>
		effect.kind === 'return' && effect.value.kind === 'constant' && isSymbol(effect.value.value)
			? [symbols[Number(effect.value.value) - firstSymbol]]
			: [],
	);
	return Array.from(new Set(names), name => ({
		kind: 'not-honoured',
		place,
		message: `${name} is no token of the grammar, so a match that returns it is an error`,
	}));
}

export function returnWarnings(rule: LexRule, meaning: Meaning, code: Code): Remark[] {
	const returnsPointer = !code.isJison && /\breturn\W*?[\s\(]yytext[\s\)]*;/v.test(textAt(rule.action!));
	const message = 'yytext is a pointer, and so no token; write *yytext for its first character, as it is read here';
	return [
		...strangerWarnings(rule, meaning, code),
		...(returnsPointer ? [{kind: 'refused', place: rule.action!, message}] : []),
	];
}

/** In a file of overriding rules, a bare name is a slip for a `return`. */
export function silentOverrideWarnings({action}: LexRule): Remark[] {
	const name = /^[\{\s]*(?!ECHO|REJECT)([A-Z]\w*|'.')[;\s\}]*$/v.exec(action ? textAt(action) : '')?.[1];
	const message = `this action returns nothing, so its match is skipped; write return ${name};`;
	return name ? [{kind: 'not-honoured', place: action, message}] : [];
}

/** The two ways for a lexer to get other text than that of its one input. */
export function ownInputWarnings({source, start, end}: Place): Remark[] {
	const ways: Array<[RegExp, string]> = [
		[/(?<=^[ \t]*#[ \t]*define[ \t]+)YY_INPUT\b/mv, 'YY_INPUT is not run, so the input is scanned as it stands'],
		[
			/\byywrap(?=\s*\([^\(\)]*\)\s*\{(?:(?!\n\}).){0,1000}?\breturn\W*0\b)(?![^\{]*\{\s*return\W*1)/sv,
			'yywrap is not run, so scanning ends with this one input',
		],
	];
	return ways.flatMap(([pattern, message]) => {
		const match = pattern.exec(source.text.slice(start, end));
		const at = start + (match?.index ?? 0);
		return match ? {kind: 'not-honoured', place: source.place(at, at + match[0].length), message} : [];
	});
}

/** Warns of start conditions that only code outside the actions enters, since our scanner never reaches them. */
export function unenteredWarnings(
	rules: readonly LexRule[],
	meanings: readonly Meaning[],
	modes: readonly string[],
): Remark[] {
	const values = meanings
		.flatMap(meaning => allEffects(meaning))
		.flatMap(effect =>
			['begin', 'push', 'set'].includes(effect.kind) && 'value' in effect ? allTerms(effect.value) : [],
		);
	const entered = new Set(values.map(term => (term.kind === 'constant' ? term.value : 0)));
	const unentered = [...modes.keys()].filter(mode => mode > 0 && !entered.has(mode) && !entered.has(modes[mode]));
	const rule = rules.find(rule => !isAtEnd(rule) && rule.modes!.every(mode => unentered.includes(mode)));
	const names = series(unentered.slice(0, 5).map(mode => modes[mode]));
	return rule
		? [
				{
					kind: 'unentered',
					place: rule.place,
					message: `no action enters ${names}; if the parser does, that is not followed, so give its debug trace`,
				},
			]
		: [];
}
