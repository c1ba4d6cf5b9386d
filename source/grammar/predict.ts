import {memoize} from '../text/work.js';
import {type BitSet} from './bit-set.js';
import {firstOf} from './first.js';
import {follow} from './follow.js';
import {type Grammar} from './grammar.js';
import {vanishes} from './nullable.js';

/** PREDICT(A → α), by rule number: FIRST(α), and FOLLOW(A) too if α can vanish. */
export const predict = memoize((grammar: Grammar): BitSet[] => grammar.rules.map(({head, body}) => {
	const set = firstOf(grammar, body);
	if (vanishes(grammar, body)) {
		set.addAll(follow(grammar)[head]);
	}

	return set;
}));
