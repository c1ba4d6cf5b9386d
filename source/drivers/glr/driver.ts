import {lrTable} from '../../tables/tables.js';
import {type Driver} from '../driver.js';
import {GlrRun} from './run.js';

export const glr: Driver = {
	name: 'glr',
	summary: 'any grammar, bottom-up, with a stack for each branch of a conflict',
	table: 'own',
	splits: true,
	*start(tokens) {
		return new GlrRun(tokens, yield* lrTable(tokens.grammar, 'own'));
	},
};
