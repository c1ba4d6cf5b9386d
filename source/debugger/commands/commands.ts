import {type Listed} from '../command.js';
import {choosingCommands} from './choosing.js';
import {editingCommands} from './editing.js';
import {generalCommands} from './general.js';
import {inspectingCommands} from './inspecting.js';
import {jumpingCommands} from './jumping.js';
import {movingCommands} from './moving.js';
import {playingCommands} from './playing.js';
import {revisingCommands} from './revising.js';
import {steppingCommands} from './stepping.js';
import {switchCommands} from './switches.js';
import {viewingCommands} from './viewing.js';

/** The command table, in the order of the footer and of help. */
export const commands: readonly Listed[] = Object.entries({
	Step: steppingCommands,
	Switch: switchCommands,
	Inspect: inspectingCommands,
	Panes: movingCommands,
	Views: viewingCommands,
	Choose: [...choosingCommands, ...revisingCommands],
	Jump: [...jumpingCommands, ...playingCommands],
	Edit: editingCommands,
	General: generalCommands,
}).flatMap(([group, list]) => list.map(command => ({...command, group})));
