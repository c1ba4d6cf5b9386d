/** Slow and obvious algorithms on rules given as `[head, body]`. They share no code with the product. */

const headsOf = rules => new Set(rules.map(([head]) => head));

function untilStable(size, pass) {
	for (let before = -1; before !== size();) {
		before = size();
		pass();
	}
}

const totalSize = sets => () => [...sets.values()].flatMap(set => [...set]).length;

/** All sentences up to a length, as words joined by spaces. */
export function sentences(rules, longest, start = rules[0][0]) {
	const derived = new Map([...headsOf(rules)].map(head => [head, new Set()]));
	const lengthOf = text => text.split(' ').filter(Boolean).length;
	untilStable(totalSize(derived), () => {
		for (const [head, body] of rules) {
			let texts = [''];
			for (const symbol of body) {
				const parts = [...(derived.get(symbol) ?? [symbol])];
				texts = [...new Set(texts.flatMap(text => parts.map(part => `${text} ${part}`.trim())))].filter(
					text => lengthOf(text) <= longest,
				);
			}

			for (const text of texts) {
				derived.get(head).add(text);
			}
		}
	});
	return derived.get(start);
}

/** FIRST, with '' for ε, and FOLLOW, by the textbook's passes. */
export function sets(rules) {
	const [first, follow] = [0, 1].map(() => new Map([...headsOf(rules)].map(head => [head, new Set()])));
	const firstOf = ([symbol, ...rest]) =>
		symbol === undefined
			? ['']
			: [...(first.get(symbol) ?? [symbol])].flatMap(member => (member === '' ? firstOf(rest) : [member]));
	const addAll = (set, members) => members.map(member => set?.add(member));
	untilStable(totalSize(first), () => rules.map(([head, body]) => addAll(first.get(head), firstOf(body))));
	follow.get(rules[0][0]).add('$');
	untilStable(totalSize(follow), () =>
		rules.map(([head, body]) =>
			body.map((symbol, index) =>
				addAll(
					follow.get(symbol),
					firstOf(body.slice(index + 1)).flatMap(member => (member === '' ? [...follow.get(head)] : [member])),
				),
			),
		),
	);
	return {first, follow};
}

/** Whether every head is reachable and derives some sentence. */
export function isReduced(rules) {
	const heads = headsOf(rules);
	const [productive, reached] = [new Set(), new Set([rules[0][0]])];
	untilStable(
		() => productive.size + reached.size,
		() => {
			for (const [head, body] of rules) {
				if (body.every(symbol => productive.has(symbol) || !heads.has(symbol))) {
					productive.add(head);
				}

				body.map(symbol => reached.has(head) && reached.add(symbol));
			}
		},
	);
	return [...heads].every(head => productive.has(head) && reached.has(head));
}

/** The number of trees no higher than `height`, in floating point. */
function treesUpTo(rules, words, height) {
	const heads = headsOf(rules);
	const known = new Map();
	function count(symbols, from, to, left) {
		const key = `${symbols} ${from} ${to} ${left}`;
		if (known.has(key)) {
			return known.get(key);
		}

		let total = 0;
		if (symbols.length === 0) {
			total = Number(from === to);
		} else if (symbols.length > 1) {
			for (let middle = from; middle <= to; middle++) {
				total += count(symbols.slice(0, 1), from, middle, left) * count(symbols.slice(1), middle, to, left);
			}
		} else if (heads.has(symbols[0])) {
			for (const [head, body] of left > 0 ? rules : []) {
				total += head === symbols[0] ? count(body, from, to, left - 1) : 0;
			}
		} else {
			total = Number(to === from + 1 && words[from] === symbols[0]);
		}

		known.set(key, Math.min(total, 1e15));
		return known.get(key);
	}

	return count([rules[0][0]], 0, words.length, height);
}

/** A tree higher than (heads × spans on a path) repeats a head over one span, and can then do so any number of times. */
export function treeCount(rules, words) {
	const bound = headsOf(rules).size * (words.length + 1) + 1;
	const [low, high] = [bound, 2 * bound].map(height => treesUpTo(rules, words, height));
	return high > low || high >= 1e15 ? 'infinite' : low;
}

/** The number of insertions and deletions between two lists of words. */
export function editDistance(a, b) {
	let row = Array.from({length: b.length + 1}, (_, index) => index);
	for (const [i, word] of a.entries()) {
		const next = [i + 1];
		for (const [j, other] of b.entries()) {
			next.push(word === other ? row[j] : 1 + Math.min(row[j + 1], next[j]));
		}

		row = next;
	}

	return row.at(-1);
}

/** Knuth's canonical LR(1) collection, an item for each lookahead. Rule 0 must be the start rule. Gives each state's reductions as `token:rule`. */
export function canonicalReductions(rules) {
	const {first} = sets(rules);
	const firstOf = ([symbol, ...rest]) =>
		[...(first.get(symbol) ?? [symbol])].flatMap(member => (member === '' ? firstOf(rest) : [member]));
	const parse = item => item.split(' ').map((part, index) => (index < 2 ? Number(part) : part));
	const states = new Map();
	function add(kernel) {
		const items = new Set(states.has(kernel.toSorted().join(',')) ? [] : kernel);
		for (const item of items) {
			const [rule, dot, token] = parse(item);
			const [next, ...rest] = rules[rule][1].slice(dot);
			rules.map(
				([head], other) =>
					head === next && firstOf([...rest, token]).map(lookahead => items.add(`${other} 0 ${lookahead}`)),
			);
		}

		states.set(
			kernel.toSorted().join(','),
			states.get(kernel.toSorted().join(',')) ?? Array.from(items, item => parse(item)),
		);
	}

	add(['0 0 $']);
	for (const items of states.values()) {
		for (const symbol of new Set(items.flatMap(([rule, dot]) => rules[rule][1][dot] ?? []))) {
			add(
				items
					.filter(([rule, dot]) => rules[rule][1][dot] === symbol)
					.map(([rule, dot, token]) => `${rule} ${dot + 1} ${token}`),
			);
		}
	}

	return Array.from(states.values(), items =>
		items
			.filter(([rule, dot]) => dot === rules[rule][1].length)
			.map(([rule, , token]) => `${token}:${rule}`)
			.toSorted()
			.join(' '),
	).toSorted();
}
