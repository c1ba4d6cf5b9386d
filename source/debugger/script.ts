import {type Work} from '../support/work.js';
import {UserError} from '../text/diagnostic.js';
import {type Source} from '../text/source.js';
import {commands} from './commands/commands.js';
import {commandOf, runLine} from './commands/command-line.js';
import {attempt} from './reducer.js';
import {resolve, type State} from './state.js';

/**
 * A script is a `:` command to a line, with the colon optional and `#` for comments. Unknown commands
 * are refused before the screen opens. After a command that fails, the rest do nothing.
 */
export function scriptTasks(source: Source): Array<(state: State) => Work<State>> {
	let hasFailed = false;
	return Array.from(source.text.matchAll(/^[^\S\n]*(?<line>[^#\s].*)$/gmv), ({groups, index}) => {
		const {line} = groups!;
		const located = (error: unknown) =>
			error instanceof UserError ? new UserError(error.message, source.place(index)) : error;
		try {
			commandOf(line, commands);
		} catch (error) {
			throw located(error);
		}

		return state =>
			attempt(state, function* () {
				try {
					const cause = hasFailed ? undefined : commandOf(line, commands).command?.unavailable?.(state);
					if (cause !== undefined) {
						throw new UserError(cause);
					}

					return hasFailed ? state : yield* resolve(runLine({...state, message: undefined}, line, commands));
				} catch (error) {
					hasFailed = true;
					throw located(error);
				}
			});
	});
}
