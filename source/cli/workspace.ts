import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {attempt} from '../debugger/reducer.js';
import {change, initialState} from '../debugger/session.js';
import {type Effect, type Outcome, refuse, say, type State} from '../debugger/state.js';
import {readLanguage} from '../notation/read.js';
import {type Wishes} from '../recovery/settings.js';
import {Tokens} from '../run/tokens.js';
import {UserError} from '../text/diagnostic.js';
import {Source} from '../text/source.js';
import {type Work} from '../text/work.js';
import {type Host, type Task} from '../ui/host.js';
import {runEditor} from './editor.js';
import {examples} from './examples.js';
import {writeExport} from './export.js';
import {type LoadedFile, loadFile} from './files.js';
import {load, type Loaded, wishesFor} from './load.js';

type Role = 'grammar' | 'lexer' | 'input';

/** Polling sees a save by renaming as it sees any other, and works on every file system. */
const pollInterval = 150;

const isOnDisk = (file: LoadedFile | undefined): file is LoadedFile & {path: string} =>
	file?.path !== undefined && (fs.statSync(file.path, {throwIfNoEntry: false})?.isFile() ?? true);

/** The files behind the debugger: it watches them, reads them again, and hands them to an editor. */
export class Workspace {
	readonly wishes: Wishes;
	host!: Host;
	#files: Partial<Record<Role, LoadedFile>> = {};

	constructor(wishes: Wishes) {
		this.wishes = wishes;
	}

	*open({language, grammar, lexer, input, notices}: Loaded, size: State['size']): Work<State> {
		const tokens = new Tokens(language, input?.source ?? new Source('text', ''));
		const bundled = [grammar, input].flatMap(file => (file?.isBundled ? [file.source.name] : []));
		const state = yield* initialState(
			{language, tokens, wishes: wishesFor(language, this.wishes), choices: new Map()},
			{size, notices, bundled, examples},
		);
		this.#use({grammar, lexer, input});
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
				return this.open(load({grammar: effect.grammar, input: effect.input, prefersBundled: true}), state.size);
			}

			case 'edit': {
				return this.#edit(state, effect.file);
			}

			case 'reload':
			case 'quit':
			case 'suspend': {
				return this.#reload(state, true);
			}
		}
	}

	#use(files: Partial<Record<Role, LoadedFile>>): void {
		for (const file of Object.values(this.#files)) {
			fs.unwatchFile(file?.path ?? '');
		}

		this.#files = files;
		for (const {path: watched} of Object.values(files).filter(file => isOnDisk(file))) {
			fs.watchFile(watched, {interval: pollInterval, persistent: false}, () => {
				this.host.post(state => attempt(state, () => this.#reload(state, false)));
			});
		}
	}

	/** A bundled file, or a text that has no file, is edited as a copy. */
	*#edit(state: State, role: 'grammar' | 'input'): Work<State> {
		const {source} = role === 'grammar' ? state.session.language : state.session.tokens;
		let file = this.#files[role];
		const isCopy = !isOnDisk(file) || file.isBundled || file.source.name !== source.name;
		if (isCopy) {
			const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'parsedbg-')), path.basename(source.name));
			fs.writeFileSync(copy, source.text);
			file = {source, path: copy, isBundled: false};
			this.#use({...this.#files, [role]: file});
		}

		const {path: target} = file!;
		const trouble = this.host.lend(() => runEditor(path.resolve(target!)));
		const next = yield* this.#reload({...state, bundled: state.bundled.filter(name => name !== source.name)}, false);
		if (trouble !== undefined) {
			return refuse(next, trouble);
		}

		return isCopy ? say(next, `You are working on a copy: ${target}`) : next;
	}

	#reread(role: Role): LoadedFile | undefined {
		const file = this.#files[role];
		if (!isOnDisk(file)) {
			return file;
		}

		const {text} = loadFile(path.resolve(file.path), role === 'input' ? 'inputBytes' : 'grammarBytes').source;
		return text === file.source.text ? file : {...file, source: new Source(file.source.name, text)};
	}

	/** A grammar with a mistake becomes the state's fault, and the last good one stays. */
	*#reload(state: State, isAsked: boolean): Work<State> {
		const old = this.#files;
		const {session, step} = state.outer ?? state;
		try {
			const files = {grammar: this.#reread('grammar')!, lexer: this.#reread('lexer'), input: this.#reread('input')};
			const isNewGrammar = files.grammar !== old.grammar || files.lexer !== old.lexer;
			const isNewInput = files.input !== old.input || (isAsked && files.input !== undefined);
			if (!isNewGrammar && !isNewInput) {
				return {...state, fault: undefined};
			}

			const language = isNewGrammar
				? readLanguage(files.grammar.source, files.grammar.source.name.endsWith('.g') ? undefined : files.lexer?.source)
				: session.language;
			const tokens = new Tokens(language, isNewInput ? files.input!.source : session.tokens.source);
			const next = yield* change({...state, session, step, fault: undefined}, {language, tokens});
			this.#files = files;
			return say(next, `Reloaded ${(isNewGrammar ? files.grammar : files.input!).source.name}.`, 'good');
		} catch (error) {
			if (error instanceof UserError) {
				return {...state, fault: error, message: undefined};
			}

			throw error;
		}
	}
}
