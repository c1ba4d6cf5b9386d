/** Lexer rules as a lexicon. */
import {type Code, type Commands, type ModeChange} from '../../scanner/antlr/commands.js';
import {type Lexicon, skipped, type TokenRule} from '../../scanner/lexicon.js';
import {reach} from '../../support/digraph.js';
import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import type {Place} from '../../text/source.js';
import {type Assumptions} from '../assumptions.js';
import {CallGraph} from './calls.js';
import type {Gathered} from './files.js';
import {RulePatterns} from './patterns.js';
import {type Command, defaultMode, elementsIn, isTokenName, type RuleDefinition} from './syntax.js';
import {type TokenTypes} from './vocabulary.js';

const visibleChannels = new Set(['0', 'DEFAULT_TOKEN_CHANNEL']);
const commandNames = ['skip', 'more', 'popMode', 'type', 'channel', 'mode', 'pushMode'];

/** What an alternative's commands come to. As in ANTLR, the last of `skip`, `more` and `type` counts. */
function meaningOf(
	rule: RuleDefinition,
	written: readonly Command[],
	modes: readonly string[],
	vocabulary: TokenTypes,
): Commands & {token: number} {
	const commands = written.map(command =>
		command.name === 'type' && /^\d+$/v.test(command.argument ?? '')
			? {...command, argument: vocabulary.named(Number(command.argument)) ?? command.argument}
			: command,
	);
	for (const {name, argument, place} of commands) {
		if (!commandNames.includes(name) || commandNames.indexOf(name) < 3 !== (argument === undefined)) {
			throw new UserError(
				`this is no lexer command; they are skip, more, popMode, type(T), channel(C), mode(M) and pushMode(M)`,
				place,
			);
		}

		if (
			name === 'type'
				? !vocabulary.has(argument!)
				: /^(?:pushM|m)ode$/v.test(name) && !modes.includes(argument!) && !modes[Number(argument)]
		) {
			throw new UserError(`there is no ${name === 'type' ? 'token' : 'mode'} ${argument}`, place);
		}
	}

	const last = commands.findLast(({name}) => ['skip', 'more', 'type'].includes(name));
	const channel = commands.findLast(({name}) => name === 'channel')?.argument;
	const isHidden = channel === undefined ? undefined : !visibleChannels.has(channel);
	const changes = commands
		.filter(({name}) => /mode$/iv.test(name))
		.map(({name, argument = ''}): ModeChange =>
			name === 'popMode'
				? {kind: 'pop'}
				: {
						kind: name === 'mode' ? 'set' : 'push',
						mode: modes.includes(argument) ? modes.indexOf(argument) : Number(argument),
					},
		);
	const isToken = !isHidden && (last === undefined || last.name === 'type');
	return {
		token: isToken ? vocabulary.numberOf(last?.argument ?? rule.name, rule.place) : skipped,
		isMore: last?.name === 'more',
		setsType: last !== undefined,
		isHidden,
		changes,
	};
}

/** A rule's first predicate, and what it has that a plain regular expression lacks. The rules that it uses count too. */
function traitsOf(
	rule: RuleDefinition,
	graph: CallGraph,
	assumptions: Assumptions,
): Pick<TokenRule, 'irregular'> & {predicate?: Place} {
	const reached = [...reach([rule], graph.calleesOf).keys()];
	checkLimit('lexerRuleCalls', reached.length, rule.place);
	const elements = reached.flatMap(({alternatives}) => elementsIn(alternatives));
	const isLazy = elements.some(element => element.kind === 'repeat' && !element.isGreedy);
	return {
		irregular: reached.some(other => graph.isRecursive(other)) ? 'recursion' : isLazy ? 'a non-greedy loop' : undefined,
		predicate: elements.find(({kind, place}) => kind === 'predicate' && assumptions.valueAt(place) === undefined)
			?.place,
	};
}

export function lexiconOfRules(
	{rules: all, ignoresCase}: Gathered,
	vocabulary: TokenTypes,
	assumptions: Assumptions,
): {lexicon: Lexicon; codes: Code[]} {
	const own = all.filter(({name}) => isTokenName(name));
	const graph = new CallGraph(new Map(own.map(rule => [rule.name, rule])));
	const modes = [...new Set([defaultMode, ...own.map(({mode}) => mode)])];
	const patterns = new RulePatterns(graph.calleesFirst, ignoresCase, assumptions);
	const rules = [...vocabulary.literalRules, ...own].flatMap(rule => {
		const {name, place, whole, alternatives, isFragment, mode} = rule;
		const {irregular, predicate} = traitsOf(rule, graph, assumptions);
		// Alternatives with commands of their own are a token rule each.
		const groups = alternatives.some(({commands}) => commands.length > 0)
			? alternatives.map(alternative => [alternative])
			: [alternatives];
		return (isFragment ? [] : groups).map((group): TokenRule => {
			const {token, ...commands} = meaningOf(rule, group[0].commands, modes, vocabulary);
			return {
				name,
				token,
				place,
				places: whole === place ? undefined : {whole, pattern: {...group[0].place, end: group.at(-1)!.place.end}},
				irregular,
				origin: 'declared',
				modes: [modes.indexOf(mode)],
				pattern: patterns.of(rule, group),
				commands: {...commands, predicate},
			};
		});
	});
	const endless = own.find(rule => patterns.isLeftRecursive(rule));
	if (endless) {
		const message = `the lexer rule ${endless.name} is left-recursive, which ANTLR does not allow`;
		throw new UserError(message, endless.place, 'use a loop with * or +');
	}

	const looksAround = rules.some(({irregular}) => irregular);
	return {lexicon: {rules, modes, matching: 'antlr', looksAround}, codes: [...patterns.codes.values()]};
}
