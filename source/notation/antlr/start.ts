/** An ANTLR grammar does not say where to start: the program that calls its parser does. */
import {follow} from '../../grammar/analysis/follow.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {type Grammar} from '../../grammar/grammar.js';
import {reach} from '../../support/digraph.js';
import {type Remark} from '../../text/diagnostic.js';
import {type Alternative, elementsIn, type RuleDefinition} from './syntax.js';

export class RuleCalls {
	readonly #byName: Map<string, RuleDefinition>;
	readonly #callees: Map<RuleDefinition, RuleDefinition[]>;
	/** The rules that no other rule calls. */
	readonly #roots: RuleDefinition[];

	constructor(readonly definitions: readonly RuleDefinition[]) {
		this.#byName = new Map(definitions.map(rule => [rule.name, rule]));
		const calleesOf = ({alternatives}: RuleDefinition) =>
			elementsIn(alternatives).flatMap(element =>
				element.kind === 'name' ? (this.#byName.get(element.name) ?? []) : [],
			);
		this.#callees = new Map(definitions.map(rule => [rule, calleesOf(rule)]));
		const called = new Set([...this.#callees].flatMap(([rule, callees]) => callees.filter(callee => callee !== rule)));
		this.#roots = definitions.filter(rule => !called.has(rule));
	}

	/** The first rule that nothing calls and that has EOF at an end. Failing that, the one that leads to the most others. */
	get likeliestStart(): RuleDefinition {
		const candidates = [...new Set([this.definitions[0], ...this.#roots.slice(0, 50)])];
		return (
			this.#roots.find(({alternatives}) => alternatives.some(alternative => this.#endsInEof(alternative, 0))) ??
			candidates.toSorted((a, b) => this.#reached(b).size - this.#reached(a).size)[0]
		);
	}

	/** Whether every way through a rule ends in EOF. */
	needsEof(name: string): boolean {
		return this.#byName.get(name)!.alternatives.every(alternative => this.#endsInEof(alternative, 8));
	}

	/**
	 * ANTLR takes what may follow a rule from the places where it is called, and allows the end of input only after a rule
	 * that nothing calls. If a start rule is called only last in itself, nothing may follow it, so no choice at its end is viable.
	 */
	calledStartWarning(grammar: Grammar): Remark[] {
		const {start, names, rulesOf, end} = grammar;
		const rule = this.#byName.get(names[start])!;
		const isCalled = [...this.#callees.values()].some(callees => callees.includes(rule));
		const isReached = this.#roots.some(root => root !== rule && this.#reached(root).has(rule));
		const choosesAtEnd = rulesOf[start].length > 1 || rulesOf[start].some(({body}) => nullable(grammar)[body.at(-1)!]);
		const message = `the start rule ${rule.name} is called too, so ANTLR does not expect the input to end after it, and may report no viable alternative there; start at a new rule, top: ${rule.name} EOF;`;
		return isCalled &&
			!isReached &&
			choosesAtEnd &&
			!this.needsEof(rule.name) &&
			follow(grammar)
				[start].members()
				.every(token => token === end)
			? [{kind: 'called-start', place: rule.place, message}]
			: [];
	}

	#reached(rule: RuleDefinition): Map<RuleDefinition, RuleDefinition> {
		return reach([rule], caller => this.#callees.get(caller)!);
	}

	/** The rules that it ends in are looked into, as far as `depth` calls. */
	#endsInEof({elements}: Alternative, depth: number): boolean {
		const last = elements.findLast(({kind}) => kind !== 'predicate');
		if (last?.kind === 'name') {
			const inner = depth > 0 ? this.#byName.get(last.name)?.alternatives : undefined;
			return last.name === 'EOF' || (inner?.every(other => this.#endsInEof(other, depth - 1)) ?? false);
		}

		return (
			last?.kind === 'block' && last.alternatives[depth > 0 ? 'every' : 'some'](other => this.#endsInEof(other, depth))
		);
	}
}
