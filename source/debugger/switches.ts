/** The three settings that can be changed during a run. */
import {drivers} from '../drivers/drivers.js';
import {detections} from '../pushdown/recovery.js';
import {type RunOptions, type Settings} from '../recovery/settings.js';
import {strategiesFor} from '../recovery/strategies.js';
import {type State} from './state.js';

export type Option = {name: string; summary: string; runOptions: RunOptions};

export type Switch = {
	name: 'driver' | 'recovery' | 'detect';
	key: string;
	noun: string;
	options(settings: Settings): Option[];
	chosen(settings: Settings): string;
	unavailable?(state: State): string | undefined;
};

export function needsRecovery({session}: State): string | undefined {
	const {driver} = session.settings;
	return driver.family
		? undefined
		: `${driver.name} has no error detection${driver.recovery ? ' or table-driven recovery' : ' or recovery'}`;
}

export const switches: Record<Switch['name'], Switch> = {
	driver: {
		name: 'driver',
		key: 'd',
		noun: 'driver',
		options: () => drivers.map(({name, summary}) => ({name, summary, runOptions: {driver: name}})),
		chosen: ({driver}) => driver.name,
	},
	recovery: {
		name: 'recovery',
		key: 'r',
		noun: 'recovery strategy',
		options: ({driver}) =>
			strategiesFor(driver).map(({name, summary}) => ({name, summary, runOptions: {recovery: name}})),
		chosen: ({strategy}) => strategy.name,
		unavailable: state => (state.session.settings.driver.recovery ? undefined : needsRecovery(state)),
	},
	detect: {
		name: 'detect',
		key: 'e',
		noun: 'error detection',
		options: ({driver}) =>
			detections
				.filter(({name}) => name !== 'buffered' || !driver.cannotBuffer)
				.map(({name, summary}) => ({name, summary, runOptions: {detect: name}})),
		chosen: ({detect}) => detect,
		unavailable: needsRecovery,
	},
};
