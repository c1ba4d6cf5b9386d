/** The slips that a writer may have made at a token, each as the edits that undo it. */
import {occurrences} from '../../grammar/analysis/yields.js';
import {isTerminal, type SymbolId} from '../../grammar/grammar.js';
import type {RecoveryContext} from '../../pushdown/recovery.js';
import type {CellId} from '../../pushdown/stacks.js';
import {times} from '../../support/collections.js';
import {closest} from '../../text/words.js';
import type {Edit} from '../nearest-sentence.js';

export type Slip = {
	kind: 'insertion' | 'deletion' | 'replacement' | 'misspelling' | 'merge' | 'closing';
	position: number;
	/** So many tokens are deleted there, and these are put in their place. */
	deleted: number;
	inserted: readonly SymbolId[];
	/** Nothing but the inserted token can come there. */
	isForced?: boolean;
};

export const editsOf = ({deleted, inserted}: Slip): Edit[] => [...times(deleted, (): Edit => 'delete'), ...inserted];

const mostClosers = 200;

export class Slips {
	readonly #terminals: readonly SymbolId[];
	/** Each terminal by the text with which we would write it, and those of them that are words. */
	readonly #spelled: Map<string, SymbolId>;
	readonly #keywords: string[];
	readonly #nearest = new Map<string, SymbolId | undefined>();
	readonly #closers: SymbolId[];

	constructor(readonly context: RecoveryContext) {
		const {grammar, tokens} = context;
		this.#terminals = grammar.terminals.filter(
			token => token !== grammar.end && occurrences(grammar)[token].length > 0,
		);
		this.#spelled = new Map(this.#terminals.map(token => [tokens.sample(token), token]));
		this.#keywords = [...this.#spelled.keys()].filter(text => /^\p{L}\w+$/v.test(text));
		// A closer is a bracket, or a token such as `end` that stands only last in rules that some other token opens.
		const isBracket = (token: SymbolId) => /^[\)\]\}]$/v.test(tokens.sample(token));
		const endsScopes = (token: SymbolId) =>
			occurrences(grammar)[token].every(
				({rule: {body}, dot}) => dot === body.length - 1 && dot > 1 && isTerminal(grammar, body[0]),
			);
		// A statement may need its semicolon before the block round it can close.
		this.#closers = [
			...this.#terminals.filter(token => isBracket(token)),
			...this.#terminals.filter(token => !isBracket(token) && endsScopes(token)),
			...this.#terminals.filter(token => tokens.sample(token) === ';'),
		];
	}

	/** A keyword for a near miss, and two tokens merged. Their text is the evidence, so they are few. */
	inSpelling(position: number): Slip[] {
		const {tokens} = this.context;
		const [text, own] = [tokens.text(position), tokens.terminal(position)] as const;
		if (!this.#nearest.has(text)) {
			// A word of two letters is near only to itself turned round, as `fi` is to `if`.
			const swapped = text.length === 2 ? text[1] + text[0] : '';
			this.#nearest.set(
				text,
				/^\p{L}\w+$/v.test(text) ? this.#spelled.get(closest(text, this.#keywords) ?? swapped) : undefined,
			);
		}

		const keyword = this.#nearest.get(text);
		const merged = tokens.has(position + 1) ? this.#spelled.get(text + tokens.text(position + 1)) : undefined;
		return [
			...(keyword === undefined || keyword === own
				? []
				: [{kind: 'misspelling' as const, position, deleted: 1, inserted: [keyword]}]),
			...(merged === undefined || merged === own
				? []
				: [{kind: 'merge' as const, position, deleted: 2, inserted: [merged]}]),
		];
	}

	/** One token deleted, inserted or replaced, on the stack that the parser had there. */
	ofOneToken(position: number, top: CellId): Slip[] {
		const {tokens, machine} = this.context;
		const hasToken = tokens.has(position);
		const slips: Slip[] = hasToken ? [{kind: 'deletion', position, deleted: 1, inserted: []}] : [];
		const fitting = this.#terminals.filter(token => machine.choices(top, token).length > 0);
		const isForced = fitting.length === 1;
		for (const token of fitting) {
			slips.push({kind: 'insertion', position, deleted: 0, inserted: [token], isForced});
			if (hasToken && token !== tokens.terminal(position)) {
				slips.push({kind: 'replacement', position, deleted: 1, inserted: [token], isForced});
			}
		}

		return slips;
	}

	/** The open brackets, closed from the inside out until the token fits. Call it inside a trial. */
	closing(position: number, from: CellId): Slip[] {
		const {probe, tokens} = this.context;
		const inserted: SymbolId[] = [];
		const slips: Slip[] = [];
		const seen = new Set([from]);
		const closerOn = (top: CellId) =>
			this.#closers.find(token => probe.feed(top, token) >= 0 && !seen.has(probe.feed(top, token)));
		for (
			let top = from, closer = closerOn(top);
			closer !== undefined && inserted.length < mostClosers && slips.length < 4;
			closer = closerOn(top)
		) {
			top = probe.feed(top, closer);
			seen.add(top);
			inserted.push(closer);
			slips.push(
				...(inserted.length > 1 && probe.canTake(top, tokens.terminal(position))
					? [{kind: 'closing' as const, position, deleted: 0, inserted: [...inserted]}]
					: []),
			);
		}

		return slips;
	}
}
