/** A `.g4` file as it is written, less the actions of its parser rules. */
import type {CharSet} from '../../scanner/char-set.js';
import type {Remark} from '../../text/diagnostic.js';
import type {Place} from '../../text/source.js';

export type Element = {place: Place; label?: Word & {isList: boolean}} & (
	| {kind: 'name'; name: string; hasArguments?: boolean}
	| {kind: 'literal'; text: string}
	/** A set in brackets, or a range of two literals. Properties such as `\p{L}` are kept apart, as they never gain the other case. */
	| {kind: 'set'; ranges: CharSet; properties: CharSet}
	| {kind: 'any'}
	| {kind: 'predicate' | 'action'}
	| {kind: 'not'; members: Element[]}
	| {kind: 'block'; alternatives: Alternative[]}
	| {kind: 'repeat'; body: Element; operator: string; isGreedy: boolean}
);

export type Command = {name: string; argument?: string; place: Place};

export type Alternative = {
	elements: Element[];
	commands: Command[];
	isRightAssociative: boolean;
	place: Place;
	label?: Word;
};

export type RuleDefinition = {
	name: string;
	/** Of the name, and of the whole rule. */
	place: Place;
	whole: Place;
	isFragment: boolean;
	mode: string;
	options: Map<string, Word>;
	alternatives: Alternative[];
	/** The names that it declares as parameters, results and locals, and all the code inside it. */
	attributes?: Array<Word & {role: string}>;
	codes?: Place[];
};

export type Word = {text: string; place: Place};

export type GrammarFile = {
	name: Word;
	kind: 'lexer' | 'parser' | 'combined';
	options: Map<string, Word>;
	imports: Word[];
	tokens: Word[];
	rules: RuleDefinition[];
	channels: Word[];
	modes: Word[];
	/** The code that it adds to the lexer's class. */
	lexerMembers: Place[];
	/** What ANTLR itself would warn of, or refuse. */
	slips: Remark[];
};

export const defaultMode = 'DEFAULT_MODE';

export const reservedNames = new Set(
	'EOF HIDDEN DEFAULT_TOKEN_CHANNEL DEFAULT_MODE SKIP MORE MAX_CHAR_VALUE MIN_CHAR_VALUE'.split(' '),
);

export const isTokenName = (name: string): boolean => /^\p{Lu}/v.test(name);

/** Some elements and all those inside them. */
export function elementsIn(alternatives: readonly Alternative[], found: Element[] = []): Element[] {
	const add = (element: Element): void => {
		found.push(element);
		if (element.kind === 'block') {
			elementsIn(element.alternatives, found);
		}

		for (const inner of element.kind === 'not' ? element.members : element.kind === 'repeat' ? [element.body] : []) {
			add(inner);
		}
	};

	for (const {elements} of alternatives) {
		for (const element of elements) {
			add(element);
		}
	}

	return found;
}
