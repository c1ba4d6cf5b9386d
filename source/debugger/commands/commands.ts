import {capital} from '../../text/words.js';
import type {Listed} from '../command.js';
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
	step: steppingCommands,
	switch: switchCommands,
	inspect: inspectingCommands,
	panes: movingCommands,
	views: viewingCommands,
	choose: [...choosingCommands, ...revisingCommands],
	jump: [...jumpingCommands, ...playingCommands],
	edit: editingCommands,
	general: generalCommands,
}).flatMap(([group, list]) => list.map(command => ({...command, group: capital(group)})));
