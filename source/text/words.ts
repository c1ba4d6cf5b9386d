/** 1234567 as "1,234,567". `Intl` would cost the first frame several milliseconds. */
export const number = (value: number | bigint): string => String(value).replaceAll(/\B(?=(?:\d{3})+$)/gv, ',');

export function plural(count: number | bigint, one: string, many = `${one}s`): string {
	return `${number(count)} ${Number(count) === 1 ? one : many}`;
}

export const capital = (text: string): string => text.replace(/^./v, letter => letter.toUpperCase());

/** "a, b or c". */
export function series(items: readonly string[], conjunction = 'or'): string {
	return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Names with a space between, cut short after `most`. */
export function some(items: readonly string[], most = 16): string {
	const rest = items.length > most ? ` … (${number(items.length - most)} more)` : '';
	return items.slice(0, most).join(' ') + rest;
}

export function shorten(text: string, most = 40): string {
	return text.length > most ? `${text.slice(0, most).replace(/.$/sv, '')}…` : text;
}

export const quote = (text: string): string => (text.includes('"') ? `'${shorten(text)}'` : `"${shorten(text)}"`);

/** The candidate that `word` is probably a slip for. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
	let best: string | undefined;
	let bound = word.length > 100 ? 0 : Math.min(3, Math.floor(word.length / 3) + 1);
	for (const candidate of candidates) {
		const distance =
			Math.abs(candidate.length - word.length) < bound
				? editDistance(word.toLowerCase(), candidate.toLowerCase())
				: bound;
		if (distance < bound) {
			best = candidate;
			bound = distance;
		}
	}

	return best;
}

/** Levenshtein's distance, where swapping two neighbours is one edit too. */
function editDistance(a: string, b: string): number {
	const rows = [Array.from({length: b.length + 1}, (_, index) => index)];
	for (let i = 1; i <= a.length; i++) {
		rows[i] = [i];
		for (let j = 1; j <= b.length; j++) {
			const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
			rows[i][j] = Math.min(
				rows[i - 1][j] + 1,
				rows[i][j - 1] + 1,
				rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
				swap,
			);
		}
	}

	return rows[a.length][b.length];
}
