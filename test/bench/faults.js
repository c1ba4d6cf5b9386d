/** Plants one fault in a project's lexer, rules or input. A project is `{name, text, lexer?, inputs}`, and all its inputs are right. */
import {readLanguage} from '../../source/notation/read.js';
import {fixedText} from '../../source/scanner/fixed-text.js';
import {endsOf} from '../../source/scanner/simulate.js';
import {applyEdits, editsIn, insertion, removal} from '../../source/text/edits.js';
import {lineOf, sourceOf} from '../../source/text/source.js';
import {tokensOf} from '../helpers/engine.js';

export const read = ({name, text, lexer}) =>
	readLanguage(sourceOf(name, text), {lexers: lexer ? [sourceOf(lexer.name, lexer.text)] : []});

const textAt = ({source, start, end}) => source.text.slice(start, end);
const ownRules = ({lexicon}) => lexicon.rules.filter(({places}) => places);
const wordRules = language =>
	ownRules(language).filter(({token, pattern, origin}) => token >= 0 && origin !== 'usual' && fixedText(pattern));
const tokenRules = language => ownRules(language).filter(({token, origin}) => token >= 0 && origin !== 'usual');

/** Each gives its edits, and the places at which a cause counts as right. Without places, any line of the lexer does. */
export const lexerFaults = {
	'a name rule above the keywords'(language, random) {
		const word = random.pick(wordRules(language));
		const text = word && fixedText(word.pattern);
		const name =
			word &&
			tokenRules(language).find(
				({pattern, place, modes}) =>
					place.start > word.place.start &&
					String(modes) === String(word.modes) &&
					!fixedText(pattern) &&
					endsOf(pattern, text).includes(text.length),
			);
		return (
			name && {
				edits: [
					insertion(word.place.source, word.places.whole.start, `${textAt(name.places.whole)}\n`),
					removal(name.places.whole),
				],
				kinds: ['hidden-rule'],
			}
		);
	},
	'a rule left out'(language, random) {
		const rule = random.pick(tokenRules(language));
		return rule && {edits: [removal(rule.places.whole)]};
	},
	'a token skipped'(language, random) {
		const rule = random.pick(tokenRules(language));
		const edit = rule && language.format.writing.lexer.returning(language, rule, undefined);
		return edit && {edits: [edit], places: [rule.places.whole]};
	},
	'the wrong token'(language, random) {
		const [rule, other] = random.list(2, () => random.pick(wordRules(language)));
		const edit = rule !== other && language.format.writing.lexer.returning(language, rule, other.token);
		return edit && {edits: [edit], places: [rule.places.whole]};
	},
	'no rule for blanks'(language) {
		const rule = ownRules(language).find(({token, pattern}) => token === -1 && endsOf(pattern, ' ').includes(1));
		return rule && {edits: [removal(rule.places.whole)]};
	},
};

function pickSymbol({grammar}, random) {
	const rule = random.pick(grammar.draft.rules.filter(({places, group}) => places?.length > 0 && group));
	const place = random.pick(rule.places);
	const other = textAt(random.pick(random.pick(grammar.draft.rules.filter(({places}) => places?.length > 0)).places));
	return {rule, place, other: /^[\w'"][^\s\{]*$/v.test(other) && other !== textAt(place) ? other : undefined};
}

export const ruleFaults = {
	'an alternative left out'(language, random) {
		const {rule} = pickSymbol(language, random);
		const {source, start, end} = rule.written;
		const bar = /\|\s*$/v.exec(source.text.slice(rule.group.start, start));
		const label = /^\s*#\s*\w+/v.exec(source.text.slice(end))?.[0].length ?? 0;
		return (
			bar && {
				edits: [
					{source, start: start - bar[0].length, end: end + (language.format.writing.labelAfter ? label : 0), text: ''},
				],
				places: [rule.group],
			}
		);
	},
	'a symbol left out'(language, random) {
		const {rule, place} = pickSymbol(language, random);
		return rule.places.length > 1 && {edits: [{...place, text: ''}], places: [rule.group]};
	},
	'a symbol too many'(language, random) {
		const {rule, place, other} = pickSymbol(language, random);
		return other && {edits: [insertion(place.source, place.end, ` ${other}`)], places: [rule.group]};
	},
	'the wrong symbol'(language, random) {
		const {rule, place, other} = pickSymbol(language, random);
		return other && {edits: [{...place, text: other}], places: [rule.group]};
	},
};

/** The project with a fault in it, and the lines of the faulty file that it is on. */
export function planted(project, language, {edits, places, kinds}) {
	const {source} = edits[0];
	const own = editsIn(source, edits);
	const text = applyEdits(source.text, own);
	const shift = offset =>
		offset +
		own
			.filter(({end}) => end <= offset)
			.map(edit => edit.text.length - (edit.end - edit.start))
			.reduce((a, b) => a + b, 0);
	const changed = sourceOf(source.name, text);
	const spans = places?.map(({start, end}) => [
		source.lineAt(start),
		lineOf(changed.place(Math.min(text.length, shift(end)))),
	]);
	return {
		project: source === language.source ? {...project, text} : {...project, lexer: {name: source.name, text}},
		isAt: ({file, line, kind}) =>
			file === source.name &&
			(kinds?.includes(kind) ?? true) &&
			(spans?.some(([from, to]) => line >= from && line <= to) ?? true),
	};
}

const slips = {
	'a token left out': () => '',
	'a token too many': (text, other) => `${other} ${text}`,
	'the wrong token': (_text, other) => other,
	'a misspelt word': text => (/^[a-z]{4,}$/iv.test(text) ? text.slice(0, 2) + text.slice(3) : text),
};

export const inputFaults = Object.fromEntries(
	Object.entries(slips).map(([name, slip]) => [
		name,
		(language, input, random) => {
			const tokens = tokensOf(language, input);
			const [index, other] = random.list(2, () => random.below(tokens.count));
			const {text} = tokens.source;
			return `${text.slice(0, tokens.start(index))} ${slip(tokens.text(index), tokens.text(other))} ${text.slice(tokens.end(index))}`;
		},
	]),
);
