/** What ANTLR has against the labels, arguments and `$names` of parser rules. */
import {entry} from '../../../support/collections.js';
import {type Remark} from '../../../text/diagnostic.js';
import {textAt} from '../../cursor.js';
import {type Gathered} from '../files.js';
import {type Element, elementsIn, isTokenName, type RuleDefinition} from '../syntax.js';
import {refusal} from './refusal.js';

type Rules = ReadonlyMap<string, RuleDefinition>;

const ruleAttributes = ['text', 'start', 'stop', 'ctx', 'parser'];
const tokenAttributes = ['text', 'type', 'line', 'index', 'pos', 'channel', 'int'];

const attributesOf = (rule: RuleDefinition | undefined, role?: string): string[] =>
	rule?.attributes?.flatMap(attribute => ((role ?? attribute.role) === attribute.role ? attribute.text : [])) ?? [];

/** The parser rule that an element calls. */
const calleeOf = (element: Element, rules: Rules): RuleDefinition | undefined =>
	element.kind === 'name' && !isTokenName(element.name) ? rules.get(element.name) : undefined;

/** Labels, parameters, results and locals all become fields of one class. */
function* ofFields({attributes = [], alternatives}: RuleDefinition, rules: Rules): Generator<Remark> {
	const labels = elementsIn(alternatives).flatMap(({label}) => (label ? {...label, role: 'label'} : []));
	for (const {text, place, role} of [...attributes, ...labels]) {
		const other = attributes.find(attribute => attribute.text === text && attribute.role !== role);
		if (rules.has(text) || (other && other.place.start < place.start)) {
			yield refusal(place, `the ${role} ${text}, as a ${other?.role ?? 'rule'} has that name`);
		}
	}

	// Each labelled alternative has a class of its own.
	for (const group of alternatives[0].label ? alternatives.map(alternative => [alternative]) : [alternatives]) {
		const types = new Map<string, string>();
		for (const element of elementsIn(group)) {
			const {label} = element;
			const type = `${calleeOf(element, rules)?.name} ${label?.isList}`;
			if (label && entry(types, label.text, () => type) !== type) {
				yield refusal(label.place, `the label ${label.text} on things of two types`);
			}
		}
	}
}

function* ofElement(element: Element, rules: Rules): Generator<Remark> {
	const callee = calleeOf(element, rules);
	const needsArguments = attributesOf(callee, 'parameter').length > 0;
	if (callee && element.kind === 'name' && element.hasArguments !== needsArguments) {
		yield refusal(element.place, `a call of ${callee.name} ${needsArguments ? 'without its' : 'with'} arguments`);
	}

	const isToken = ([only, ...rest]: Element[]) =>
		rest.length === 0 && (only?.kind === 'literal' || (only?.kind === 'name' && isTokenName(only.name)));
	if (element.label && element.kind === 'block' && !element.alternatives.every(({elements}) => isToken(elements))) {
		yield refusal(element.label.place, 'a label on a block that is not a choice of single tokens');
	}
}

/** Why `$name` or `$name.field` means nothing in a rule. */
function faultOf(name: string, field: string | undefined, rule: RuleDefinition, rules: Rules): string | undefined {
	if ([...ruleAttributes, ...attributesOf(rule)].includes(name)) {
		return undefined;
	}

	const element = elementsIn(rule.alternatives).find(
		other => other.label?.text === name || (other.kind === 'name' && other.name === name),
	);
	if (!element) {
		return `nothing in ${rule.name} is called ${name}`;
	}

	const callee = calleeOf(element, rules);
	const fields = callee ? [...ruleAttributes, ...attributesOf(callee, 'result')] : tokenAttributes;
	const isList = element.label?.text === name && element.label.isList;
	return isList || (field === undefined ? !callee : fields.includes(field))
		? undefined
		: `one of ${fields.map(other => `.${other}`).join(' ')} must follow $${name}`;
}

function* ofCode(rule: RuleDefinition, rules: Rules): Generator<Remark> {
	const reference = /(?<!\\)\$(?<name>[A-Za-z_]\w*)\b(?!::)(?:\.(?<field>\w+)\b(?!\())?/gv;
	for (const {source, start, end} of rule.codes ?? []) {
		for (const {0: text, groups, index} of textAt({source, start, end}).matchAll(reference)) {
			const fault = faultOf(groups!.name, groups!.field, rule, rules);
			if (fault) {
				yield refusal({source, start: start + index, end: start + index + text.length}, `${text}: ${fault}`);
			}
		}
	}
}

function* ofAlternativeLabels(own: readonly RuleDefinition[], rules: Rules): Generator<Remark> {
	// The name of a class begins with a capital, however the label does.
	const uncapitalised = (text: string) => text[0].toLowerCase() + text.slice(1);
	const owners = new Map<string, RuleDefinition>();
	for (const rule of own) {
		const labels = rule.alternatives.flatMap(({label}) => label ?? []);
		if (labels.length > 0 && labels.length < rule.alternatives.length) {
			yield refusal(rule.place, `${rule.name}, as only some of its alternatives have a # label`);
		}

		for (const {text, place} of labels) {
			const owner = entry(owners, uncapitalised(text), () => rule);
			if (owner !== rule || rules.has(uncapitalised(text))) {
				yield refusal(
					place,
					`the label ${text}, as ${owner === rule ? 'a rule has that name' : `the rule ${owner.name} uses it already`}`,
				);
			}
		}
	}
}

export function* ofParserRules(gathered: Gathered): Generator<Remark> {
	const rules = new Map(gathered.rules.map(rule => [rule.name, rule]));
	const own = gathered.rules.filter(({name}) => !isTokenName(name));
	yield* ofAlternativeLabels(own, rules);
	for (const rule of own) {
		const elements = elementsIn(rule.alternatives);
		const inner = elements.flatMap(element => (element.kind === 'block' ? element.alternatives : []));
		const [command] = [...rule.alternatives, ...inner].flatMap(({commands}) => commands);
		if (command) {
			yield refusal(command.place, 'a command in a parser rule; the name of a lexer rule begins with a capital');
		}

		yield* ofFields(rule, rules);
		yield* ofCode(rule, rules);
		for (const element of elements) {
			yield* ofElement(element, rules);
		}
	}
}
