import {memoize} from '../support/memoize.js';
import {UserError} from '../text/diagnostic.js';
import {subsetConstruction} from './dfa.js';
import type {Lexicon} from './lexicon.js';
import {minimize} from './minimize.js';
import {buildNfa} from './nfa.js';

function regular(lexicon: Lexicon): Lexicon {
	const rule = lexicon.rules.find(({irregular}) => irregular);
	if (rule) {
		throw new UserError(
			`${rule.name} has ${rule.irregular}, which a finite automaton cannot show; choose one token with --token NAME or :token NAME`,
			rule.place,
		);
	}

	return lexicon;
}

export const nfaOf = memoize((lexicon: Lexicon) => buildNfa(regular(lexicon)));
export const dfaOf = memoize((lexicon: Lexicon) => subsetConstruction(nfaOf(lexicon), lexicon.matching));
export const minimalDfaOf = memoize((lexicon: Lexicon) => minimize(dfaOf(lexicon)));
