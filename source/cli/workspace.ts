import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {sayChanges} from '../debugger/changes.js';
import {attempt} from '../debugger/reducer.js';
import {change, initialState} from '../debugger/session.js';
import {ask, type Effect, type Outcome, refuse, say, type State} from '../debugger/state.js';
import {tokensOf} from '../drivers/tokens.js';
import {type RunOptions} from '../recovery/settings.js';
import {type Work} from '../support/work.js';
import {UserError} from '../text/diagnostic.js';
import {type Limit} from '../text/limits.js';
import {tell} from '../text/phrase.js';
import {type Source} from '../text/source.js';
import {series} from '../text/words.js';
import {type Host, type Task} from '../ui/host.js';
import {runEditor} from './editor.js';
import {examples} from './examples.js';
import {writeExport} from './export.js';
import {type LoadedFile, loadFile} from './files.js';
import {type Files, interpret, load, type Loaded, noticesOf, tokensIn} from './load.js';
import {save, unsavedIn} from './save.js';

/** Polling sees a save by renaming as it sees any other, and works on every file system. */
const pollInterval = 150;

const isOnDisk = (file: LoadedFile | undefined): file is LoadedFile & {path: string} =>
	file?.path !== undefined && (fs.statSync(file.path, {throwIfNoEntry: false})?.isFile() ?? true);

const onDisk = (files: Files | undefined) =>
	[files?.grammar, ...(files?.lexers ?? []), ...(files?.others ?? []), files?.input].filter(file => isOnDisk(file));

/** The file as it is now, or the same object if it has not changed. */
function reread(file: LoadedFile, limit: Limit, {encoding}: Files): LoadedFile {
	const fresh = isOnDisk(file) ? loadFile(path.resolve(file.path), limit, {name: file.source.name, encoding}) : file;
	const asSaved = ({source}: LoadedFile) => (source.saved.verbatim ?? source).text;
	return asSaved(fresh) === asSaved(file) ? file : {...file, source: fresh.source, notice: fresh.notice};
}

/** The files behind the debugger: it watches them, reads them again, and hands them to an editor. */
export class Workspace {
	host!: Host;
	#files: Files | undefined;
	/** By its grammar's text, the files that a version was read from. Undoing a change goes back to those. */
	readonly #versions = new WeakMap<Source, Files>();

	constructor(readonly runOptions: RunOptions) {}

	*open(loaded: Loaded, terminal: Pick<State, 'size' | 'hasMouse'>): Work<State> {
		const {language, grammar, input, notices} = loaded;
		const tokens = tokensIn(loaded, language);
		const bundled = [grammar, input].flatMap(file => (file?.isBundled ? [file.source.name] : []));
		const state = yield* initialState(
			{language, tokens, runOptions: this.runOptions, choices: new Map()},
			{...terminal, notices, bundled, examples},
		);
		this.#use(loaded);
		return state;
	}

	handle(effect: Effect): Task {
		return state => attempt(state, () => this.#carryOut(effect, state));
	}

	#carryOut(effect: Effect, state: State): Outcome {
		switch (effect.kind) {
			case 'export': {
				return writeExport(state, effect);
			}

			case 'open': {
				const {size, hasMouse} = state;
				return this.open(load({grammar: effect.grammar, input: effect.input, prefersBundled: true}), {size, hasMouse});
			}

			case 'edit': {
				return this.#edit(state, effect);
			}

			case 'save': {
				return this.#save(state, effect.isConfirmed);
			}

			case 'undone': {
				this.#use(this.#versions.get(state.session.language.source) ?? this.#files!);
				return state;
			}

			case 'reload':
			case 'quit':
			case 'interrupt':
			case 'suspend': {
				return this.#reload(state, true);
			}
		}
	}

	#use(files: Files): void {
		for (const file of onDisk(this.#files)) {
			fs.unwatchFile(file.path);
		}

		this.#files = files;
		this.#versions.set(files.grammar.source, files);
		for (const {path: watched} of onDisk(files)) {
			fs.watchFile(watched, {interval: pollInterval, persistent: false}, () => {
				this.host.post(state => attempt(state, () => this.#reload(state, false)));
			});
		}
	}

	*#save(state: State, isConfirmed: boolean): Work<State> {
		const files = this.#versions.get((state.undo.at(0) ?? state.session).language.source) ?? this.#files!;
		const unsaved = unsavedIn(files, (state.outer ?? state).session);
		const names = series(
			unsaved.map(({file}) => file.source.name),
			'and',
		);
		if (unsaved.length === 0) {
			return refuse(state, 'Your files are as they are here, so there is nothing to save.');
		}

		if (!isConfirmed) {
			const submit = (next: State, key: string): State =>
				key.toLowerCase() === 'y'
					? {...next, effect: {kind: 'save', isConfirmed: true}}
					: refuse(next, 'Nothing is written.');
			return ask(state, {label: `Write the changes into ${names}? (y/n) `, isSingleKey: true, submit});
		}

		for (const one of unsaved) {
			save(one);
		}

		this.#use(files);
		return say(yield* this.#reload({...state, undo: []}, false), `Wrote ${names}.`, 'good');
	}

	/** A bundled file, or a text that has no file, is edited as a copy. */
	*#edit(state: State, {source: wanted, line}: {source: Source; line: number}): Work<State> {
		const {language, tokens} = state.session;
		const role = wanted.name === tokens.input.source.name ? 'input' : 'grammar';
		const {lexers, others = []} = this.#files!;
		const companion = [...lexers, ...others].find(other => other.source.name === wanted.name && isOnDisk(other));
		const source = companion ? wanted : role === 'grammar' ? language.source : tokens.input.source;
		let file = companion ?? this.#files![role];
		const isCopy = !companion && (!isOnDisk(file) || file.isBundled || file.source.name !== source.name);
		if (isCopy) {
			const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'parsedbg-')), path.basename(source.name));
			fs.writeFileSync(copy, source.text);
			file = {source, path: copy, isBundled: false};
			this.#use({...this.#files!, [role]: file, ...(role === 'input' && {format: tokens.input.format})});
		}

		const {path: target} = file!;
		const trouble = this.host.lend(() => runEditor(path.resolve(target!), source.name === wanted.name ? line : 1));
		const next = yield* this.#reload({...state, bundled: state.bundled.filter(name => name !== source.name)}, false);
		if (trouble !== undefined) {
			return refuse(next, trouble);
		}

		const said = next.message ? tell`${next.message.text} ` : '';
		return isCopy ? say(next, tell`${said}You are working on a copy: ${target!}`, next.message?.style) : next;
	}

	/** A grammar with a mistake becomes the state's fault, and the last good one stays. */
	*#reload(state: State, isAsked: boolean): Work<State> {
		const old = this.#files!;
		const {session, step} = state.outer ?? state;
		try {
			const files = {
				...old,
				grammar: reread(old.grammar, 'grammarBytes', old),
				lexers: old.lexers.map(lexer => reread(lexer, 'grammarBytes', old)),
				input: old.input && reread(old.input, 'inputBytes', old),
			};
			const newLexer =
				files.lexers.find((lexer, index) => lexer !== old.lexers[index]) ??
				old.others?.find(other => reread(other, 'grammarBytes', old) !== other);
			const isNewGrammar = files.grammar !== old.grammar || newLexer !== undefined;
			const isNewInput = files.input !== old.input || (isAsked && files.input !== undefined);
			if (!isNewGrammar && !isNewInput) {
				return {...state, fault: undefined};
			}

			// The debugger may have settled a doubt, or transformed the grammar into a .g file, which has its own tokens.
			const {options} = files.grammar.source.name === session.language.source.name ? session.language : files;
			const lexers = files.grammar.source.name.endsWith('-new.g') ? [] : files.lexers;
			const {language, others} = isNewGrammar
				? interpret({...files, lexers, options})
				: {...session, others: old.others};
			const notices = noticesOf(files);
			const tokens = isNewInput
				? tokensIn(files, language)
				: tokensOf(language, {...session.tokens.input, flips: undefined});
			const next = yield* change({...state, session, step, notices, fault: undefined}, {language, tokens});
			this.#use({...files, others});
			const read = isAsked ? [files.grammar, files.input] : [newLexer ?? (isNewGrammar ? files.grammar : files.input)];
			return yield* sayChanges(
				next,
				session,
				`Reloaded ${series(
					read.flatMap(file => file?.source.name ?? []),
					'and',
				)}`,
			);
		} catch (error) {
			if (error instanceof UserError) {
				return {...state, fault: error, message: undefined};
			}

			throw error;
		}
	}
}
