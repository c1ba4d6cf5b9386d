import {spawnSync} from 'node:child_process';
import process from 'node:process';

const fileVariable = 'PARSEDBG_FILE';

/** Opens a file in the user's editor and waits. Returns what went wrong, if anything did. */
export function runEditor(file: string): string | undefined {
	const isWindows = process.platform === 'win32';
	const editor = [process.env.VISUAL, process.env.EDITOR].find(Boolean) ?? (isWindows ? 'notepad' : 'vi');
	// The editor's name may have flags, so a shell reads it. The file's name is passed apart, and never read by one.
	const {status, signal, error} = isWindows
		? spawnSync(`${editor} "%${fileVariable}%"`, {
				stdio: 'inherit',
				shell: true,
				env: {...process.env, [fileVariable]: file},
			})
		: spawnSync('sh', ['-c', `${editor} "$1" </dev/tty`, 'sh', file], {stdio: 'inherit'});
	if (error ?? status === (isWindows ? 9009 : 127)) {
		return `Cannot start the editor ${editor}; set $EDITOR to yours.`;
	}

	const isInterrupted = signal === 'SIGINT' || status === 130;
	return status === 0
		? undefined
		: `The editor ${editor} ${isInterrupted ? 'was interrupted' : 'ended with an error'}.`;
}
