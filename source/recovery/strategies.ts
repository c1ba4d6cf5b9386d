import type {Driver} from '../drivers/driver.js';
import {drivers} from '../drivers/drivers.js';
import type {Strategy} from '../pushdown/recovery.js';
import {burkeFisher} from './burke-fisher/strategy.js';
import {cpct} from './cpct.js';
import {error} from './error.js';
import {fmqInsert} from './fmq-insert.js';
import {fmq} from './fmq.js';
import {follow} from './follow.js';
import {global} from './global.js';
import {handler} from './handler.js';
import {none} from './none.js';
import {panic} from './panic.js';
import {phrase} from './phrase.js';
import {skip} from './skip.js';

/** In the order that `r` takes them. */
export const strategies: readonly Strategy[] = [
	none,
	skip,
	panic,
	follow,
	phrase,
	handler,
	fmqInsert,
	fmq,
	error,
	cpct,
	global,
	burkeFisher,
];

/** A driver carries out its own strategy itself, and needs only the name. */
const ownStrategies = drivers.flatMap(({recovery}) => (recovery ? [{...none, ...recovery}] : []));

export const allStrategies = [...strategies, ...ownStrategies];

export const strategiesFor = ({family, recovery}: Pick<Driver, 'family' | 'recovery'>): Strategy[] =>
	family
		? strategies.filter(({families}) => families.includes(family))
		: [none, ...ownStrategies.filter(({name}) => name === recovery?.name)];
