/** Lexer rules as a lexicon. */
import type {LexerNetwork, ModeChange} from '../../scanner/antlr/network.js';
import {type Lexicon, skipped, type TokenRule} from '../../scanner/lexicon.js';
import {reach} from '../../support/digraph.js';
import {memoize} from '../../support/memoize.js';
import {UserError} from '../../text/diagnostic.js';
import {checkLimit} from '../../text/limits.js';
import type {Place} from '../../text/source.js';
import {closest} from '../../text/words.js';
import type {Gathered} from './files.js';
import {NetworkBuilder, refuseLeftRecursion} from './network.js';
import {type LexerRules, patternsOf} from './patterns.js';
import {type Command, defaultMode, elementsIn, isTokenName, type RuleDefinition} from './syntax.js';
import {type TokenTypes} from './vocabulary.js';

const visibleChannels = new Set(['0', 'DEFAULT_TOKEN_CHANNEL']);
const commandNames = ['skip', 'more', 'popMode', 'type', 'channel', 'mode', 'pushMode'];

/** What an alternative's commands come to. As in ANTLR, the last of `skip`, `more` and `type` counts. */
function meaningOf(
	rule: RuleDefinition,
	commands: readonly Command[],
	modes: readonly string[],
	vocabulary: TokenTypes,
): {token: number; isMore: boolean; changes: ModeChange[]} {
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
	const isHidden = !visibleChannels.has(commands.findLast(({name}) => name === 'channel')?.argument ?? '0');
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
		changes,
	};
}

/** For each rule: its predicate, and what no DFA can do, in it or in a rule that it calls. */
function traitsOf({byName}: LexerRules): (rule: RuleDefinition) => Pick<TokenRule, 'irregular'> & {predicate?: Place} {
	const elementsOf = memoize((rule: RuleDefinition) => elementsIn(rule.alternatives));
	const calleesOf = memoize((rule: RuleDefinition) =>
		elementsOf(rule).flatMap(element => {
			const callee = element.kind === 'name' ? byName.get(element.name) : undefined;
			if (element.kind === 'name' && !callee && element.name !== 'EOF') {
				const guess = closest(element.name, byName.keys());
				throw new UserError(
					isTokenName(element.name)
						? `there is no lexer rule ${element.name}${guess ? `; did you mean ${guess}?` : ''}`
						: `a lexer rule cannot use the parser rule ${element.name}`,
					element.place,
				);
			}

			return callee ?? [];
		}),
	);
	const isRecursive = memoize((rule: RuleDefinition) => reach(calleesOf(rule), calleesOf).has(rule));
	return rule => {
		const reached = [...reach([rule], calleesOf).keys()];
		checkLimit('lexerRuleCalls', reached.length, rule.place);
		const elements = reached.flatMap(other => elementsOf(other));
		const isLazy = elements.some(element => element.kind === 'repeat' && !element.isGreedy);
		return {
			irregular: reached.some(other => isRecursive(other)) ? 'recursion' : isLazy ? 'a non-greedy loop' : undefined,
			predicate: elements.find(({kind}) => kind === 'predicate')?.place,
		};
	};
}

export function lexiconOfRules({rules: all, ignoresCase}: Gathered, vocabulary: TokenTypes): Lexicon {
	const own = all.filter(({name}) => isTokenName(name));
	const lexerRules = {byName: new Map(own.map(rule => [rule.name, rule])), ignoresCase};
	const modes = [...new Set([defaultMode, ...own.map(({mode}) => mode)])];
	const [builder, traits, patternOf] = [new NetworkBuilder(lexerRules), traitsOf(lexerRules), patternsOf(lexerRules)];
	const network: LexerNetwork = {states: builder.states, starts: modes.map(() => []), commands: []};
	const rules: TokenRule[] = [];
	const starts = new Map<RuleDefinition, number>();
	for (const rule of [...vocabulary.literalRules, ...own]) {
		const {name, place, alternatives, isFragment} = rule;
		const {irregular, predicate} = traits(rule);
		// Alternatives with commands of their own are a token rule each.
		const groups = alternatives.some(({commands}) => commands.length > 0)
			? alternatives.map(alternative => [alternative])
			: [alternatives];
		const ends = groups.map((_, index) =>
			builder.add({next: [], accepts: isFragment ? undefined : rules.length + index}),
		);
		const [start, mode] = [
			builder.define(
				rule,
				alternatives.map((_, index) => ends[index] ?? ends[0]),
			),
			modes.indexOf(rule.mode),
		];
		starts.set(rule, start);
		network.starts[mode].push(...(isFragment ? [] : [start]));
		for (const group of isFragment ? [] : groups) {
			const {token, ...commands} = meaningOf(rule, group[0].commands, modes, vocabulary);
			const pattern = memoize(() => patternOf(rule, group));
			network.commands.push({...commands, start, predicate});
			rules.push({
				name,
				token,
				place,
				irregular,
				origin: 'declared',
				modes: [mode],
				get pattern() {
					return pattern(rule);
				},
			});
		}
	}

	refuseLeftRecursion(builder, starts);
	return {rules, modes, matching: 'longest', network, looksAround: rules.some(({irregular}) => irregular)};
}
