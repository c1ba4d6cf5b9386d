/** A Lehmer generator is plenty for making test cases. */
export function seeded(seed) {
	let state = ((seed * 7919) % 2_147_483_646) + 1;
	const below = bound => {
		state = (state * 48_271) % 2_147_483_647;
		return Math.floor(state / 7) % bound;
	};

	return {
		below,
		pick: list => list[below(list.length)],
		list: (length, make) => Array.from({length}, (_, index) => make(index)),
	};
}

/** Rules as `[head, body]` over the heads S A B C and the terminals a b c d. */
export function randomRules(random, {heads = 1 + random.below(4), terminals = 2 + random.below(3), longest = 3} = {}) {
	const symbols = [...'SABCDEF'].slice(0, heads);
	const letters = [...'abcdefg'].slice(0, terminals);
	return symbols.flatMap(head =>
		random.list(1 + random.below(3), () => [
			head,
			random.list(random.below(longest + 1), () => random.pick(random.below(5) < 3 ? letters : symbols)),
		]),
	);
}

export const rulesText = rules => rules.map(([head, body]) => `${head} -> ${body.join(' ')}`).join('\n');

export const terminalsOf = rules =>
	[...new Set(rules.flatMap(([, body]) => body).filter(symbol => /[a-z]/v.test(symbol)))].toSorted();

/** Deletes, inserts or replaces one token. */
export function damage(random, words, alphabet) {
	const kind = words.length === 0 ? 1 : random.below(3);
	const at = random.below(words.length + Number(kind === 1));
	return words.toSpliced(at, Number(kind !== 1), ...(kind === 0 ? [] : [random.pick(alphabet)]));
}

/** Every string over an alphabet, up to a length, shortest first. */
export function allStrings(alphabet, longest) {
	const strings = [[]];
	for (const string of strings) {
		if (string.length < longest) {
			strings.push(...alphabet.map(letter => [...string, letter]));
		}
	}

	return strings;
}
