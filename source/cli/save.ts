/** Writes the changes that were tried in the debugger into the user's own files, if the user says so. */
import fs from 'node:fs';
import path from 'node:path';
import {type Session} from '../debugger/state.js';
import {UserError} from '../text/diagnostic.js';
import {type Source} from '../text/source.js';
import {fileError, type LoadedFile} from './files.js';
import {type Files} from './load.js';

export type Unsaved = {file: LoadedFile; source: Source};

/** The files whose text in the debugger differs from what was read. */
export function unsavedIn({grammar, lexers, others = [], input}: Files, {language, tokens}: Session): Unsaved[] {
	const inUse = [...(language.options.lexers ?? []), ...(language.otherSources ?? []), tokens.input.source];
	const pairs = [...lexers, ...others, ...(input?.path === undefined ? [] : [input])].flatMap(file => {
		const source = inUse.find(({name}) => name === file.source.name);
		return source ? [{file, source}] : [];
	});
	const unsaved = [{file: grammar, source: language.source}, ...pairs].filter(
		({file, source}) => file.source.text !== source.text,
	);
	for (const {file, source} of unsaved) {
		const {name, saved} = file.source;
		if (file.isBundled || file.path === undefined) {
			throw new UserError(`${name} is not a file of yours; V edits a copy`);
		}

		if (path.extname(source.name) !== path.extname(name) || (saved.encoding ?? 'utf8').replace('-', '') !== 'utf8') {
			throw new UserError(`${name} would change its format or its encoding; V opens the new text as a copy`);
		}
	}

	return unsaved;
}

/** The file keeps its byte-order mark and its kind of line end. */
export function save({file, source}: Unsaved): void {
	const {name, saved} = file.source;
	const text = saved.verbatim?.text.includes('\r\n') ? source.text.replaceAll('\n', '\r\n') : source.text;
	try {
		fs.writeFileSync(file.path!, (saved.hasMark ? '\uFEFF' : '') + text);
	} catch (error) {
		throw fileError('write', name, error);
	}
}
