/** What ANTLR has against rules and blocks that can match nothing. */
import {type Remark} from '../../../text/diagnostic.js';
import {type Alternative, type Element, elementsIn, isTokenName, type RuleDefinition} from '../syntax.js';
import {caution, refusal} from './refusal.js';

/** Whether an element can match nothing, if the rules and tokens in `names` can. */
function canBeEmpty(element: Element, names: ReadonlySet<string>): boolean {
	if (element.kind === 'block') {
		return hasEmpty(element.alternatives, names);
	}

	if (element.kind === 'repeat') {
		return element.operator !== '+' || canBeEmpty(element.body, names);
	}

	return element.kind === 'name' ? names.has(element.name) : element.kind === 'action' || element.kind === 'predicate';
}

const hasEmpty = (alternatives: readonly Alternative[], names: ReadonlySet<string>): boolean =>
	alternatives.some(({elements}) => elements.every(element => canBeEmpty(element, names)));

function nullableNames(rules: readonly RuleDefinition[], seeds: string[] = []): Set<string> {
	const names = new Set(seeds);
	for (let before = -1; before < names.size;) {
		before = names.size;
		for (const {name, alternatives} of rules.toReversed()) {
			if (hasEmpty(alternatives, names)) {
				names.add(name);
			}
		}
	}

	return names;
}

function* ofLeftRecursion({name, place, alternatives}: RuleDefinition, nullable: Set<string>): Generator<Remark> {
	const recursive = alternatives.filter(({elements: [first]}) => first?.kind === 'name' && first.name === name);
	if (recursive.length === alternatives.length) {
		yield refusal(place, `${name}, as all its alternatives are left-recursive`);
	} else if (recursive.some(({elements}) => elements.slice(1).every(element => canBeEmpty(element, nullable)))) {
		yield refusal(place, `${name}, as it has a left-recursive alternative that can add nothing`);
	}
}

/** The loops and options of a rule. `silent` has the names that can match no text, which EOF does too. */
function* ofRepeats(rule: RuleDefinition, nullable: Set<string>, silent: Set<string>): Generator<Remark> {
	for (const element of elementsIn(rule.alternatives)) {
		if (element.kind !== 'repeat') {
			continue;
		}

		const {body, operator, place} = element;
		if (canBeEmpty(body, nullable)) {
			yield operator === '?'
				? caution(place, 'an optional part that can match nothing anyway')
				: refusal(place, 'a loop over what can match nothing');
		} else if (operator !== '?' && canBeEmpty(body, silent)) {
			yield refusal(place, 'a loop over what can match EOF');
		}
	}
}

export function* ofEmptiness(rules: readonly RuleDefinition[]): Generator<Remark> {
	const inLexer = nullableNames(rules.filter(({name}) => isTokenName(name)));
	const parserRules = rules.filter(({name}) => !isTokenName(name));
	const [inParser, silent] = [nullableNames(parserRules), nullableNames(parserRules, ['EOF'])];
	for (const rule of rules) {
		if (inLexer.has(rule.name) && !rule.isFragment) {
			const what = `${rule.name}, which can match nothing, so that its lexer may hang; write + for *`;
			yield {...caution(rule.place, what), kind: 'empty-match'};
		}
	}

	for (const rule of parserRules) {
		yield* ofLeftRecursion(rule, inParser);
		yield* ofRepeats(rule, inParser, silent);
	}
}
