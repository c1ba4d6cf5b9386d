/** Most of an action builds values for the parser. That is cut away, down to what bears on scanning. */
import {allEffects, allTerms, type Effect, type Meaning, type Term} from '../../../scanner/actions/meaning.js';

/** After so many rounds we stop asking which variables matter, and keep them all. */
const mostRounds = 40;

export function termsOf(effect: Effect): Term[] {
	const index = effect.kind === 'set' ? effect.target.index : undefined;
	return [
		...('value' in effect ? [effect.value] : []),
		...('test' in effect ? [effect.test] : []),
		...(index ? [index] : []),
	];
}

/** The variables that some meanings look at. */
export function variablesRead(meanings: readonly Meaning[]): Set<string> {
	const terms = meanings.flatMap(meaning => allEffects(meaning).flatMap(effect => termsOf(effect)));
	return new Set(terms.flatMap(term => allTerms(term).flatMap(part => (part.kind === 'variable' ? [part.name] : []))));
}

type Need = {has(name: string): boolean; hasPrefix(prefix: string): boolean};

/** Also returns the labels that the effects may jump to. A jump out of a block in `ending` changes nothing, so it is dropped. */
function pruned(meaning: Meaning, need: Need, ending: readonly number[]): {effects: Effect[]; leaves: Set<number>} {
	const last = meaning.findIndex(({kind}) => kind === 'return' || kind === 'leave');
	const reversed: Effect[] = [];
	const leaves = new Set<number>();
	const inner = (body: Meaning, labels: readonly number[]) => {
		const result = pruned(body, need, labels);
		for (const label of result.leaves) {
			leaves.add(label);
		}

		return result.effects;
	};

	for (const effect of meaning.slice(0, last === -1 ? undefined : last + 1).toReversed()) {
		const labels = reversed.length === 0 ? ending : [];
		if (effect.kind === 'if') {
			const [yes, no] = [inner(effect.yes, labels), inner(effect.no, labels)];
			reversed.push(...(yes.length + no.length > 0 ? [{...effect, yes, no}] : []));
		} else if (effect.kind === 'block') {
			const body = inner(effect.body, [...labels, effect.label]);
			for (const part of leaves.delete(effect.label) ? [{...effect, body}] : body.toReversed()) {
				reversed.push(part);
			}
		} else if (matters(effect, need, labels)) {
			reversed.push(effect);
			if (effect.kind === 'leave') {
				leaves.add(effect.label);
			}
		}
	}

	return {effects: reversed.toReversed(), leaves};
}

function matters(effect: Effect, need: Need, ending: readonly number[]): boolean {
	if (effect.kind === 'leave') {
		return !ending.includes(effect.label);
	}

	return effect.kind === 'set'
		? need.has(effect.target.name)
		: effect.kind !== 'doubt' || need.hasPrefix(effect.prefix);
}

/** A variable is kept if a kept effect reads it. That can keep more effects, so we repeat until nothing changes. */
export function pruneAll(meanings: readonly Meaning[]): Meaning[] {
	let needed = new Set<string>();
	for (let round = 0; ; round++) {
		const names = round < mostRounds ? needed : variablesRead(meanings);
		const fields = [...names].filter(name => name.includes('.'));
		const need = {
			has: (name: string) => names.has(name),
			hasPrefix: (prefix: string) => fields.some(name => name.startsWith(prefix)),
		};
		const result = meanings.map(meaning => pruned(meaning, need, []).effects);
		needed = variablesRead(result);
		if (needed.size === names.size || round === mostRounds) {
			return result;
		}
	}
}
