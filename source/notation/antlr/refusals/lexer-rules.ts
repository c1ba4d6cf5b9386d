/** What ANTLR has against a lexer rule. */
import {type CharSet} from '../../../scanner/char-set.js';
import {type Remark} from '../../../text/diagnostic.js';
import {textAt} from '../../cursor.js';
import {type Gathered} from '../files.js';
import {type Command, type Element, elementsIn, type RuleDefinition} from '../syntax.js';
import {caution, refusal} from './refusal.js';

function* ofCommands(commands: readonly Command[], {files}: Gathered): Generator<Remark> {
	const channels = new Set([
		'HIDDEN',
		'DEFAULT_TOKEN_CHANNEL',
		...files.flatMap(file => file.channels.map(({text}) => text)),
	]);
	for (const [index, {name, argument = '0', place}] of commands.entries()) {
		if (name === 'channel' && !/^\d+$/v.test(argument) && !channels.has(argument)) {
			yield refusal(place, `the channel ${argument}, which is not declared in channels { }`);
		}

		// A rule may push or pop any number of modes, and `type` goes together with `channel`.
		const rivals = new Set(['skip', 'more', ...(name === 'skip' || name === 'more' ? ['type', 'channel'] : [])]);
		const earlier = commands
			.slice(0, index)
			.find(other => other.name === name || (name !== 'mode' && rivals.has(other.name)));
		if (earlier && name !== 'pushMode' && name !== 'popMode') {
			yield caution(place, `the command ${name} after ${earlier.name}`);
		}
	}
}

const overlaps = (ranges: CharSet): boolean =>
	ranges.toSorted(([a], [b]) => a - b).some(([low], index, sorted) => index > 0 && low <= sorted[index - 1][1]);

function* ofElement(element: Element): Generator<Remark> {
	if (element.label) {
		yield refusal(element.label.place, 'a label in a lexer rule');
	}

	if (element.kind === 'set' && overlaps(element.ranges)) {
		yield caution(element.place, 'a character that stands twice in this set');
	}

	if (element.kind === 'repeat' && element.isGreedy && element.operator !== '?' && element.body.kind === 'any') {
		yield caution(
			element.place,
			`.${element.operator}, which takes all that it can; .${element.operator}? stops early`,
		);
	}

	if (element.kind === 'action' && /(?<!\\)\$\w/v.test(textAt(element.place))) {
		yield refusal(element.place, 'a $name in the action of a lexer rule');
	}
}

export function* ofLexerRule(rule: RuleDefinition, gathered: Gathered): Generator<Remark> {
	const {name, place, alternatives, isFragment, options} = rule;
	const elements = elementsIn(alternatives);
	const inner = elements.flatMap(element => (element.kind === 'block' ? element.alternatives : []));
	const misplaced = [...inner, ...(alternatives.length > 1 ? alternatives : [])].flatMap(({commands}) => commands);
	if (misplaced.length > 0) {
		yield refusal(misplaced[0].place, 'a command on a part of a rule; bracket the alternatives, and put it last');
	}

	if (isFragment && (elements.some(({kind}) => kind === 'action') || alternatives[0].commands.length > 0)) {
		yield caution(place, `the action or command in the fragment ${name}, which never runs`);
	}

	const own = options.get('caseInsensitive');
	if (own?.text === String(gathered.ignoresCase)) {
		yield caution(own.place, "this option, which only repeats the grammar's");
	}

	for (const {commands} of alternatives) {
		yield* ofCommands(commands, gathered);
	}

	for (const element of elements) {
		yield* ofElement(element);
	}
}
