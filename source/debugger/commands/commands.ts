import {type Command} from '../command.js';
import {choosingCommands} from './choosing.js';
import {generalCommands} from './general.js';
import {movingCommands} from './moving.js';
import {steppingCommands} from './stepping.js';
import {switchCommands} from './switches.js';
import {viewingCommands} from './viewing.js';

/** The command table, in the order of the footer and of help. */
export const commands: readonly Command[] = [
	...steppingCommands,
	...switchCommands,
	...choosingCommands,
	...movingCommands,
	...viewingCommands,
	...generalCommands,
];
