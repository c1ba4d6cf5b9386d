import {spawnSync} from 'node:child_process';
import path from 'node:path';
import process from 'node:process';

const fileVariable = 'PARSEDBG_FILE';

/** How editors are told a line. One that is not listed gets the file alone, as it might take more for another file's name. */
const lineForms: Array<[names: RegExp, form: (file: string, line: number) => string]> = [
	[
		/^(?:[gmn]?vim?|view|nano|pico|emacs(?:client)?|mg|micro|kak|joe|jed|ne|mcedit|gedit|editor)$/v,
		(file, line) => `+${line} ${file}`,
	],
	[/^(?:code|code-insiders|codium|cursor)$/v, (file, line) => `--goto ${file}:${line}`],
	[/^(?:subl|hx|helix|zed)$/v, (file, line) => `${file}:${line}`],
	[/^(?:kate|mate|idea)$/v, (file, line) => `--line ${line} ${file}`],
];

/** The words that open a file at a line. `file` is how the shell names it. */
function wordsFor(editor: string, file: string, line: number): string {
	const [program] = /^"[^"]*"|^'[^']*'|^\S*/v.exec(editor.trim())!;
	const name = path.parse(program.replaceAll(/["']/gv, '')).name.toLowerCase();
	return lineForms.find(([names]) => names.test(name))?.[1](file, line) ?? file;
}

/** Opens a file in the user's editor and waits. Returns what went wrong, if anything did. */
export function runEditor(file: string, line: number): string | undefined {
	const isWindows = process.platform === 'win32';
	const editor = [process.env.VISUAL, process.env.EDITOR].find(Boolean) ?? (isWindows ? 'notepad' : 'vi');
	// The editor's name may have flags, so a shell reads it. The file's name is passed apart, and never read by one.
	const {status, signal, error} = isWindows
		? spawnSync(`${editor} ${wordsFor(editor, `"%${fileVariable}%"`, line)}`, {
				stdio: 'inherit',
				shell: true,
				env: {...process.env, [fileVariable]: file},
			})
		: spawnSync('sh', ['-c', `${editor} ${wordsFor(editor, '"$1"', line)} </dev/tty`, 'sh', file], {stdio: 'inherit'});
	if (error ?? status === (isWindows ? 9009 : 127)) {
		return `Cannot start the editor ${editor}; set $EDITOR to yours.`;
	}

	const isInterrupted = signal === 'SIGINT' || status === 130;
	return status === 0
		? undefined
		: `The editor ${editor} ${isInterrupted ? 'was interrupted' : 'ended with an error'}.`;
}
