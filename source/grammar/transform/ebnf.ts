import {type Grammar, type GrammarSymbol} from '../grammar.js';

/** A symbol, or brackets round alternatives: `{ }`, `[ ]` or `( )`. */
export type Term = GrammarSymbol | {brackets: '{}' | '[]' | '()'; options: Term[][]};

const deepestInlined = 4;

function grouped(options: Term[][]): Term[] {
	const solid = options.filter(option => option.length > 0);
	if (solid.length < options.length) {
		return solid.length === 0 ? [] : [{brackets: '[]', options: solid}];
	}

	return options.length === 1 ? options[0] : [{brackets: '()', options}];
}

/** Arden's rule: A → α A | β is {α} β, and A → A α | β is β {α}. An empty alternative makes the others optional. */
function withBrackets(head: GrammarSymbol, bodies: Term[][]): Term[][] {
	for (const end of [-1, 0]) {
		const alphas = bodies.filter(body => body.at(end) === head).map(body => body.toSpliced(end, 1));
		const betas = bodies.filter(body => body.at(end) !== head);
		if (alphas.length > 0 && betas.length > 0 && alphas.every(alpha => alpha.length > 0 && !alpha.includes(head))) {
			const list: Term = {brackets: '{}', options: alphas};
			return [end === 0 ? [...grouped(betas), list] : [list, ...grouped(betas)]];
		}
	}

	return bodies.some(body => body.length === 0) ? [grouped(bodies)] : bodies;
}

const symbolsIn = (options: readonly Term[][]): GrammarSymbol[] =>
	options.flat().flatMap(term => ('options' in term ? symbolsIn(term.options) : [term]));

const depthOf = (options: readonly Term[][]): number =>
	Math.max(0, ...options.flat().map(term => ('options' in term ? 1 + depthOf(term.options) : 0)));

function inlined(options: readonly Term[][], symbol: GrammarSymbol, replacement: Term[]): Term[][] {
	return options.map(option =>
		option.flatMap(term => {
			if ('options' in term) {
				return [{...term, options: inlined(term.options, symbol, replacement)}];
			}

			return term === symbol ? replacement : [term];
		}),
	);
}

/** For each nonterminal, the head of a rule for each time that it is used. */
function usersIn(rules: ReadonlyMap<GrammarSymbol, Term[][]>): Map<GrammarSymbol, GrammarSymbol[]> {
	const users = new Map(Array.from(rules.keys(), (head): [GrammarSymbol, GrammarSymbol[]] => [head, []]));
	for (const [head, options] of rules) {
		for (const symbol of symbolsIn(options)) {
			users.get(symbol)?.push(head);
		}
	}

	return users;
}

function readsBetterInPlace({isHelper, isHandler}: GrammarSymbol, options: Term[][]): boolean {
	const isOneBracket = options.length === 1 && options[0].length === 1 && 'options' in options[0][0];
	return !isHandler && (isHelper ?? isOneBracket) && depthOf(options) < deepestInlined;
}

/** The rules with recursion and ε written as brackets. Helpers, and nonterminals that are now one bracket and used once, are written in place. */
export function toEbnf({draft}: Grammar): Map<GrammarSymbol, Term[][]> {
	const plain = new Map(draft.nonterminals.map((head): [GrammarSymbol, GrammarSymbol[][]] => [head, []]));
	for (const {head, body} of draft.rules) {
		plain.get(head)!.push(body);
	}

	// `%prec` belongs to a whole alternative, so a rule that has one stays as it is.
	const fixed = new Set(draft.rules.flatMap(({head, prec}) => (prec ? [head] : [])));
	const rules = new Map(
		Array.from(plain, ([head, bodies]) => [head, fixed.has(head) ? bodies : withBrackets(head, bodies)]),
	);
	const users = usersIn(rules);
	for (const head of [...rules.keys()].toReversed()) {
		const options = rules.get(head)!;
		const [user, other] = users.get(head)!;
		const isUsedOnce = user !== undefined && other === undefined && user !== head;
		if (
			isUsedOnce &&
			head !== draft.start &&
			!fixed.has(head) &&
			!fixed.has(user) &&
			readsBetterInPlace(head, options)
		) {
			rules.set(user, inlined(rules.get(user)!, head, grouped(options)));
			for (const symbol of symbolsIn(options)) {
				users.set(symbol, users.get(symbol)?.map(old => (old === head ? user : old)) ?? []);
			}

			rules.delete(head);
		}
	}

	return rules;
}
