import {ruleLines} from '../../notation/g/write.js';
import {type Language} from '../../notation/language.js';
import {readLanguage} from '../../notation/read.js';
import {transform, type Transformation, transformations, type Transformed} from '../../notation/transformations.js';
import {memoize, memoizeWork} from '../../support/memoize.js';
import {finish, type Work} from '../../support/work.js';
import {UserError} from '../../text/diagnostic.js';
import {type Line, span, wrap} from '../../text/line.js';
import {Source} from '../../text/source.js';
import {padEnd} from '../../text/width.js';
import {columnWidth, divider, sideBySide} from '../panes/columns.js';
import {listPane} from '../panes/list.js';
import {revise} from '../revising.js';
import {refuse, say, type State, type View} from '../state.js';

type Offer = {label: string; summary: string; preview: () => Work<Transformed | UserError>};

/** Each transformation, and then a substitution for each nonterminal. */
const offersFor = memoize((language: Language): Offer[] => {
	function offer(transformation: Transformation, symbol?: string): Offer {
		const preview = memoizeWork(function* (): Work<Transformed | UserError> {
			try {
				return yield* transform(language, transformation, symbol);
			} catch (error) {
				if (error instanceof UserError) {
					return error;
				}

				throw error;
			}
		});
		return {
			label: symbol === undefined ? transformation.name : `substitute ${symbol}`,
			summary: transformation.summary,
			preview: () => preview(language),
		};
	}

	const substitution = transformations.find(({name}) => name === 'substituted')!;
	return [
		...transformations.filter(other => other !== substitution).map(other => offer(other)),
		...language.grammar.draft.nonterminals.map(({name}) => offer(substitution, name)),
	];
});

const offerAt = ({session}: State, row: number): Offer =>
	offersFor(session.language)[Math.min(row, offersFor(session.language).length - 1)];
const rulesOf = memoize((language: Language) => ruleLines({...language, comments: []}));

function* apply(state: State, offer: Offer): Work<State> {
	const result = yield* offer.preview();
	if (result instanceof UserError) {
		return refuse(state, result.message);
	}

	const {language} = state.session;
	const name = `${language.source.name.replace(/(?:-new)?\.\w+$/v, '')}-new.g`;
	const source = new Source(name, `${result.lines().join('\n')}\n`);
	yield 'reading the new grammar';
	const read = readLanguage(source);
	yield 'building its scanner';
	const next = yield* revise(state, read);
	return say(
		{...next, views: state.views},
		`Done: ${offer.label}. Your file is unchanged; W here writes the new grammar, and Z undoes.`,
		'good',
	);
}

/** The rules that one side has and the other lacks are marked, and come first when not all fit. */
function column(
	heading: string,
	rules: readonly string[],
	others: readonly string[],
	{width, height}: State['size'],
): Line[] {
	const plain = (rule: string) => rule.replaceAll(/ +/gv, ' ');
	const shared = new Set(others.map(rule => plain(rule)));
	const linesOf = (rule: string) =>
		wrap(plain(rule), width - 4, shared.has(plain(rule)) ? 'dim' : 'plain').map((line, index) => [
			span(
				index === 0 && !shared.has(plain(rule)) ? ` ${heading === 'Before' ? '-' : '+'} ` : '   ',
				heading === 'Before' ? 'error' : 'good',
			),
			span(index > 0 ? ' ' : ''),
			...line,
		]);
	const changed = rules.filter(rule => !shared.has(plain(rule)));
	const all = rules.slice(0, height + 1).flatMap(rule => linesOf(rule));
	const lines =
		all.length <= height || changed.length === 0 ? all : changed.slice(0, height + 1).flatMap(rule => linesOf(rule));
	return [
		[span(` ${heading}`, 'strong'), span(lines === all ? '' : '  (the changes)', 'dim')],
		...(lines.length > height ? [...lines.slice(0, height - 1), [span('   …', 'dim')]] : lines),
	];
}

export const transformView: View = {
	name: 'transform',
	key: 'T',
	summary: 'rewrite the grammar, with before, after and undo',
	enter: 'apply',
	prepare: state => offerAt(state, state.views.at(-1)!.cursor?.row ?? 0).preview(),
	caption(state, {row}) {
		const result = finish(offerAt(state, row).preview());
		const isSame =
			!(result instanceof UserError) && result.rules.join('\n') === rulesOf(state.session.language).join('\n');
		return result instanceof UserError
			? result.message
			: result.warnings.join(' ') || (isSame ? 'This would change nothing.' : 'The language stays the same.');
	},
	pane(state) {
		const offers = offersFor(state.session.language);
		const list = listPane({
			title: 'Transform',
			count: offers.length,
			row: index => ({
				line: [span(padEnd(`${offers[index].label} `, 20), 'strong'), span(offers[index].summary, 'dim')],
				subject: {open: next => apply(next, offers[index])},
			}),
		});
		return {
			...list,
			draw(cursor, look) {
				const top = list.draw(cursor, {
					...look,
					height: Math.max(1, Math.floor(look.height / (look.height < 30 ? 4 : 2.5))),
				});
				const result = finish(offerAt(state, cursor.row).preview());
				const [before, after] = [rulesOf(state.session.language), result instanceof UserError ? [] : result.rules];
				const size = {width: columnWidth(look.width), height: Math.max(1, look.height - top.lines.length - 2)};
				const both = sideBySide(
					column('Before', before, after, size),
					column('After', after, before, size),
					look.width,
				);
				return {lines: [...top.lines, divider(look.width, top.below), ...both], above: top.above};
			},
		};
	},
	document: ({session}) => ({lines: () => session.language.source.text.trimEnd().split('\n')}),
};
